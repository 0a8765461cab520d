"""Views beyond the plain ones: details, breaks, the isometric and the flat pattern."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..solid import Array
from ..workshop.marks import Arc, Mark, Stroke, Text, bounds, placed, stroke, text_width
from ..workshop.views import CORNER
from . import annotate, dimensions, figures, leaders
from .board import Board, line_points
from .clipping import clipped
from .draft import Draft, Unfit
from .piece import X, Y, Z, Blank, Measure, Piece, facing
from .projection import edges
from .view import BREAK_GAP, View

DETAIL_SCALES = [2, 2.5, 4, 5, 10]
DETAIL_RADIUS = 22.0  # millimetres of paper, roughly
OVERRUN = 2.5  # millimetres of a break line past the part


def _within(point: Array, view: View, centre: Array, radius: float) -> bool:
    return bool(np.linalg.norm(view.camera[:2] @ (point - centre)) < radius)


def _move_annotations(piece: Piece, board: Board, centre: Array, radius: float, sheet_scale: float) -> None:
    """What lies wholly in the detail is dimensioned there instead."""
    view = board.view
    measures = [one for one in piece.measures if one.eye is not None and facing(one.eye, view.eye)
                and all(_within(end, view, centre, radius) for end in (one.start, one.end))]
    remarks = [one for one in piece.remarks if facing(one.eye, view.eye) and _within(one.at, view, centre, radius)]
    for measure in measures:
        annotate.draw_measure(board, measure, sheet_scale)
    for remark in remarks:
        annotate.draw_remark(board, remark)
    piece.measures = [one for one in piece.measures if not any(one is other for other in measures)]
    piece.remarks = [one for one in piece.remarks if not any(one is other for other in remarks)]


def detail(draft: Draft, piece: Piece, boards: list[Board]) -> list[Mark]:
    """Rings a small feature in its view, and returns it enlarged."""
    if not piece.small:
        raise Unfit("nothing is worth a detail")
    centre, eye, radius = min(piece.small, key=lambda one: one[2] * draft.rng.uniform(0.5, 2))
    source, letter = annotate.board_facing(boards, eye), draft.letter()
    small = source.view.scale
    scale = min((one for one in DETAIL_SCALES if one > small), key=lambda one: abs(one * radius - DETAIL_RADIUS))
    view, middle = View(source.view.camera, scale=scale), source.view.paper(centre)
    inside = clipped(source.view.lines, lambda points: np.linalg.norm(points - middle, axis=1) < radius * small)
    pen = draft.rng.choice(["thin", "phantom"])
    view.lines = [*placed(inside, view.paper(centre) - middle * scale / small, scale / small),
                  Arc(view.paper(centre), radius * scale, pen)]
    _move_annotations(piece, Board(draft, view), centre, radius, small)
    source.add([Arc(middle, radius * small, pen)])
    source.add_best([*dimensions.written(draft.style, figures.Figure(letter), middle + way * (radius * small + 4), 0)]
                    for way in Arc(np.zeros(2), 1, pen).at(np.arange(45, 405, 45)))
    words, ratio = draft.say("detail", letter), figures.ratio(scale)
    lines = draft.rng.choice([[f"{words} ({ratio})"], [words, f"{draft.say('scale')} {ratio}"]])
    draft.traits.add("detail-view")
    marks = view.lines + view.marks
    return marks + leaders.caption(draft.style, lines, marks, view.paper(centre)[0])


def _break_line(kind: str, x: float, low: float, high: float) -> Stroke:
    if kind == "wavy":
        shares = np.linspace(0, 1, 17)
        return Stroke(np.column_stack([x + np.sin(shares * 2 * np.pi), low + shares * (high - low)]), "thin")
    middle = (low + high) / 2
    kink = [(x, middle - 1.5), (x - 1.5, middle - 0.7), (x + 1.5, middle + 0.7), (x, middle + 1.5)]
    return stroke("thin", (x, low - OVERRUN), *kink * (kind == "zigzag"), (x, high + OVERRUN))


def shorten(view: View, stretch: tuple[float, float], kind: str) -> None:
    """Leaves that stretch of X out of a view whose first coordinate is X."""
    start, end = np.array(stretch) * view.scale
    left = clipped(view.lines, lambda points: points[:, 0] < start)
    right = placed(clipped(view.lines, lambda points: points[:, 0] > end), (start - end + BREAK_GAP, 0))
    points = line_points(left)
    levels = points[points[:, 0] > start - 0.01, 1]
    view.lines = left + right
    view.lines += [_break_line(kind, x, levels.min(), levels.max()) for x in (start, start + BREAK_GAP)]
    view.left_out = stretch


def isometric(draft: Draft, piece: Piece, scale: float) -> list[Mark]:
    camera = CORNER if piece.kind in ("turned", "bent") else CORNER @ np.array([X, Z, -Y])
    marks = edges(draft, piece.shape, camera, False)
    low, high = bounds(marks)
    draft.traits.add("isometric")
    return placed(marks, scale=min(scale, draft.rng.uniform(45, 80) / max(high - low)))


def flat_pattern(draft: Draft, blank: Blank, scale: float) -> list[Mark]:
    view, box = View(np.eye(3), scale=scale), blank.shape.BoundBox
    view.lines = placed(edges(draft, blank.shape, view.camera, False), scale=scale)
    board, pen, height = Board(draft, view), draft.rng.choice(["centre", "phantom", "hidden"]), 2.2
    for x, words in blank.bends:
        at = np.array([x * scale - 1, (box.YMax * scale - text_width(words, height)) / 2])
        board.add([stroke(pen, (x * scale, 0), (x * scale, box.YMax * scale)), Text(words, at, 90, height)])
    overall = Measure(np.zeros(3), Y * box.YMax, Y)
    for measure in [*(replace(overall, end=X * x, along=X) for x in [*dict(blank.bends), box.XMax]), overall]:
        annotate.draw_measure(board, measure, scale)
    draft.traits.add("flat-pattern")
    marks = view.lines + view.marks
    return marks + leaders.caption(draft.style, [draft.say("flat pattern")], marks, box.XMax * scale / 2)
