"""Draws pictures to learn from, each with its picture of roles. They mix more freely than the judge's sets do."""

from __future__ import annotations

import argparse
import json
import math
import zlib
from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor
from functools import partial
from pathlib import Path
from random import Random
from typing import Callable

import numpy as np

from ..accuracy import parts  # loads FreeCAD, which Part needs
from ..accuracy.pen import Rng
from ..accuracy.pictorial import cases, outline, page, stock, styles
from ..accuracy.pictorial.body import Body, body_of
from ..accuracy.pictorial.contours import contours
from ..accuracy.pictorial.scene import Lens, Scene
from . import napkins
from .records import LISTING

import Part  # isort: skip

VIEWS, STYLES = 2, 2  # of each part, and of each view
VIEW_MIX = {"oblique": 0.1, "perspective": 0.15, "strong perspective": 0.08}
STYLE_MIX = {"freehand": 0.45, "hasty": 0.5, "on paper": 0.45, "tangent edges": 0.5, "wire": 0.2, "faint back": 0.25,
             "no silhouettes": 0.03, "bold outline": 0.06, "uneven weights": 0.12, "faint pencil": 0.07,
             "small": 0.15, "very small": 0.06, "fat marker": 0.03, "specks": 0.12, "stray lines": 0.04,
             "dimensions": 0.15, "flat hatching": 0.08, "hatched patch": 0.04, "hidden lines": 0.04,
             "centre lines": 0.04, "loose": 0.3, "clutter": 0.62}


def _polygon(dice: Random) -> list[tuple[float, float]]:
    count, squash, uneven = dice.choice([3, 3, 4, 5, 6, 6, 8, 12]), dice.uniform(0.4, 1), dice.choice([0, 0.3])
    angles = [2 * math.pi * (i + dice.uniform(-uneven, uneven)) / count for i in range(count)]
    return [(40 * math.cos(angle), 40 * squash * math.sin(angle)) for angle in angles]


def _comb(dice: Random) -> outline.Corners:
    """Stairs or fins, whose edges are as parallel as hatching."""
    count, pitch, rise, stairs = dice.randint(3, 7), dice.randint(5, 12), dice.randint(4, 14), dice.random() < 0.5
    heights = [8 + rise * (count - i if stairs else i % 2) for i in range(count)]
    return [(count * pitch, 0), (0, 0)] + [((i + j) * pitch, heights[i]) for i in range(count) for j in (0, 1)]


def _plain_shape(dice: Random) -> Part.Shape:
    """Boxes, prisms and pyramids; thin, long, hollow or full of holes."""
    x, y, length = dice.randint(12, 50), dice.randint(12, 50), dice.choice([2, 4, 10, 30, 50, 70, 100, 200])
    circle = outline.rectangle(-x, -x, x, x, x)
    corners = dice.choice([outline.rectangle(-x, -y, x, y)] * 3 + [_polygon(dice)] * 2 + [circle, _comb(dice)])
    shape, kind = outline.plate(corners, length), dice.random()
    if kind < 0.2:
        keep, floor = dice.uniform(0.8, 0.96), dice.choice([0, length / 10])
        return shape.cut(outline.plate([tuple(keep * value for value in corner) for corner in corners], length, floor))
    if kind < 0.3:
        radius, pitch = dice.uniform(1, 3), dice.randint(12, 30)
        return shape.cut([outline.post(radius, length, i * pitch, j * pitch) for i in (-1, 0, 1) for j in (-1, 0, 1)])
    if kind < 0.38:
        base, top = _polygon(dice), dice.choice([0.01, 0.5])
        rings = [outline.plate([(u * scale, v * scale) for u, v in base], 1, z) for scale, z in ((1, 0), (top, 60))]
        return Part.makeLoft([ring.Faces[-1].OuterWire for ring in rings], True, True)
    return shape


def _body(dice: Random) -> Body:
    kind = dice.random()
    if kind < 0.42:
        return body_of(stock.curved_part(dice).shape)
    if kind < 0.7:
        return body_of(parts.random_part(dice, dice.randint(0, 4), dice.random() < 0.5, dice.random() < 0.4).shape)
    shape = _plain_shape(dice).removeSplitter()
    turn = dice.choice([stock.AS_MADE, stock.TOP_TO_FRONT, stock.TOP_TO_RIGHT])
    return body_of(shape.rotated(outline.X * 0, *turn)) if shape.Solids else _body(dice)


def _lens(rng: Rng) -> Lens:
    lens = cases.random_lens(cases.random_traits(VIEW_MIX, rng), rng)
    if lens.oblique or rng.random() < 0.7:
        return lens
    return Lens(rng.uniform(-85, 85), rng.uniform(3, 55), lens.distance)


def _traits(rng: Rng) -> list[str]:
    traits = cases.random_traits(STYLE_MIX, rng)
    if "dimensions" in traits:  # textbooks use these together
        traits += [trait for trait in ("leaders", "centre lines", "view arrows", "notes") if rng.random() < 0.4]
        traits = [trait for trait in traits if trait not in ("wire", "freehand") or rng.random() < 0.55]
    if "flat hatching" in traits and "freehand" in traits and rng.random() < 0.3:  # as in exercises in perspective
        traits.append("wire")
    unfit = ["hidden lines"] if "wire" in traits else ["faint back", "no silhouettes"]
    unfit += [] if "freehand" in traits else ["hasty", "loose"]
    return [trait for trait in dict.fromkeys(traits) if trait not in unfit]


def draw_part(folder: Path, seed: str, index: int) -> list[dict[str, object]]:
    number = zlib.crc32(f"{seed}/{index}".encode())
    rng, body = np.random.default_rng(number), _body(Random(number))
    drawn: list[dict[str, object]] = []
    for _ in range(VIEWS):
        scene = Scene(body, _lens(rng))
        lines = contours(scene)
        for _ in range(STYLES):
            picture, medium, traits = styles.draw(scene, lines, _traits(rng), rng)
            path = page.save(picture, medium, folder / f"{index:05d}-{len(drawn)}")
            drawn.append({"input": path.name, "traits": traits})
    return drawn


def _draw_all(draw: Callable[[int], list[dict[str, object]]], count: int, jobs: int) -> list[list[dict[str, object]]]:
    """About one part in two thousand crashes the geometry kernel. It is found by going on alone, and left out."""
    drawn: list[list[dict[str, object]]] = []
    is_alone = False
    while len(drawn) < count:
        try:
            with ProcessPoolExecutor(jobs) as pool:
                for part in pool.map(draw, range(len(drawn), len(drawn) + 1 if is_alone else count)):
                    drawn.append(part)
            is_alone = False
        except BrokenProcessPool:
            drawn += [[]] * is_alone
            is_alone = not is_alone
    return drawn


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools.roles.drawings", description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seed", required=True, help="any word; the same one draws the same pictures")
    parser.add_argument("--parts", type=int, required=True, help="each is drawn several times")
    parser.add_argument("--napkins", action="store_true", help="freehand views, and not pictorial ones")
    parser.add_argument("--jobs", type=int, default=1)
    given = parser.parse_args()
    given.folder.mkdir(parents=True, exist_ok=True)
    drawn = _draw_all(partial(napkins.draw_part if given.napkins else draw_part, given.folder, given.seed),
                      given.parts, given.jobs)
    (given.folder / LISTING).write_text("".join(json.dumps(one) + "\n" for part in drawn for one in part))


if __name__ == "__main__":
    main()
