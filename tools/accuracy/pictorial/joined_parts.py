"""Parts that join turned, extruded and flat-faced bodies. In whole millimetres."""

from __future__ import annotations

from random import Random

import Part

from .extruded_parts import arch, slot
from .outline import X, Y, Z, face, peg, plate, post, rectangle, wall


def _foot(dice: Random, half: int, depth: int, thick: int) -> Part.Shape:
    """It lies in front of Y = 0, and its front corners may be rounded and drilled."""
    radius = dice.choice([0, 0, 12])
    body = plate([(-half, 0), (-half, -depth, radius), (half, -depth, radius), (half, 0)], thick)
    holes = [post(5, thick, side * (half - 12), 12 - depth) for side in (-1, 1)]
    return body.cut(holes) if dice.random() < 0.6 else body


def bracket(dice: Random) -> Part.Shape:
    radius, depth, base, thick = dice.randint(20, 30), dice.randint(50, 70), dice.randint(7, 13), dice.randint(8, 15)
    centre, half = base + dice.randint(22, 40), radius + dice.choice([0, dice.randint(10, 22)])
    body = _foot(dice, half, depth, base).fuse(arch(radius, centre, thick))
    if dice.random() < 0.3:
        body = body.fuse(peg(radius - 6, thick + dice.randint(6, 12), 0, centre))
    return body.cut(peg(radius - dice.randint(11, 14), depth, 0, centre))


def ribbed_bracket(dice: Random) -> Part.Shape:
    radius, depth, base, thick = dice.randint(22, 30), dice.randint(55, 80), dice.randint(8, 12), dice.randint(8, 12)
    rise, half = dice.randint(22, 34), dice.randint(3, 5)
    rib = face([(-thick, base), (-dice.choice([depth, depth - 14]), base), (-thick, base + rise)], Y, Z)
    centre = base + rise + 15
    body = plate(rectangle(-radius, -depth, radius, 0), base)
    body = body.fuse([arch(radius, centre, thick), rib.extrude(X * 2 * half).translated(X * -half)])
    return body.cut(peg(dice.randint(6, 10), thick, 0, centre))


def pillow_block(dice: Random) -> Part.Shape:
    radius, depth, base = dice.randint(18, 26), dice.randint(26, 44), dice.randint(8, 13)
    centre, half = base + dice.randint(6, 22), radius + dice.randint(26, 36)
    body = plate(rectangle(-half, -depth, half, 0, dice.choice([0, 0, 8])), base).fuse(arch(radius, centre, depth))
    holes = [post(5, base, side * (half - 12), -depth / 2) for side in (-1, 1)] * (dice.random() < 0.6)
    return body.cut([peg(min(radius - 7, centre - 6), depth, 0, centre), *holes])


def clevis(dice: Random) -> Part.Shape:
    radius, thick, gap, base = dice.randint(16, 24), dice.randint(7, 12), dice.randint(22, 36), dice.randint(8, 13)
    centre, depth = base + dice.randint(16, 30), 2 * thick + gap
    body = arch(radius, centre, depth).cut(wall(rectangle(-radius, base, radius, centre + radius), gap, -thick))
    return body.cut(peg(radius // 2, depth, 0, centre))


def bossed_plate(dice: Random) -> Part.Shape:
    boss, thick = dice.randint(13, 21), dice.randint(6, 14)
    x, y, height = boss + dice.randint(26, 38), boss + dice.randint(6, 14), thick + dice.randint(8, 34)
    body = plate(rectangle(-x, -y, x, y, dice.choice([0, 8, y])), thick).fuse(post(boss, height))
    holes = [post(5, thick, side * (x - 13)) for side in (-1, 1)] * (dice.random() < 0.5)
    holes += [post(boss - dice.randint(5, 8), height)] * (dice.random() < 0.7)
    return body.cut(holes) if holes else body


def crank(dice: Random) -> Part.Shape:
    radius, span, thick = dice.randint(14, 21), dice.randint(50, 80), dice.randint(7, 12)
    height, end = thick + dice.randint(10, 28), dice.randint(6, 9)
    body = slot(0, 0, span, radius, thick).fuse(post(radius, height)).cut(post(radius - 7, height))
    return body.fuse(post(end, height, span)) if dice.random() < 0.4 else body.cut(post(end, thick, span))


def tapered_bracket(dice: Random) -> Part.Shape:
    half, base, thick, height = dice.randint(34, 46), dice.randint(8, 12), dice.randint(9, 15), dice.randint(70, 95)
    radius = dice.randint(14, 18)
    web = wall([(-half, base), (half, base), (0, base + height, radius)], thick)
    centre = base + height - radius * (half**2 + height**2) ** 0.5 / half
    return _foot(dice, half, dice.randint(44, 62), base).fuse(web).cut(peg(radius // 2, thick, 0, centre))


MAKERS = [bracket, bracket, ribbed_bracket, pillow_block, pillow_block, clevis, bossed_plate, bossed_plate, crank,
          tapered_bracket]
