"""Parts that are one outline of lines and arcs, extruded, with holes. In whole millimetres."""

from __future__ import annotations

import math
from random import Random

import Part
from FreeCAD import Vector

from .outline import X, peg, plate, post, rectangle, turned, wall


def slot(x: float, y: float, span: float, radius: float, thick: float) -> Part.Shape:
    return plate(rectangle(x - radius, y - radius, x + span + radius, y + radius, radius), thick)


def link(dice: Random) -> Part.Shape:
    span, big, thick = dice.randint(50, 90), dice.randint(15, 24), dice.randint(6, 16)
    small = dice.choice([big, big - dice.randint(4, 7)])
    sine = (big - small) / span
    cosine = math.sqrt(1 - sine**2)
    web = plate([(x + radius * sine, side * radius * cosine)
                 for x, radius, side in ((0, big, 1), (0, big, -1), (span, small, -1), (span, small, 1))], thick)
    body = web.fuse([post(big, thick), post(small, thick, span)])
    if dice.random() < 0.25:
        return body.cut(slot(0, 0, span, small // 2, thick))
    return body.cut([post(big // 2, thick), post(small // 2, thick, span)])


def arch(radius: float, centre: float, thick: float, x: float = 0) -> Part.Shape:
    """A wall with a half-round top."""
    top = centre + radius
    return wall([(x - radius, 0), (x + radius, 0), (x + radius, top, radius), (x - radius, top, radius)], thick)


def lug(dice: Random) -> Part.Shape:
    radius, centre, thick = dice.randint(16, 28), dice.randint(20, 45), dice.randint(8, 30)
    return arch(radius, centre, thick).cut(peg(round(radius * dice.uniform(0.35, 0.65)), thick, 0, centre))


def bent_strap(dice: Random) -> Part.Shape:
    thick, inner, width = dice.randint(4, 8), dice.randint(4, 12), dice.randint(26, 50)
    foot, height, outer = dice.randint(55, 85), dice.randint(42, 65), inner + thick
    tops: list[list[tuple[float, ...]]] = [
        [(thick, height), (0, height)],
        [(thick, height, outer), (-35, height), (-35, height - thick), (0, height - thick, inner)]]
    body = wall([(0, 0, outer), (foot, 0), (foot, thick), (thick, thick, inner), *dice.choice(tops)], width)
    radius = dice.randint(4, 7)
    holes = [post(radius, thick, foot - 15, -width / 2),
             Part.makeCylinder(radius, thick, Vector(0, -width / 2, height - 14), X)]
    count = dice.randint(0, 2 if body.BoundBox.XMin > -1 else 1)
    return body.cut(holes[:count]) if count else body


def saddle_strap(dice: Random) -> Part.Shape:
    inner, thick, foot, width = dice.randint(14, 24), dice.randint(5, 9), dice.randint(24, 34), dice.randint(24, 44)
    half = inner + thick + foot
    body = arch(inner + thick, thick + 2, width).fuse(wall(rectangle(-half, 0, half, thick), width))
    holes = [post(5, thick, side * (half - 12), -width / 2) for side in (-1, 1)]
    return body.cut([arch(inner, thick + 2, width)] + holes * (dice.random() < 0.6))


def cradle(dice: Random) -> Part.Shape:
    half, height, depth = dice.randint(30, 48), dice.randint(30, 46), dice.randint(20, 60)
    radius, shoulder = dice.randint(12, 20), dice.choice([0, 0, 8])
    body = wall([(-half, 0), (half, 0), (half, height, shoulder), (-half, height, shoulder)], depth)
    return body.cut(peg(radius, depth, 0, dice.choice([0, height, height])))


def rounded_plate(dice: Random) -> Part.Shape:
    x, y, thick, radius = dice.randint(38, 55), dice.randint(26, 38), dice.randint(5, 14), dice.randint(8, 13)
    corners = [post(radius // 2, thick, a * (x - radius), b * (y - radius)) for a in (-1, 1) for b in (-1, 1)]
    middles = [post(dice.randint(8, 14), thick), slot(-14, 0, 28, dice.randint(5, 8), thick),
               plate(rectangle(-17, -11, 17, 11, 5), thick)]
    body = plate(rectangle(-x, -y, x, y, radius), thick)
    return body.cut(dice.choice([corners, [dice.choice(middles)], [*corners, dice.choice(middles)]]))


def fork(dice: Random) -> Part.Shape:
    half, length, thick, gap = dice.randint(18, 28), dice.randint(65, 95), dice.randint(7, 18), dice.randint(7, 11)
    nose = dice.choice([0, half])
    body = plate([(0, -half, nose), (length, -half), (length, half), (0, half, nose)], thick)
    return body.cut([slot(length - dice.randint(12, 22), 0, 40, gap, thick), post(gap, thick, half)])


def sunk_block(dice: Random) -> Part.Shape:
    x, y, height, bore = dice.randint(30, 46), dice.randint(24, 32), dice.randint(16, 30), dice.randint(6, 9)
    mouth, sunk = bore + dice.randint(7, 10), dice.randint(3, 5)
    seat = [(mouth, height - sunk)] * dice.randint(0, 1)  # a counterbore, or a countersink
    tool = turned([(0, 0), (bore, 0), (bore, height - sunk), *seat, (mouth, height), (0, height)])
    return plate(rectangle(-x, -y, x, y, dice.choice([0, 0, 9])), height).cut(tool)


MAKERS = [link, link, lug, bent_strap, bent_strap, saddle_strap, cradle, rounded_plate, fork, sunk_block]
