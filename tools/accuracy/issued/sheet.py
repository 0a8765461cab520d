"""Puts one part on one sheet."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..workshop.marks import Mark, bounds
from . import clutter, extras, frame, layout, leaders, pointers, tables
from .annotate import annotate
from .axes import axes
from .board import Board
from .draft import Draft, Unfit
from .piece import X, Y, Z, Group, Piece, facing, parallel
from .plan import plan_views
from .projection import project
from .view import View

SCALES = {0.5: 1.0, 1.0: 3, 1.5: 0.7, 2.0: 3, 2.5: 0.3, 3.0: 0.7, 4.0: 0.7}  # and how usual each is
LEAST_SIZE, MOST_SIZE = 62, 165  # millimetres of paper, for the part's longest side


@dataclass(frozen=True)
class Brief:
    """A part, and what its sheet is to have beyond plain views."""

    piece: Piece
    section: str = ""  # a kind of cut
    detail: bool = False
    out_of_line: bool = False
    hole_table: bool = False


def _scale(draft: Draft, piece: Piece) -> float:
    low, high = piece.box
    longest = max(high - low - X * np.ptp(piece.plain_stretch or (0, 0)))
    fit = [scale for scale in SCALES if LEAST_SIZE <= longest * scale <= MOST_SIZE]
    if not fit:
        raise Unfit("no scale suits")
    scale = draft.rng.choices(fit, [SCALES[one] for one in fit])[0]
    draft.traits.update(["scaled"] * (scale != 1))
    return scale


def _draw_views(draft: Draft, piece: Piece, views: list[View], scale: float) -> list[Board]:
    break_kind = draft.rng.choice(["zigzag", "zigzag", "wavy", "straight"])
    for view in views:
        view.scale = scale
        view.lines = project(draft, piece, view)
        if piece.plain_stretch and facing(view.camera[0], X):
            extras.shorten(view, piece.plain_stretch, break_kind)
            draft.traits.add("broken-view")
        view.marks = axes(draft, piece, view)
    return [Board(draft, view) for view in views]


def _set_loose(draft: Draft, views: list[View]) -> None:
    """Takes a view out of line, if no other hangs on it."""
    free = [view for view in views[1:] if not any(other.parent is view for other in views)]
    if not free:
        raise Unfit("no view can move")
    draft.rng.choice(free).loose = True
    draft.traits.add("view-out-of-line")


def _name_views(draft: Draft, boards: list[Board]) -> None:
    """Arrows and captions, once all else is drawn."""
    for board in boards:
        view = board.view
        slanted = not any(parallel(view.eye, axis) for axis in (X, Y, Z))
        if not view.caption and (view.loose or slanted and draft.chance(0.5)):
            pointers.mark_viewpoint(draft, view, next(other for other in boards if other.view is view.parent))
    for view in (board.view for board in boards):
        view.marks += leaders.caption(draft.style, view.caption, view.lines + view.marks,
                                      np.mean(bounds(view.lines), axis=0)[0])


def _annotate(draft: Draft, brief: Brief, boards: list[Board]) -> list[list[Mark]]:
    """Returns the details and tables, which need room of their own."""
    piece, blocks = brief.piece, []
    tabled: list[Group] = []
    for board in boards:
        pointers.mark_section(draft, board.view, boards)
    if brief.detail:
        blocks.append(extras.detail(draft, piece, boards))
    if brief.hole_table:
        tabled, table = tables.hole_table(piece, boards[0])
        blocks.append(table)
    annotate(draft, piece, boards, tabled)
    for board in boards[:2] * draft.style.cluttered:
        clutter.add_clutter(board)
    _name_views(draft, boards)
    return blocks


def compose(draft: Draft, brief: Brief) -> tuple[tuple[int, int], float, list[Mark]]:
    """The paper's size, the scale, and the marks."""
    piece, scale = brief.piece, _scale(draft, brief.piece)
    views = plan_views(draft, piece, brief.section)
    if brief.out_of_line:
        _set_loose(draft, views)
    blocks = _annotate(draft, brief, _draw_views(draft, piece, views, scale))
    blocks += [view.lines + view.marks for view in views if view.loose]
    blocks += [extras.flat_pattern(draft, piece.blank, scale)] if piece.blank else []
    loose = [(block, (0.85, draft.rng.uniform(0.25, 0.9))) for block in blocks]
    if not piece.plain_stretch and draft.chance(0.3):
        loose.append((extras.isometric(draft, piece, scale), (1, 1)))
    loose.append((frame.notes(draft, piece, scale), (draft.rng.choice([0, 0, 0.8]), 0)))
    corners = [frame.title_block(draft, piece, scale)] if draft.style.framed else []
    corners += [frame.revision_table(draft)] if corners and draft.style.cluttered else []
    size, marks = layout.lay_out(draft, [view for view in views if not view.loose], loose, corners)
    return size, scale, marks
