"""What is put on paper. Lengths are the paper's millimetres, with y up."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cache
from typing import Iterator, TypeAlias

import numpy as np
from numpy.typing import ArrayLike
from PIL import ImageFont

from ..pen import FONTS
from ..solid import Array

LETTERING = 3.0  # the height of a capital
CAPITAL_PER_EM = 0.72
DASHES = {"hidden": (3.0, 1.0), "centre": (8.0, 1.0, 1.0, 1.0)}


@dataclass(frozen=True)
class Stroke:
    points: Array
    pen: str  # solid, hidden, centre, thin or frame; or fill, for an arrowhead


@dataclass(frozen=True)
class Arc:
    centre: Array
    radius: float
    pen: str
    start: float = 0  # in degrees, anticlockwise
    sweep: float = 360

    def at(self, degrees: ArrayLike) -> Array:
        angles = np.radians(degrees)
        return np.asarray(self.centre + self.radius * np.stack([np.cos(angles), np.sin(angles)], axis=-1))


@dataclass(frozen=True)
class Text:
    words: str
    at: Array  # the start of the baseline
    upright: bool = False  # reads from the right
    height: float = LETTERING


Simple: TypeAlias = Stroke | Arc | Text


@dataclass(frozen=True)
class Dimension:
    points: Array  # the two that are measured, and one on the dimension line
    upright: bool
    prefix: str
    parts: list[Simple]  # as drawn; the figure is last


Mark: TypeAlias = Simple | Dimension


def stroke(pen: str, *points: ArrayLike) -> Stroke:
    return Stroke(np.array(points, float), pen)


@cache
def text_width(words: str, height: float = LETTERING) -> float:
    """In Helvetica, whose widths this font shares."""
    font = ImageFont.truetype(FONTS + "liberation/LiberationSans-Regular.ttf", 100)
    return float(font.getlength(words)) / 100 * height / CAPITAL_PER_EM


def exploded(marks: list[Mark]) -> Iterator[Simple]:
    for mark in marks:
        yield from mark.parts if isinstance(mark, Dimension) else [mark]


def _reach(mark: Simple) -> Array:
    if isinstance(mark, Stroke):
        return mark.points
    if isinstance(mark, Arc):
        return mark.at(mark.start + np.linspace(0, mark.sweep, 25))
    width = text_width(mark.words, mark.height)
    return np.array([mark.at, mark.at + ([-mark.height, width] if mark.upright else [width, mark.height])])


def bounds(marks: list[Mark]) -> tuple[Array, Array]:
    points = np.vstack([_reach(mark) for mark in exploded(marks)])
    return points.min(0), points.max(0)


def _placed(mark: Simple, shift: Array, scale: float) -> Simple:
    if isinstance(mark, Stroke):
        return replace(mark, points=mark.points * scale + shift)
    if isinstance(mark, Arc):
        return replace(mark, centre=mark.centre * scale + shift, radius=mark.radius * scale)
    return replace(mark, at=mark.at * scale + shift, height=mark.height * scale)


def placed(marks: list[Mark], shift: ArrayLike = (0, 0), scale: float = 1) -> list[Mark]:
    """Scaled about the origin, then shifted."""
    by = np.array(shift, float)
    return [replace(mark, points=mark.points * scale + by, parts=[_placed(part, by, scale) for part in mark.parts])
            if isinstance(mark, Dimension) else _placed(mark, by, scale) for mark in marks]


@dataclass(frozen=True)
class Page:
    size: tuple[int, int]
    scale: float  # of the part on the paper
    marks: list[Mark]
    thick_pen: float
    thin_pen: float

    def pen_width(self, pen: str) -> float:
        return self.thick_pen if pen in ("solid", "frame") else self.thin_pen
