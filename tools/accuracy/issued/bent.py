"""Bent sheet metal of one thickness. The front view shows its profile, and its width runs along Z."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import Part

from ..solid import Array
from ..workshop.marks import turn
from . import drilling, figures
from .draft import Draft
from .piece import SAME, Z, Angle, Blank, Measure, Piece, Remark, parallel
from .shapes import FAR, moved, prism, rectangle, rod
from .style import pick

K_FACTOR = 0.44  # where the neutral layer lies, from the inside of a bend, over the thickness


@dataclass(frozen=True)
class Sheet:
    thickness: float
    radius: float  # inside each bend
    width: float
    corners: Array  # of the right-hand face's profile, as if the bends were sharp
    turns: list[float]  # at each bend, in degrees to the left

    def way(self, flange: int) -> Array:
        return np.array([*turn(sum(self.turns[:flange]))[0], 0])

    def left(self, flange: int) -> Array:
        return np.asarray(np.cross(Z, self.way(flange)))

    def right_radius(self, bend: int) -> float:
        return self.radius + self.thickness * (self.turns[bend] > 0)

    def flat(self, flange: int) -> Array:
        """The ends of a flange's flat stretch, on its right-hand face."""
        setbacks = [0, *(self.right_radius(i) * np.tan(np.radians(abs(a)) / 2) for i, a in enumerate(self.turns)), 0]
        return np.asarray(self.corners[flange:flange + 2]
                          + np.outer([setbacks[flange], -setbacks[flange + 1]], self.way(flange)))

    def far_corners(self) -> Array:
        """Those of the left-hand face."""
        lefts = [self.left(flange) for flange in range(len(self.turns) + 1)]
        mitres = [(a + b) / (1 + a @ b) for a, b in zip(lefts[:1] + lefts, lefts + lefts[-1:])]
        return np.asarray(self.corners + np.array(mitres) * self.thickness)


def _random_sheet(draft: Draft) -> Sheet:
    form = pick(draft.rng, {"L": 3, "U": 2.5, "Z": 2.5, "hat": 0.7})
    slant = draft.rng.choice([30, 45, 60, 75]) if form != "hat" and draft.chance(0.35, "bend-not-square") else 90
    turns = {"L": [slant], "U": [90, slant], "Z": [slant, -slant], "hat": [90, -90, -90, 90]}[form]
    thickness = draft.rng.choice([1.524, 2.286, 3.175] if draft.style.inches else [1, 1.5, 2, 2, 3, 4])
    lengths = [draft.size(22, 60 if len(turns) < 3 else 34) for _ in range(len(turns) + 1)]
    steps = [length * np.array([*turn(sum(turns[:i]))[0], 0]) for i, length in enumerate(lengths)]
    draft.traits.add(f"bent-{form}")
    return Sheet(thickness, thickness * draft.rng.choice([0.5, 1, 1, 2]), draft.size(24, 70, 2),
                 np.cumsum([np.zeros(3), *steps], axis=0), [float(angle) for angle in turns])


def _solid(sheet: Sheet) -> Part.Shape:
    right = [0, *map(sheet.right_radius, range(len(sheet.turns))), 0]
    left = [radius and 2 * sheet.radius + sheet.thickness - radius for radius in right]
    return prism(np.vstack([sheet.corners, sheet.far_corners()[::-1]])[:, :2], 0, sheet.width, right + left[::-1])


def _dimension(draft: Draft, piece: Piece, sheet: Sheet) -> None:
    corners, far = sheet.corners, sheet.far_corners()
    outer = [corners[0], *(corners[i] if a > 0 else far[i] for i, a in enumerate(sheet.turns, 1)), corners[-1]]
    piece.measures += [Measure(a, b, sheet.way(i), Z, place="beside") for i, (a, b) in enumerate(zip(outer, outer[1:]))]
    piece.measures.append(Measure(corners[0], corners[0] + Z * sheet.width, Z))
    for bend, angle in enumerate(sheet.turns, 1):
        if abs(angle) != 90:
            inner = far if angle > 0 else corners
            piece.angles.append(Angle(inner[bend], (inner[bend - 1], inner[bend + 1]), Z))
    if draft.chance(0.4, "thickness-note"):
        piece.notes.append(draft.say("thickness", figures.number(draft, sheet.thickness)))
    else:
        piece.measures.append(Measure(corners[0], far[0], sheet.left(0), Z, place="beside"))
    words = "R" + figures.number(draft, sheet.radius)
    if draft.chance(0.4, "fillet-note"):
        piece.notes.append(draft.say("bend radii", words))
        return
    inward = (sheet.way(1) - sheet.way(0)) / np.linalg.norm(sheet.way(1) - sheet.way(0))
    centre = sheet.flat(0)[1] + sheet.left(0) * sheet.right_radius(0)
    words += (" " + draft.say("typical")) * (len(sheet.turns) > 1)
    piece.remarks.append(Remark(centre - inward * sheet.radius, Z, [words], inward))


