"""The sets of napkin drawings: which parts and traits each mixes, and how they are scanned or photographed."""

from __future__ import annotations

from pathlib import Path
from random import Random
from typing import Callable

import numpy as np
import Part
from PIL import Image

from .. import pen
from ..case import Case
from ..handwriting.typefaces import UNSEEN
from ..parts import Workpiece
from ..pictorial import page
from ..pictorial.cases import random_traits
from ..pictorial.marks import Mark
from . import subjects
from .compose import marks_of, subject_of

COMMON = {"inner sizes": 0.4, "hasty": 0.25, "retraced": 0.15, "note": 0.2}
# For each set, its form, its parts and the chance of each trait.
SETS: dict[str, tuple[str, Callable[[Random], Workpiece], dict[str, float]]] = {
    "napkin-views": ("views", subjects.block_part,
                     COMMON | {"own scales": 0.6, "tilted": 0.4, "labels": 0.2, "bare figures": 0.1,
                               "centre lines": 0.2, "pictorial": 0.1, "two views": 0.7, "section": 0.5}),
    "napkin-plate": ("plate", subjects.flat_part,
                     COMMON | {"every size": 0.2, "bare figures": 0.2, "centre lines": 0.2}),
    "napkin-turned": ("turned", subjects.turned_part, COMMON | {"every size": 0.6, "section": 0.4}),
}
SUITS = {"section": ["bushing", "sunk_block"], "two views": ["bushing", "sunk_block", "lug", "cradle"]}
HANDS = [*UNSEEN[:2], None]  # the typefaces that the tests' packages have
SIDE = 2000  # pixels


def traits_of(name: str, piece: Workpiece, rng: pen.Rng) -> list[str]:
    return [trait for trait in random_traits(SETS[name][2], rng)
            if trait not in SUITS or piece.features[0] in SUITS[trait]]


def _save(marks: list[Mark], stem: Path, rng: pen.Rng) -> Path:
    kind = rng.choice(["scan", "photo", "board"])
    medium = page.Medium(SIDE, rng.uniform(4, 7) if kind == "board" else rng.uniform(2.5, 4.5), margin=0.13)
    ink = 1 - page.render(marks, medium, True, rng).grey.astype(np.float32) / 255
    if ink.shape[0] > 0.75 * SIDE:  # a camera is held level
        ink = np.pad(ink, ((0, 0), (int(ink.shape[0] / 0.75 - ink.shape[1]) // 2,) * 2))
    paper = pen.on_whiteboard(ink, rng) if kind == "board" else pen.on_paper(ink, rng.choice(["plain", "squared"]), rng)
    picture = pen.scan(paper, 3, rng) if kind == "scan" else pen.photograph(paper, 2800, kind == "board", rng)
    Image.fromarray(picture).save(path := stem.with_suffix(".jpg"), quality=78)
    return path


def issue(name: str, stem: Path, dice: Random, rng: pen.Rng,
          is_sound: Callable[[Part.Shape], bool]) -> tuple[Part.Shape, Case]:
    """Writes the drawing. The case lacks its truth."""
    form, make, _ = SETS[name]
    while not is_sound((piece := make(dice)).shape):
        pass
    traits = traits_of(name, piece, rng)
    subject = subject_of(piece.shape, form, traits, rng)
    path = _save(marks_of(subject, traits, dice.choice(HANDS), rng), stem, rng)
    return piece.shape, Case(input=path.name, lines="views", quality="hand", features=piece.features, traits=traits,
                             true_size=True, sides=list(np.round(subject.sides, 2)), within=5e-4)
