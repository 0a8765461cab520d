"""Dimensions, leaders and centre lines, as marks on paper."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from ..solid import Array
from .marks import LETTERING, Dimension, Mark, Simple, Stroke, Text, stroke, text_width

ARROW_LENGTH, ARROW_HALF_WIDTH = 3.0, 0.5
GAP, OVERRUN = 1.0, 2.0  # before an extension line; of it, or of a centre line, past its end
ROW = 8.0  # between stacked dimensions
LEADER = np.array([0.5, 0.75**0.5])


def _arrow(tip: Array, back: Array) -> Stroke:
    tail, side = tip + back * ARROW_LENGTH, back[::-1] * [1, -1] * ARROW_HALF_WIDTH
    return stroke("fill", tip, tail + side, tail - side)


def _extension(start: Array, end: Array) -> list[Simple]:
    length = np.linalg.norm(end - start)
    way = (end - start) / max(float(length), GAP)
    return [stroke("thin", start + way * GAP, end + way * OVERRUN)] if length > GAP else []


def dimension(ends: ArrayLike, upright: bool, at: float, value: float, prefix: str = "",
              figure_from: float | None = None) -> Dimension:
    """Its line lies `at` an x if `upright`, or else at a y. A figure that has no room goes past the second end."""
    points, along, words = np.array(ends, float), np.eye(2)[int(upright)], f"{prefix}{value:g}"
    a, b = points * along + along[::-1] * at
    length, width = float((b - a) @ along), text_width(words)
    cramped = length < 2 * ARROW_LENGTH + GAP
    inward, tail = -along if cramped else along, along * (ARROW_LENGTH + GAP) * cramped
    start, last = (a + b - along * width) / 2, b + tail
    if figure_from is not None or length < width + 2 * GAP:
        start = last + along * GAP if figure_from is None else along * figure_from + along[::-1] * at
        last = start + along * width
    figure = Text(words, start + along[::-1] * [-GAP, GAP], 90 * upright)
    parts = [*_extension(points[0], a), *_extension(points[1], b), stroke("thin", a - tail, last),
             _arrow(a, inward), _arrow(b, -inward), figure]
    return Dimension(np.array([*points, b]), upright, prefix, parts)


def callouts(circles: list[tuple[Array, float, str]], above: float) -> list[Mark]:
    """Parallel leaders from circles to their words, in rows ordered so that none crosses another."""
    marks: list[Mark] = []
    for row, (centre, radius, words) in enumerate(sorted(circles, key=lambda one: float(np.cross(LEADER, one[0])))):
        tip = centre + LEADER * radius
        elbow = tip + LEADER * (above + (row + 1) * 2 * LETTERING - tip[1]) / LEADER[1]
        marks += [stroke("thin", tip, elbow), stroke("thin", elbow, elbow + [text_width(words) + 2 * GAP, 0]),
                  _arrow(tip, LEADER), Text(words, elbow + GAP)]
    return marks


def centre_line(a: ArrayLike, b: ArrayLike) -> Stroke:
    start, end = np.array([a, b], float)
    over = (end - start) / np.linalg.norm(end - start) * OVERRUN
    return stroke("centre", start - over, end + over)


def centre_mark(centre: Array, radius: float) -> list[Mark]:
    return [centre_line(centre - arm, centre + arm) for arm in np.eye(2) * radius]