def _round_off(length: float, width: float, radius: float) -> Part.Shape:
    """What rounding takes from the two corners at x = 0 of a strip on the XY plane."""
    kept = prism(rectangle((0, 0), (length, width)), -FAR, FAR, [radius, 0, 0, radius])
    return prism(rectangle((-1, -1), (radius, width + 1)), -1, 5).cut(kept)


def _blank(draft: Draft, piece: Piece, sheet: Sheet, corner: float) -> Blank:
    """Seen from the left-hand face, so that a turn to the left is a bend up."""
    x, bends, holes = 0.0, [], []
    for flange, angle in enumerate([*sheet.turns, 0]):
        start, end = sheet.flat(flange)
        length = float(np.linalg.norm(end - start))
        holes += [rod(np.array([x + along, sheet.width - mouth[2], 1]), Z, group.hole.diameter / 2, 1)
                  for group in piece.groups if parallel(group.eye, sheet.left(flange)) for mouth in group.mouths
                  if 0 < (along := (mouth - start) @ sheet.way(flange)) < length]
        allowance = np.radians(abs(angle)) * (sheet.radius + K_FACTOR * sheet.thickness)
        words = f"{draft.say('up' if angle > 0 else 'down')} {abs(angle):g}° R{figures.number(draft, sheet.radius)}"
        bends += [(x + length + allowance / 2, words)] * bool(angle)
        x += length + allowance
    shape = prism(rectangle((0, 0), (x, sheet.width)), 0, 1, [corner, 0, 0, corner])
    return Blank(shape.cut(holes) if holes else shape, bends)


def _drill_flange(draft: Draft, piece: Piece, sheet: Sheet, flange: int) -> None:
    """From the side of a view that there is already, if that serves."""
    (start, end), left = sheet.flat(flange), sheet.left(flange)
    eye = next((eye for eye in piece.eyes if parallel(eye, left)), -left if flange < 2 or sheet.turns[1] > 0 else left)
    middle = sheet.corners[flange] + sheet.way(flange) * draft.snapped(
        float(((start + end) / 2 - sheet.corners[flange]) @ sheet.way(flange))) + Z * sheet.width / 2
    known = len(piece.groups)
    room = np.array([np.linalg.norm(end - start), sheet.width, min(sheet.thickness, drilling.PLAIN_ROOM)])
    drilling.scatter(draft, piece, middle, eye, room / 2, 6)
    for group in piece.groups[known:]:
        if np.abs(eye).max() < 1 - SAME:
            datum = sheet.corners[flange + 1]
            piece.measures += [Measure(datum, mouth, sheet.way(flange), eye) for mouth in group.mouths]


def bent(draft: Draft) -> Piece:
    sheet = _random_sheet(draft)
    piece, corner = Piece("bent", _solid(sheet)), draft.size(3, 6) * draft.chance(0.4, "fillet")
    _dimension(draft, piece, sheet)
    if corner:  # of the first flange, which lies along X from the origin
        frame = np.array([sheet.way(0), -Z, sheet.left(0)])
        piece.shape = piece.shape.cut(moved(_round_off(FAR, sheet.width, corner), frame, Z * sheet.width))
        away = (-sheet.way(0) - Z) / 2**0.5
        piece.remarks.append(Remark(away * corner * (1 - 2**0.5), -sheet.left(0),
                                    ["2X R" + figures.number(draft, corner)], away))
        piece.need(-sheet.left(0))
    for flange in range(len(sheet.turns) + 1):
        if draft.chance(0.8):
            _drill_flange(draft, piece, sheet, flange)
    piece.blank = _blank(draft, piece, sheet, corner) if draft.chance(0.45) else None
    return piece
