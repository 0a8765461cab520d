"""Flat outlines of lines and arcs, and the bodies that they sweep."""

from __future__ import annotations

import math
from typing import Sequence, TypeAlias

import Part
from FreeCAD import Vector

# Each corner is two coordinates, and may have a third: the radius that rounds it.
Corners: TypeAlias = Sequence[tuple[float, ...]]
X, Y, Z = Vector(1, 0, 0), Vector(0, 1, 0), Vector(0, 0, 1)
SAME_POINT = 1e-6  # mm


def _corner(before: Vector, at: Vector, after: Vector, radius: float) -> list[Vector]:
    """The corner itself, or the start, middle and end of its arc."""
    if not radius:
        return [at]
    back, on = (before - at).normalize(), (after - at).normalize()
    half = back.getAngle(on) / 2
    reach = radius / math.tan(half)
    return [at + back * reach, at + (back + on).normalize() * (radius / math.sin(half) - radius), at + on * reach]


def face(corners: Corners, across: Vector, up: Vector) -> Part.Face:
    points = [across * corner[0] + up * corner[1] for corner in corners]
    turns = [_corner(points[i - 1], points[i], points[(i + 1) % len(points)], sum(corner[2:]))
             for i, corner in enumerate(corners)]
    edges = []
    for turn, following in zip(turns, turns[1:] + turns[:1]):
        if len(turn) == 3:
            edges.append(Part.Arc(*turn).toShape())
        if turn[-1].distanceToPoint(following[0]) > SAME_POINT:
            edges.append(Part.makeLine(turn[-1], following[0]))
    return Part.Face(Part.Wire(edges))


def plate(corners: Corners, thick: float, z: float = 0) -> Part.Shape:
    """The corners are in X and Y."""
    return face(corners, X, Y).extrude(Z * thick).translated(Z * z)


def wall(corners: Corners, thick: float, y: float = 0) -> Part.Shape:
    """The corners are in X and Z. It reaches from `y` towards the viewer."""
    return face(corners, X, Z).extrude(Y * -thick).translated(Y * y)


def turned(corners: Corners) -> Part.Shape:
    """The corners are radii, and heights along Z."""
    return face(corners, X, Z).revolve(Vector(), Z, 360)


def rectangle(left: float, low: float, right: float, high: float, radius: float = 0) -> Corners:
    return [(left, low, radius), (right, low, radius), (right, high, radius), (left, high, radius)]


def post(radius: float, length: float, x: float = 0, y: float = 0, z: float = 0) -> Part.Shape:
    return Part.makeCylinder(radius, length, Vector(x, y, z), Z)


def peg(radius: float, length: float, x: float, z: float, y: float = 0) -> Part.Shape:
    """It reaches from `y` towards the viewer."""
    return Part.makeCylinder(radius, length, Vector(x, y, z), Y * -1)
