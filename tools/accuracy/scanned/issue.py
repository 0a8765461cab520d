"""Issues a sheet of any theme as a scan, and keeps its original's entities beside it."""

from __future__ import annotations

import random
import tempfile
from pathlib import Path
from typing import Callable

import Part

from ..case import Case
from ..issued.issue import drafted
from ..issued.themes import THEMES
from ..pen import Rng
from ..workshop import pdf
from .original import entities_of
from .scanner import scan

ORIGINAL = ".original.json"


def issue(stem: Path, dice: random.Random, rng: Rng, sound: Callable[[Part.Shape], bool]) -> tuple[Part.Shape, Case]:
    sheet = drafted(dice.choice(list(THEMES)), dice, sound, ".pdf")
    with tempfile.TemporaryDirectory() as folder:
        pdf.save(sheet.page, original := Path(folder) / "original.pdf")
        path, to_pixels, traits = scan(original, sheet.page.size, stem, rng)
    entities_of(sheet.marks, to_pixels).save(path.with_suffix(ORIGINAL))
    return sheet.shape, Case(input=path.name, lines="views", quality="print", real="designed", threads=True,
                             true_size=True, traits=traits + sheet.traits)
