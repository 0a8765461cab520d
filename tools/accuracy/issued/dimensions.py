"""Linear, ordinate and angular dimensions on paper."""

from __future__ import annotations

import itertools
from typing import Iterator

import numpy as np

from ..solid import Array
from ..workshop.drafting import ARROW_HALF_WIDTH, ARROW_LENGTH, GAP, OVERRUN
from ..workshop.marks import Arc, Dimension, Mark, Simple, Stroke, Text, stroke, text_width, turn
from .board import Board
from .figures import Figure
from .style import Style

FIRST_ROW, ROW = 9.0, 7.5  # millimetres from the part, and between stacked dimensions
ROWS = 7  # that are tried
STACKED = 0.7  # the height of deviations, over that of their figure


def left_of(way: Array) -> Array:
    return np.array([-way[1], way[0]])


def degrees_of(way: Array) -> float:
    return round(float(np.degrees(np.arctan2(way[1], way[0]))), 6)


def readable(way: Array) -> Array:
    """That way or its opposite, so that words along it read from the bottom or the right."""
    return way if -89.9 < degrees_of(way) < 90.1 else -way


def arrow(style: Style, tip: Array, back: Array) -> Stroke:
    tail, side = tip + back * ARROW_LENGTH, left_of(back) * ARROW_HALF_WIDTH
    return stroke("fill" if style.arrows == "filled" else "thin", tail + side, tip, tail - side)


def _stack_height(style: Style, figure: Figure) -> float:
    return style.height * (STACKED if figure.upper.startswith("+") else 1)


def _size(style: Style, figure: Figure) -> Array:
    small = _stack_height(style, figure)
    stack = max(text_width(words, small) for words in (figure.upper, figure.lower))
    return np.array([text_width(figure.words, style.height) + stack + GAP / 2 * bool(stack),
                     2 * small + GAP if stack else style.height])


def written(style: Style, figure: Figure, middle: Array, degrees: float) -> list[Simple]:
    axes, small = turn(degrees), _stack_height(style, figure)
    start = middle - _size(style, figure) / 2 @ axes
    texts = [Text(figure.words, start, degrees, style.height)]
    for row, words in enumerate((figure.lower, figure.upper)):
        shift = np.array([text_width(figure.words, style.height) + GAP / 2, row * (small + GAP)])
        texts.append(Text(words, start + shift @ axes, degrees, small))
    return [text for text in texts if text.words]


def _extension(start: Array, end: Array) -> list[Simple]:
    length = float(np.linalg.norm(end - start))
    way = (end - start) / max(length, GAP)
    return [stroke("thin", start + way * GAP, end + way * OVERRUN)] if length > GAP else []


def _linear(style: Style, ends: Array, along: Array, level: float, figure: Figure, slide: float) -> list[Simple]:
    """`slide` moves the figure: ±1 is past an end, and less is a share of the line."""
    normal, size = left_of(along), _size(style, figure)
    a, b = ends + np.outer(level - ends @ normal, normal)
    length, room = (b - a) @ along, (np.abs(along) @ size if style.level_figures else size[0]) / 2 + GAP
    cramped = length < 2 * ARROW_LENGTH + GAP + 2 * room * (style.level_figures and abs(slide) < 1)
    at = length / 2 + slide * (length / 2 + (ARROW_LENGTH + GAP + room) * (abs(slide) == 1))
    low, high = -(ARROW_LENGTH + GAP) * cramped, length + (ARROW_LENGTH + GAP) * cramped
    if style.level_figures:
        spans = [(min(low, at + room), at - room), (at + room, max(high, at - room))]
        words = written(style, figure, a + along * at, 0)
    else:
        spans = [(min(low, at - room), max(high, at + room))]
        words = written(style, figure, a + along * at + normal * (size[1] / 2 + GAP), degrees_of(along))
    inward = -along if cramped else along
    return [*_extension(ends[0], a), *_extension(ends[1], b), arrow(style, a, inward), arrow(style, b, -inward),
            *(stroke("thin", a + along * start, a + along * end) for start, end in spans if end > start), *words]


