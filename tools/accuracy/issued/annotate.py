"""Hands each dimension, callout and remark to a view that shows it, and draws it there."""

from __future__ import annotations

import numpy as np

from ..solid import Array
from . import callouts, dimensions, figures, leaders
from .board import Board
from .draft import Draft, Unfit
from .piece import SAME, Group, Measure, Piece, Remark, facing, parallel, square
from .sections import opened_mouths
from .shapes import frame_of


def board_facing(boards: list[Board], eye: Array) -> Board:
    for board in boards:
        if facing(board.view.eye, eye):
            return board
    raise Unfit("no view from that side")


def _length(measure: Measure) -> float:
    return abs(float((measure.end - measure.start) @ measure.along))


def _section_measures(draft: Draft, group: Group, mouth: Array, eye: Array, sole: bool) -> list[Measure]:
    """A hole's depths, and its head's diameter. Its own too, if this is its `sole` view."""
    hole, side = group.hole, np.cross(group.eye, eye)
    depths = [(hole.depth, hole.diameter), (hole.thread_depth, hole.outer_radius * 2)]
    depths += [(hole.head_depth, hole.head_diameter)]
    measures = [Measure(mouth + side * width / 2, mouth + side * width / 2 - group.eye * depth, group.eye, eye)
                for depth, width in depths if depth]
    widths = [(hole.head_diameter, "")] * bool(hole.head)
    if sole:
        widths.append((hole.thread.major, callouts.thread_name(draft, hole)) if hole.thread else (hole.diameter, ""))
    return measures + [Measure(mouth - side * width / 2, mouth + side * width / 2, side, eye, "Ø", words, internal=True)
                       for width, words in widths]


def _positions(draft: Draft, group: Group, low: Array) -> list[Measure]:
    """From the part's box, or from hole to hole."""
    measures = []
    for along in frame_of(group.eye)[:2]:
        along = np.abs(along)
        if along.max() < 1 - SAME:  # on a slanted flange, whose own dimensions place it
            continue
        points = list({round(float(point @ along), 4): point
                       for point in ([group.hub] if group.hub is not None else group.mouths)}.values())
        points.sort(key=lambda point: float(point @ along))
        datum = low + group.eye * ((points[0] - low) @ group.eye)
        starts = [datum, *points[:-1]] if draft.style.positions == "chain" else [datum] * len(points)
        measures += [Measure(start, end, along, group.eye, place="position") for start, end in zip(starts, points)]
    return measures


def _describe_in_section(draft: Draft, piece: Piece, group: Group, boards: list[Board]) -> bool:
    """Returns whether that is all that it needs."""
    sole = not any(facing(board.view.eye, group.eye) for board in boards)
    plain = group.hole.side == "near" and not group.hole.head_angle
    if not group.shown or not (sole or plain and draft.chance(0.7)):
        return False
    view = next(board.view for board in boards if board.view.cut)
    piece.measures += _section_measures(draft, group, opened_mouths(view, group)[0], view.eye, sole)
    group.brief = True
    draft.traits.add("depths-in-section")
    return sole


def _call_out(draft: Draft, piece: Piece, group: Group, board: Board) -> None:
    view, in_words = board.view, group.hub is not None and draft.chance(0.5)
    leaders.leader(board, list(view.paper(np.array(group.mouths))), callouts.callout(draft, group, in_words),
                   group.hole.near_radius * view.scale)
    if group.hub is not None and not in_words:
        diameter = callouts.pitch_diameter(group)
        words = "Ø" + figures.number(draft, diameter)
        between = view.heading(group.mouths[0] + group.mouths[1] - 2 * group.hub)  # so as not to point at a hole
        leaders.leader(board, [view.paper(group.hub)], [words], diameter / 2 * view.scale,
                       between / np.linalg.norm(between))


def _describe_pockets(draft: Draft, piece: Piece, boards: list[Board]) -> None:
    for pocket in piece.pockets:
        if pocket.shown and pocket.depth:
            eye = next(board.view.eye for board in boards if board.view.cut)
            piece.measures.append(Measure(pocket.centre, pocket.centre - pocket.eye * pocket.depth, pocket.eye, eye))
        elif pocket.depth:
            words = draft.say("pocket", callouts.depth(draft, pocket.depth))
            piece.remarks.append(Remark(pocket.rim, pocket.eye, [words]))
            draft.traits.add("pocket-depth-in-words")
        elif piece.kind != "plate":
            piece.remarks.append(Remark(pocket.rim, pocket.eye, [draft.say("through")]))


