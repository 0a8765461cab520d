"""Draws lines of text from a fixed seed, trains the reader on them, and writes its weights."""

from __future__ import annotations

import argparse
from dataclasses import dataclass
from pathlib import Path
from random import Random
from typing import Iterator

import cv2
import numpy as np
import torch

from ..accuracy.solid import Array
from .model import Network
from .patches import HEIGHT, sample
from .phrases import CHARACTERS

SEED = 1
BATCH_COLUMNS = 4096
# Patches are padded to a multiple of this, so that the layers meet few shapes.
WIDTH_STEP = 16
LEARNING_RATE, WEIGHT_DECAY, LONGEST_STEP = 4e-3, 0.05, 2.0


@dataclass
class Batch:
    patches: Array
    spellings: list[str]


def drawn(count: int) -> tuple[Array, list[tuple[Array, str]]]:
    """The padded width of each sample, and the samples."""
    rng, dice = np.random.default_rng(SEED), Random(SEED)
    samples = [sample(rng, dice) for _ in range(count)]
    return np.array([-(-patch.shape[1] // WIDTH_STEP) * WIDTH_STEP for patch, _ in samples]), samples


def batch_of(members: list[tuple[Array, str]], width: int, rng: np.random.Generator) -> Batch:
    patches = np.zeros((len(members), 1, HEIGHT, width), np.uint8)
    for row, (patch, _) in zip(patches, members):
        start = rng.integers(width - patch.shape[1] + 1)
        row[0, :, start:start + patch.shape[1]] = patch
    return Batch(patches, [text for _, text in members])


def _groups(widths: Array, rng: np.random.Generator) -> list[Array]:
    """Whole batches of like width, in a random order."""
    groups = []
    for width in np.unique(widths):
        own, size = rng.permutation(np.nonzero(widths == width)[0]), BATCH_COLUMNS // width
        groups += list(own[:len(own) // size * size].reshape(-1, size))
    return [groups[index] for index in rng.permutation(len(groups))]


def loss_of(network: Network, batch: Batch) -> torch.Tensor:
    patches = (torch.from_numpy(batch.patches) / 255).contiguous(memory_format=torch.channels_last)
    with torch.autocast("cpu"):
        scores = network.scores(patches)
    targets = torch.tensor([1 + network.characters.index(letter) for text in batch.spellings for letter in text])
    return torch.nn.functional.ctc_loss(scores.float().log_softmax(2), targets, [len(scores)] * len(patches),
                                        list(map(len, batch.spellings)), reduction="sum",
                                        zero_infinity=True) * 64 / BATCH_COLUMNS


def train(count: int, epochs: int) -> Iterator[tuple[Network, float]]:
    """The network and its mean loss, after each epoch."""
    torch.manual_seed(SEED)
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    cv2.setNumThreads(1)
    network, rng, (widths, samples) = Network(CHARACTERS), np.random.default_rng(SEED), drawn(count)
    network.layers.to(memory_format=torch.channels_last)
    optimiser = torch.optim.AdamW(network.layers.parameters(), weight_decay=WEIGHT_DECAY)
    steps = len(_groups(widths, rng))
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, LEARNING_RATE, epochs * steps, pct_start=0.1)
    for _ in range(epochs):
        total = 0.0
        for group in _groups(widths, rng):
            optimiser.zero_grad()
            (loss := loss_of(network, batch_of([samples[i] for i in group], widths[group[0]], rng))).backward()
            torch.nn.utils.clip_grad_norm_(network.layers.parameters(), LONGEST_STEP)
            optimiser.step()
            schedule.step()
            total += loss.item()
        yield network, total / steps


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools.reader.train", description=__doc__)
    parser.add_argument("weights", type=Path, help="the file to write")
    parser.add_argument("--lines", type=int, default=600_000)
    parser.add_argument("--epochs", type=int, default=5)
    given = parser.parse_args()
    for epoch, (network, loss) in enumerate(train(given.lines, given.epochs), 1):
        print(f"epoch {epoch} of {given.epochs}: loss {loss:.4f}", flush=True)
        network.save(given.weights)


if __name__ == "__main__":
    main()
