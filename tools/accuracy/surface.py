"""Compares a solid with a designer's own model, surface against surface.

Such a model holds things that its drawing does not fix, so these are free: edge breaks of up to half a
millimetre, drill points, how faces are split, and where threads are called for, a round face's diameter
between the tap drill's and the nominal one.
"""

from __future__ import annotations

from dataclasses import dataclass
from operator import itemgetter
from pathlib import Path

import numpy as np
import Part
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree

from .case import Case
from .compare import axis_turns
from .solid import Array

SLACK = {"vector": 0.004, "print": 0.01}  # how far a surface may stray, as a fraction of the diagonal
SLACK_IN_ONE_VIEW = 0.02
LEAST_SLACK_MM = 0.12
EDGE_BREAK_MM = 0.75  # the width of a 0.5 mm chamfer or fillet, and a little
THREAD_DEPTH = 0.25  # of the radius
LARGEST_THREAD_MM = 13  # radius
SMOOTH_COSINE = 0.9  # between two triangles of one face
GENTLE_COSINE = 0.49  # 60 degrees, and a little
SHARE = 0.75  # of a face's area must lie on the other solid


@dataclass
class Face:
    triangles: Array
    name: str
    radius: float  # of a cylinder or cone; otherwise 0
    free: bool


def _is_drill_point(face: Part.Face) -> bool:
    return face.Surface.TypeId == "Part::GeomCone" and any(
        (vertex.Point - face.Surface.Apex).Length < 1e-3 for vertex in face.Vertexes
    )


def _is_edge_break(face: Part.Face, shape: Part.Shape) -> bool:
    """Narrow, and for most of its border it meets its neighbours at 60 degrees or less."""
    if 2 * face.Area / face.Length > EDGE_BREAK_MM:
        return False
    gentle = 0.0
    for edge in face.Edges:
        if edge.Degenerated:
            continue
        point = edge.valueAt((edge.FirstParameter + edge.LastParameter) / 2)
        normals = [f.normalAt(*f.Surface.parameter(point)) for f in shape.ancestorsOfType(edge, Part.Face)]
        gentle += edge.Length * (normals[0].dot(normals[-1]) > GENTLE_COSINE)
    return bool(gentle > 0.6 * face.Length)


def faces_of(shape: Part.Shape) -> list[Face]:
    fineness = shape.BoundBox.DiagonalLength * 5e-4
    shape.tessellate(fineness)
    faces = []
    for face in shape.Faces:
        points, facets = face.tessellate(fineness)
        if not facets:
            continue
        kind = face.Surface.TypeId.removeprefix("Part::Geom").lower()
        radius = face.Surface.Radius if kind in ("cylinder", "cone") else 0.0
        name = f"{kind} of radius {radius:.3g}" if kind == "cylinder" else f"{kind} of {face.Area:.3g} mm2"
        free = _is_drill_point(face) or _is_edge_break(face, shape)
        faces.append(Face(np.array([tuple(p) for p in points])[np.array(facets)], name, radius, free))
    return _centred(faces)


def _faces_of_mesh(triangles: Array) -> list[Face]:
    """A face is a patch of triangles without a crease."""
    cross = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    sound = np.linalg.norm(cross, axis=1) > 1e-12
    triangles, normals = triangles[sound], cross[sound] / np.linalg.norm(cross[sound], axis=1)[:, None]
    middles = ((triangles + np.roll(triangles, 1, axis=1)) / 2).reshape(-1, 3)
    pairs = cKDTree(middles).query_pairs(np.ptp(middles, axis=0).max() * 1e-5, output_type="ndarray") // 3
    pairs = pairs[(normals[pairs[:, 0]] * normals[pairs[:, 1]]).sum(1) > SMOOTH_COSINE]
    links = coo_matrix((np.ones(len(pairs)), tuple(pairs.T)), (len(triangles),) * 2)
    count, labels = connected_components(links, directed=False)
    return _centred([Face(triangles[labels == i], "face", 0.0, False) for i in range(count)])


def read(path: Path) -> list[Face]:
    """A true solid: BREP, STEP or binary STL."""
    if path.suffix != ".stl":
        return faces_of(Part.read(str(path)).Solids[0])
    facet = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
    return _faces_of_mesh(np.fromfile(path, facet, offset=84)["corners"].astype(float))


