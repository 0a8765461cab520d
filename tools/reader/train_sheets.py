"""Draws lines of a sheet's text from a fixed seed, trains the reader of sheets on them, and writes its weights."""

from __future__ import annotations

import argparse
from collections import defaultdict
from pathlib import Path
from random import Random
from typing import Iterator

import cv2
import numpy as np
import torch

from ..accuracy.solid import Array
from ..muon import Muon
from .model import Network
from .sheet_patches import sample
from .sheet_phrases import CHARACTERS
from .train import BATCH_COLUMNS, SEED, WIDTH_STEP, Batch, batch_of, loss_of

BATCHES_A_STEP, REPORT_STEPS = 2, 500


def batches() -> Iterator[Batch]:
    """Each is of fresh lines of like width."""
    rng, dice = np.random.default_rng(SEED), Random(SEED)
    waiting: dict[int, list[tuple[Array, str]]] = defaultdict(list)
    while True:
        patch, text = sample(rng, dice)
        width = -(-patch.shape[1] // WIDTH_STEP) * WIDTH_STEP
        waiting[width].append((patch, text))
        if len(waiting[width]) == BATCH_COLUMNS // width:
            yield batch_of(waiting.pop(width), width, rng)


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools.reader.train_sheets", description=__doc__)
    parser.add_argument("weights", type=Path, help="the file to write")
    parser.add_argument("--steps", type=int, default=14_000)
    given = parser.parse_args()
    torch.manual_seed(SEED)
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    cv2.setNumThreads(1)
    network, source, total = Network(CHARACTERS), batches(), 0.0
    network.layers.to(memory_format=torch.channels_last)
    optimiser = Muon(network.layers, {network.layers[0][0].weight, network.layers[-1].weight}, given.steps)
    for step in range(1, given.steps + 1):
        loss = torch.stack([loss_of(network, next(source)) for _ in range(BATCHES_A_STEP)]).mean()
        optimiser.descend(loss)
        total += loss.item()
        if step % REPORT_STEPS == 0:
            print(f"step {step} of {given.steps}: loss {total / REPORT_STEPS:.4f}", flush=True)
            network.save(given.weights)
            total = 0.0


if __name__ == "__main__":
    main()