def _levels(board: Board, ends: Array, normal: Array, place: str) -> Iterator[float]:
    """Where a dimension line may go, nearest first."""
    middle = float(ends.mean(0) @ normal)
    if place == "across":
        yield from (middle + shift for shift in (0, 2.5, -2.5))
    sign = 1 if board.reach(normal) - middle < board.reach(-normal) + middle - 1e-3 else -1
    start = float((ends @ normal * sign).max()) if place == "beside" else board.reach(normal * sign)
    yield from (sign * (start + FIRST_ROW + row * ROW) for row in range(ROWS))


def _is_taken(board: Board, normal: Array, level: float, span: Array) -> bool:
    return any(other @ normal > 0.999 and abs(level - at) < ROW / 2 and span[0] < end - 0.01 and start < span[1] - 0.01
               for other, at, start, end in board.rails)


def linear(board: Board, ends: Array, along: Array, figure: Figure, place: str, true_length: str = "") -> None:
    """`true_length` is what a CAD system would write for the distance on paper."""
    style, along = board.draft.style, readable(along)
    ends, normal = ends[np.argsort(ends @ along)], left_of(along)
    roomy = np.ptp(ends @ along) > _size(style, figure)[0] + 2 * GAP
    slides = ([0, 0.4, -0.4] if roomy else []) + [1, -1] * (place != "across" or not roomy)
    span = ends @ along
    levels = [level for level in _levels(board, ends, normal, place) if not _is_taken(board, normal, level, span)]
    choices = list(itertools.product(levels or [board.reach(normal) + ROWS * ROW], slides))

    def drawn(level: float, slide: float) -> list[Mark]:
        parts = _linear(style, ends, along, level, figure, slide)
        if np.abs(along).max() < 1 - 1e-9 or figure.upper:
            return [*parts]
        points = np.array([*ends, ends[1] + normal * (level - ends[1] @ normal)])
        return [Dimension(points, abs(along[1]) > 0.5, "", parts, "" if figure.words == true_length else figure.words)]

    level = choices[board.add_best(drawn(*choice) for choice in choices)][0]
    board.rails.append((normal, level, span[0], span[1]))


def ordinates(board: Board, points: list[tuple[Array, str]], along: Array) -> None:
    """A line from each point to its figure, with a jog where figures would crowd."""
    style, out = board.draft.style, np.array([0.0, 1]) if abs(along[0]) > 0.5 else np.array([1.0, 0])
    along, start, last = np.abs(along), board.reach(out) + ROW / 2, -np.inf
    for point, words in sorted(points, key=lambda one: float(one[0] @ along)):
        last = max(float(point @ along), last + style.height + GAP)
        knee, end = along * (point @ along) + out * start, along * last + out * (start + ROW)
        jog = [knee, end - out * ROW / 2] * (last > point @ along + 1e-6)
        middle = end + out * (GAP + text_width(words, style.height) / 2)
        board.add([stroke("thin", point + out * GAP, *jog, end),
                   *written(style, Figure(words), middle, degrees_of(out))])


def _angular(style: Style, apex: Array, ends: Array, radius: float) -> list[Mark]:
    first, second = ((end - apex) / np.linalg.norm(end - apex) for end in ends)
    sweep = (degrees_of(second) - degrees_of(first)) % 360
    middle, figure = first @ turn(sweep / 2), Figure(f"{round(sweep, 1):g}°")
    degrees = 0 if style.level_figures else degrees_of(readable(left_of(middle)))
    marks: list[Mark] = [Arc(apex, radius, "thin", degrees_of(first), sweep),
                         arrow(style, apex + first * radius, left_of(first)),
                         arrow(style, apex + second * radius, -left_of(second)),
                         *written(style, figure, apex + middle * (radius + style.height * (1 + style.level_figures)),
                                  degrees)]
    for end, way in zip(ends, (first, second)):
        marks += _extension(end, apex + way * radius) * (radius > np.linalg.norm(end - apex))
    return marks


def angular(board: Board, apex: Array, ends: Array) -> None:
    """The smaller angle between the arms through `ends`."""
    ends = ends if np.cross(ends[0] - apex, ends[1] - apex) > 0 else ends[::-1]
    board.add_best(_angular(board.draft.style, apex, ends, radius) for radius in range(16, 60, 6))
