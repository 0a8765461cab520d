"""Designs a part of a theme, and issues its sheet."""

from __future__ import annotations

import random
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

import Part

from ..case import Case
from ..workshop import dxf, pdf, svg
from ..workshop.marks import Mark, Page
from .draft import Draft, Unfit
from .drilling import drill
from .plotting import plot
from .sheet import compose
from .style import pick, random_style
from .themes import THEMES

MOST_PARTS = 60  # that are tried for one sheet


def _save(page: Page, path: Path, rng: random.Random) -> None:
    if path.suffix == ".dxf":
        dxf.save(page, path, rng)
    else:
        (pdf.save if path.suffix == ".pdf" else svg.save)(page, path)


@dataclass(frozen=True)
class Drafted:
    shape: Part.Shape
    marks: list[Mark]  # before they were exported
    page: Page
    suffix: str
    traits: list[str]


def drafted(theme: str, rng: random.Random, sound: Callable[[Part.Shape], bool], suffix: str = "") -> Drafted:
    """The sheet of a part that is `sound`. Only the part changes between tries."""
    style, make = random_style(rng), pick(rng, THEMES[theme])
    while suffix and style.suffix != suffix:
        style = random_style(rng)
    for _ in range(MOST_PARTS):
        draft = Draft(style, rng)
        try:
            brief = make(draft)
            drill(draft, brief.piece)
            size, scale, marks = compose(draft, brief)
            page = plot(draft, size, scale, marks)
        except (Unfit, Part.OCCError):
            continue
        if sound(brief.piece.shape):
            return Drafted(brief.piece.shape, marks, page, style.suffix,
                           [brief.piece.kind, *sorted(draft.traits), *style.traits()])
    raise RuntimeError(f"no part suits a sheet of {theme}")


def issue(theme: str, stem: Path, rng: random.Random, sound: Callable[[Part.Shape], bool]) -> tuple[Part.Shape, Case]:
    """Writes the sheet, and returns its solid."""
    sheet = drafted(theme, rng, sound)
    _save(sheet.page, path := stem.with_suffix(sheet.suffix), rng)
    return sheet.shape, Case(input=path.name, lines="views", quality="vector", true_size=True, traits=sheet.traits)
