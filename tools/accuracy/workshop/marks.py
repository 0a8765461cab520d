"""What is put on paper. Lengths are the paper's millimetres, with y up."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace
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
FIRST_WIDE = "\u2100"  # from here on, a character is a sign or Chinese, and one em wide


@dataclass(frozen=True)
class Stroke:
    points: Array
    pen: str  # solid, hidden, centre, thin, frame, tangent, phantom, hatch, cut or letter; or fill (an arrowhead)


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

    def beziers(self) -> Array:
        """A row for each quarter turn or less: two handles and an end, as x and y."""
        angles = self.start + np.linspace(0, self.sweep, math.ceil(round(self.sweep / 90, 6)) + 1)
        ends = self.at(angles)
        handles = (self.at(angles + 90) - self.centre) * 4 / 3 * math.tan(math.radians(angles[1] - angles[0]) / 4)
        return np.hstack([(ends + handles)[:-1], (ends - handles)[1:], ends[1:]])


@dataclass(frozen=True)
class Text:
    words: str
    at: Array  # the start of the baseline
    angle: float = 0  # in degrees, anticlockwise
    height: float = LETTERING

    @property
    def axes(self) -> Array:
        """Rows: along the baseline, and up the letters."""
        return turn(self.angle)


@dataclass(frozen=True)
class Fill:
    contours: list[Array]  # filled by the even-odd rule


Simple: TypeAlias = Stroke | Arc | Text | Fill


@dataclass(frozen=True)
class Dimension:
    points: Array  # the two that are measured, and one on the dimension line
    upright: bool
    prefix: str
    parts: list[Simple]  # as drawn; the figure is last
    override: str = ""  # the whole figure, where it is more than the prefix and the measured length


Mark: TypeAlias = Simple | Dimension


def turn(degrees: float) -> Array:
    """Points times this are turned anticlockwise. It is exact for quarter turns."""
    cos, sin = np.round([np.cos(np.radians(degrees)), np.sin(np.radians(degrees))], 12)
    return np.array([[cos, sin], [-sin, cos]]) + 0.0


def stroke(pen: str, *points: ArrayLike) -> Stroke:
    return Stroke(np.array(points, float), pen)


@cache
def text_width(words: str, height: float = LETTERING) -> float:
    """In Helvetica, whose widths this font shares."""
    font = ImageFont.truetype(FONTS + "liberation/LiberationSans-Regular.ttf", 100)
    narrow = "".join(letter for letter in words if letter < FIRST_WIDE)
    return (float(font.getlength(narrow)) / 100 + (len(words) - len(narrow))) * height / CAPITAL_PER_EM


def exploded(marks: list[Mark]) -> Iterator[Simple]:
    for mark in marks:
        yield from mark.parts if isinstance(mark, Dimension) else [mark]


def _reach(mark: Simple) -> Array:
    if isinstance(mark, Stroke):
        return mark.points
    if isinstance(mark, Arc):
        return mark.at(mark.start + np.linspace(0, mark.sweep, 25))
    if isinstance(mark, Fill):
        return np.vstack(mark.contours)
    corners = np.array([(0, 0), (1, 0), (1, 1), (0, 1)]) * [text_width(mark.words, mark.height), mark.height]
    return np.asarray(mark.at + corners @ mark.axes)


def bounds(marks: list[Mark]) -> tuple[Array, Array]:
    points = np.vstack([_reach(mark) for mark in exploded(marks)])
    return points.min(0), points.max(0)


def _placed(mark: Simple, shift: Array, scale: float) -> Simple:
    if isinstance(mark, Stroke):
        return replace(mark, points=mark.points * scale + shift)
    if isinstance(mark, Arc):
        return replace(mark, centre=mark.centre * scale + shift, radius=mark.radius * scale)
    if isinstance(mark, Fill):
        return Fill([contour * scale + shift for contour in mark.contours])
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
    dashes: dict[str, tuple[float, ...]] = field(default_factory=lambda: dict(DASHES))
    colours: dict[str, tuple[int, int, int]] = field(default_factory=dict)  # of pens, each channel 0 or 1
    inches: bool = False
    beziers: bool = False  # for arcs in SVG; PDF has nothing else

    def pen_width(self, pen: str) -> float:
        return self.thick_pen if pen in ("solid", "frame", "cut") else self.thin_pen
