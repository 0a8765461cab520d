"""The lines of a scene: its edges, and the silhouettes of its curved faces."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from ..solid import Array
from .scene import Scene

SAME_END = 1e-4  # in diagonals
SMOOTH_JOIN = 0.97  # the cosine between lines that one stroke of the pen draws


@dataclass
class Contour:
    space: Array
    kind: str  # crease, tangent or silhouette
    seen: bool
    faces: list[int]


def chained(lines: list[Array], least_cosine: float = SMOOTH_JOIN) -> list[Array]:
    """Joins the lines that carry each other on."""
    if not lines:
        return []
    ends = np.vstack([line[[0, -1]] for line in lines])
    outward = ends - np.vstack([line[[2, -3] if len(line) > 2 else [1, 0]] for line in lines])
    outward /= np.linalg.norm(outward, axis=1, keepdims=True) + 1e-12
    partner: dict[int, int] = {}
    for a, b in sorted(cKDTree(ends).query_pairs(SAME_END)):
        if a not in partner and b not in partner and a // 2 != b // 2 and -outward[a] @ outward[b] >= least_cosine:
            partner[a], partner[b] = b, a
    chains, used = [], set()
    for end in sorted(range(len(ends)), key=lambda end: end in partner):
        pieces: list[Array] = []
        while end >= 0 and end // 2 not in used:
            used.add(end // 2)
            pieces.append(lines[end // 2][::-1 if end % 2 else 1][bool(pieces):])
            end = partner.get(end ^ 1, -1)
        chains += [np.vstack(pieces)] if pieces else []
    return chains


def sections(triangles: Array, heights: Array, level: float) -> list[Array]:
    """The short steps along which a quantity that is given at the corners has this level."""
    facet, side = np.nonzero((heights > level) != np.roll(heights > level, -1, 1))
    after = (side + 1) % 3
    share = ((level - heights[facet, side]) / (heights[facet, after] - heights[facet, side]))[:, None]
    steps = (triangles[facet, side] * (1 - share) + triangles[facet, after] * share).reshape(-1, 2, 3)
    return list(steps[np.linalg.norm(steps[:, 1] - steps[:, 0], axis=1) > SAME_END])


def _silhouettes(scene: Scene) -> list[Array]:
    """Where the true normals turn from the eye."""
    body = scene.body
    facing = (body.normals * scene.lens.towards_eye(body.triangles)).sum(2)
    return chained(sections(body.triangles, facing, 1e-9), -1)


def contours(scene: Scene) -> list[Contour]:
    lines = [(edge.points, "tangent" if edge.smooth else "crease", edge.faces) for edge in scene.body.edges]
    lines += [(line, "silhouette", []) for line in _silhouettes(scene)]
    return [Contour(points, kind, seen, faces) for line, kind, faces in lines for points, seen in scene.stretches(line)]


def shows_every_face(found: list[Contour]) -> bool:
    """False where a face leaves no line in sight, so that nobody could know of it."""
    shown = {face for line in found if line.seen for face in line.faces}
    return all(face in shown for line in found for face in line.faces)
