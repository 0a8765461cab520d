"""Small solids to add and take away. A frame's rows are its axes, and the last points out of the face."""

from __future__ import annotations

import numpy as np
import Part
from FreeCAD import Matrix, Vector
from numpy.typing import ArrayLike

from ..solid import Array
from ..workshop.design import SEAM_DEGREES, Point, revolved
from .piece import X, Z, parallel

FAR = 2000.0  # millimetres: beyond any part


def frame_of(eye: Array) -> Array:
    across = X if parallel(eye, Z) else np.cross(Z, eye)
    return np.array([across, np.cross(eye, across), eye])


def moved(shape: Part.Shape, frame: Array, origin: ArrayLike = (0, 0, 0)) -> Part.Shape:
    """From the frame's coordinates to the part's."""
    copy = shape.copy()
    copy.transformShape(Matrix(*np.block([[frame.T, np.reshape(origin, (3, 1))], [0, 0, 0, 1]]).ravel()), True)
    return copy


def _corner(before: Array, at: Array, after: Array, radius: float) -> list[Array]:
    """The start, middle and end of its fillet, or the corner alone."""
    if not radius:
        return [at]
    back, on = ((point - at) / np.linalg.norm(point - at) for point in (before, after))
    half = np.arccos(back @ on) / 2
    inward = (back + on) / np.linalg.norm(back + on)
    reach = radius / np.tan(half)
    return [at + back * reach, at + inward * radius * (1 / np.sin(half) - 1), at + on * reach]


def outline(corners: ArrayLike, radii: ArrayLike = 0, level: float = 0) -> Part.Face:
    """A polygon with rounded corners, at that Z."""
    points = np.array(corners, float)
    rounded = [[Vector(*point, level) for point in _corner(*corner)] for corner in zip(
        np.roll(points, 1, 0), points, np.roll(points, -1, 0), np.broadcast_to(radii, len(points)))]
    edges = []
    for corner, following in zip(rounded, rounded[1:] + rounded[:1]):
        edges += [Part.Arc(*corner).toShape()] if len(corner) > 1 else []
        edges += [Part.makeLine(corner[-1], following[0])] if (corner[-1] - following[0]).Length > 1e-6 else []
    return Part.Face(Part.Wire(edges))


def prism(corners: ArrayLike, low: float, high: float, radii: ArrayLike = 0) -> Part.Shape:
    return outline(corners, radii, low).extrude(Vector(0, 0, high - low))


def rectangle(low: ArrayLike, high: ArrayLike) -> Array:
    (left, bottom), (right, top) = np.array([low, high], float)
    return np.array([(left, bottom), (right, bottom), (right, top), (left, top)])


def rounded_revolution(profile: list[Point], radii: list[float]) -> Part.Shape:
    """About X, with its seam off every view's silhouette."""
    face = outline(profile, radii)
    face.rotate(Vector(), Vector(1, 0, 0), SEAM_DEGREES)
    return face.revolve(Vector(), Vector(1, 0, 0), 360)


def spun(profile: list[Point], mouth: Array, eye: Array) -> Part.Shape:
    """A profile of depths and radii, about the axis that runs in from `mouth`."""
    across, up, _ = frame_of(eye)
    return moved(revolved(profile), np.array([-eye, up, across]), mouth)


def rod(mouth: Array, eye: Array, radius: float, length: float) -> Part.Shape:
    return spun([(0, 0), (0, radius), (length, radius), (length, 0)], mouth, eye)


def corners_of(shape: Part.Shape) -> Array:
    return np.array([tuple(vertex.Point) for vertex in shape.Vertexes])


def normal_of(face: Part.Face) -> Array | None:
    """Outward; None for a curved face."""
    return np.array(tuple(face.normalAt(0, 0))) if face.Surface.TypeId == "Part::GeomPlane" else None
