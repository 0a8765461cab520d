"""Machine parts built from a blank and features, on a 5 mm grid."""

from __future__ import annotations

import random
from dataclasses import dataclass
from typing import Sequence

import numpy as np
import Part
from FreeCAD import Vector
from numpy.typing import ArrayLike

from .solid import Array

GRID = 5.0
PRISMATIC = ["step", "pocket", "slot", "slot", "rail", "notch", "divider"]
SLANTED = ["rib", "rib", "chamfer"]
ROUND = ["hole", "hole", "hole", "boss", "fillet"]
# Faces that a feature adds when it touches nothing but the faces it stands on.
NEW_FACES = {"step": 5, "pocket": 5, "slot": 4, "rail": 4, "notch": 3, "divider": 4,
             "rib": 3, "chamfer": 1, "hole": 1, "boss": 2, "fillet": 1}
FACING = ((2, 1), (2, 1), (1, -1), (0, 1))  # (axis, sign) of the faces a viewer sees


@dataclass
class Workpiece:
    shape: Part.Shape
    features: list[str]


def prism(profile: Sequence[tuple[float, float]], axis: int, start: float, end: float) -> Part.Shape:
    """Sweeps a profile, given in the other two axes in XYZ order, along `axis`."""
    corners = [Vector(*np.insert(np.array(p, float), axis, start)) for p in profile]
    sweep = Vector(*np.eye(3)[axis] * (end - start))
    return Part.Face(Part.makePolygon(corners + corners[:1])).extrude(sweep)


def box(a: ArrayLike, b: ArrayLike) -> Part.Shape:
    low, high = np.minimum(a, b).astype(float), np.maximum(a, b).astype(float)
    return Part.makeBox(*(high - low), Vector(*low))


def _bounds(shape: Part.Shape) -> tuple[Array, Array]:
    b = shape.BoundBox
    return np.rint([b.XMin, b.YMin, b.ZMin]).astype(int), np.rint([b.XMax, b.YMax, b.ZMax]).astype(int)


def _blank(rng: random.Random, slanted: bool) -> Part.Shape:
    w, d, h = rng.randint(11, 18), rng.randint(9, 15), rng.randint(7, 13)
    a, b = rng.randint(3, w - 6), rng.randint(3, h - 4)
    ell = [(0, 0), (w, 0), (w, b), (a, b), (a, h), (0, h)]
    profiles = [[(0, 0), (w, 0), (w, h - 3), (0, h - 3)], ell, ell]
    profiles.append([(0, 0), (w, 0), (w, 3), (a + 3, 3), (a + 3, h - 2), (a, h - 2), (a, h + 1), (0, h + 1)])
    if slanted:
        profiles.append([(0, 0), (w, 0), (w, b), (a + 2, h), (0, h)])
        profiles.append([(0, 0), (w, 0), (w, b), (a + 3, b), (a, h), (0, h)])
    profile = rng.choice(profiles)
    if rng.random() < 0.5:
        return prism(profile, 1, 0, d)
    return prism([(w - u, v) for u, v in profile], 0, 0, d)


def _require(measured: float, expected: float) -> None:
    if abs(measured - expected) > 1e-6:
        raise ValueError("the feature overhangs its faces or runs into another")


def _inner(rng: random.Random, low: int, high: int) -> tuple[int, int]:
    a = rng.randint(low + 2, high - 4)
    return a, rng.randint(a + 2, high - 2)


def _on_face(rng: random.Random, shape: Part.Shape, kind: str) -> Part.Shape:
    axis, sign = rng.choice(FACING)
    normal = np.eye(3)[axis] * sign
    flats = [f for f in shape.Faces if f.Surface.TypeId == "Part::GeomPlane"]
    face = rng.choice([f for f in flats if f.normalAt(0, 0).dot(Vector(*normal)) > 0.999])
    low, high = _bounds(face)
    u, v = rng.sample([i for i in range(3) if i != axis], 2)
    a, b = low.copy(), high.copy()
    if kind in ("hole", "boss"):
        radius = rng.choice([1, 1.5, 2, 2.5])
        for i in (u, v):
            a[i] = rng.randint(low[i] + int(radius + 1.5), high[i] - int(radius + 1.5))
        length, way = (rng.randint(2, 4), normal) if kind == "boss" else (40, -normal)
        tool = Part.makeCylinder(radius, length, Vector(*a * 1.0), Vector(*way))
        land = Part.makeCylinder(radius + 0.4, length, Vector(*a * 1.0), Vector(*way))
        _require(face.common(land).Area, np.pi * (radius + 0.4) ** 2)
        if kind == "hole" and len(shape.cut(land).Faces) != len(shape.Faces) + 1:
            raise ValueError("the hole grazes another face")
        return shape.fuse(tool) if kind == "boss" else shape.cut(tool)
    for i in (u, v):
        reaches_edge = kind == "notch" or (kind in ("slot", "rail") and i == v)
        if not reaches_edge:
            a[i], b[i] = _inner(rng, low[i], high[i])
        elif kind == "notch" or rng.random() < 0.35:
            cut = rng.randint(low[i] + 3, high[i] - 3)
            a[i], b[i] = (low[i], cut) if i == 1 else (cut, high[i])
    adds = kind in ("step", "rail")
    b[axis] += sign * (rng.randint(2, 4) if adds else -rng.randint(2, 3))
    tool = box(a, b)
    _require(face.common(tool).Area, (b - a)[u] * (b - a)[v])
    new = shape.fuse(tool) if adds else shape.cut(tool)
    _require(abs(new.Volume - shape.Volume), tool.Volume)
    return new


