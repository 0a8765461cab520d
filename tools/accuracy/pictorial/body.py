"""A solid as arrays, for drawing from many sides. It is centred on the origin, and its diagonal is 1."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import Part

from ..solid import Array, polyline

FACET_ERROR = 4e-4  # in diagonals
TANGENT = 1 - 1e-6  # the cosine between the normals of faces that meet smoothly


@dataclass
class Edge:
    points: Array
    faces: list[int]
    smooth: bool


@dataclass
class Circle:
    centre: Array
    axis: int
    radius: float
    rim: Array  # all of it, or an arc


@dataclass
class Body:
    triangles: Array  # (n, 3, 3)
    normals: Array  # of the true surface, at each of those corners
    owners: Array  # the face of each triangle
    flat: list[bool]  # for each face
    edges: list[Edge]
    circles: list[Circle]
    millimetres: float  # in the diagonal

    @property
    def half(self) -> Array:
        return np.asarray(self.triangles.reshape(-1, 3).max(0))


def _normal(face: Part.Face, surface: Part.GeometrySurface, point: Part.Vector) -> Array:
    try:
        return np.array(tuple(face.normalAt(*surface.parameter(point))))
    except (Part.OCCError, ValueError):  # a cone's tip has none
        return np.zeros(3)


def _mesh(face: Part.Face, error: float) -> tuple[Array, Array]:
    points, facets = face.tessellate(error)
    surface = face.Surface
    sampled = points[:1] if surface.TypeId == "Part::GeomPlane" else points
    normals = np.broadcast_to([_normal(face, surface, point) for point in sampled], (len(points), 3))
    return np.array([tuple(point) for point in points])[np.array(facets)], normals[np.array(facets)]


def _true_edges(faces: list[Part.Face]) -> list[tuple[Part.Edge, list[int], bool]]:
    """Each with its faces, and whether they are tangent. Seams, and splits in one surface, are left out."""
    owners: dict[int, tuple[Part.Edge, list[int]]] = {}
    for index, face in enumerate(faces):
        for edge in face.Edges:
            owners.setdefault(edge.hashCode(), (edge, []))[1].append(index)
    found = []
    for edge, users in owners.values():
        if edge.Degenerated or len(users) < 2:
            continue
        middle = edge.valueAt((edge.FirstParameter + edge.LastParameter) / 2)
        first, second = (faces[user] for user in users[:2])
        smooth = bool(_normal(first, first.Surface, middle) @ _normal(second, second.Surface, middle) > TANGENT)
        if not smooth or first.Surface.TypeId != second.Surface.TypeId:
            found.append((edge, users, smooth))
    return found


def body_of(shape: Part.Shape) -> Body:
    shape = shape.copy()  # meshing changes it
    box, faces = shape.optimalBoundingBox(), shape.Faces
    size, middle = box.DiagonalLength, np.array(tuple(box.Center))
    meshes = [_mesh(face, size * FACET_ERROR) for face in faces]
    edges, circles = [], []
    for edge, users, smooth in _true_edges(faces):
        edges.append(Edge((polyline(edge) - middle) / size, users, smooth))
        if (curve := edge.Curve).TypeId == "Part::GeomCircle":
            circles.append(Circle((np.array(tuple(curve.Center)) - middle) / size,
                                  int(np.abs(tuple(curve.Axis)).argmax()), curve.Radius / size, edges[-1].points))
    return Body((np.vstack([mesh[0] for mesh in meshes]) - middle) / size, np.vstack([mesh[1] for mesh in meshes]),
                np.repeat(np.arange(len(faces)), [len(mesh[0]) for mesh in meshes]),
                [face.Surface.TypeId == "Part::GeomPlane" for face in faces], edges, circles, size)
