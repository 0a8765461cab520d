"""The conventions of one sheet."""

from __future__ import annotations

import random
from dataclasses import dataclass


@dataclass(frozen=True)
class Style:
    suffix: str
    views: int
    hidden: bool  # hidden lines are shown
    tangents: bool  # so are the edges between tangent faces
    third_angle: bool
    thick_pen: float  # in millimetres
    thin_pen: float
    centre_marks: bool
    framed: bool  # with a border and a title block
    isometric: bool  # in a corner
    to_fit: bool  # at the largest scale that fits; otherwise 1:1 where that fits

    def traits(self) -> list[str]:
        told = {"no-hidden-lines": not self.hidden, "tangent-edges": self.tangents,
                "first-angle": self.views > 1 and not self.third_angle, "one-pen": self.thick_pen == self.thin_pen,
                "centre-marks": self.centre_marks, "framed": self.framed, "isometric": self.isometric}
        return [f"{self.views}-view", *(trait for trait, holds in told.items() if holds)]


def random_style(rng: random.Random) -> Style:
    thick, thin = rng.choice([(0.5, 0.25), (0.35, 0.18), (0.7, 0.35), (0.25, 0.18), (0.25, 0.25)])
    return Style(suffix=rng.choice([".dxf", ".dxf", ".pdf", ".pdf", ".svg"]), views=rng.choice([1, 2, 2, 3]),
                 hidden=rng.random() < 0.65, tangents=rng.random() < 0.5, third_angle=rng.random() < 0.5,
                 thick_pen=thick, thin_pen=thin, centre_marks=rng.random() < 0.75, framed=rng.random() < 0.75,
                 isometric=rng.random() < 0.3, to_fit=rng.random() < 0.7)