def _host(piece: Piece, measure: Measure, boards: list[Board]) -> Board | None:
    """None for the thickness of a plate that has one view."""
    if measure.eye is not None:
        return board_facing(boards, measure.eye)
    fit = [board for board in boards if square(board.view.eye, measure.along)]
    fit.sort(key=lambda board: bool(board.view.cut) != (piece.rib is not None))  # only a rib's section is a profile
    return fit[0] if fit else None


def draw_measure(board: Board, measure: Measure, sheet_scale: float) -> None:
    draft, view, length = board.draft, board.view, _length(measure)
    figure = figures.Figure(measure.words) if measure.words else figures.figure(
        draft, length, measure.prefix, measure.internal)
    if measure.suffix and not figure.upper:
        figure = figures.Figure(figure.words + measure.suffix)
    ends, along = view.paper(np.array([measure.start, measure.end])), view.heading(measure.along)
    if np.abs(along).max() < 1 - SAME:
        draft.traits.add("aligned-dimension")
    measured = f"{np.ptp(ends @ along) / sheet_scale:g}" * (not draft.style.inches)
    dimensions.linear(board, ends, along, figure, measure.place, measured)


def _draw_ordinates(board: Board, measures: list[Measure]) -> None:
    draft, view = board.draft, board.view
    for way in view.camera[:2]:
        if mine := [measure for measure in measures if parallel(measure.along, way)]:
            points = [(view.paper(measure.end), figures.number(draft, _length(measure))) for measure in mine]
            dimensions.ordinates(board, [(view.paper(mine[0].start), "0"), *points], view.heading(way))
            draft.traits.add("ordinate-dimensions")


def _identity(measure: Measure) -> tuple[float, ...]:
    """Lengths between the same two levels say the same; diameters do so only in the same place."""
    levels = np.array([measure.start, measure.end]) @ measure.along
    ends = np.outer(levels, measure.along).round(3).tolist()
    return (*min(ends), *max(ends), *(measure.start * bool(measure.prefix)))


def _draw_measures(board: Board, measures: list[Measure]) -> None:
    """Each once, and the shortest nearest the part."""
    spans = {_identity(measure): measure for measure in measures if _length(measure) > SAME}
    kept = sorted(spans.values(), key=_length)
    if board.draft.style.positions == "ordinate" and np.abs(board.view.camera).max(1).min() > 1 - SAME:
        _draw_ordinates(board, [measure for measure in kept if measure.place == "position"])
        kept = [measure for measure in kept if measure.place != "position"]
    for measure in kept:
        draw_measure(board, measure, board.view.scale)


def draw_remark(board: Board, remark: Remark) -> None:
    view = board.view
    leaders.leader(board, [view.paper(remark.at)], remark.lines, remark.radius * view.scale,
                   None if remark.away is None else view.heading(remark.away))


def _shows_bottom(draft: Draft, group: Group, boards: list[Board]) -> bool:
    from_side = any(square(board.view.eye, group.eye) and not board.view.cut for board in boards)
    return group.shown or draft.style.hidden and from_side


def annotate(draft: Draft, piece: Piece, boards: list[Board], tabled: list[Group]) -> None:
    """The `tabled` groups are described elsewhere."""
    groups = [group for group in piece.groups if not any(group is other for other in tabled)
              and not _describe_in_section(draft, piece, group, boards)]
    for group in groups:
        if not group.located and not (piece.kind == "turned" and group.hub is not None):
            piece.measures += _positions(draft, group, piece.box[0])
    _describe_pockets(draft, piece, boards)
    for board in boards:
        _draw_measures(board, [measure for measure in piece.measures if _host(piece, measure, boards) is board])
    for angle in piece.angles:
        board = board_facing(boards, angle.eye)
        dimensions.angular(board, board.view.paper(angle.apex), board.view.paper(np.array(angle.ends)))
        draft.traits.add("angular-dimension")
    for remark in piece.remarks:
        draw_remark(board_facing(boards, remark.eye), remark)
    for group in groups:
        _call_out(draft, piece, group, board_facing(boards, group.eye))
    if any(group.hole.pointed and not _shows_bottom(draft, group, boards) for group in piece.groups):
        piece.notes.append(draft.say("drill points"))
