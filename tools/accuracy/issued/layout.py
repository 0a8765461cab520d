"""Lines the views up, chooses the paper, and finds room for all else."""

from __future__ import annotations

import itertools
from typing import TypeAlias

import numpy as np

from ..solid import Array
from ..workshop.marks import Mark, bounds, placed
from . import frame
from .draft import Draft, Unfit
from .view import View

METRIC_PAPERS = [(297, 210), (210, 297), (420, 297), (297, 420), (594, 420), (841, 594)]
INCH_PAPERS = [(279, 216), (432, 279), (559, 432), (864, 559)]
CLEAR = 5.0  # millimetres between any two things
STEP = 4.0  # millimetres between the places that are tried

# Marks that move together, their boxes, and the place that they like, as shares of the paper.
Floating: TypeAlias = tuple[list[Mark], list[Array], Array]


def _box(marks: list[Mark]) -> Array:
    return np.array(bounds(marks))


def _is_clear(box: Array, taken: list[Array]) -> bool:
    return not any((box[0] < other[1] + CLEAR).all() and (other[0] < box[1] + CLEAR).all() for other in taken)


def _line_up(draft: Draft, views: list[View]) -> tuple[list[Mark], list[Array]]:
    """Each view slides away from its parent until it is clear. Returns their marks and their boxes."""
    shifts: dict[int, Array] = {}
    marks: list[Mark] = []
    boxes: list[Array] = []
    for view in views:
        box, shift = _box(view.lines + view.marks), shifts[id(view.parent)] if view.parent else np.zeros(2)
        slack = draft.rng.uniform(0, 8) * np.array([[-1], [1]])
        while not _is_clear(box + slack + shift, boxes):
            shift = shift + view.way * STEP
        shifts[id(view)] = shift
        marks += placed(view.lines + view.marks, shift)
        boxes.append(box + shift)
    return marks, boxes


def _find_room(boxes: list[Array], size: Array, taken: list[Array], liked: Array) -> Array | None:
    """The shift that puts all the boxes clear of those taken, with their middle nearest to `liked`."""
    low, high = np.vstack(boxes).min(0), np.vstack(boxes).max(0)
    edge = frame.MARGIN + CLEAR
    ranges = [np.arange(edge - a, side - edge - b, STEP) for a, b, side in zip(low, high, size)]
    shifts = np.array(list(itertools.product(*ranges))).reshape(-1, 2)
    for box, other in itertools.product(boxes, taken):
        shifts = shifts[~((box[0] + shifts < other[1] + CLEAR) & (other[0] < box[1] + shifts + CLEAR)).all(1)]
    return shifts[np.linalg.norm(shifts + (low + high) / 2 - liked, axis=1).argmin()] if len(shifts) else None


def _fill(size: Array, fixed: list[list[Mark]], groups: list[Floating]) -> list[Mark] | None:
    taken, marks = [_box(block) for block in fixed], [mark for block in fixed for mark in block]
    for members, boxes, liked in groups:
        shift = _find_room(boxes, size, taken, liked * size)
        if shift is None:
            return None
        taken += [box + shift for box in boxes]
        marks += placed(members, shift)
    return marks


def lay_out(draft: Draft, views: list[View], loose: list[tuple[list[Mark], tuple[float, float]]],
            corner_blocks: list[list[Mark]]) -> tuple[tuple[int, int], list[Mark]]:
    """On the smallest paper that will do. The corner blocks go to the bottom right and the top right."""
    groups = [(*_line_up(draft, views), np.array([0.4 if len(loose) > 1 else 0.5, 0.58]))]
    groups += [(marks, [_box(marks)], np.array(liked)) for marks, liked in loose if marks]
    for paper in INCH_PAPERS if draft.style.inches else METRIC_PAPERS:
        size = np.array(paper, float)
        corners = [np.array([size[0] - frame.MARGIN, frame.MARGIN]), size - frame.MARGIN]
        fixed = [frame.cornered(block, corners[top], bool(top)) for top, block in enumerate(corner_blocks)]
        if marks := _fill(size, fixed, groups):
            return paper, (frame.border(draft, size) if draft.style.framed else []) + marks
    raise Unfit("no paper is large enough")
