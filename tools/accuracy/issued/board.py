"""Keeps track of the ink round one view, so that words land where nothing else is."""

from __future__ import annotations

from typing import Iterable, Iterator

import numpy as np
from scipy.spatial import cKDTree

from ..solid import Array
from ..workshop.marks import Arc, Mark, Stroke, Text, exploded, text_width
from .clipping import sampled
from .draft import Draft
from .view import View

GRAIN = 0.8  # millimetres between the points that stand for ink
CLEAR = 0.9  # millimetres round words


def _covered(text: Text) -> Array:
    width = text_width(text.words, text.height)
    grid = np.meshgrid(np.linspace(0, width, int(width / GRAIN) + 2), np.linspace(0, text.height, 4))
    return np.asarray(text.at + np.column_stack([axis.ravel() for axis in grid]) @ text.axes)


def word_points(marks: list[Mark]) -> Array:
    return np.vstack([np.empty((0, 2)), *(_covered(mark) for mark in exploded(marks) if isinstance(mark, Text))])


def line_points(marks: list[Mark]) -> Array:
    lines = (sampled(mark, GRAIN) for mark in exploded(marks) if isinstance(mark, (Stroke, Arc)))
    return np.vstack([np.empty((0, 2)), *lines])


def _hits(points: Array, tree: cKDTree) -> int:
    return int(np.isfinite(tree.query(points, distance_upper_bound=CLEAR)[0]).sum()) if len(points) else 0


class Board:
    def __init__(self, draft: Draft, view: View) -> None:
        self.draft, self.view = draft, view
        self.part = line_points(view.lines)
        self.lines = np.vstack([self.part, line_points(view.marks)])
        self.words = np.vstack([np.full((1, 2), 1e6), word_points(view.marks)])
        self.rails: list[tuple[Array, float, float, float]] = []  # dimension lines: normal, level, start and end

    def add(self, marks: Iterable[Mark]) -> None:
        added = list(marks)
        self.view.marks += added
        self.lines = np.vstack([self.lines, line_points(added)])
        self.words = np.vstack([self.words, word_points(added)])

    def add_best(self, choices: Iterator[list[Mark]]) -> int:
        """Adds the first choice that clashes with nothing, or else the one that clashes least. Returns its index."""
        lines, words, tried = cKDTree(self.lines), cKDTree(self.words), []
        for marks in choices:
            mine = word_points(marks)
            tried.append((_hits(mine, lines) + 3 * _hits(mine, words) + _hits(line_points(marks), words), marks))
            if not tried[-1][0]:
                break
        best = min(range(len(tried)), key=lambda index: tried[index][0])
        self.add(tried[best][1])
        return best

    def reach(self, way: Array) -> float:
        """How far the part extends that way."""
        return float((self.part @ way).max())

    def beyond(self, point: Array, way: Array) -> float:
        """The distance from a point, that way, to the edge of the part's box."""
        low, high = self.part.min(0), self.part.max(0)
        exits = [((high if step > 0 else low)[axis] - point[axis]) / step
                 for axis, step in enumerate(way) if abs(step) > 1e-6]
        return max(0.0, float(min(exits)))