def _centred(faces: list[Face]) -> list[Face]:
    corners = _triangles(faces).reshape(-1, 3)
    middle = (corners.min(0) + corners.max(0)) / 2
    return [Face(face.triangles - middle, face.name, face.radius, face.free) for face in faces]


def _triangles(faces: list[Face]) -> Array:
    return np.vstack([face.triangles for face in faces])


def _diagonal(faces: list[Face]) -> float:
    return float(np.linalg.norm(np.ptp(_triangles(faces).reshape(-1, 3), axis=0)))


def _moved(faces: list[Face], matrix: Array) -> list[Face]:
    order = 1 if np.linalg.det(matrix) > 0 else -1
    return [Face(face.triangles[:, ::order] @ matrix.T, face.name, face.radius, face.free) for face in faces]


def _sample(triangles: Array, spacing: float, least: int, most: int) -> tuple[Array, Array]:
    """Points spread over the triangles, and their normals."""
    cross = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    areas = np.linalg.norm(cross, axis=1) / 2 + 1e-18
    count = int(np.clip(areas.sum() / spacing**2, least, most))
    picked = np.searchsorted(np.cumsum(areas), (np.arange(count) + 0.5) / count * areas.sum())
    weights = np.random.default_rng(0).dirichlet((1, 1, 1), count)
    return np.einsum("nk,nkd->nd", weights, triangles[picked]), cross[picked] / (2 * areas[picked, None])


def _unmatched(faces: list[Face], others: list[Face], slack: float, threads: bool) -> list[Face]:
    """The faces that do not lie on the other solid's surface, facing the same way."""
    samples = [_sample(face.triangles, slack / 1.5, 300, 150_000) for face in others]
    tree = cKDTree(np.vstack([np.hstack([points / slack, normals * 2]) for points, normals in samples]))
    missing = []
    for face in faces:
        points, normals = _sample(face.triangles, slack, 60, 200)
        reach = 1.3 + threads * (face.radius < LARGEST_THREAD_MM) * THREAD_DEPTH * face.radius / slack
        distances, nearest = tree.query(np.hstack([points / slack, normals * 2]), distance_upper_bound=reach)
        near = np.isfinite(distances)
        facing = (tree.data[nearest[near], 3:] * normals[near]).sum(1) > 1.2
        if facing.sum() < SHARE * len(points) and not face.free:
            missing.append(face)
    return missing


def _likeliest(found: list[Face], truth: list[Face], size: float, mirrors: bool) -> list[Array]:
    """The few turns that lay `found` best on `truth`. Every face has a say, however small."""
    tree = cKDTree(np.vstack([_sample(face.triangles, size / 80, 40, 20_000)[0] for face in found]))
    points = np.vstack([_sample(face.triangles, size, 8, 8)[0] for face in truth])
    scored = sorted(((tree.query(points @ turn)[0].mean(), turn) for turn in axis_turns(mirrors)), key=itemgetter(0))
    return [turn for score, turn in scored[:3] if score <= scored[0][0] * 1.2]


def _difference_in_shape(found: list[Face], truth: list[Face], case: Case, slack: float) -> str | None:
    """`found` has the truth's size. Tells of the turn that leaves the fewest faces unmatched."""
    threads, faults = case.get("threads", False), []
    for turn in _likeliest(found, truth, _diagonal(truth), case["lines"] == "wire"):
        laid = _moved(found, turn)
        missing, extra = _unmatched(truth, laid, slack, threads), _unmatched(laid, truth, slack, threads)
        if not missing and not extra:
            return None
        words = [f"{len(faces)} faces {how}, such as a {faces[0].name}"
                 for faces, how in ((missing, "missing"), (extra, "extra")) if faces]
        faults.append((len(missing) + len(extra), "; ".join(words)))
    return min(faults, key=itemgetter(0))[1]


def difference(found: list[Face], truth: list[Face], case: Case) -> str | None:
    """Says how `found` differs from `truth`, or None where it is the solid drawn."""
    size = _diagonal(truth)
    scale = _diagonal(found) / size
    slack = max(SLACK.get(case["quality"], SLACK_IN_ONE_VIEW) * size, LEAST_SLACK_MM)
    fault = _difference_in_shape(_moved(found, np.eye(3) / scale), truth, case, slack)
    if case.get("true_size") and abs(scale - 1) * size > slack:
        return f"{scale:.3g} times the true size" + (f"; {fault}" if fault else "")
    return fault
