"""The marks in one view that name another: cutting planes and viewing arrows."""

from __future__ import annotations

import numpy as np

from ..solid import Array
from ..workshop.marks import Mark, Stroke, Text, stroke, text_width, turn
from .board import Board
from .dimensions import left_of
from .draft import Draft
from .figures import ratio
from .piece import parallel
from .shapes import FAR
from .view import Cut, View

OVERHANG, END, SHAFT = 7.0, 5.0, 8.0  # millimetres: of a cutting plane past the part; its thick ends; an arrow
HEAD_LENGTH, HEAD_HALF_WIDTH = 4.0, 0.9


def _lettered_arrow(draft: Draft, tail: Array, way: Array, letter: str, beside: Array) -> list[Mark]:
    tip, height = tail + way * SHAFT, draft.style.height * 1.4
    neck, side = tip - way * HEAD_LENGTH, left_of(way) * HEAD_HALF_WIDTH
    middle = tail + way * SHAFT * 0.6 + beside * (height * 0.6 + 1.5)
    return [stroke("thin", tail, neck), stroke("fill", tip, neck + side, neck - side),
            Text(letter, middle - [text_width(letter, height) / 2, height / 2], 0, height)]


def _trace(board: Board, section: View, cut: Cut) -> Array:
    """The cutting plane's corners in the board's view."""
    view = board.view
    run, eye = view.heading(cut.run), view.heading(section.eye)
    low, high = -board.reach(-run) - OVERHANG, board.reach(run) + OVERHANG
    if cut.kind == "half":
        return np.array([eye * (board.reach(eye) + OVERHANG), (0, 0), run * high])
    if cut.kind == "aligned":
        return np.array([-run @ turn(-cut.legs[0].swing * view.eye[0]) * high, (0, 0), run * high])
    return np.array([run * np.clip(at * view.scale, low, high) + eye * leg.level * view.scale
                     for leg in cut.legs for at in (leg.start, leg.end)])


def _unit(vector: Array) -> Array:
    return np.asarray(vector / np.linalg.norm(vector))


def _cutting_plane(board: Board, section: View, cut: Cut, letter: str) -> list[Mark]:
    draft, corners, sight = board.draft, _trace(board, section, cut), -board.view.heading(section.eye)
    whole, pushing = draft.rng.choice(["phantom", "centre", "centre", ""]), draft.chance(0.5)
    marks: list[Mark] = [Stroke(corners, whole)] if whole else []
    for before, at, after in zip(corners, corners[1:], corners[2:]):
        marks.append(stroke("cut", at + _unit(before - at) * END / 2, at, at + _unit(after - at) * END / 2))
    for end, inner in (corners[0], corners[1]), (corners[-1], corners[-2]):
        out = _unit(end - inner)
        marks.append(stroke("cut", end, end - out * END))
        if abs(facing_way := left_of(out) @ sight) > 1 / FAR:  # a half section's first leg runs along the sight
            way = left_of(out) * np.sign(facing_way)
            marks += _lettered_arrow(draft, end - way * SHAFT * pushing, way, letter, out)
    return marks


def mark_section(draft: Draft, section: View, boards: list[Board]) -> None:
    """A broken-out section needs no mark, and nor does a turned part's only view."""
    cut = section.cut
    if not cut or cut.window is not None:
        return
    for board in [board for board in boards if parallel(board.view.eye, np.cross(cut.run, section.eye))][:1]:
        letter = draft.letter()
        board.add(_cutting_plane(board, section, cut, letter))
        words, scale = draft.say("section", letter), ratio(section.scale)
        section.caption = draft.rng.choice([[words], [words], [f"{words} ({scale})"],
                                            [words, f"{draft.say('scale')} {scale}"]])
        draft.traits.add("cutting-plane")


def mark_viewpoint(draft: Draft, view: View, board: Board) -> None:
    """An arrow at the parent's side, for a view that is out of line or slanted."""
    letter, out = draft.letter(), board.view.heading(view.eye)
    across, middle = left_of(out), (board.part.min(0) + board.part.max(0)) / 2
    board.add_best(_lettered_arrow(draft, out * (board.reach(out) + SHAFT + gap) + across * (middle @ across + shift),
                                   -out, letter, across) for gap in (4, 14, 24, 34) for shift in (0, 8, -8))
    view.caption = [draft.say("view", letter)]
