"""Chooses a part, and views that fix it without callouts."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Callable

import numpy as np
import Part

from ..issued import blocks, turned
from ..issued.draft import Draft, Unfit
from ..issued.drilling import drill
from ..issued.holes import Hole
from ..issued.piece import SAME, X, Y, Z, Piece, facing
from ..issued.shapes import FAR, corners_of, frame_of, moved, prism, rectangle
from ..solid import Array
from ..workshop.views import FRONT, RIGHT

CLEAR_OF_CUT = 0.5  # millimetres between a section's plane and a corner or a hole's side


@dataclass(frozen=True)
class Plane:
    eye: Array
    level: float  # towards the eye

    def depth(self, points: Array) -> Array:
        return np.asarray(np.abs(points @ self.eye - self.level))

    def behind(self, shape: Part.Shape) -> Part.Shape:
        return shape.cut(moved(prism(rectangle((-FAR, -FAR), (FAR, FAR)), self.level, FAR), frame_of(self.eye)))


@dataclass(frozen=True)
class Subject:
    piece: Piece
    front: Array  # a camera
    sides: list[Array]  # the eyes of the views beside the front one
    section: Plane | None = None


def _either(draft: Draft, axis: Array) -> Array:
    return axis if draft.chance(0.7) else -axis


def _plate(draft: Draft) -> Subject:
    sides = draft.rng.sample([_either(draft, X), _either(draft, Y)], draft.rng.randint(1, 2))
    return Subject(blocks.plate(draft), FRONT, sides)


def _block(draft: Draft) -> Subject:
    return Subject(blocks.milled(draft), FRONT, [_either(draft, X), _either(draft, Y)])


def _turned(draft: Draft) -> Subject:
    piece = turned.shaft(draft) if draft.chance(0.5) else turned.flange(draft)
    return Subject(piece, FRONT, [X] + [Y] * draft.chance(0.3))


def _cut_plate(draft: Draft) -> Subject:
    """The cut runs through a hole, and a blind or sunk one if there is any."""
    piece, (eye, other) = blocks.plate(draft), draft.rng.sample([_either(draft, X), _either(draft, Y)], 2)
    if not piece.groups:
        raise Unfit("nothing to cut through")
    group = max(piece.groups, key=lambda one: bool(one.hole.depth or one.hole.head))
    plane = Plane(eye, float(draft.rng.choice(group.mouths) @ eye))
    gaps = [plane.depth(np.array(one.mouths)) - radius for one in piece.groups
            for radius in (one.hole.diameter / 2, one.hole.outer_radius)]
    if np.abs(np.hstack([plane.depth(corners_of(piece.shape)), *gaps])).min() < CLEAR_OF_CUT:
        raise Unfit("the cut grazes a face")
    return Subject(piece, FRONT, [other] * draft.chance(0.4), plane)


def _cut_shaft(draft: Draft) -> Subject:
    return Subject(turned.shaft(draft), FRONT, [X], Plane(_either(draft, Y), 0))


def _cut_flange(draft: Draft) -> Subject:
    return Subject(turned.flange(draft, True), RIGHT, [], Plane(_either(draft, Z), 0))


Maker = Callable[[Draft], Subject]
# Each maker has a weight.
WITH_HIDDEN_LINES: dict[Maker, float] = {_plate: 2, _block: 4, _turned: 2.5}
WITHOUT_HIDDEN_LINES: dict[Maker, float] = {_plate: 2, _cut_plate: 2, _cut_shaft: 1, _cut_flange: 2}


def _keep_what_shows(subject: Subject) -> None:
    """Without hidden lines, a hole is blind or sunk only where the section opens it. A blind one's mouth must show."""
    eyes = [subject.front[2], *subject.sides]
    for group in subject.piece.groups:
        opened = [mouth for mouth in group.mouths if subject.section and subject.section.depth(mouth) < SAME]
        if not opened or group.hole.depth and not any(facing(group.eye, eye) for eye in eyes):
            group.hole = Hole(group.hole.diameter)
        elif group.hole.depth or group.hole.head:
            group.mouths = opened


def finish(draft: Draft, subject: Subject) -> None:
    """Drills the holes, none of which is tapped."""
    for group in subject.piece.groups:
        group.hole = replace(group.hole, thread=None, thread_depth=0)
    if not draft.style.hidden:
        _keep_what_shows(subject)
    drill(draft, subject.piece)
