"""Everyday machine parts whose outline is curved: shafts, flanges, lugs, links and grooved blocks."""

from __future__ import annotations

import math
import random

import Part
from FreeCAD import Vector

from .parts import Workpiece

UP, FRONT = Vector(0, 0, 1), Vector(0, -1, 0)
FLANGE_RADIUS, BOLT_CIRCLE_RADIUS = 50, 37


def _post(radius: float, length: float, x: float = 0, y: float = 0, z: float = 0, way: Vector = UP) -> Part.Shape:
    return Part.makeCylinder(radius, length, Vector(x, y, z), way)


def _shaft(rng: random.Random) -> Part.Shape:
    radius, z, pieces = rng.uniform(20, 30), 0.0, []
    for _ in range(rng.randint(1, 3)):
        length, tapers = rng.uniform(14, 36), rng.random() < 0.25
        end = radius * 0.72 if tapers else radius
        pieces.append(Part.makeCone(radius, end, length, Vector(0, 0, z)) if tapers else _post(radius, length, z=z))
        radius, z = end * rng.uniform(0.6, 0.72), z + length
    shape = pieces[0].fuse(pieces[1:]) if pieces[1:] else pieces[0]
    return shape.cut(_post(radius * 0.85, z)) if rng.random() < 0.6 or not pieces[1:] else shape


def _flange(rng: random.Random) -> Part.Shape:
    thick, hub, count = rng.uniform(7, 12), rng.uniform(14, 19), rng.choice([4, 4, 6])
    height = thick + rng.uniform(6, 12)
    shape = _post(FLANGE_RADIUS, thick).fuse(_post(hub, height)).cut(_post(hub * 0.55, height))
    radius, angles = rng.uniform(4, 6), [2 * math.pi * i / count for i in range(count)]
    return shape.cut([_post(radius, thick, BOLT_CIRCLE_RADIUS * math.cos(a), BOLT_CIRCLE_RADIUS * math.sin(a))
                      for a in angles])


def _lug(rng: random.Random) -> Part.Shape:
    half, depth, base = rng.uniform(46, 60), rng.uniform(34, 50), rng.uniform(8, 13)
    radius, thick = rng.uniform(16, 22), rng.choice([depth, rng.uniform(10, 18)])
    centre = base + rng.uniform(18, 30)
    foot = Part.makeBox(2 * half, depth, base, Vector(-half, -depth, 0))
    wall = Part.makeBox(2 * radius, thick, centre, Vector(-radius, -thick, 0))
    shape = foot.fuse([wall, _post(radius, thick, z=centre, way=FRONT)])
    bolts = [_post(5, base, side * (half - 13), -depth + 13) for side in (-1, 1)] if rng.random() < 0.6 else []
    return shape.cut([_post(radius * 0.55, thick, z=centre, way=FRONT), *bolts])


def _link(rng: random.Random) -> Part.Shape:
    span, big, thick = rng.uniform(50, 80), rng.uniform(17, 24), rng.uniform(8, 15)
    small = rng.choice([big, big * 0.68])
    sine = (big - small) / span
    cosine = math.sqrt(1 - sine**2)
    a, b, c, d = (Vector(x + r * sine, side * r * cosine, 0)
                  for x, r, side in ((0, big, 1), (0, big, -1), (span, small, -1), (span, small, 1)))
    rim = [Part.Arc(a, Vector(-big, 0, 0), b), Part.LineSegment(b, c),
           Part.Arc(c, Vector(span + small, 0, 0), d), Part.LineSegment(d, a)]
    shape = Part.Face(Part.Wire([edge.toShape() for edge in rim])).extrude(UP * thick)
    return shape.cut([_post(big * 0.5, thick), _post(small * 0.5, thick, span)])


def _block(rng: random.Random) -> Part.Shape:
    width, depth, height, radius = rng.uniform(70, 95), rng.uniform(45, 60), rng.uniform(22, 34), rng.uniform(7, 10)
    shape, x, y = Part.makeBox(width, depth, height), width / 2, depth / 2
    tools = {
        "groove": [_post(radius * 1.5, depth, x, depth, height, FRONT)],
        "slot": [_post(radius, height, x - 14, y), _post(radius, height, x + 14, y),
                 Part.makeBox(28, 2 * radius, height, Vector(x - 14, y - radius, 0))],
        "counterbore": [_post(radius, height, x, y), _post(radius * 2, 3, x, y, height - 3)],
        "countersink": [_post(radius, height, x, y), Part.makeCone(radius, radius + 7, 4, Vector(x, y, height - 4))],
    }
    return shape.cut(rng.choice(list(tools.values())))


def random_part(rng: random.Random) -> Workpiece:
    make = rng.choice([_shaft, _shaft, _flange, _lug, _lug, _link, _block, _block])
    shape = make(rng).removeSplitter().Solids[0]
    if make in (_shaft, _flange, _link) and rng.random() < 0.5:
        shape = shape.rotated(Vector(), rng.choice([Vector(1, 0, 0), Vector(0, 1, 0)]), 90).copy()
    return Workpiece(shape, [make.__name__[1:]])
