"""Marks that say nothing of the shape: tolerance frames, datum flags, finish marks and a logo."""

from __future__ import annotations

import numpy as np

from ..solid import Array
from ..workshop.marks import Arc, Fill, Mark, Stroke, Text, placed, stroke, text_width, turn
from . import figures, leaders
from .board import Board
from .clipping import length
from .dimensions import left_of
from .draft import Draft
from .shapes import rectangle

CELL = 6.0  # millimetres: the height of a frame
LEAST_EDGE = 12.0  # millimetres of straight outline, to carry a mark
TOLERANCE_SIGNS: list[list[Mark]] = [
    [stroke("thin", (-2, -1), (1, -1), (2, 1), (-1, 1), (-2, -1))],  # flatness
    [stroke("thin", (-2, -1.7), (2, -1.7)), stroke("thin", (0, -1.7), (0, 1.7))],  # perpendicularity
    [stroke("thin", (-1.7, -1.7), (0, 1.7)), stroke("thin", (0, -1.7), (1.7, 1.7))],  # parallelism
    [Arc(np.zeros(2), 1.3, "thin"), stroke("thin", (-2, 0), (2, 0)), stroke("thin", (0, -2), (0, 2))]]  # position


def box(low: Array, high: Array, pen: str = "thin") -> Stroke:
    corners = rectangle(low, high)
    return stroke(pen, *corners, corners[0])


def _boxed(words: str, corner: Array, width: float) -> list[Mark]:
    text = Text(words, corner + [(width - text_width(words, CELL / 2)) / 2, CELL / 4], 0, CELL / 2)
    return [box(corner, corner + [width, CELL]), *[text] * bool(words)]


def _tolerance_frame(board: Board, at: Array) -> None:
    draft = board.draft
    sign, value = draft.rng.choice(TOLERANCE_SIGNS), figures.number(draft, draft.rng.choice([0.05, 0.1, 0.25]))
    cells = [("", CELL), (value, text_width(value, CELL / 2) + 3), ("T", CELL)][:2 + (sign is not TOLERANCE_SIGNS[0])]
    starts = np.r_[0, np.cumsum([width for _, width in cells])]

    def ending(elbow: Array, side: int) -> list[Mark]:
        corner = elbow + [3 if side > 0 else -3 - starts[-1], -CELL / 2]
        return [stroke("thin", elbow, elbow + [3 * side, 0]), *placed(sign, corner + CELL / 2),
                *(mark for (words, width), x in zip(cells, starts) for mark in _boxed(words, corner + [x, 0], width))]

    leaders.point_to(board, [at], ending)


def _datum_flag(at: Array, out: Array, stem: float) -> list[Mark]:
    side = left_of(out) * 1.5
    return [stroke("fill", at + side, at - side, at + out * 2.6), stroke("thin", at, at + out * stem),
            *_boxed("T", at + out * (stem + CELL / 2) - CELL / 2, CELL)]


def _finish_mark(words: str, at: Array, out: Array) -> list[Mark]:
    degrees = 0 if out[1] else 90
    tick = np.array([(2, 3.5), (-2, 3.5), (0, 0), (4.3, 7.5), (6 + text_width(words, 2.5), 7.5)]) @ turn(degrees)
    return [Stroke(at + tick, "thin"), Text(words, at + np.array([5, 4]) @ turn(degrees), degrees, 2.5)]


def _outline_points(board: Board, out: Array) -> list[Array]:
    """On the straight edges that bound the view that way."""
    edges = [line for line in board.view.lines if isinstance(line, Stroke) and line.pen == "solid"
             and length(line) > LEAST_EDGE and (line.points @ out).min() > board.reach(out) - 0.01]
    return [edge.points[0] + (edge.points[-1] - edge.points[0]) * share for edge in edges for share in (0.3, 0.7, 0.5)]


def add_clutter(board: Board) -> None:
    draft, (right, up) = board.draft, np.eye(2)
    out = draft.rng.choice([right, -right, -up])
    if (points := _outline_points(board, out)) and "datum-flag" not in draft.traits:
        board.add_best(_datum_flag(at, out, stem) for stem in (4, 12, 20) for at in points)
        draft.traits.add("datum-flag")
    if (points := _outline_points(board, up)) and draft.chance(0.6, "finish-mark"):
        words = draft.rng.choice(["Ra 1.6", "Ra 3.2", "Rz 16"])
        board.add_best(_finish_mark(words, at, up) for at in points)
    if (points := _outline_points(board, draft.rng.choice([up, right]))) and draft.chance(0.6, "tolerance-frame"):
        _tolerance_frame(board, points[1])


def logo(draft: Draft, centre: Array, radius: float) -> list[Mark]:
    """A toothed wheel or a star, filled or in outline."""
    teeth, flat = draft.rng.randint(5, 10), draft.rng.choice([1, 2])
    angles = np.linspace(0, 360, teeth * 2 * flat + 1)
    rim = centre + (Arc(np.zeros(2), radius, "thin").at(angles).T * (1 - 0.3 * (np.arange(len(angles)) // flat % 2))).T
    hub = Arc(centre, radius * 0.35, "solid")
    draft.traits.add("logo")
    return [Fill([rim, hub.at(np.linspace(0, 360, 25))])] if draft.chance(0.6) else [Stroke(rim, "solid"), hub]
