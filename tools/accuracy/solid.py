"""A solid as the judge sees it: true edges, faces, and what a camera sees of them."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
import Part
from numpy.typing import NDArray
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree

Array: TypeAlias = NDArray[Any]


@dataclass
class Solid:
    edges: list[Array]  # a polyline per true edge; seams and coplanar splits are left out
    triangles: Array  # (n, 3, 3)
    faces: int
    volume: float
    planar: bool

    @cached_property
    def low(self) -> Array:
        return np.asarray(self.triangles.reshape(-1, 3).min(0))

    @cached_property
    def extent(self) -> Array:
        return np.asarray(np.ptp(self.triangles.reshape(-1, 3), axis=0))

    @cached_property
    def diagonal(self) -> float:
        return float(np.linalg.norm(self.extent))

    @cached_property
    def subgraphs(self) -> list[list[Array]]:
        """The edges in connected groups, widest first."""
        ends = np.vstack([edge[[0, -1]] for edge in self.edges])
        pairs = cKDTree(ends).query_pairs(self.diagonal * 1e-5, output_type="ndarray") // 2
        links = coo_matrix((np.ones(len(pairs)), tuple(pairs.T)), (len(self.edges),) * 2)
        count, labels = connected_components(links, directed=False)
        groups = [[e for e, label in zip(self.edges, labels) if label == i] for i in range(count)]
        return sorted(groups, key=lambda group: -float(np.linalg.norm(np.ptp(np.vstack(group), axis=0))))


def resample(line: Array, step: float) -> Array:
    along = np.r_[0, np.cumsum(np.linalg.norm(np.diff(line, axis=0), axis=1))]
    at = np.linspace(0, along[-1], max(2, int(along[-1] / step) + 2))
    return np.column_stack([np.interp(at, along, axis) for axis in line.T])


def polyline(edge: Part.Edge) -> Array:
    count = 2 if edge.Curve.TypeId == "Part::GeomLine" else 73
    return np.array([tuple(point) for point in edge.discretize(count)])


def _one_surface(edge: Part.Edge, a: Part.Face, b: Part.Face) -> bool:
    if a.Surface.TypeId != b.Surface.TypeId:
        return False
    point = edge.valueAt((edge.FirstParameter + edge.LastParameter) / 2)
    normals = [face.normalAt(*face.Surface.parameter(point)) for face in (a, b)]
    return bool(normals[0].dot(normals[1]) > 1 - 1e-8)


def analyse(shape: Part.Shape) -> Solid:
    faces = shape.Faces
    owners: dict[int, tuple[Part.Edge, list[int]]] = {}
    for index, face in enumerate(faces):
        for edge in face.Edges:
            owners.setdefault(edge.hashCode(), (edge, []))[1].append(index)
    group = list(range(len(faces)))
    edges = []
    for edge, users in owners.values():
        if edge.Degenerated or len(users) < 2:
            continue
        if _one_surface(edge, faces[users[0]], faces[users[1]]):
            old, new = group[users[0]], group[users[1]]
            group = [new if g == old else g for g in group]
        else:
            edges.append(polyline(edge))
    points, facets = shape.tessellate(shape.BoundBox.DiagonalLength * 2e-4)
    triangles = np.array([tuple(p) for p in points])[np.array(facets)]
    planar = all(face.Surface.TypeId == "Part::GeomPlane" for face in faces)
    return Solid(edges, triangles, len(set(group)), shape.Volume, planar)


def camera(azimuth: float, elevation: float) -> Array:
    """Rows: right, up, towards the eye. Degrees; azimuth 0 looks at the front (-Y), Z is up."""
    a, e = np.radians([azimuth, elevation])
    eye = np.array([np.sin(a) * np.cos(e), -np.cos(a) * np.cos(e), np.sin(e)])
    right = np.array([np.cos(a), np.sin(a), 0])
    return np.array([right, np.cross(eye, right), eye])


def visible(points: Array, triangles: Array, view: Array, margin: float) -> Array:
    """True for each point that no triangle covers by more than `margin` in depth."""
    corners = triangles @ view.T
    a, u, v = corners[:, 0], corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]
    det = u[:, 0] * v[:, 1] - u[:, 1] * v[:, 0]
    a, u, v, det = (array[np.abs(det) > 1e-9] for array in (a, u, v, det))
    seen = []
    for chunk in np.array_split(points @ view.T, 1 + len(points) * len(a) // 30_000):
        x, y, z = (chunk[:, i, None] - a[:, i] for i in range(3))
        s, t = (x * v[:, 1] - y * v[:, 0]) / det, (u[:, 0] * y - u[:, 1] * x) / det
        inside = (s > -1e-9) & (t > -1e-9) & (s + t < 1 + 1e-9)
        seen.append(~(inside & (s * u[:, 2] + t * v[:, 2] - z > margin)).any(1))
    return np.concatenate(seen)
