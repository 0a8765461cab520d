"""Designs a part of a theme, and issues its sheet."""

from __future__ import annotations

import random
from pathlib import Path
from typing import Callable

import Part

from ..case import Case
from ..workshop import dxf, pdf, svg
from ..workshop.marks import Page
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


def issue(theme: str, stem: Path, rng: random.Random, sound: Callable[[Part.Shape], bool]) -> tuple[Part.Shape, Case]:
    """Writes the sheet of a part that is `sound`, and returns its solid. Only the part changes between tries."""
    style, make = random_style(rng), pick(rng, THEMES[theme])
    for _ in range(MOST_PARTS):
        draft = Draft(style, rng)
        try:
            brief = make(draft)
            drill(draft, brief.piece)
            page = plot(draft, *compose(draft, brief))
        except (Unfit, Part.OCCError):
            continue
        if sound(brief.piece.shape):
            _save(page, path := stem.with_suffix(style.suffix), rng)
            return brief.piece.shape, Case(input=path.name, lines="views", quality="vector", true_size=True,
                                           traits=[brief.piece.kind, *sorted(draft.traits), *style.traits()])
    raise RuntimeError(f"no part suits the sheet {stem.name}")
