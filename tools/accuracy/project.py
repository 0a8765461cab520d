"""Projects a solid to the lines that a draughtsperson would draw."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
import Part
import TechDraw
from FreeCAD import Matrix, Vector

from .solid import Array, Solid, polyline, resample, visible

ISOMETRIC = (45.0, float(np.degrees(np.arctan(0.5**0.5))))


@dataclass
class Line:
    points: Array  # (n, 2), y up
    style: str = "solid"  # solid, hidden, centre or thin


def exact_edges(shape: Part.Shape, view: Array, tangents: bool, smooth: str = "solid") -> list[tuple[Part.Edge, str]]:
    """OpenCASCADE's hidden-line removal, as flat edges with their line style. `smooth` is that of tangent edges."""
    turned = shape.copy()
    turned.transformShape(Matrix(*np.block([[view, np.zeros((3, 1))], [0, 0, 0, 1]]).ravel()), True)
    groups = TechDraw.projectEx(turned, Vector(0, 0, 1))
    styles = {0: "solid", 3: "solid", 5: "hidden", 8: "hidden"} | ({1: smooth} if tangents else {})
    tiny = shape.BoundBox.DiagonalLength * 1e-6
    return [(e, style) for i, style in styles.items() for e in groups[i].Edges if e.Length > tiny]


def _split_by_sight(solid: Solid, view: Array) -> list[Line]:
    starts = np.array([edge[0] for edge in solid.edges])
    spans = np.array([edge[-1] - edge[0] for edge in solid.edges])

    def seen(edges: Array, at: Array) -> Array:
        points = starts[edges, None] + at[..., None] * spans[edges, None]
        return visible(points.reshape(-1, 3), solid.triangles, view, solid.diagonal * 1e-7).reshape(at.shape)

    coarse = (np.arange(101) + 0.4142) / 101  # off the grid, so no sample grazes a corner
    flags = seen(np.arange(len(starts)), np.tile(coarse, (len(starts), 1)))
    edges, steps = np.nonzero(np.diff(flags))
    cuts, width = coarse[steps], 1 / 101
    for _ in range(3 if len(edges) else 0):
        fine = cuts[:, None] + np.arange(1, 21) / 20 * width
        same = seen(edges, fine) == flags[edges, steps, None]
        width /= 20
        cuts = cuts + same.cumprod(1).sum(1) * width
    lines = []
    for edge, (start, span) in enumerate(zip(starts, spans)):
        at = [0, *cuts[edges == edge], 1]
        for run, ends in enumerate(zip(at, at[1:])):
            style = "solid" if flags[edge, 0] ^ bool(run % 2) else "hidden"
            lines.append(Line((start + np.outer(ends, span)) @ view[:2].T, style))
    return lines


def pictorial(shape: Part.Shape, solid: Solid, view: Array, lines: str) -> list[Line]:
    """`lines` is "wire" (all edges alike), "dashed" (hidden edges dashed) or "visible"."""
    if solid.planar and lines == "wire":
        return merge([Line(edge @ view[:2].T) for edge in solid.edges])
    if solid.planar:
        drawn = _split_by_sight(solid, view)
    else:
        drawn = [Line(polyline(e)[:, :2], style) for e, style in exact_edges(shape, view, False)]
    return merge([line for line in drawn if line.style == "solid" or lines == "dashed"])


def in_perspective(solid: Solid, view: Array, distance: float) -> Solid:
    """The planar solid whose parallel view from above is `solid` seen from `distance` diagonals away."""

    def squeeze(points: Array) -> Array:
        p = (points - solid.low - solid.extent / 2) @ view.T
        return np.asarray(p / (1 - p[..., 2:] / (distance * solid.diagonal)))

    return replace(solid, edges=[squeeze(edge) for edge in solid.edges], triangles=squeeze(solid.triangles))


def _straighten(line: Line) -> Line:
    p = line.points
    centred = p - p.mean(0)
    _, spread, axes = np.linalg.svd(centred, full_matrices=False)
    if spread[1] > spread[0] * 1e-4:
        return line
    along = centred @ axes[0]
    return Line(p[[along.argmin(), along.argmax()]], line.style)


def _union(spans: list[tuple[float, float]], gap: float) -> list[list[float]]:
    merged: list[list[float]] = []
    for a, b in sorted(spans):
        if merged and a <= merged[-1][1] + gap:
            merged[-1][1] = max(merged[-1][1], b)
        else:
            merged.append([a, b])
    return merged


def merge(lines: list[Line]) -> list[Line]:
    """Draws each stretch once: collinear pieces join, and a solid line covers a hidden one."""
    lines = [_straighten(line) for line in lines]
    gap = float(np.ptp(np.vstack([line.points for line in lines]), axis=0).max()) * 2e-4
    out: list[Line] = []
    for curve in sorted((c for c in lines if len(c.points) > 2), key=lambda c: c.style != "solid"):
        drawn = np.vstack([resample(c.points, gap * 5) for c in out] or [np.full((1, 2), np.inf)])
        if any(np.linalg.norm(drawn - p, axis=1).min() > gap * 10 for p in curve.points[5::9]):
            out.append(curve)
    todo = [s for s in lines if len(s.points) == 2 and np.linalg.norm(s.points[1] - s.points[0]) > gap]
    todo.sort(key=lambda s: -float(np.linalg.norm(s.points[1] - s.points[0])))
    while todo:
        origin = todo[0].points[0]
        along = todo[0].points[1] - origin
        along /= np.linalg.norm(along)
        on_it = np.abs(np.cross(along, np.array([s.points for s in todo]) - origin)).max(1) < gap
        spans: dict[str, list[tuple[float, float]]] = {"solid": [], "hidden": []}
        for s in (s for s, hit in zip(todo, on_it) if hit):
            start, end = sorted((s.points - origin) @ along)
            spans[s.style].append((start, end))
        todo = [s for s, hit in zip(todo, on_it) if not hit]
        solid = _union(spans["solid"], gap)
        pieces = [(a, b, "solid") for a, b in solid]
        for a, b in _union(spans["hidden"], gap):
            for c, d in solid:
                if c < b and d > a:
                    pieces.append((a, c, "hidden"))
                    a = d
            pieces.append((a, b, "hidden"))
        out += [Line(origin + np.outer([a, b], along), style) for a, b, style in pieces if b - a > gap]
    return out


def clearance(lines: list[Line], touching: bool = False) -> float:
    """The least distance from a line's end to a line it does not touch, over the drawing's diagonal.

    Unless `touching`, a corner that lands on the middle of a line by accident counts as zero.
    """
    everything = np.vstack([line.points for line in lines])
    size = float(np.linalg.norm(np.ptp(everything, axis=0)))
    ends = np.vstack([line.points[[0, -1]] for line in lines])
    gaps = []
    for line in lines:
        a, d = line.points[:-1], np.diff(line.points, axis=0)
        t = np.clip(((ends[:, None] - a) * d).sum(2) / ((d * d).sum(1) + 1e-18), 0, 1)
        gaps.append(np.linalg.norm(ends[:, None] - a - t[..., None] * d, axis=2).min(1))
    gap = np.array(gaps) / size
    if not touching and (gap < 1e-3).sum(0).max() > 4:
        return 0.0
    shortest = min(np.linalg.norm(np.diff(s.points, axis=0), axis=1).sum() for s in lines) / size
    return float(min(gap[gap > 1e-3].min(), shortest))
