"""Turned parts, about Z, in whole millimetres."""

from __future__ import annotations

import math
from random import Random

import Part

from .outline import post, turned


def shaft(dice: Random) -> Part.Shape:
    radii = sorted(dice.sample(range(8, 33, 6), dice.randint(1, 3)), reverse=True)
    if dice.random() < 0.3:  # a collar, with the shaft on both sides
        radii = [radii[0], radii[0] + dice.randint(7, 14), radii[-1]]
    corners: list[tuple[float, ...]] = [(0, 0)]
    for index, radius in enumerate(radii):
        start = corners[-1][1]
        length = dice.randint(45, 70) if radii[index:index + 1] < radii[index + 1:index + 2] else dice.randint(12, 45)
        corners += [(radius, start), (radius, start + length)]
    return turned([*corners, (0, corners[-1][1])])


def bushing(dice: Random) -> Part.Shape:
    bore, length = dice.randint(7, 20), dice.randint(22, 60)
    outer = bore + dice.randint(4, 12)
    if dice.random() < 0.35:
        return turned([(bore, 0), (outer, 0), (outer, length), (bore, length)])
    rim, thick = outer + dice.randint(7, 16), dice.randint(5, 12)
    return turned([(bore, 0), (rim, 0), (rim, thick), (outer, thick, dice.choice([0, 0, 0, 3])), (outer, length),
                   (bore, length)])


def washer(dice: Random) -> Part.Shape:
    outer, thick = dice.randint(24, 40), dice.randint(4, 14)
    return post(outer, thick).cut(post(round(outer * dice.uniform(0.3, 0.8)), thick))


def flange(dice: Random) -> Part.Shape:
    hub, thick, count = dice.randint(13, 22), dice.randint(6, 13), dice.choice([3, 4, 4, 5, 6, 8])
    rim, height, bolt = hub + dice.randint(26, 34), thick + dice.randint(5, 24), dice.randint(4, 6)
    body = post(rim, thick).fuse(post(hub, height))
    angles = [2 * math.pi * i / count for i in range(count)]
    holes = [post(bolt, thick, (rim - 12) * math.cos(angle), (rim - 12) * math.sin(angle)) for angle in angles]
    return body.cut(holes + [post(hub - dice.randint(5, 8), height)] * (dice.random() < 0.8))


def pulley(dice: Random) -> Part.Shape:
    rim, bore, land, half = dice.randint(30, 44), dice.randint(6, 13), dice.randint(4, 7), dice.randint(7, 11)
    low, high, width = land, land + 2 * half, 2 * (land + half)
    grooves: list[list[tuple[float, ...]]] = [[(rim - dice.randint(4, 6), land + half)],
                                              [(rim - half, low, half), (rim - half, high, half)]]
    return turned([(bore, 0), (rim, 0), (rim, low), *dice.choice(grooves), (rim, high), (rim, width), (bore, width)])


def cone(dice: Random) -> Part.Shape:
    base, height, foot = dice.randint(20, 34), dice.randint(30, 60), dice.choice([0, 0, 10, 18])
    top = dice.choice([0, dice.randint(8, base - 8), dice.randint(8, base - 8)])
    bore = dice.choice([0, top // 2])
    corners = [(bore, 0), (base, 0), (base, foot), (top, foot + height), (bore, foot + height)]
    return turned(list(dict.fromkeys(corners)))


def pin(dice: Random) -> Part.Shape:
    radius, length, chamfer = dice.randint(11, 18), dice.randint(40, 75), dice.randint(3, 5)
    head, thick = radius + dice.randint(6, 12), dice.randint(7, 14)
    start = dice.choice([[(radius, 0)], [(head, 0), (head, thick), (radius, thick)]])
    return turned([(0, 0), *start, (radius, length - chamfer), (radius - chamfer, length), (0, length)])


def dome(dice: Random) -> Part.Shape:
    radius, side = dice.randint(18, 30), dice.randint(10, 35)
    brim, thick = radius + dice.randint(8, 15), dice.randint(5, 9)
    start = dice.choice([[(radius, 0)], [(brim, 0), (brim, thick), (radius, thick)]])
    return turned([(0, 0), *start, (radius, side + radius, dice.choice([radius, radius, 8])), (0, side + radius)])


def ring(dice: Random) -> Part.Shape:
    return Part.makeTorus(dice.randint(26, 40), dice.randint(5, 11))


MAKERS = [shaft, shaft, bushing, bushing, washer, flange, flange, pulley, cone, pin, dome, ring]
