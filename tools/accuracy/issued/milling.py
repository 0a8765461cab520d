"""Cuts and bosses on a block that is centred on the origin. Each keeps clear of the others, so none hides another."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
import Part

from ..solid import Array
from . import figures
from .draft import Draft
from .piece import Angle, Measure, Piece, Pocket, Remark
from .shapes import FAR, frame_of, moved, prism, rectangle, rod

CLEAR = 2.0  # millimetres between two features


@dataclass
class Site:
    """One face of the block. Its own coordinates are (across, up, out)."""

    draft: Draft
    piece: Piece
    frame: Array
    half: Array  # of the block, in those coordinates
    taken: list[Array] = field(default_factory=list)  # boxes, in the part's coordinates

    @property
    def has_corners(self) -> bool:
        return not (self.piece.corners_broken and self.frame[2, 2])

    def at(self, x: float, y: float) -> Array:
        return np.asarray(np.array([x, y, self.half[2]]) @ self.frame)

    def claim(self, corners: Array, low: float) -> bool:
        """Takes the room over `corners`, from the level `low` outward, unless it is taken."""
        box = np.sort(np.array([[*corners.min(0), low], [*corners.max(0), FAR]]) @ self.frame, axis=0)
        if any((box[0] < other[1] + CLEAR).all() and (other[0] < box[1] + CLEAR).all() for other in self.taken):
            return False
        self.taken.append(box)
        self.piece.need(self.frame[2])
        return True

    def cut(self, tool: Part.Shape, trait: str) -> None:
        self.piece.shape = self.piece.shape.cut(moved(tool, self.frame))
        self.draft.traits.add(trait)

    def measure(self, start: Array, end: Array, axis: int, suffix: str = "") -> None:
        self.piece.measures.append(Measure(self.at(*start), self.at(*end), self.frame[axis], self.frame[2],
                                           suffix=suffix))

    def radius(self, centre: Array, way: Array, radius: float, count: int = 1) -> None:
        """Dimensions the arc that lies `way` from its centre."""
        way, words = way / np.linalg.norm(way), "R" + figures.number(self.draft, radius)
        typical = count > 1 and self.draft.chance(0.35, "typ")
        words = f"{words} {self.draft.say('typical')}" if typical else figures.count(self.draft, count) + words
        self.draft.traits.add("radial-dimension")
        self.piece.remarks.append(Remark(self.at(*centre + way * radius), self.frame[2], [words], way @ self.frame[:2]))

    def locate(self, low: Array, high: Array) -> None:
        for axis in 0, 1:
            self.measure(low, np.where(np.arange(2) == axis, high, low), axis)
            self.measure(-self.half[:2], low, axis)


def site_on(draft: Draft, piece: Piece, eye: Array, size: Array, taken: list[Array]) -> Site:
    return Site(draft, piece, frame_of(eye), np.abs(frame_of(eye)) @ size / 2, taken)


def note_fillets(draft: Draft, piece: Piece, radius: float) -> None:
    piece.notes.append(draft.say("fillets", "R" + figures.number(draft, radius)))
    piece.noted_radius = radius
    draft.traits.add("fillet-note")


def _corner(site: Site) -> tuple[Array, Array, Array]:
    """Its signs, the corner, and the point diagonally inside it."""
    signs = np.array([site.draft.rng.choice([-1, 1]) for _ in range(2)])
    reach = np.array([site.draft.size(0.4 * half, 0.85 * half) for half in site.half[:2]])
    return signs, signs * site.half[:2], signs * (site.half[:2] - reach)


def step(site: Site) -> None:
    signs, corner, inner = _corner(site)
    if not site.has_corners or not site.claim(np.array([inner, signs * FAR]), -FAR):
        return
    radius = site.piece.noted_radius or site.draft.edge_break()
    radius *= np.abs(corner - inner).min() > radius + CLEAR and site.draft.chance(0.4, "fillet")
    site.cut(prism(rectangle(inner, corner + signs), -FAR, FAR, [radius, 0, 0, 0]), "step")
    for axis in 0, 1:
        site.measure(np.array([inner[0], corner[1]]), np.array([corner[0], inner[1]]), axis)
    if radius and not site.piece.noted_radius:
        site.radius(inner + signs * radius, -signs, radius)
        site.piece.small.append((site.at(*inner), site.frame[2], 2 * radius + 2))


def bevel(site: Site) -> None:
    signs, corner, inner = _corner(site)
    rise = abs(corner - inner)[1]
    run = rise * np.tan(np.radians(site.draft.rng.choice([30, 45, 60])))
    ends = corner - signs * np.array([(0, rise), (run, 0)])
    if run > site.half[0] or not site.has_corners or not site.claim(np.array([*ends, signs * FAR]), -FAR):
        return
    site.cut(prism([*ends, corner], -FAR, FAR), "bevel")
    site.measure(ends[0], ends[1], 1)
    site.piece.angles.append(Angle(site.at(*ends[0]), (site.at(*ends[1]), site.at(*corner)), site.frame[2]))


def channel(site: Site) -> None:
    draft, (wide, high, _) = site.draft, site.half
    sign, width = draft.rng.choice([-1, 1]), draft.size(max(3, 0.2 * wide), max(4, 0.7 * wide), 2)
    middle = draft.size(-0.4 * wide, 0.4 * wide) * draft.chance(0.5)
    low = np.array([middle - width / 2, sign * (high - draft.size(2, max(2.5, 0.7 * high)))])
    top = np.array([middle + width / 2, sign * high])
    if not site.claim(np.array([low, top * [1, FAR]]), -FAR):
        return
    site.cut(prism(rectangle(low, top + [0, sign]), -FAR, FAR), "channel")
    centred = not middle and draft.chance(0.5, "sym")
    site.measure(top - [width, 0], top, 0, " " + draft.say("symmetric") if centred else "")
    site.measure(low + [width, 0], top, 1)
    if not centred:
        site.measure(np.array([-wide, top[1]]), top - [width, 0], 0)
    site.piece.small.append((site.at(*(low + top) / 2), site.frame[2], float(np.linalg.norm(top - low)) / 2 + 2))


def _patch(site: Site, slim: bool) -> tuple[Array, Array] | None:
    """Two corners of a rectangle well inside the face."""
    draft, half = site.draft, site.half[:2]
    reach = np.array([draft.size(max(3, 0.2 * size), max(3, 0.5 * size)) for size in half])
    if slim:
        reach[np.argmin(half)] = draft.size(2, 4)
    room = half - reach - 2 * CLEAR
    middle = np.array([draft.size(-size, size) * draft.chance(0.7) for size in room])
    return (middle - reach, middle + reach) if room.min() >= 0 else None


def _corner_radius(site: Site, width: float) -> float:
    """Of a pocket or a window; 0 leaves its corners sharp."""
    radius = site.piece.noted_radius or site.draft.size(1.5, width * 0.3, 0.5)
    return radius if 2 * radius + 1 < width and site.draft.chance(0.85) else 0


def _hollow(site: Site, depth: float, slim: bool) -> None:
    """A pocket, or with no depth a window. A slim one has round ends."""
    floor = site.half[2] - depth if depth else -FAR
    if not (patch := _patch(site, slim)) or np.ptp(patch[1] - patch[0]) < 2 * slim:
        return
    low, high = patch
    if not site.claim(np.array(patch), floor):
        return
    radius = min(high - low) / 2 if slim else _corner_radius(site, min(high - low))
    site.cut(prism(rectangle(low, high), floor, FAR, radius), "slot" if slim else "pocket" if depth else "window")
    site.locate(low, high)
    if radius and (slim or not site.piece.noted_radius):
        site.radius(np.array([low[0] + radius, high[1] - radius]), np.array([-1, 1]), radius, 2 if slim else 4)
    middle = (low + high) / 2
    rim = site.at(middle[0], high[1]) if np.diff(high - low) < 0 else site.at(high[0], middle[1])
    site.piece.pockets.append(Pocket(site.at(*middle), rim, site.frame[2], depth))


def pocket(site: Site) -> None:
    _hollow(site, site.draft.size(2, max(2, min(site.half[2] * 1.2, 15))), site.draft.chance(0.25))


def window(site: Site) -> None:
    _hollow(site, 0, site.draft.chance(0.65))


def boss(site: Site) -> None:
    if "boss" in site.draft.traits or not (patch := _patch(site, False)):
        return
    (low, high), draft, eye = patch, site.draft, site.frame[2]
    if not site.claim(np.array(patch), site.half[2] - CLEAR):
        return
    height, middle, radius = draft.size(3, 12), (low + high) / 2, min(high - low) / 2
    if draft.chance(0.6):
        added, foot = rod(site.at(*middle) + eye * height, eye, radius, height), middle + [radius, 0]
        site.piece.remarks.append(Remark(site.at(*middle), eye, ["Ø" + figures.number(draft, 2 * radius)],
                                         radius=radius))
        for axis in 0, 1:
            site.measure(-site.half[:2], middle, axis)
    else:
        added, foot = moved(prism(rectangle(low, high), site.half[2], site.half[2] + height), site.frame), high
        site.locate(low, high)
    site.piece.shape = site.piece.shape.fuse(added).removeSplitter()
    site.piece.measures.append(Measure(site.at(*foot), site.at(*foot) + eye * height, eye))
    if abs(eye[2]):  # its height shows only from the side, and a section might take it away
        site.piece.need(draft.rng.choice(list(site.frame[:2])))
    draft.traits.add("boss")
