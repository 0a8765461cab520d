"""Centre lines, pitch circles, and the conventional lines of threads."""

from __future__ import annotations

import numpy as np

from ..solid import Array
from ..workshop.drafting import centre_line, centre_mark
from ..workshop.marks import Arc, Mark, Stroke
from .callouts import pitch_diameter
from .draft import Draft
from .piece import X, Group, Piece, facing, parallel, square
from .sections import opened_mouths
from .view import View


def _thread_end_on(draft: Draft, centre: Array, radius: float) -> list[Mark]:
    kind = draft.style.threads
    draft.traits.add(f"thread-circle-{kind}")
    arcs = {"arc": Arc(centre, radius, "thin", 100, 270), "circle": Arc(centre, radius, "thin"),
            "dashed": Arc(centre, radius, "hidden")}
    return [arcs[kind]] if kind in arcs else []


def _thread_side_on(view: View, group: Group, mouth: Array, opened: bool) -> list[Mark]:
    hole = group.hole
    assert hole.thread
    side = np.cross(group.eye, view.eye) * hole.thread.major / 2
    end = mouth - group.eye * (hole.thread_depth or group.length)
    lines = [(mouth + side, end + side, "thin"), (mouth - side, end - side, "thin")]
    lines += [(end - side, end + side, "solid")] * bool(hole.thread_depth)
    return [Stroke(view.paper(np.array([a, b])), pen if opened else "hidden") for a, b, pen in lines]


def _end_on(draft: Draft, view: View, group: Group) -> list[Mark]:
    hole, marks = group.hole, []
    for centre in view.paper(np.array(group.mouths)):
        marks += centre_mark(centre, hole.outer_radius * view.scale) * draft.style.centre_marks
        if hole.thread:
            marks += _thread_end_on(draft, centre, hole.thread.major / 2 * view.scale)
    if group.hub is not None:
        marks.append(Arc(view.paper(group.hub), pitch_diameter(group) / 2 * view.scale, "centre"))
    return marks


def _side_on(draft: Draft, piece: Piece, view: View, group: Group) -> list[Mark]:
    mouths = opened_mouths(view, group) if view.cut else group.mouths * draft.style.hidden
    marks: list[Mark] = []
    for mouth in {tuple(view.paper(mouth).round(4)): mouth for mouth in mouths}.values():
        on_axis = piece.kind == "turned" and not mouth[1:].any()
        marks += [centre_line(*view.paper(group.axis(mouth)))] * (draft.style.centre_marks and not on_axis)
        if group.hole.thread:
            marks += _thread_side_on(view, group, mouth, bool(view.cut))
    return marks


def _turning_axis(piece: Piece, view: View) -> list[Mark]:
    low, high = piece.box
    if parallel(view.eye, X):
        return centre_mark(np.zeros(2), high[1] * view.scale)
    return [centre_line(*view.paper(np.array([low * X, high * X])))]


def axes(draft: Draft, piece: Piece, view: View) -> list[Mark]:
    marks = _turning_axis(piece, view) if piece.kind == "turned" else []
    for group in piece.groups:
        if facing(group.eye, view.eye) and not (view.cut and view.cut.window is None):
            marks += _end_on(draft, view, group)
        elif square(group.eye, view.eye):
            marks += _side_on(draft, piece, view, group)
    return marks
