"""A part, and what its sheet must say of it. Points are in the part's millimetres; an eye points at the viewer."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
import Part

from ..solid import Array
from .holes import Hole

X, Y, Z = np.eye(3)
SAME = 1e-4  # millimetres, or of a cosine


def facing(a: Array, b: Array) -> bool:
    return bool(a @ b > 1 - SAME)


def parallel(a: Array, b: Array) -> bool:
    return facing(a, b) or facing(a, -b)


def square(a: Array, b: Array) -> bool:
    return bool(abs(a @ b) < SAME)


@dataclass
class Group:
    """Holes that are alike, under one callout."""

    hole: Hole
    mouths: list[Array]
    eye: Array
    length: float  # from a mouth to the far side
    walls: int = 1  # that a through hole pierces
    hub: Array | None = None  # the centre of their pitch circle
    located: bool = False  # by centre lines, so without dimensions
    shown: bool = False  # a section runs along one of them
    brief: bool = False  # so its depths are dimensioned there, and not called out

    def axis(self, mouth: Array) -> Array:
        return np.array([mouth, mouth - self.eye * (self.hole.tip or self.length)])


@dataclass
class Pocket:
    centre: Array  # at its mouth
    rim: Array  # a point for a leader
    eye: Array
    depth: float
    shown: bool = False


@dataclass(frozen=True)
class Measure:
    """A linear dimension."""

    start: Array
    end: Array
    along: Array
    eye: Array | None = None  # None: any view that shows it true
    prefix: str = ""
    words: str = ""  # in place of the figure
    place: str = "outside"  # or beside its points; across the part; or position, which may be an ordinate
    internal: bool = False
    suffix: str = ""


@dataclass(frozen=True)
class Remark:
    """Words on a leader."""

    at: Array
    eye: Array
    lines: list[str]
    away: Array | None = None  # the way that the leader must leave, for a radius or a chamfer
    radius: float = 0  # `at` is the centre of this circle, and the leader starts on it


@dataclass(frozen=True)
class Angle:
    apex: Array
    ends: tuple[Array, Array]  # a point on each arm
    eye: Array


@dataclass(frozen=True)
class Blank:
    """A flat pattern, on the XY plane from the origin."""

    shape: Part.Shape
    bends: list[tuple[float, str]]  # each line's X, and its words


@dataclass
class Piece:
    kind: str  # plate, milled, turned, bent or ribbed
    shape: Part.Shape
    eyes: list[Array] = field(default_factory=list)  # of the views that it needs beside the front, whose eye is Z
    needs_side: bool = True  # and any one view square to the front
    corners_broken: bool = False  # the four in the front view, so no step may take one away
    noted_radius: float = 0  # of every fillet, by a general note
    groups: list[Group] = field(default_factory=list)
    pockets: list[Pocket] = field(default_factory=list)
    measures: list[Measure] = field(default_factory=list)
    remarks: list[Remark] = field(default_factory=list)
    angles: list[Angle] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    fields: dict[str, str] = field(default_factory=dict)  # for the title block
    small: list[tuple[Array, Array, float]] = field(default_factory=list)  # worth a detail: centre, eye and radius
    plain_stretch: tuple[float, float] | None = None  # of X, which a break may leave out
    rib: Part.Shape | None = None
    blank: Blank | None = None

    def need(self, eye: Array) -> None:
        if not any(facing(eye, other) for other in [Z, *self.eyes]):
            self.eyes.append(eye)

    @property
    def box(self) -> tuple[Array, Array]:
        box = self.shape.optimalBoundingBox(False)
        return np.round([box.XMin, box.YMin, box.ZMin], 5), np.round([box.XMax, box.YMax, box.ZMax], 5)
