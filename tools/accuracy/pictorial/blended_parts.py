"""Parts whose fillets run round corners, and straps with several bends. In whole millimetres."""

from __future__ import annotations

from random import Random

import Part

from .outline import plate, post, rectangle, wall


def _filleted(body: Part.Shape, radius: float, level: float, within: float = 999) -> Part.Shape:
    boxes = [(edge, edge.BoundBox) for edge in body.Edges]
    return body.makeFillet(radius, [edge for edge, box in boxes if abs(box.ZMin - level) + box.ZLength < 1e-6 and
                                    max(-box.XMin, box.XMax, -box.YMin, box.YMax) < within])


def cap(dice: Random) -> Part.Shape:
    x, y, height = dice.randint(30, 48), dice.randint(24, 36), dice.randint(16, 36)
    body = _filleted(plate(rectangle(-x, -y, x, y, dice.choice([0, 11, 14, 16])), height), dice.randint(4, 8), height)
    return body.cut(post(dice.randint(7, 12), height)) if dice.random() < 0.5 else body


def pad(dice: Random) -> Part.Shape:
    x, y, thick, rise = dice.randint(18, 28), dice.randint(14, 20), dice.randint(8, 14), dice.randint(18, 30)
    body = plate(rectangle(-x - 18, -y - 18, x + 18, y + 18), thick).fuse(
        plate(rectangle(-x, -y, x, y, 10), rise, thick)).removeSplitter()
    return _filleted(body, dice.randint(4, 7), thick + dice.choice([0, rise]), x + 1)


def channel(dice: Random) -> Part.Shape:
    thick, inner, half, height = dice.randint(4, 8), dice.randint(4, 10), dice.randint(26, 40), dice.randint(30, 50)
    side = [(half - thick, thick, inner), (half - thick, height), (half, height), (half, 0, inner + thick)]
    return wall(side + [(-corner[0], *corner[1:]) for corner in side[::-1]], dice.randint(24, 50))


def hat(dice: Random) -> Part.Shape:
    thick, inner, half, height = dice.randint(4, 7), dice.randint(4, 8), dice.randint(22, 32), dice.randint(30, 44)
    foot, outer, width = half + dice.randint(28, 36), inner + thick, dice.randint(24, 44)
    side = [(half, height, outer), (half, thick, inner), (foot, thick), (foot, 0), (half - thick, 0, outer),
            (half - thick, height - thick, inner)]
    body = wall(side + [(-corner[0], *corner[1:]) for corner in side[::-1]], width)
    return body.cut(post(6, height, 0, -width / 2)) if dice.random() < 0.5 else body


MAKERS = [cap, cap, pad, channel, hat]
