"""Projects a part to lines and arcs, at full size."""

from __future__ import annotations

import numpy as np
import Part

from ..project import Line, exact_edges, merge
from ..solid import Array, polyline
from .marks import Arc, Mark, Stroke
from .style import Style

# Rows: right, up, towards the eye.
FRONT = np.eye(3)
ABOVE = np.array([[1.0, 0, 0], [0, 0, -1], [0, 1, 0]])
RIGHT = np.array([[0.0, 0, -1], [0, 1, 0], [1, 0, 0]])
LEFT = np.array([[0.0, 0, 1], [0, 1, 0], [-1, 0, 0]])
CORNER = np.array([[1, 0, -1], [-1, 2, -1], [1, 1, 1]]) / np.sqrt([[2], [6], [3]])
SAME = 1e-4  # millimetres or degrees


def _arc(edge: Part.Edge, pen: str) -> Arc:
    centre = np.array(tuple(edge.Curve.Center)[:2])
    spokes = polyline(edge)[:, :2] - centre
    first = spokes[0] if np.cross(spokes[0], spokes[1]) > 0 else spokes[-1]
    sweep = float(np.degrees(edge.Length / edge.Curve.Radius))
    start = float(np.degrees(np.arctan2(first[1], first[0])))
    return Arc(centre, edge.Curve.Radius, pen, start, 360 if sweep > 360 - SAME else sweep)


def _covers(arc: Arc, other: Arc) -> bool:
    if np.abs(arc.centre - other.centre).max() > SAME or abs(arc.radius - other.radius) > SAME:
        return False
    return arc.sweep == 360 or (other.start - arc.start + SAME) % 360 + other.sweep <= arc.sweep + 2 * SAME


def _each_once(arcs: list[Arc]) -> list[Arc]:
    """A visible arc covers a hidden one."""
    kept: list[Arc] = []
    for arc in sorted(arcs, key=lambda one: (one.pen != "solid", -one.sweep)):
        kept += [] if any(_covers(earlier, arc) for earlier in kept) else [arc]
    return kept


def as_marks(edges: list[tuple[Part.Edge, str]]) -> list[Stroke | Arc]:
    """Flat edges, solid or hidden, with each stretch drawn once."""
    arcs = [_arc(edge, pen) for edge, pen in edges if edge.Curve.TypeId == "Part::GeomCircle"]
    lines = [Line(polyline(edge)[:, :2], pen) for edge, pen in edges if edge.Curve.TypeId != "Part::GeomCircle"]
    return [*(Stroke(line.points, line.style) for line in (merge(lines) if lines else [])), *_each_once(arcs)]


def orthographic(shape: Part.Shape, view: Array, style: Style) -> list[Mark]:
    edges = exact_edges(shape, view, style.tangents)
    return [*as_marks([(edge, pen) for edge, pen in edges if style.hidden or pen == "solid"])]


def isometric(shape: Part.Shape, style: Style) -> list[Mark]:
    edges = exact_edges(shape, CORNER, style.tangents)
    return [Stroke(polyline(edge)[:, :2], pen) for edge, pen in edges if pen == "solid"]
