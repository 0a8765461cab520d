"""Plates: an outline of lines and arcs, with notches, slots, windows and holes."""

from __future__ import annotations

import random
from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np
import Part
from FreeCAD import Vector

from .design import Design, Holes, Point, drill
from .style import Style

Corner: TypeAlias = tuple[float, float, float]  # X, Y, and the radius that rounds it
Box: TypeAlias = tuple[float, float, float, float]  # left, bottom, right, top
WALL = 4  # the least metal between two features
TRIES = 30  # to find room for one
THICKNESSES = [1.5, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0]
# For M3 to M8 screws: the diameters of the clearance hole, countersink and counterbore, and the counterbore's depth.
SCREWS = [(3.4, 6.3, 6.5, 3.0), (4.5, 9.4, 8.0, 4.0), (5.5, 10.4, 10.0, 5.0), (6.6, 12.6, 11.0, 6.0),
          (9.0, 17.3, 15.0, 8.0)]


@dataclass
class _Blank:
    """The plate's face, and the parts of it that are taken."""

    width: int
    height: int
    features: list[str] = field(default_factory=lambda: ["plate"])
    taken: list[Box] = field(default_factory=list)

    def _is_free(self, box: Box) -> bool:
        left, bottom, right, top = box
        inside = min(left, bottom, self.width - right, self.height - top) >= WALL
        return inside and all(max(left - r, bottom - t, x - right, y - top) >= WALL for x, y, r, t in self.taken)

    def claim(self, boxes: list[Box]) -> bool:
        """Takes all of the boxes, or none."""
        free = all(map(self._is_free, boxes))
        self.taken += boxes * free
        return free


def _rounded_face(corners: list[Corner]) -> Part.Shape:
    """A polygon with each corner rounded by its own radius."""
    points, edges, ends = np.array(corners, float) * [1, 1, 0], [], []
    for before, at, after, (_, _, radius) in zip(np.roll(points, 1, 0), points, np.roll(points, -1, 0), corners):
        back, on = ((other - at) / np.linalg.norm(other - at) for other in (before, after))
        half = np.arccos(back @ on) / 2
        start, end = (Vector(*(at + way * radius / np.tan(half))) for way in (back, on))
        middle = at + (back + on) / np.linalg.norm(back + on) * radius * (1 / np.sin(half) - 1)
        edges.append([Part.Arc(start, Vector(*middle), end).toShape()] if radius else [])
        ends.append((start, end))
    for run, (_, end), (start, _) in zip(edges, ends, ends[1:] + ends[:1]):
        run += [Part.makeLine(end, start)] if (end - start).Length > 1e-6 else []
    return Part.Face(Part.Wire([edge for run in edges for edge in run]))


def _notch(rng: random.Random, blank: _Blank) -> list[Corner]:
    """In the bottom edge, square or round-ended."""
    width = rng.choice([6, 8, 10, 12])
    left, depth = (blank.width - width) // 2 + rng.choice([0, 0, -5, 5]), rng.randint(width // 2 + 2, 12)
    radius = rng.choice([0, 2, width / 2])
    blank.taken.append((left, 0, left + width, depth))
    blank.features.append("notch")
    return [(left, 0, 0), (left, depth, radius), (left + width, depth, radius), (left + width, 0, 0)]


