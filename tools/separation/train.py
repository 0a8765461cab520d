"""Draws pieces of sheets from a fixed seed, trains the network on them, and writes its weights."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import Iterator

import cv2
import numpy as np
import torch
from torch.nn.functional import binary_cross_entropy_with_logits, smooth_l1_loss

from ..accuracy.solid import Array
from ..muon import Muon
from . import model
from .compose import SIDE, compose
from .render import render
from .scene import Dice
from .wear import worn

SEED = 1
CROP, BATCH = 384, 3
POOL, STEPS_A_PAGE = 200, 2  # so many pages are kept, and cropped afresh each time
REPORT_STEPS = 250
Page = tuple[Array, Array]


def page(seed: str) -> Page:
    """Its darkness, and by cell what is wanted of it."""
    dice = Dice(seed)
    scene = compose(dice)
    printed = render(scene)
    darkness, text = worn(printed.ink, printed.text, scene.style.is_by_hand, dice,
                          np.random.default_rng(dice.getrandbits(32)))
    fine = [plane[y::2, x::2] for plane in (printed.lines / np.float32(255), printed.hatching / np.float32(255), text)
            for y in (0, 1) for x in (0, 1)]
    return darkness, np.stack(fine + list(printed.cells), 2)


def _batch(pages: list[Page], dice: Dice) -> tuple[torch.Tensor, torch.Tensor]:
    crops = []
    for darkness, wanted in dice.choices(pages, k=BATCH):
        places = [(dice.randrange((SIDE - CROP) // 2 + 1), dice.randrange((SIDE - CROP) // 2 + 1)) for _ in range(2)]
        inked = [wanted[y:y + CROP // 2:3, x:x + CROP // 2:3, 0].sum() for x, y in places]
        x, y = places[int(np.argmax(inked))]
        crops.append((darkness[None, 2 * y:2 * y + CROP, 2 * x:2 * x + CROP], wanted[y:y + CROP // 2, x:x + CROP // 2]))
    return torch.from_numpy(np.stack([crop[0] for crop in crops])), torch.from_numpy(np.stack([c[1] for c in crops]))


def losses(scores: torch.Tensor, wanted: torch.Tensor) -> torch.Tensor:
    """By cell and plane. A role counts only on a line, a direction only in a band, and a tip only near its head."""
    sizes = list(model.PLANES.values())
    scores_of, wanted_of = (dict(zip(model.PLANES, own.split(sizes, 1))) for own in (scores, wanted))

    def chances(plane: str, weight: torch.Tensor | None = None) -> torch.Tensor:
        return binary_cross_entropy_with_logits(scores_of[plane], wanted_of[plane], weight, reduction="sum")

    def lengths(plane: str, weight: torch.Tensor) -> torch.Tensor:
        return (smooth_l1_loss(scores_of[plane], wanted_of[plane], reduction="none", beta=0.1) * weight).sum()

    heat = wanted_of["head"]
    return torch.stack([1.2 * chances("lines", 1 + 4 * heat), 0.7 * chances("hatching"), chances("text"),
                        1.8 * chances("roles", wanted_of["lines"].amax(1, True)),
                        1.3 * chances("band") + lengths("direction", wanted_of["band"]),
                        6 * chances("head", 1 + 4 * heat), 20 * lengths("tip", heat)]) / 1e4


def train(network: model.Network, steps: int, seed: int) -> Iterator[torch.Tensor]:
    """The mean losses, now and then."""
    network.layers.to(memory_format=torch.channels_last)
    optimiser = Muon(network.layers, {network.last.weight, network.down[0].weight}, steps)
    dice, pages, total = Dice(seed), [page(f"{seed}/first/{i}") for i in range(60)], torch.zeros(7)
    for step in range(1, steps + 1):
        if step % STEPS_A_PAGE == 0:
            pages = pages[-POOL:] + [page(f"{seed}/{step}")]
        darkness, wanted = _batch(pages, dice)
        active = model.active_cells(darkness, torch.rand(BATCH, 1, 1, 1) * 0.2 + 0.15)
        with torch.autocast("cpu"):
            scores = network.scores(darkness, [cells.bfloat16() for cells in active])
        chosen = active[0].flatten().nonzero()[:, 0]
        parts = losses(scores.permute(0, 2, 3, 1).flatten(0, 2).index_select(0, chosen).float(),
                       wanted.flatten(0, 2).index_select(0, chosen))
        optimiser.descend(parts.sum())
        network.clamp()
        total += parts.detach()
        if step % REPORT_STEPS == 0:
            yield total / REPORT_STEPS
            total = torch.zeros(7)


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools.separation.train", description=__doc__)
    parser.add_argument("weights", type=Path, help="the file to write")
    parser.add_argument("--steps", type=int, default=32_000)
    parser.add_argument("--start", type=Path, help="weights to go on from")
    parser.add_argument("--seed", type=int, default=SEED, help="of the pages")
    given = parser.parse_args()
    torch.manual_seed(SEED)
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    cv2.setNumThreads(1)
    network = model.Network()
    if given.start:
        network.load(given.start)
    for count, parts in enumerate(train(network, given.steps, given.seed), 1):
        print(f"step {count * REPORT_STEPS} of {given.steps}:", *(f"{part:.3f}" for part in parts), flush=True)
        network.save(given.weights)


if __name__ == "__main__":
    main()