def _is_foot_of_wall(shape: Part.Shape, edge: Part.Edge) -> bool:
    """True for a long, level edge where a floor meets a wall that faces the viewer."""
    if edge.Length < 6 or edge.BoundBox.ZLength > 1e-6:
        return False
    out = Vector(0.5, 0, 0) if edge.BoundBox.XLength < 1e-6 else Vector(0, -0.5, 0)
    middle, up = edge.CenterOfMass, Vector(0, 0, 0.5)
    return all(shape.isInside(point, 1e-6, False) for point in (middle + out - up, middle - out + up))


def _on_edge(rng: random.Random, shape: Part.Shape, kind: str) -> Part.Shape:
    edges = [e for e in shape.Edges if e.Curve.TypeId == "Part::GeomLine"]
    edge = rng.choice(edges if kind in ("chamfer", "fillet") else [e for e in edges if _is_foot_of_wall(shape, e)])
    low, high = _bounds(edge)
    (axis,) = np.nonzero(high - low)[0]
    if kind in ("chamfer", "fillet"):
        if low[2] == 0 and axis != 2:
            raise ValueError("an underside edge")
        make = shape.makeChamfer if kind == "chamfer" else shape.makeFillet
        eased = make(rng.randint(2, 4), [edge])
        if eased.Volume > shape.Volume:
            raise ValueError("an inside corner")
        return eased
    out = 1 if axis == 1 else -1
    u, v = np.delete(low, axis)
    run, rise = rng.randint(3, 7) * out, rng.randint(3, 6)
    profile = [(u, v), (u + run, v), (u + run, v + rise), (u, v + rise)]
    if kind == "rib":
        del profile[2]
    start = rng.randint(low[axis] + 2, high[axis] - 4)
    web = prism(profile, axis, start, start + 2)
    fused = shape.fuse(web)
    _require(shape.Area + web.Area - fused.Area, 4 * (abs(run) + rise))
    _require(fused.Volume - shape.Volume, web.Volume)
    return fused


def random_part(rng: random.Random, features: int, slanted: bool, rounded: bool) -> Workpiece:
    shape, made = _blank(rng, slanted), ["blank"]
    kinds = PRISMATIC + (SLANTED if slanted else [])
    while len(made) <= features:
        for attempt in range(120):
            if attempt % 30 == 0:
                kind = rng.choice(ROUND if rounded and len(made) > features // 3 else kinds)
            place = _on_edge if kind in ("rib", "divider", "chamfer", "fillet") else _on_face
            try:
                new = place(rng, shape, kind).removeSplitter()
            except (ValueError, IndexError, Part.OCCError):
                continue
            whole = len(new.Solids) == 1 and new.isValid()
            if whole and len(new.Faces) == len(shape.Faces) + NEW_FACES[kind] and _is_manifold(new):
                shape = new.Solids[0]
                made.append(kind)
                break
        else:
            break
    shape = shape.copy()
    shape.scale(GRID)
    return Workpiece(shape, made)


def _is_manifold(shape: Part.Shape) -> bool:
    return all(len(shape.ancestorsOfType(e, Part.Face)) <= 2 for e in shape.Edges) and all(
        len(shape.ancestorsOfType(v, Part.Edge)) <= 4 for v in shape.Vertexes
    )


def published_examples() -> dict[str, Workpiece]:
    """The two parts that Plumed et al. (2022) give figures for, in Figs. 14 and 17."""
    ell: list[tuple[float, float]]
    ell = [(0, 15.07), (-29.21, 15.07), (-29.21, 30.15), (-58.42, 30.15), (-58.42, 0), (0, 0)]
    a = prism(ell, 1, 0, 50.10).fuse(box([-52.63, 9.98, 30.15], [-35.10, 40.04, 37.18]))
    a = a.cut(box([-44.84, 21.00, 35.17], [-35.10, 29.02, 37.18]))
    for y in (16.03, 34.07):
        a = a.fuse(box([-29.21, y - 2.005, 15.07], [-4.87, y + 2.005, 29.14]))
    ell = [(0, 0), (0, 50.39), (24.37, 50.39), (24.37, 20.16), (58.48, 20.16), (58.48, 0)]
    b = prism(ell, 0, -60.16, 0).fuse(box([-52.65, 29.23, 20.16], [-7.53, 53.60, 27.21]))
    b = b.cut(box([-42.64, 34.09, 22.17], [-17.57, 48.71, 27.21]))
    b.rotate(Vector(), Vector(0, 0, 1), 180)
    return {
        "fig14": Workpiece(a.removeSplitter().Solids[0], ["blank", "step", "slot", "divider", "divider"]),
        "fig17": Workpiece(b.removeSplitter().Solids[0], ["blank", "step", "pocket"]),
    }
