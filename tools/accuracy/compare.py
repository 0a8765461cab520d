"""Decides whether a reconstructed solid is the one that was drawn."""

from __future__ import annotations

import itertools
from dataclasses import dataclass
from operator import itemgetter
from typing import Iterator

import numpy as np
from scipy.spatial import cKDTree

from .case import Case
from .solid import Array, Solid, camera, resample, visible


@dataclass(frozen=True)
class Tolerance:
    """Fractions of the true solid's diagonal."""

    edge: float  # farthest stray of any edge, once each axis is scaled to fit
    proportion: float  # error of each overall extent, under one common scale


TOLERANCES = {
    "vector": Tolerance(0.003, 0.001),
    "print": Tolerance(0.012, 0.02),
    "hand": Tolerance(0.04, 0.09),
    "photo": Tolerance(0.045, 0.12),
    "rough": Tolerance(0.075, 0.22),
    "labelled": Tolerance(0.09, 0.25),  # the truth itself was estimated from the picture
}
SIDES_WITHIN, VOLUME_WITHIN = 0.01, 0.001  # relative


def axis_turns(mirrors: bool) -> Iterator[Array]:
    for order in itertools.permutations(range(3)):
        for signs in itertools.product((1, -1), repeat=3):
            turn = np.eye(3)[list(order)] * np.array(signs)[:, None]
            if mirrors or np.linalg.det(turn) > 0:
                yield turn


def _stray(points: Array, target: Array) -> float:
    return float(cKDTree(target).query(points)[0].max())


