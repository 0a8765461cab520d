"""The parts that people ask for on a napkin, in whole millimetres. Plates face the front, and shafts lie along X."""

from __future__ import annotations

from random import Random

import Part
from FreeCAD import Vector

from .. import parts
from ..parts import Workpiece
from ..pictorial import extruded_parts, turned_parts
from ..pictorial.outline import X, Y, Corners, plate, post, rectangle

FLAT_MAKERS = [extruded_parts.link, extruded_parts.rounded_plate, extruded_parts.fork]
TURNED_MAKERS = [turned_parts.shaft, turned_parts.shaft, turned_parts.bushing, turned_parts.bushing, turned_parts.pin]
BLOCK_MAKERS = [extruded_parts.lug, extruded_parts.cradle, extruded_parts.sunk_block, turned_parts.bushing]


def _outline(width: int, height: int, dice: Random) -> Corners:
    x, y = round(width * dice.uniform(0.4, 0.6)), round(height * dice.uniform(0.5, 0.7))
    radius, cut = dice.choice([0, 0, dice.randint(5, 8)]), dice.randint(10, 18)
    tops: list[list[tuple[float, float]]] = [
        [(width, height), (0, height)], [(width, height), (0, height)],
        [(width, y), (x, y), (x, height), (0, height)], [(width, y), (x, height), (0, height)],
        [(width, height - cut), (width - cut, height), (cut, height), (0, height - cut)],
        [(width, height), (x + 14, height), (x + 14, y), (x - 14, y), (x - 14, height), (0, height)]]
    top = dice.choice(tops)
    is_square = all(a[0] == b[0] or a[1] == b[1] for a, b in zip(top, top[1:]))
    return [(*corner, radius * is_square) for corner in [(0, 0), (width, 0), *top]]


def _cut_plate(dice: Random) -> Part.Shape:
    width, height, thick = dice.randint(70, 190), dice.randint(55, 110), dice.randint(2, 15)
    body, radius = plate(_outline(width, height, dice), thick), dice.randint(6, 14) / 2
    x, y = dice.randint(15, width // 4 + 2), dice.randint(13, height // 4 + 1)
    rows = [[post(radius, thick, at, level) for at in (x, width - x)] for level in (y, height - y)]
    slot = extruded_parts.slot(x, height - y, width - 2 * x, radius, thick)
    middle = dice.choice([post(radius + 4, thick, width / 2, height // 2),
                          plate(rectangle(width // 2 - 9, y, width // 2 + 9, y + 15), thick)])
    layouts: list[list[list[Part.Shape]]] = [[], rows[:1], rows, rows, [rows[0], [slot]], [[middle]], [*rows, [middle]]]
    for tools in dice.choice(layouts):
        if all(body.common(tool).Volume > 0.999 * tool.Volume and
               min(tool.distToShape(face)[0] for face in body.Faces if face.BoundBox.ZLength > 0.5) > 5
               for tool in tools):
            body = body.cut(tools)
    return body


def _piece(shape: Part.Shape, axis: Vector, degrees: float, name: str) -> Workpiece:
    return Workpiece(shape.removeSplitter().Solids[0].rotated(Vector(), axis, degrees).copy(), [name])


def flat_part(dice: Random) -> Workpiece:
    make = _cut_plate if dice.random() < 0.75 else dice.choice(FLAT_MAKERS)
    return _piece(make(dice), X, 90, "plate")


def turned_part(dice: Random) -> Workpiece:
    make = dice.choice(TURNED_MAKERS)
    return _piece(make(dice), Y, dice.choice([90, -90]), make.__name__)


def block_part(dice: Random) -> Workpiece:
    if dice.random() < 0.8:
        return parts.random_part(dice, dice.randint(0, 3), dice.random() < 0.4, dice.random() < 0.6)
    make = dice.choice(BLOCK_MAKERS)
    return _piece(make(dice), X, 0, make.__name__)
