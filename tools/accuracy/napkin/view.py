"""One true view of a part, and the proportions in which a hand draws it."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
import Part
from FreeCAD import Vector

from ..pen import Rng
from ..pictorial.contours import chained
from ..pictorial.marks import Mark
from ..project import Line, exact_edges, merge
from ..solid import Array, camera, polyline, resample

CAMERAS = {"front": (0, 0), "top": (0, 90), "right": (90, 0), "left": (-90, 0)}


@dataclass
class Round:
    centre: Array
    radius: float
    middle: Array  # of its arc
    is_whole: bool


@dataclass
class View:
    """In millimetres from its lower left corner."""

    name: str
    axes: list[int]  # that run across it and up it
    size: Array
    lines: list[Line]
    rounds: list[Round]
    cut: list[list[Array]]  # the rings of each face of a section

    def corners(self, with_hidden: bool = False) -> Array:
        """The ends of straight lines, the extremes of curves and the centres of holes."""
        points = [line.points[np.r_[line.points.argmin(0), line.points.argmax(0), 0, -1]]
                  for line in self.lines if with_hidden or line.style == "solid"]
        return np.vstack(points + [own.centre for own in self.rounds if own.is_whole])

    def datums(self, which: int) -> Array:
        """Of the visible faces that are square to a direction, and of the holes."""
        flats = [line.points[0, which] for line in self.lines if line.style == "solid" and len(line.points) == 2 and
                 np.ptp(line.points[:, which]) < 1e-6]
        centres = [own.centre[which] for own in self.rounds if own.is_whole]
        return np.unique(np.round([0, self.size[which], *flats, *centres], 4))


@dataclass
class Drawn:
    view: View
    knots: list[Array]  # for each direction, true coordinates and drawn ones
    marks: list[Mark] = field(default_factory=list)
    tiers: dict[tuple[int, int], float] = field(default_factory=dict)  # how far out each side's dimensions reach

    def at(self, points: Array) -> Array:
        return np.stack([np.interp(points[..., which], *self.knots[which]) for which in (0, 1)], -1)

    @property
    def size(self) -> Array:
        return self.at(self.view.size)


def _rounds(edges: list[tuple[Part.Edge, str]], low: Array) -> list[Round]:
    rounds: dict[tuple[float, ...], tuple[Round, float]] = {}
    for edge, style in edges:
        if style == "solid" and edge.Curve.TypeId == "Part::GeomCircle":
            own = Round(np.array(tuple(edge.Curve.Center)[:2]) - low, edge.Curve.Radius, polyline(edge)[36, :2] - low,
                        False)
            key = tuple(np.round([*own.centre, own.radius], 3))
            length = edge.Length + rounds.get(key, (own, 0))[1]
            own.is_whole = length > 6.2 * own.radius
            rounds[key] = own, length
    return [own for own, _ in rounds.values()]


def _joined(lines: list[Line]) -> list[Line]:
    """Curves that carry each other on are one stroke."""
    return [line for line in lines if len(line.points) == 2] + [
        Line(points, style) for style in ("solid", "hidden")
        for points in chained([line.points for line in lines if len(line.points) > 2 and line.style == style])]


def view_of(shape: Part.Shape, name: str, is_section: bool = False) -> View:
    """A section is a front view, cut through the middle."""
    eye, box, faces = camera(*CAMERAS[name]), shape.optimalBoundingBox(), []
    if is_section:
        shape = shape.common(Part.makeBox(999, 999, 999, Vector(-499, box.Center.y, -499)))
        faces = [face for face in shape.Faces if face.BoundBox.YMax < box.Center.y + 1e-4]
    edges = [own for own in exact_edges(shape, eye, False) if own[1] == "solid" or not is_section]
    lines = _joined(merge([Line(polyline(edge)[:, :2], style) for edge, style in edges]))
    ends = np.array([[box.XMin, box.YMin, box.ZMin], [box.XMax, box.YMax, box.ZMax]]) @ eye[:2].T
    low = ends.min(0)
    cut = [[np.array([tuple(point) for point in wire.discretize(200)]) @ eye[:2].T - low for wire in face.Wires]
           for face in faces]
    return View(name, list(np.abs(eye[:2]).argmax(1)), np.ptp(ends, axis=0),
                [Line(line.points - low, line.style) for line in lines], _rounds(edges, low), cut)


def drawn_from(view: View, scales: Array, error: float, rng: Rng) -> Drawn:
    """Each stretch between two datums is out by about the share `error`."""
    knots = []
    for which in (0, 1):
        true = view.datums(which)
        for own in view.rounds:  # a circle stays round
            true = true[(np.abs(true - own.centre[which]) > own.radius - 1e-3) | (true == 0) | (true == true[-1])]
        steps = np.diff(true) * np.exp(rng.uniform(-error, error, len(true) - 1))
        knots.append(np.array([true, np.r_[0, np.cumsum(steps)] * scales[which] * true[-1] / steps.sum()]))
    return Drawn(view, knots)


def path_of(drawn: Drawn, line: Line) -> Array:
    points = drawn.at(line.points)
    return points if len(points) > 2 else resample(points, float(drawn.size.max()) / 8)
