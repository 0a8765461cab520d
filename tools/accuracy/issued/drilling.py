"""Finds room for groups of holes in a body, and drills them."""

from __future__ import annotations

import numpy as np

from ..solid import Array, resample
from .draft import Draft, Unfit
from .holes import Hole, random_hole
from .piece import SAME, Group, Piece, parallel
from .shapes import FAR, corners_of, frame_of, normal_of, rod, spun
from .style import pick

WALL = 1.0  # millimetres of material round a hole, at least
DISTINCT = 0.35  # millimetres between the diameters of two groups, so that a callout's count is plain
TRIES = 12
PLAIN_ROOM = 3.0  # millimetres of material: enough for a thread, but for no head and no blind hole


def _walls(piece: Piece, point: Array, eye: Array, radius: float) -> list[tuple[float, float]]:
    """The levels at which a drill enters and leaves, nearest first; none unless all those faces are square to it."""
    core = piece.shape.common(rod(point + eye * FAR / 2, eye, radius + WALL, FAR))
    for solid in core.Solids:
        normals = [normal for normal in map(normal_of, solid.Faces) if normal is not None]
        if len(solid.Faces) != 3 or len(normals) != 2 or not all(parallel(normal, eye) for normal in normals):
            return []
    levels = (np.round(corners_of(solid) @ eye, 6) for solid in core.Solids)
    return sorted(((float(level.max()), float(level.min())) for level in levels), reverse=True)


def _gap(group: Group, other: Group) -> float:
    mine, theirs = (np.vstack([resample(one.axis(mouth), 1) for mouth in one.mouths]) for one in (group, other))
    return float(np.linalg.norm(mine[:, None] - theirs, axis=2).min()
                 - group.hole.outer_radius - other.hole.outer_radius)


def _confusable(hole: Hole, other: Hole) -> bool:
    return any(abs(a - b) < DISTINCT for a in (hole.diameter, hole.near_radius * 2)
               for b in (other.diameter, other.near_radius * 2))


def _fits(hole: Hole, walls: list[tuple[float, float]]) -> bool:
    thickness = walls[0][0] - walls[0][1]
    sunk = hole.head_depth * (1 + (hole.side == "both"))
    if len(walls) > 1 and not hole.depth and (hole.head or hole.thread):
        return False
    return max(hole.tip, sunk, hole.thread_depth) + WALL / 2 <= thickness


def add_group(piece: Piece, hole: Hole, points: list[Array], eye: Array, crossing: Group | None = None) -> Group | None:
    """Adds holes on the lines through `points`, if they all fit alike and meet no others but `crossing`."""
    apart = [np.linalg.norm(a - b) for i, a in enumerate(points) for b in points[:i]]
    if min(apart, default=FAR) < 2 * hole.outer_radius + WALL or any(_confusable(hole, g.hole) for g in piece.groups):
        return None
    walls = _walls(piece, points[0], eye, hole.outer_radius)
    if not walls or not _fits(hole, walls):
        return None
    mouths = [point + eye * (walls[0][0] - point @ eye) for point in points]
    group = Group(hole, mouths, eye, walls[0][0] - walls[-1][1], len(walls))
    if any(_gap(group, other) < WALL for other in piece.groups if other is not crossing):
        return None
    if any(_walls(piece, point, eye, hole.outer_radius) != walls for point in points[1:]):
        return None
    piece.groups.append(group)
    piece.need(eye)
    return group


def ring(centre: Array, eye: Array, radius: float, count: int, degrees: float) -> list[Array]:
    angles = np.radians(degrees + np.arange(count) * 360 / count)
    return list(centre + radius * np.column_stack([np.cos(angles), np.sin(angles)]) @ frame_of(eye)[:2])


def _pattern(draft: Draft, half: Array) -> tuple[Array, bool]:
    """Points within ±half, and whether they lie on a pitch circle."""
    x, y = (draft.size(0.45 * reach, reach) for reach in half)
    free = np.array([draft.size(-reach, reach) for reach in half])
    kind = pick(draft.rng, {"one": 2.5, "pair": 3, "four": 2 * (half.min() > 5), "row": 1, "ring": half.min() > 9})
    if kind == "ring":
        count = draft.rng.choice([3, 4, 5, 6, 8])
        return np.array(ring(np.zeros(3), np.eye(3)[2], min(x, y), count, draft.rng.choice([0, 90])))[:, :2], True
    along = np.array([x, 0] if half[0] >= half[1] else [0, y])
    middle = free * (along == 0) * draft.chance(0.7)
    return np.array({"one": [free], "pair": [middle - along, middle + along],
                     "row": [middle - along, middle, middle + along],
                     "four": [(-x, -y), (x, -y), (x, y), (-x, y)]}[kind]), False


def scatter(draft: Draft, piece: Piece, centre: Array, eye: Array, half: Array, plain: float = 2) -> None:
    """Tries to add a group to the face whose middle is `centre`. `half` is half the material, in the face's frame."""
    for _ in range(TRIES):
        hole = random_hole(draft, 2 * half[2], min(half[:2].min() * 1.2, half[:2].max() * 0.4), plain)
        flat, circular = _pattern(draft, np.maximum(half[:2] - hole.outer_radius - 2 * WALL, 0))
        if group := add_group(piece, hole, list(centre + flat @ frame_of(eye)[:2]), eye):
            group.hub = np.mean(group.mouths, axis=0) if circular else None
            return


def cross(draft: Draft, piece: Piece, eye: Array) -> None:
    """Tries to drill from `eye` right through the axis of a wider hole, as for a set screw or a port."""
    for target in [group for group in piece.groups if abs(group.eye @ eye) < SAME and not group.hole.thread]:
        start = target.hole.head_depth + WALL
        end = (target.hole.depth or target.length) - start
        hole = random_hole(draft, PLAIN_ROOM, target.hole.diameter * 0.75)
        point = max(target.mouths, key=lambda mouth: float(mouth @ eye)) - target.eye * draft.snapped((start + end) / 2)
        offsets = [abs((mouth - point) @ np.cross(eye, target.eye)) for mouth in target.mouths]
        grazes = any(SAME < offset < target.hole.outer_radius + hole.outer_radius + WALL for offset in offsets)
        roomy = hole.diameter < target.hole.diameter - WALL and end - start > 2 * (hole.outer_radius + WALL)
        if roomy and not grazes and add_group(piece, hole, [point], eye, target):
            draft.traits.add("crossing-holes")
            return


def drill(draft: Draft, piece: Piece) -> None:
    """The last step in making a part."""
    for group in piece.groups:
        profile = group.hole.profile(group.length)
        piece.shape = piece.shape.cut([spun(profile, mouth, group.eye) for mouth in group.mouths])
        draft.traits.update(group.hole.traits() + ["pitch-circle"] * (group.hub is not None))
    if len(piece.shape.Solids) != 1 or not piece.shape.isValid():
        raise Unfit("not one valid solid")
    piece.shape = piece.shape.Solids[0]
