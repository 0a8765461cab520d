"""Draws napkins to learn from, each with its picture of roles."""

from __future__ import annotations

import zlib
from pathlib import Path
from random import Random

import numpy as np

from ..accuracy.handwriting.typefaces import HANDS
from ..accuracy.napkin import cases
from ..accuracy.napkin.compose import marks_of, subject_of
from ..accuracy.pen import Rng
from ..accuracy.pictorial import page
from ..accuracy.pictorial.marks import log_uniform

STYLES = 8  # of each part
SET_MIX = ["napkin-views"] * 6 + ["napkin-plate"] * 3 + ["napkin-turned"] * 2


def _medium(rng: Rng) -> page.Medium:
    side = int(log_uniform(rng, 700, 1150))
    medium = page.Medium(side, max(1.3, side * log_uniform(rng, 0.0017, 0.006)), rng.uniform(0.5, 1),
                         rng.uniform(0.8, 1), rng.normal(0, 0.04), rng.uniform(0.04, 0.1), rng.uniform(0, 0.2))
    medium.grain, medium.blur = rng.choice([0, 0, rng.uniform(0.05, 0.35)]), rng.uniform(0.3, 0.9)
    return medium


def draw_part(folder: Path, seed: str, index: int) -> list[dict[str, object]]:
    number = zlib.crc32(f"{seed}/{index}".encode())
    rng, dice = np.random.default_rng(number), Random(number)
    name = dice.choice(SET_MIX)
    piece = cases.SETS[name][1](dice)
    subject = subject_of(piece.shape, cases.SETS[name][0], cases.traits_of(name, piece, rng), rng)
    drawn: list[dict[str, object]] = []
    for style in range(STYLES):
        traits, medium = cases.traits_of(name, piece, rng), _medium(rng)
        marks = marks_of(subject, traits, dice.choice([None] * 8 + list[str | None](HANDS)), rng)
        path = page.save(page.render(marks, medium, True, rng), medium, folder / f"{index:05d}-{style}")
        drawn.append({"input": path.name, "traits": traits})
    return drawn
