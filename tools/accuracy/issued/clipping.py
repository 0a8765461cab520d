"""Keeps the stretches of lines that lie in a region."""

from __future__ import annotations

from dataclasses import replace
from typing import Callable, Iterator, TypeAlias

import numpy as np

from ..solid import Array
from ..workshop.marks import Arc, Mark, Stroke

Region: TypeAlias = Callable[[Array], Array]  # tells which points are inside
SAMPLE = 0.2  # millimetres of paper between tests
HALVINGS = 14  # of that, to find an end


def stations(line: Stroke) -> Array:
    return np.asarray(np.r_[0, np.cumsum(np.linalg.norm(np.diff(line.points, axis=0), axis=1))])


def length(line: Stroke | Arc) -> float:
    return float(stations(line)[-1] if isinstance(line, Stroke) else np.radians(line.sweep) * line.radius)


def points_at(line: Stroke | Arc, distances: Array) -> Array:
    if isinstance(line, Arc):
        return line.at(line.start + np.degrees(distances / line.radius))
    return np.column_stack([np.interp(distances, stations(line), axis) for axis in line.points.T])


def sampled(line: Stroke | Arc, step: float) -> Array:
    return points_at(line, np.linspace(0, length(line), int(length(line) / step) + 2))


def stretch(line: Stroke | Arc, start: float, end: float) -> Stroke | Arc:
    if isinstance(line, Arc):
        return replace(line, start=line.start + np.degrees(start / line.radius),
                       sweep=np.degrees((end - start) / line.radius))
    inner = [at for at in stations(line) if start < at < end]
    return replace(line, points=points_at(line, np.array([start, *inner, end])))


def _crossing(line: Stroke | Arc, region: Region, low: float, high: float) -> float:
    for _ in range(HALVINGS):
        middle = (low + high) / 2
        first, second = region(points_at(line, np.array([low, middle])))
        low, high = (middle, high) if first == second else (low, middle)
    return low


def _inside(line: Stroke | Arc, region: Region) -> Iterator[Stroke | Arc]:
    at = np.linspace(0, length(line), int(length(line) / SAMPLE) + 2)
    flags = region(points_at(line, at))
    if flags.all():
        yield line
        return
    ends = [0, *(_crossing(line, region, at[i], at[i + 1]) for i in np.flatnonzero(np.diff(flags))), at[-1]]
    for start, end in list(zip(ends, ends[1:]))[int(not flags[0])::2]:
        if end - start > SAMPLE / 10:
            yield stretch(line, start, end)


def clipped(marks: list[Mark], region: Region) -> list[Mark]:
    return [part for mark in marks if isinstance(mark, (Stroke, Arc)) for part in _inside(mark, region)]
