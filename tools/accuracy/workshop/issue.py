"""Designs a part, and issues its sheet."""

from __future__ import annotations

import random
from pathlib import Path

import Part

from ..case import Case
from . import dxf, pdf, svg
from .layout import lay_out
from .plates import random_plate
from .style import random_style
from .turned import random_turned


def issue(stem: Path, rng: random.Random) -> tuple[Part.Shape, Case]:
    """Writes the sheet, and returns its solid."""
    style = random_style(rng)
    design = rng.choice([random_plate, random_turned])(rng, style)
    number = f"{rng.choice('ABDEK')}-{rng.randint(1000, 9999)}"
    page, path = lay_out(design, style, number, rng), stem.with_suffix(style.suffix)
    if style.suffix == ".dxf":
        dxf.save(page, path, rng)
    else:
        (pdf.save if style.suffix == ".pdf" else svg.save)(page, path)
    traits = ["turned" if design.steps else "plate", *style.traits(), *["scaled"] * (page.scale != 1)]
    return design.shape, Case(input=path.name, lines="views", quality="vector", features=design.features,
                              traits=traits, true_size=True, number=number if style.framed else None)
