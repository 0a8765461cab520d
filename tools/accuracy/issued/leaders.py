"""Words on leaders, and captions."""

from __future__ import annotations

import itertools
from typing import Callable, Iterator, TypeAlias

import numpy as np

from ..solid import Array
from ..workshop.drafting import GAP
from ..workshop.marks import Mark, Text, bounds, stroke, text_width, turn
from .board import Board
from .dimensions import arrow
from .style import Style

LINE_PITCH = 1.65  # over the height of a capital
SHOULDER = 3.0  # millimetres
SLANTS = [45, 135, 315, 225, 62, 118, 298, 242, 25, 155, 335, 205]  # degrees
LENGTHS = [7, 14, 22, 31, 41, 52]  # millimetres past the part
OVER_PART = 1.5  # the cost of a millimetre of leader over the part, against one beside it

Ending: TypeAlias = Callable[[Array, int], list[Mark]]  # what stands at an elbow, to its right (1) or left (-1)


def paragraph(lines: list[str], top_left: Array, height: float) -> list[Mark]:
    return [Text(words, top_left - [0, height * (1 + LINE_PITCH * row)], 0, height) for row, words in enumerate(lines)]


def _words_at(style: Style, lines: list[str], elbow: Array, side: int) -> list[Mark]:
    """After a short shoulder, or else with the first line standing on a long one."""
    width, height = max(text_width(words, style.height) for words in lines), style.height
    shoulder = SHOULDER if style.level_figures else width + 2 * GAP
    start = SHOULDER + GAP if style.level_figures else GAP
    rise = height / 2 if style.level_figures else height + GAP
    corner = elbow + [start if side > 0 else -start - width, rise]
    below = paragraph(lines[1:], corner - [0, height * LINE_PITCH + GAP / 2], height)
    return [stroke("thin", elbow, elbow + [side * shoulder, 0]), *paragraph(lines[:1], corner, height), *below]


def _choices(board: Board, anchors: list[Array], radius: float, away: Array | None,
             ending: Ending) -> Iterator[list[Mark]]:
    ways = [turn(slant)[0] for slant in SLANTS] if away is None else [away, *([] if radius else [-away])]
    routes = sorted(((board.beyond(anchor + way * radius, way), index, anchor + way * radius, way)
                     for index, way in enumerate(ways) for anchor in anchors), key=lambda route: route[:2])
    for length, (inside, _, tip, way) in sorted(itertools.product(LENGTHS, routes[:len(SLANTS)]),
                                                key=lambda pair: float(pair[0] + OVER_PART * pair[1][0])):
        elbow = tip + way * (inside + length)
        yield [stroke("thin", tip, elbow), arrow(board.draft.style, tip, way), *ending(elbow, 1 if way[0] >= 0 else -1)]


def point_to(board: Board, anchors: list[Array], ending: Ending, radius: float = 0, away: Array | None = None) -> None:
    """A leader to whichever anchor is handiest, or to the circle of that radius round it."""
    board.add_best(_choices(board, anchors, radius, away, ending))


def leader(board: Board, anchors: list[Array], lines: list[str], radius: float = 0, away: Array | None = None) -> None:
    point_to(board, anchors, lambda elbow, side: _words_at(board.draft.style, lines, elbow, side), radius, away)


def caption(style: Style, lines: list[str], marks: list[Mark], middle: float) -> list[Mark]:
    """Centred on that x: under the marks in third angle, and over them in first."""
    (_, bottom), (_, top), height = *bounds(marks), style.height * 1.25
    first = bottom - 2 * height if style.third_angle else top + height * (LINE_PITCH * len(lines) - 0.5)
    levels = first - np.arange(len(lines)) * height * LINE_PITCH
    return [Text(words, np.array([middle - text_width(words, height) / 2, y]), 0, height)
            for y, words in zip(levels, lines)]
