"""Plates and milled blocks, centred on the origin, with their broadest face towards Z."""

from __future__ import annotations

import numpy as np

from ..solid import Array
from . import drilling, figures, milling
from .draft import Draft, Unfit
from .holes import random_hole
from .piece import X, Y, Z, Angle, Group, Measure, Piece, Remark
from .shapes import FAR, moved, prism, rectangle
from .style import pick

CORNERS = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])


def _round_corners(site: milling.Site, radius: float) -> None:
    draft, half = site.draft, site.half
    site.piece.shape = prism(CORNERS * half[:2], -half[2], half[2], radius)
    draft.traits.add("fillet")
    if draft.chance(0.35):
        milling.note_fillets(draft, site.piece, radius)
    else:
        site.radius(half[:2] - radius, np.ones(2), radius, 4)


def _chamfer_corners(site: milling.Site, size: float) -> None:
    draft, half = site.draft, site.half
    for signs in CORNERS:
        site.cut(prism(signs * (half[:2] - np.array([(size, 0), (0, size), (0, 0)])), -FAR, FAR), "chamfer")
    words = figures.chamfer(draft, size)
    words = f"{words} {draft.say('typical')}" if draft.chance(0.4, "typ") else "4X " + words
    site.piece.remarks.append(Remark(site.at(*half[:2] - size / 2), Z, [words], (X + Y) / 2**0.5))


def _break_rim(site: milling.Site, size: float) -> None:
    """Rounds or chamfers the edges of the face towards Z."""
    shape = site.piece.shape
    top = max(shape.Faces, key=lambda face: float(face.CenterOfMass.z))
    if site.draft.chance(0.35, "fillet"):
        site.piece.shape = shape.makeFillet(size, top.Edges)
        milling.note_fillets(site.draft, site.piece, size)
        return
    site.piece.shape = shape.makeChamfer(size, top.Edges)
    site.piece.notes.append(site.draft.say("chamfers", figures.chamfer(site.draft, size)))
    site.draft.traits.update(["chamfer", "chamfer-note"])


def _stock(draft: Draft, kind: str, size: Array) -> Piece:
    """The block with its edges broken, and its overall dimensions."""
    piece = Piece(kind, prism(rectangle(-size[:2] / 2, size[:2] / 2), -size[2] / 2, size[2] / 2))
    piece.measures += [Measure(-size / 2, size * (axis - 0.5), axis) for axis in (X, Y, Z)]
    site = milling.site_on(draft, piece, Z, size, [])
    finish = pick(draft.rng, {"sharp": 4, "round": 3, "chamfer": 2, "rim": 1.5 * (kind == "milled")})
    reach = draft.edge_break() if finish == "rim" or draft.chance(0.5) else draft.size(3, 5)
    if finish == "rim":
        _break_rim(site, reach)
    elif finish != "sharp":
        (_round_corners if finish == "round" else _chamfer_corners)(site, reach)
        piece.small.append((site.at(*size[:2] / 2 - reach / 2), Z, reach + 2))
        piece.corners_broken = True
    return piece


def _state_thickness(draft: Draft, piece: Piece, thickness: float) -> None:
    piece.needs_side = False
    words = figures.number(draft, thickness) + draft.rng.choice(["", '"' if draft.style.inches else " mm"])
    if draft.style.framed and draft.chance(0.4):
        piece.fields[draft.say("thickness field")] = words
        draft.traits.add("thickness-in-title")
    else:
        piece.notes.append(draft.say("thickness", words))
        draft.traits.add("thickness-note")


def plate(draft: Draft) -> Piece:
    size = np.array([draft.size(50, 150, 2), draft.size(36, 90, 2), draft.size(2, 14)])
    piece = _stock(draft, "plate", size)
    site = milling.site_on(draft, piece, Z, size, [])
    for _ in range(draft.rng.randint(0, 3)):
        pick(draft.rng, {milling.step: 1, milling.bevel: 1, milling.channel: 1, milling.window: 2})(site)
    for _ in range(draft.rng.randint(2, 4)):
        drilling.scatter(draft, piece, np.zeros(3), Z, site.half)
    if draft.chance(0.55):
        _state_thickness(draft, piece, size[2])
    return piece


def bar(draft: Draft) -> Piece:
    """Long, with holes only near its ends."""
    size = np.array([draft.size(260, 600, 10), draft.size(20, 36, 2), draft.size(5, 16)])
    piece, end = _stock(draft, "plate", size), draft.size(34, 44, 2)
    for sign in -1, 1:
        drilling.scatter(draft, piece, X * sign * (size[0] - end) / 2, Z, np.array([end, size[1], size[2]]) / 2)
    piece.plain_stretch = (end + 6 - size[0] / 2, size[0] / 2 - end - 6)
    return piece


