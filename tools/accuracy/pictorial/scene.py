"""A body before a camera: which points are in sight, and which face shows at each place."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import cv2
import numpy as np

from ..solid import Array, camera, resample
from .body import FACET_ERROR, Body

DEPTH_MARGIN = 4 * FACET_ERROR  # a point this little behind a facet is on it
SHRINKAGE = 2.5 * FACET_ERROR  # of curved faces, which would otherwise hide their own rims and silhouettes
SIGHT_STEP, REFINEMENT = 0.008, 16  # lines are tried at this step, and this much more finely where they pass from sight
SHORTEST_STRETCH = 0.008
MAP_SIDE = 400  # pixels


@dataclass(frozen=True)
class Lens:
    azimuth: float
    elevation: float
    distance: float = np.inf  # of the eye, in diagonals
    oblique: bool = False  # the front keeps its true shape

    @cached_property
    def view(self) -> Array:
        return camera(self.azimuth, self.elevation)

    def project(self, points: Array) -> Array:
        """Right, up, and a nearness in which planes stay flat."""
        seen = points @ self.view.T
        seen = seen / (1 - seen[..., 2:] / self.distance)
        if self.oblique:
            seen[..., :2] = seen[..., :2] @ np.linalg.inv(self.view[:2][:, [0, 2]]).T
        return np.asarray(seen)

    def flat(self, points: Array) -> Array:
        return self.project(points)[..., :2]

    def towards_eye(self, points: Array) -> Array:
        return np.asarray(self.view[2] - points / self.distance)


class Scene:
    def __init__(self, body: Body, lens: Lens) -> None:
        self.body, self.lens = body, lens
        curved = ~np.array(body.flat)[body.owners, None, None]
        corners = lens.project(body.triangles - body.normals * curved * SHRINKAGE)
        self.low, self.high = corners[..., :2].min((0, 1)), corners[..., :2].max((0, 1))
        self.size = float(np.linalg.norm(self.high - self.low))
        across = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        self.facing = np.flatnonzero(across[:, 2] > 1e-12)
        self._corners, across = corners[self.facing], across[self.facing]
        self._planes = np.c_[-across[:, :2], (across * self._corners[:, 0]).sum(1)] / across[:, 2:]

    def sees(self, points: Array) -> Array:
        seen = self.lens.project(points)
        low, high = self._corners.min(1), self._corners.max(1)
        x, y = seen[:, :1], seen[:, 1:2]
        point, facet = np.nonzero((x >= low[:, 0]) & (x <= high[:, 0]) & (y >= low[:, 1]) & (y <= high[:, 1]))
        spokes = self._corners[facet, :, :2] - seen[point, None, :2]
        inside = (np.cross(spokes, np.roll(spokes, -1, 1)) > -1e-12).all(1)
        nearness = (self._planes[facet, :2] * seen[point, :2]).sum(1) + self._planes[facet, 2]
        return np.asarray(np.bincount(point[inside & (nearness > seen[point, 2] + DEPTH_MARGIN)],
                                      minlength=len(points)) == 0)

    def stretches(self, line: Array) -> list[tuple[Array, bool]]:
        """The line in space, cut where it passes from sight. True marks what is seen."""
        points = resample(line, SIGHT_STEP)
        seen = self.sees(points)
        seen[[0, -1]] = self.sees(np.array([points[0] * 0.6 + points[1] * 0.4, points[-1] * 0.6 + points[-2] * 0.4]))
        found, start, first = [], points[:0], 0
        for last in np.flatnonzero(np.diff(seen)):
            fine = np.linspace(points[last], points[last + 1], REFINEMENT)
            cut = fine[[max(0, int((self.sees(fine) == seen[last]).sum()) - 1)]]
            found.append((np.vstack([start, points[first:last + 1], cut]), bool(seen[last])))
            start, first = cut, last + 1
        found.append((np.vstack([start, points[first:]]), bool(seen[-1])))
        return [one for one in found if len(found) == 1 or np.linalg.norm(np.ptp(one[0], axis=0)) > SHORTEST_STRETCH]

    def to_map(self, flat: Array) -> Array:
        return np.asarray((flat - self.low) / self.size * MAP_SIDE + 1)

    def from_map(self, pixels: Array) -> Array:
        return np.asarray((pixels - 1) / MAP_SIDE * self.size + self.low)

    @cached_property
    def facet_map(self) -> Array:
        """The triangle that shows at each pixel, or -1."""
        shape = tuple(self.to_map(self.high).astype(int)[::-1] + 3)
        shown, nearest = np.full(shape, -1), np.full(shape, -np.inf)
        pixels = np.rint(self.to_map(self._corners[..., :2]) * 16).astype(np.int32)
        owners = self.body.owners[self.facing]
        for face in np.unique(owners):
            own, facets = np.full(shape, -1, np.int32), np.flatnonzero(owners == face)
            for facet in facets[np.argsort(self._corners[facets, :, 2].mean(1))]:
                cv2.fillConvexPoly(own, pixels[facet], int(facet), 8, 4)
            y, x = np.nonzero(own >= 0)
            facet = own[y, x]
            nearness = (self._planes[facet, :2] * self.from_map(np.c_[x, y])).sum(1) + self._planes[facet, 2]
            nearness = np.minimum(nearness, self._corners[..., 2].max(1)[facet])
            wins = nearness > nearest[y, x]
            shown[y[wins], x[wins]], nearest[y[wins], x[wins]] = self.facing[facet[wins]], nearness[wins]
        return shown

    @cached_property
    def face_map(self) -> Array:
        return np.asarray(np.where(self.facet_map < 0, -1, self.body.owners[self.facet_map]))

    def face_at(self, flat: Array) -> Array:
        """-1 beside the part."""
        x, y = np.rint(self.to_map(flat)).astype(int).T
        height, width = self.face_map.shape
        return np.asarray(self.face_map[np.clip(y, 0, height - 1), np.clip(x, 0, width - 1)])
