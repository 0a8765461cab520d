"""A drawing as plain entities, in the pixels of its scan."""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path

import numpy as np

from ..solid import Array
from ..workshop.marks import Arc, Mark, Stroke, Text, exploded, text_width

PATTERNS = {"hidden": "dashed", "centre": "chain", "phantom": "chain"}
CORNER = np.radians(25)  # a polyline that turns more at a point is two entities
STRAIGHT = 0.02  # millimetres, by which a line may bend


@dataclass
class Curve:
    kind: str  # line, arc or curve; the last is an ellipse or a spline
    pattern: str  # solid, dashed, chain or hatching
    points: list[list[float]]


@dataclass
class Words:
    text: str
    centre: list[float]
    reach: float


@dataclass
class Entities:
    millimetre: float  # of paper, in pixels
    curves: list[Curve] = field(default_factory=list)
    texts: list[Words] = field(default_factory=list)
    fills: int = 0
    hatches: list[list[list[list[float]]]] = field(default_factory=list)  # the loops of each

    def save(self, path: Path) -> None:
        path.write_text(json.dumps(asdict(self)))

    @staticmethod
    def load(path: Path) -> Entities:
        saved = json.loads(path.read_text())
        return Entities(saved["millimetre"], [Curve(**one) for one in saved["curves"]],
                        [Words(**one) for one in saved["texts"]], saved["fills"])


def mapped(points: Array, matrix: Array) -> Array:
    image = np.c_[points, np.ones(len(points))] @ matrix.T
    return np.asarray(image[:, :2] / image[:, 2:])


def _smooth_pieces(points: Array) -> list[Array]:
    steps = np.diff(points, axis=0) @ [1, 1j]
    if len(points) < 6:
        return [points[i:i + 2] for i in range(len(steps)) if steps[i]]
    corners = 1 + np.nonzero(np.abs(np.angle(steps[1:] * steps[:-1].conj())) > CORNER)[0]
    return [points[start:end + 1] for start, end in zip([0, *corners], [*corners, len(steps)])]


def _kind(points: Array) -> str:
    """A projected edge comes as points, whatever it is."""
    local = points - points.mean(0)
    if np.abs(local @ np.linalg.svd(local, full_matrices=False)[2][1]).max() < STRAIGHT:
        return "line"
    centre = np.linalg.lstsq(np.c_[2 * local, np.ones(len(local))], (local ** 2).sum(1), rcond=None)[0][:2]
    return "arc" if np.ptp(np.linalg.norm(local - centre, axis=1)) < 2 * STRAIGHT else "curve"


def entities_of(marks: list[Mark], to_pixels: Array) -> Entities:
    found = Entities(float(np.sqrt(abs(np.linalg.det(to_pixels[:2, :2])))))
    for mark in exploded(marks):
        if isinstance(mark, Text):
            half = np.array([text_width(mark.words, mark.height), mark.height]) / 2
            found.texts.append(Words(mark.words, mapped((mark.at + half @ mark.axes)[None], to_pixels)[0].tolist(),
                                     float(half.sum()) * found.millimetre))
        elif not isinstance(mark, (Stroke, Arc)) or mark.pen == "fill":
            found.fills += 1
        else:
            pattern = "hatching" if mark.pen == "hatch" else PATTERNS.get(mark.pen, "solid")
            pieces = ([("arc", mark.at(mark.start + np.linspace(0, mark.sweep, 90)))] if isinstance(mark, Arc)
                      else [(_kind(piece), piece) for piece in _smooth_pieces(mark.points)])
            found.curves += [Curve(kind, pattern, mapped(points, to_pixels).round(2).tolist())
                             for kind, points in pieces]
    return found
