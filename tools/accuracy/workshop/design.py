"""A part, and what its drawing has to say about it. Lengths are the part's millimetres."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TypeAlias

import Part
from FreeCAD import Vector

Point: TypeAlias = tuple[float, float]
# Keeps the seam of a round face off every view's silhouette.
SEAM_DEGREES = 37


@dataclass(frozen=True)
class Holes:
    """Alike, and under one callout."""

    centres: list[Point]  # X and Y in a plate; Y and Z in a turned part
    diameter: float
    head: float = 0  # the diameter of a countersink or counterbore
    depth: float = 0  # of a counterbore
    bolt_circle: float = 0  # its diameter

    @property
    def outer_radius(self) -> float:
        return max(self.diameter, self.head) / 2

    def callout(self) -> str:
        text = f"{len(self.centres)}X " * (len(self.centres) > 1) + f"Ø{self.diameter:g} THRU"
        if self.head:
            text += f", CBORE Ø{self.head:g} X {self.depth:g} DEEP" if self.depth else f", CSK Ø{self.head:g} X 90°"
        return text + f" ON Ø{self.bolt_circle:g} PCD" * bool(self.bolt_circle)


@dataclass(frozen=True)
class Step:
    """A length of one diameter, along X."""

    start: float
    end: float
    diameter: float


@dataclass
class Design:
    """A plate lies on the XY plane from the origin; a turned part runs along X from it."""

    name: str
    shape: Part.Shape
    size: tuple[float, float, float]
    features: list[str]
    holes: list[Holes] = field(default_factory=list)
    steps: list[Step] = field(default_factory=list)  # none in a plate
    bores: list[Step] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def revolved(profile: list[Point]) -> Part.Shape:
    """Turns a closed profile of (X, radius) about the X axis."""
    corners = [Vector(x, radius, 0) for x, radius in profile]
    face = Part.Face(Part.makePolygon(corners + corners[:1]))
    face.rotate(Vector(), Vector(1, 0, 0), SEAM_DEGREES)
    return face.revolve(Vector(), Vector(1, 0, 0), 360)


def drill(holes: Holes, length: float) -> Part.Shape:
    """The tool for one hole, along X, with its head at 0."""
    radius, head = holes.diameter / 2, holes.head / 2
    mouth: list[Point] = [(0, radius)]
    if holes.depth:
        mouth = [(0, head), (holes.depth, head), (holes.depth, radius)]
    elif head:
        mouth = [(0, head), (head - radius, radius)]
    return revolved([(0, 0), *mouth, (length, radius), (length, 0)])
