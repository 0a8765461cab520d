"""A view of a part, and where it goes on the sheet."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from ..solid import Array
from ..workshop.marks import Mark
from .piece import SAME
from .shapes import FAR

BREAK_GAP = 5.0  # millimetres of paper between the halves of a shortened view


@dataclass(frozen=True)
class Leg:
    """One flat stretch of a cut."""

    start: float  # along the cut's run
    end: float
    level: float  # towards the eye
    swing: float = 0  # degrees about X by which the part is turned first, in an aligned section


@dataclass(frozen=True)
class Cut:
    kind: str  # full, half, offset, aligned or broken-out
    run: Array  # the direction in which its legs follow each other
    legs: list[Leg]
    window: Array | None = None  # the outline of a broken-out one, in the view's plane

    @staticmethod
    def full(run: Array, level: float) -> Cut:
        return Cut("full", run, [Leg(-FAR, FAR, level)])

    def holds(self, point: Array, eye: Array) -> bool:
        """Whether the point lies on the cutting plane, and not in a stretch that is turned."""
        if self.window is not None:
            return False
        along, level = float(point @ self.run), float(point @ eye)
        legs = [leg for leg in self.legs if not leg.swing and abs(level - leg.level) < SAME]
        return any(leg.start - SAME <= along <= leg.end + SAME for leg in legs)


def _nowhere() -> Array:
    return np.zeros(2)


@dataclass
class View:
    camera: Array  # rows: right, up, towards the eye
    parent: View | None = None  # the view that it lines up with
    way: Array = field(default_factory=_nowhere)  # from the parent, on paper
    cut: Cut | None = None
    loose: bool = False  # placed wherever there is room
    caption: list[str] = field(default_factory=list)
    scale: float = 1
    left_out: tuple[float, float] | None = None  # by a break, of the first coordinate
    lines: list[Mark] = field(default_factory=list)  # the part's, on paper
    marks: list[Mark] = field(default_factory=list)  # all else

    @property
    def eye(self) -> Array:
        return np.asarray(self.camera[2])

    def paper(self, points: Array) -> Array:
        """The part's origin falls on the view's."""
        flat = points @ self.camera[:2].T * self.scale
        if self.left_out:
            start, end = np.array(self.left_out) * self.scale
            flat[..., 0] -= np.clip((flat[..., 0] - start) / (end - start), 0, 1) * (end - start - BREAK_GAP)
        return np.asarray(flat)

    def heading(self, direction: Array) -> Array:
        return np.asarray(self.camera[:2] @ direction)

    def neighbour(self, eye: Array, third_angle: bool) -> View:
        """The view from `eye`, which must be square to this one's."""
        sign = 1 if third_angle else -1
        way = self.heading(eye) * sign
        across = np.array([-way[1], way[0]])
        rows = np.outer(across, across @ self.camera[:2]) - np.outer(way, self.eye) * sign
        return View(np.vstack([rows, eye]) + 0.0, self, way)