def _likeliest(turns: Iterator[Array], found: Array, wanted: Array) -> list[Array]:
    """The turns that lay `found` about as close to `wanted` as any; both are scaled to a unit cube."""
    tree, few = cKDTree(found), wanted[:: 1 + len(wanted) // 200]
    scored = sorted(((tree.query(few @ turn)[0].mean(), turn) for turn in turns), key=itemgetter(0))
    return [turn for score, turn in scored if score <= scored[0][0] * 1.5 + 0.003]


@dataclass
class _Centred:
    """Samples of a solid about the centre of its anchor: the whole of it, or its main subgraph."""

    anchor: Array
    rest: Array
    triangles: Array
    extent: Array


def _centre(solid: Solid, step: float, on_main: bool) -> _Centred:
    groups = [np.vstack([resample(edge, solid.diagonal * step) for edge in group]) for group in solid.subgraphs]
    split = 1 if on_main else len(groups)
    anchor, rest = np.vstack(groups[:split]), np.vstack([np.empty((0, 3)), *groups[split:]])
    low, extent = (anchor.min(0), np.ptp(anchor, axis=0)) if on_main else (solid.low, solid.extent)
    middle = low + extent / 2
    return _Centred(anchor - middle, rest - middle, solid.triangles - middle, np.maximum(extent, 1e-9))


def _edge_error(found: _Centred, truth: _Centred, case: Case, size: float) -> float:
    """Anchors must agree in space; the rest, only in the picture."""
    view, lines = camera(*case.get("view", (0, 0))), case["lines"]
    flat = view[:2].T

    def seen(points: Array, owner: _Centred) -> Array:
        return points[visible(points, owner.triangles, view, size * 0.004)]

    pairs = []
    for one, other in ((truth, found), (found, truth)):
        everything = np.vstack([other.anchor, other.rest])
        pairs.append((seen(one.anchor, one) if lines == "visible" else one.anchor, everything))
        if len(one.rest) and lines != "visible":
            pairs.append((one.rest @ flat, everything @ flat))
        if len(one.rest) and lines != "wire":
            pairs.append((seen(one.rest, one) @ flat, seen(everything, other) @ flat))
    return max(_stray(points, target) for points, target in pairs if len(points)) / size


def _faults(found: Solid, truth: Solid, case: Case, on_main: bool) -> Iterator[tuple[float, str]]:
    """For each likely way to lay `found` on `truth`: how bad the fit is (0 for good), and why."""
    limit, size = TOLERANCES[case["quality"]], truth.diagonal
    got, wanted = (_centre(solid, min(limit.edge / 2, 0.004), on_main) for solid in (found, truth))
    drawn = wanted.anchor
    if case["lines"] == "visible":
        drawn = drawn[visible(drawn, wanted.triangles, camera(*case["view"]), size * 0.004)]
    for turn in _likeliest(axis_turns(mirrors=case["lines"] == "wire"), got.anchor / got.extent, drawn / wanted.extent):
        extent = np.abs(turn) @ got.extent
        fit = (turn * (wanted.extent / extent)[:, None]).T
        stray = _edge_error(_Centred(got.anchor @ fit, got.rest @ fit, got.triangles @ fit, extent), wanted, case, size)
        volume = found.volume * abs(np.linalg.det(fit)) / truth.volume
        told = [0, 2] if case.get("oblique") else [0, 1, 2]  # an oblique view has no scale in depth
        ratio = float(np.linalg.norm(wanted.extent[told]) / np.linalg.norm(extent[told]))
        scale = 1.0 if case.get("true_size") else ratio
        off = float(np.abs(extent * scale - wanted.extent)[told].max() / size)
        if stray > limit.edge:
            yield 1 + stray, f"an edge strays {stray:.1%} of the diagonal"
        elif not 0.7 < volume < 1.4 and case["lines"] != "wire":
            yield 1, f"volume is {volume:.2f} of the truth"
        elif off > limit.proportion:
            measure = "size" if case.get("true_size") else "proportions"
            yield min(off, 0.9), f"{measure} off by {off:.1%} of the diagonal"
        else:
            yield 0, ""


def _smooth_difference(found: Solid, truth: Solid, case: Case) -> str | None:
    """A ring or a ball has no edges to compare, but its overall sizes fix it."""
    if found.edges:
        return "edges on a solid that has none"
    off = np.abs(np.sort(found.extent) / found.diagonal - np.sort(truth.extent) / truth.diagonal).max()
    return f"proportions off by {off:.1%} of the diagonal" if off > TOLERANCES[case["quality"]].edge else None


def difference(found: Solid, truth: Solid, case: Case) -> str | None:
    """Says how `found` differs from `truth`, or None where it is the solid drawn.

    Whatever the drawing leaves open is free: a wireframe's depth order, an unseen side that is as
    simple as the truth's, which face a separate subgraph sits on, and a size that nothing states.
    """
    if found.faces > truth.faces + 1 if case["lines"] == "visible" else found.faces != truth.faces:
        return f"{found.faces} faces, not {truth.faces}"
    if not truth.edges:
        return _smooth_difference(found, truth, case)
    if not found.edges:
        return "no edges"
    seats_are_free = case["lines"] != "views" and len(truth.subgraphs) > 1
    seen = []
    for on_main in (False, True) if seats_are_free else (False,):
        for badness, reason in _faults(found, truth, case, on_main):
            if not badness:
                return None
            seen.append((badness, reason))
    return min(seen)[1]


def difference_in_faces(found: Solid, case: Case) -> str | None:
    """For a case without a true solid."""
    counts = case["faces"] if isinstance(case["faces"], list) else [case["faces"]]
    return None if found.faces in counts else f"{found.faces} faces, not {counts}"


def difference_in_size(found: Solid, case: Case) -> str | None:
    """By the sides and the volume, where the case gives them."""
    sides = np.sort(found.extent)
    if "sides" in case and not np.allclose(sides, sorted(case["sides"]), rtol=case.get("within", SIDES_WITHIN)):
        return f"sides of {sides.round(2).tolist()}, not {sorted(case['sides'])}"
    if "volume" in case and abs(found.volume / case["volume"] - 1) > VOLUME_WITHIN:
        return f"a volume of {found.volume:.0f}, not {case['volume']:.0f}"
    return None