def _top_right(rng: random.Random, blank: _Blank, radius: float) -> list[Corner]:
    """That corner: whole, stepped, clipped or swept."""
    w, h = blank.width, blank.height
    kind = rng.choice(["", "", "", "step", "chamfer", "sweep"])
    if not kind:
        return [(w, h, radius)]
    x, y, small = w - rng.randrange(15, w // 2, 5), h - h // 10 * 5, min(radius, 5)
    blank.taken.append((w - h + y if kind == "sweep" else x, y, w, h))
    blank.features.append(kind)
    choices: dict[str, list[Corner]] = {"step": [(w, y, small), (x, y, small), (x, h, small)],
                                        "chamfer": [(w, y, small), (x, h, small)], "sweep": [(w, h, h - y)]}
    return choices[kind]


def _outline(rng: random.Random, blank: _Blank) -> Part.Shape:
    radius = rng.choice([0, 0, 3, 5, 6, 8, 10])
    blank.features += ["fillet"] * bool(radius)
    notch = _notch(rng, blank) if rng.random() < 0.4 else []
    return _rounded_face([(0, 0, radius), *notch, (blank.width, 0, radius), *_top_right(rng, blank, radius),
                          (0, blank.height, radius)])


def _opening(rng: random.Random, blank: _Blank) -> list[Part.Shape]:
    """A slot or a window, if there is room."""
    kind, width = rng.choice(["slot", "window"]), rng.choice([5, 6, 8, 10])
    radius = width / 2 if kind == "slot" else rng.choice([0, 2, 3])
    sides = [width, width + rng.randint(6, 20)] if kind == "slot" else [rng.randint(10, 20), rng.randint(12, 30)]
    for _ in range(TRIES):
        rng.shuffle(sides)
        x, y = rng.randrange(blank.width), rng.randrange(blank.height)
        right, top = x + sides[0], y + sides[1]
        if blank.claim([(x, y, right, top)]):
            blank.features.append(kind)
            return [_rounded_face([(x, y, radius), (right, y, radius), (right, top, radius), (x, top, radius)])]
    return []


def _pattern(rng: random.Random, blank: _Blank, radius: float, count: int) -> list[Point]:
    """Four holes at the corners, or fewer in a row."""
    if count == 4:
        inset = int(radius) + WALL + rng.randint(1, 5)
        return [(x, y) for y in (inset, blank.height - inset) for x in (inset, blank.width - inset)]
    x, y, pitch = rng.randrange(blank.width), rng.randrange(blank.height), int(2 * radius) + rng.randint(WALL, 16)
    return [(x + i * pitch, y) for i in range(count)]


def _holes(rng: random.Random, blank: _Blank, thickness: float, may_sink: bool) -> list[Holes]:
    """One pattern, if there is room."""
    diameter, sink, bore, depth = rng.choice(SCREWS)
    kinds = [("hole", diameter, 0.0, 0.0), ("hole", rng.choice([3, 4, 5, 6, 8, 10, 12, 16, 20]), 0.0, 0.0)]
    kinds += [("countersink", diameter, sink, 0.0)] * (may_sink and thickness >= (sink - diameter) / 2 + 1) * 2
    kinds += [("counterbore", diameter, bore, depth)] * (may_sink and thickness >= depth + 2) * 2
    kind, diameter, head, depth = rng.choice(kinds)
    radius = max(diameter, head) / 2
    for _ in range(TRIES):
        centres = _pattern(rng, blank, radius, rng.randint(1, 4))
        apart = len(centres) < 4 or centres[2][1] - centres[0][1] >= 2 * radius + WALL
        if apart and blank.claim([(x - radius, y - radius, x + radius, y + radius) for x, y in centres]):
            blank.features += [kind] * len(centres)
            return [Holes(centres, diameter, head, depth)]
    return []


def _drills(holes: Holes, thickness: float) -> list[Part.Shape]:
    tool = drill(holes, thickness).rotated(Vector(), Vector(0, 1, 0), 90)
    return [tool.translated(Vector(x, y, thickness)) for x, y in holes.centres]


def random_plate(rng: random.Random, style: Style) -> Design:
    """Holes are sunk only where hidden lines show how deep."""
    width = rng.randrange(60, 185, 5)
    blank = _Blank(width, rng.randrange(40, min(width, 110), 5))
    may_sink = style.hidden and style.views > 1
    thickness = rng.choice(THICKNESSES[2:] if may_sink else THICKNESSES)
    shape = _outline(rng, blank).extrude(Vector(0, 0, thickness))
    holes = _holes(rng, blank, thickness, may_sink)
    openings = [face for _ in range(rng.randint(0, 2)) for face in _opening(rng, blank)]
    holes += [more for _ in range(rng.randint(0, 2)) for more in _holes(rng, blank, thickness, may_sink)]
    tools = [face.extrude(Vector(0, 0, thickness)) for face in openings]
    tools += [tool for pattern in holes for tool in _drills(pattern, thickness)]
    note = rng.choice(["THICKNESS {:g}", "{:g} THK", "{:g} mm THICK", "t = {:g}", "THICKNESS: {:g} mm"])
    return Design("PLATE", (shape.cut(tools) if tools else shape).Solids[0], (width, blank.height, thickness),
                  blank.features, holes, notes=[note.format(thickness)] * (style.views == 1))