def milled(draft: Draft, features: tuple[int, int] = (1, 3), rear: float = 0.15) -> Piece:
    """`rear` is the chance of holes in the back, which then needs its own view."""
    size = np.array([draft.size(44, 110, 2), draft.size(30, 64, 2), draft.size(14, 36, 2)])
    taken: list[Array] = []
    piece = _stock(draft, "milled", size)
    sides = [X * draft.rng.choice([-1, 1]), Y * draft.rng.choice([-1, 1])]
    eyes = [Z, Z, Z, *sides[:draft.rng.randint(1, 2)][::-1], draft.rng.choice(sides)]
    eyes += [-sides[0]] * draft.chance(0.1)
    back = [-Z] * draft.chance(rear)
    kinds = {milling.step: 3, milling.channel: 2, milling.bevel: 1, milling.pocket: 3, milling.window: 1,
             milling.boss: 2.0}
    for _ in range(draft.rng.randint(*features)):
        pick(draft.rng, kinds)(milling.site_on(draft, piece, draft.rng.choice(eyes + back), size, taken))
    for eye in [Z, *back, *draft.rng.sample(eyes, draft.rng.randint(1, 3))]:
        drilling.scatter(draft, piece, np.zeros(3), eye, milling.site_on(draft, piece, eye, size, taken).half)
    if draft.chance(0.4):
        drilling.cross(draft, piece, draft.rng.choice(sides))
    return piece


def wedge(draft: Draft) -> Piece:
    """A block with holes in a slanted face, which only an auxiliary view shows true."""
    size = np.array([draft.size(60, 90, 2), draft.size(44, 60, 2), draft.size(22, 40, 2)])
    piece = Piece("milled", prism(rectangle(-size[:2] / 2, size[:2] / 2), -size[2] / 2, size[2] / 2))
    slant, length = np.radians(draft.rng.choice([30, 40, 45, 60])), draft.size(28, 38, 2)
    corner, eye = size * [0.5, 0.5, 0], X * np.sin(slant) + Y * np.cos(slant)
    top, foot = corner - X * length * np.cos(slant), corner - Y * length * np.sin(slant)
    piece.shape = piece.shape.cut(prism([top[:2], foot[:2], corner[:2]], -FAR, FAR))
    hole, down = random_hole(draft, 18, 6), (foot - top) / length
    if not hole.depth:
        raise Unfit("a through hole would leave by a face that is not square to it")
    mouths = [(top + foot) / 2 + Z * z for z in draft.rng.choice([[0], [-1, 1]]) * np.array(draft.size(5, 6))]
    piece.groups.append(Group(hole, mouths, eye, FAR))
    piece.eyes.append(eye)
    piece.measures = [Measure(-size / 2, size * (axis - 0.5), axis) for axis in (X, Y, Z)]
    piece.measures += [Measure(top, foot, down, Z, place="beside"), Measure(top, mouths[0], down, eye)]
    piece.angles.append(Angle(top, (foot, corner), Z))
    drilling.scatter(draft, piece, -X * draft.snapped(size[0] / 4), Z, size / [4, 2, 2])
    draft.traits.add("slanted-holes")
    return piece


def ribbed(draft: Draft) -> Piece:
    """A base with a wall at its left end, and a rib between them on the plane Y = 0."""
    length, width, height = draft.size(50, 90, 2), draft.size(40, 64, 2), draft.size(30, 50)
    base, wall, rib = draft.size(7, 12), draft.size(7, 12), draft.size(4, 8, 2)
    body = prism(rectangle((0, -width / 2), (length, width / 2)), 0, base).fuse(
        prism(rectangle((0, -width / 2), (wall, width / 2)), base, height)).removeSplitter()
    toe, top = length - draft.size(0, 16, 4), height - draft.size(0, 8, 4)
    web = moved(prism([(wall, base), (toe, base), (wall, top)], -rib / 2, rib / 2), np.array([X, Z, -Y]))
    piece = Piece("ribbed", body.fuse(web).removeSplitter(), rib=web)
    corner = -Y * width / 2
    spans = [(X * length, X, None), (Y * width, Y, Z), (Z * height, Z, None), (X * wall + Z * height, X, None),
             (X * length + Z * base, Z, None), (X * toe + Z * base, X, None), (X * wall + Z * top, Z, None)]
    piece.measures = [Measure(corner, corner + span, along, eye) for span, along, eye in spans]
    piece.measures.append(Measure(X * toe - Y * rib / 2, X * toe + Y * rib / 2, Y, Z))
    for eye, at, room in (Z, X * draft.snapped(length * 0.65), base), (-X, Z * draft.snapped(height * 0.68), wall):
        pair = [at + Y * sign * draft.snapped(width * 0.3) for sign in (-1, 1)]
        drilling.add_group(piece, random_hole(draft, room, 11), pair, eye)
    if not piece.groups:
        raise Unfit("no room for holes")
    return piece
