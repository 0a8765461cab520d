"""Ruled tables, and the table of holes."""

from __future__ import annotations

import numpy as np

from ..workshop.marks import Mark, Text, stroke, text_width
from . import callouts, dimensions, figures
from .board import Board
from .piece import Z, Group, Piece, facing

PADDING = 1.5  # millimetres
TAG_LETTERS = "JKLNPQ"  # unlike those of sections and details, and M of threads


def table(rows: list[list[str]], height: float) -> list[Mark]:
    """From its top left corner."""
    widths = [max(text_width(words, height) for words in column) + 2 * PADDING for column in zip(*rows)]
    xs, ys = np.r_[0, np.cumsum(widths)], -np.arange(len(rows) + 1) * (height + 2 * PADDING)
    marks: list[Mark] = [stroke("thin", (x, 0), (x, ys[-1])) for x in xs]
    marks += [stroke("thin", (0, y), (xs[-1], y)) for y in ys]
    return marks + [Text(words, np.array([x, y]) + PADDING, 0, height)
                    for row, y in zip(rows, ys[1:]) for words, x in zip(row, xs) if words]


def _mark_origin(board: Board, piece: Piece) -> None:
    style, corner = board.draft.style, board.view.paper(piece.box[0])
    for name, way in zip("XY", np.eye(2)):
        start = corner - way[::-1] * 4
        board.add([stroke("thin", corner - way[::-1], start), stroke("thin", start, start + way * 10),
                   dimensions.arrow(style, start + way * 10, -way),
                   *dimensions.written(style, figures.Figure(name), start + way * 13, 0)])


def _tag(board: Board, group: Group, index: int, name: str) -> None:
    style, centre = board.draft.style, board.view.paper(group.mouths[index])
    reach = group.hole.outer_radius * board.view.scale * 0.75 + np.array([style.height, style.height / 2]) + 0.8
    board.add_best([*dimensions.written(style, figures.Figure(name), centre + reach * signs, 0)]
                   for signs in ([1, 1], [-1, 1], [1, -1], [-1, -1]))


def hole_table(piece: Piece, front: Board) -> tuple[list[Group], list[Mark]]:
    """Tags the front view's holes. Returns their groups, and the table."""
    draft, groups = front.draft, [group for group in piece.groups if facing(group.eye, Z)]
    rows = [[draft.say("hole"), "X", "Y", draft.say("description")]]
    for letter, group in zip(TAG_LETTERS, groups):
        words = " ".join(callouts.description(draft, group))
        for index, (x, y, _) in enumerate(group.mouths - piece.box[0]):
            _tag(front, group, index, f"{letter}{index + 1}")
            rows.append([f"{letter}{index + 1}", figures.number(draft, x), figures.number(draft, y), words])
    _mark_origin(front, piece)
    draft.traits.add("hole-table")
    return groups, table(rows, min(draft.style.height, 2.5))
