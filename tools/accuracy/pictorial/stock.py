"""Picks a part, curved or flat-faced, and lays it along any main axis."""

from __future__ import annotations

from random import Random

import Part
from FreeCAD import Vector

from .. import parts
from ..parts import Workpiece
from . import blended_parts, extruded_parts, joined_parts, turned_parts
from .outline import X, Y, Z

# Turns, as an axis and degrees, that keep a part's top and front towards a viewer in front, to the right and above.
AS_MADE, TOP_TO_FRONT, TOP_TO_RIGHT, FRONT_TO_RIGHT = (Z, 0), (X, 90), (Y, 90), (Z, 90)
FAMILIES = [(turned_parts.MAKERS, [AS_MADE, TOP_TO_FRONT, TOP_TO_RIGHT]),
            (extruded_parts.MAKERS, [AS_MADE, AS_MADE, (Vector(1, -1, 1), 120), (Vector(1, -1, 1), 240)]),
            (joined_parts.MAKERS, [AS_MADE, AS_MADE, FRONT_TO_RIGHT])]


def curved_part(dice: Random, is_blended: bool = False) -> Workpiece:
    while True:
        makers, turns = (blended_parts.MAKERS, [AS_MADE, FRONT_TO_RIGHT]) if is_blended else dice.choice(FAMILIES)
        make = dice.choice(makers)
        shape: Part.Shape = make(dice).removeSplitter()
        if len(shape.Solids) == 1 and shape.isValid():
            return Workpiece(shape.Solids[0].rotated(Vector(), *dice.choice(turns)).copy(), [make.__name__])


def flat_part(dice: Random, most_features: int) -> Workpiece:
    return parts.random_part(dice, dice.randint(0, most_features), dice.random() < 0.4, False)
