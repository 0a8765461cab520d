"""Checks the kernel's hidden-line removal, which now and then loses an edge or shows a hidden one, against a mesh."""

from __future__ import annotations

import numpy as np
import Part
from scipy.spatial import cKDTree

from ..solid import Array, analyse, resample, visible
from ..workshop.marks import Arc, Stroke
from .clipping import length, points_at, sampled
from .draft import Unfit

STEP = 0.1  # millimetres between the samples of a line
NEAR = 0.2  # millimetres: more than a step and the mesh's sag together
DEPTH_MARGIN = 0.08  # millimetres by which a face must be in front, to hide a point
SHARES = np.array([0.17, 0.52, 0.86])  # of each edge, where it is tested


def _tested(line: Array) -> Array:
    fine = resample(line, STEP)
    return np.asarray(fine[(SHARES * len(fine)).astype(int)])


def _check_none_lost(edges: list[Array], triangles: Array, camera: Array, drawn: list[Stroke | Arc]) -> None:
    points = np.vstack([_tested(edge) for edge in edges])
    ink = cKDTree(np.vstack([sampled(line, STEP) for line in drawn]))
    undrawn = points[ink.query(points @ camera[:2].T)[0] > NEAR]
    if len(undrawn) and visible(undrawn, triangles, camera, DEPTH_MARGIN).any():
        raise Unfit("a visible edge was lost")


def _check_none_bared(edges: list[Array], triangles: Array, camera: Array, drawn: list[Stroke | Arc]) -> None:
    """A line that lies on edges must lie on one that can be seen, from its own place or from just beside it."""
    points = np.vstack([resample(edge, STEP) for edge in edges])
    tree, nudges = cKDTree(points @ camera[:2].T), np.array([(0, 0), (1, 0), (-1, 0), (0, 1), (0, -1)]) @ camera[:2]
    for line in drawn:
        under = tree.query_ball_point(points_at(line, SHARES * length(line)), STEP)
        if all(under) and length(line) > 10 * STEP:
            nearest = np.array([points[near][np.argmax(points[near] @ camera[2])] for near in under])
            if not visible((nearest[:, None] + nudges * NEAR).reshape(-1, 3), triangles, camera, DEPTH_MARGIN).any():
                raise Unfit("a hidden edge was drawn")


def check(shape: Part.Shape, camera: Array, drawn: list[Stroke | Arc]) -> None:
    """`drawn` are the visible lines, sharp and tangent, at full size."""
    solid = analyse(shape.copy())
    _check_none_lost(solid.edges, solid.triangles, camera, drawn)
    _check_none_bared(solid.edges, solid.triangles, camera, drawn)
