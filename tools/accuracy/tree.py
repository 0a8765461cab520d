"""Judges the feature tree written beside a solid."""

from __future__ import annotations

import json
import subprocess
from collections import Counter
from pathlib import Path

import Mesh
import numpy as np

from .case import Case
from .solid import Array, Solid

KINDS = {"blank", "step", "pocket", "slot", "rail", "notch", "rib", "divider",
         "chamfer", "fillet", "hole", "boss", "extrusion", "cut", "revolution"}
UNNAMED = {"extrusion", "cut"}
# Designed kinds that no blank's profile can absorb, and the kinds that may stand for them.
MUST_NAME = [({"step", "pocket"}, {"step", "pocket"}), ({"hole"}, {"hole"}), ({"boss"}, {"boss"}),
             ({"rib"}, {"rib"}), ({"divider"}, {"divider", "rail"})]


def _measures(triangles: Array) -> tuple[float, float, Array]:
    """Volume, area, and three points: the centre of mass and the bounding box's corners."""
    a, b, c = triangles.transpose(1, 0, 2)
    volumes = np.einsum("ij,ij->i", a, np.cross(b, c)) / 6
    area = np.linalg.norm(np.cross(b - a, c - a), axis=1).sum() / 2
    centre = volumes @ (a + b + c) / 4 / volumes.sum()
    return volumes.sum(), area, np.array([centre, triangles.min((0, 1)), triangles.max((0, 1))])


def _rebuilds(solid: Solid, out: Path) -> str | None:
    mesh = out.with_suffix(".scad.stl")
    if subprocess.run(["openscad", "-o", str(mesh), str(out.with_suffix(".scad"))], capture_output=True).returncode:
        return "OpenSCAD rejects the .scad file"
    volume, area, points = _measures(np.array([facet.Points for facet in Mesh.Mesh(str(mesh)).Facets]))
    true_volume, true_area, true_points = _measures(solid.triangles)
    slack = 0.001 if solid.planar else 0.005
    if abs(volume / true_volume - 1) > slack or abs(area / true_area - 1) > slack * 4:
        return f"the .scad file has {volume / true_volume:.3f} of the volume and {area / true_area:.3f} of the area"
    if np.abs(points - true_points).max() > slack * solid.diagonal:
        return "the .scad file's solid lies elsewhere than the STEP file's"
    return None


def fault(solid: Solid, case: Case, out: Path) -> str | None:
    """A good tree is well formed, about as short as the designer's, and rebuilds the solid."""
    model = json.loads(out.with_suffix(".json").read_text())
    features, datums = model["features"], {datum["id"] for datum in model["datums"]}
    kinds = [feature["kind"] for feature in features]
    if kinds[:1] != ["blank"] or not set(kinds) <= KINDS:
        return f"kinds {kinds}"
    for index, feature in enumerate(features):
        if len(set(feature["datums"]) & datums) != 3:
            return f"feature {feature['id']} lacks three datums"
        if index and feature["parent"] not in [earlier["id"] for earlier in features[:index]]:
            return f"feature {feature['id']} comes before its parent"
    designed = case["features"]
    if case.get("exact_tree") and Counter(kinds) != Counter(designed):
        return f"kinds {kinds}, not {designed}"
    if len(kinds) > len(designed) + 1 or sum(kind in UNNAMED for kind in kinds) > 1:
        return f"kinds {kinds}, for {designed}"
    for wanted, allowed in MUST_NAME:
        if sum(kind in allowed for kind in kinds) < sum(kind in wanted for kind in designed):
            return f"kinds {kinds}, for {designed}"
    return _rebuilds(solid, out)
