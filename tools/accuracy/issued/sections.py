"""Chooses where to cut a part, and notes what the cut shows."""

from __future__ import annotations

import numpy as np

from ..solid import Array
from .draft import Draft, Unfit
from .piece import SAME, X, Y, Z, Group, Piece, parallel, square
from .shapes import FAR
from .view import Cut, Leg, View

JOG_OFF_GRID = 0.137  # millimetres: no true edge then lies on a jog, where lines are left out
LEAST_JOG, LEAST_RUN = 4.0, 16.0  # millimetres between the two holes of an offset section
WINDOW_CORNERS = 28


def _targets(piece: Piece) -> list[Array]:
    """In the front view: what a section would explain, or failing that any hole."""
    groups = [group for group in piece.groups if parallel(group.eye, Z)]
    deep = [mouth for group in groups if group.hole.depth or group.hole.head for mouth in group.mouths]
    deep += [pocket.centre for pocket in piece.pockets if parallel(pocket.eye, Z) and pocket.depth] * 2
    if not groups:
        raise Unfit("nothing to cut through")
    return deep or groups[0].mouths


def _offset(draft: Draft, piece: Piece, run: Array, eye: Array) -> Cut:
    first = draft.rng.choice(_targets(piece))
    others = [mouth for group in piece.groups if parallel(group.eye, Z) for mouth in group.mouths
              if abs((mouth - first) @ eye) > LEAST_JOG and abs((mouth - first) @ run) > LEAST_RUN]
    if not others:
        raise Unfit("no second hole to cut through")
    a, b = sorted([first, draft.rng.choice(others)], key=lambda point: float(point @ run))
    jog = (a + b) @ run / 2 + JOG_OFF_GRID
    return Cut("offset", run, [Leg(-FAR, jog, round(a @ eye, 6)), Leg(jog, FAR, round(b @ eye, 6))])


def _broken_out(draft: Draft, view: View, group: Group) -> Cut:
    """A ragged loop round the group's nearest hole."""
    mouth = max(group.mouths, key=lambda point: float(point @ view.eye))
    start, end = group.axis(mouth) @ view.camera[:2].T
    along, reach = (end - start) / np.linalg.norm(end - start), group.hole.outer_radius + draft.rng.uniform(1.5, 3)
    angles = np.linspace(0, 2 * np.pi, WINDOW_CORNERS, endpoint=False) + draft.rng.random()
    ragged = 1 + 0.07 * np.sin(angles * 5) + 0.04 * np.sin(angles * 9)
    squarish = np.column_stack([np.cos(angles), np.sin(angles)])
    squarish *= (ragged / (squarish**4).sum(1)**0.25)[:, None] * [np.linalg.norm(end - start) / 2 + 3.5, reach + 1]
    window = (start + end) / 2 + squarish @ np.array([along, [-along[1], along[0]]])
    group.shown = True
    return Cut("broken-out", np.cross(view.eye, group.eye), [Leg(-FAR, FAR, float(mouth @ view.eye))], window)


def _aligned(piece: Piece) -> Cut:
    """The lower leg runs through the bolt hole that is nearest to straight down."""
    mouth = min(piece.groups[-1].mouths, key=lambda point: (round(point[1], 3), point[2]))
    return Cut("aligned", Y, [Leg(-FAR, 0, 0, 180 - float(np.degrees(np.arctan2(mouth[2], mouth[1])))), Leg(0, FAR, 0)])


def choose_cut(draft: Draft, piece: Piece, view: View, kind: str) -> Cut:
    run = np.abs(np.cross(view.eye, X if piece.kind == "turned" else Z))
    if kind == "broken-out":
        groups = [group for group in piece.groups if square(group.eye, view.eye)
                  and (group.hole.depth or group.hole.head)]
        if not groups:
            raise Unfit("no hole to break out")
        return _broken_out(draft, view, draft.rng.choice(groups))
    if kind == "aligned":
        return _aligned(piece)
    if kind == "half":
        return Cut(kind, run, [Leg(0, FAR, 0)])
    if kind == "offset":
        return _offset(draft, piece, run, view.eye)
    if piece.kind in ("turned", "ribbed"):
        return Cut.full(run, 0)
    return Cut.full(run, round(draft.rng.choice(_targets(piece)) @ view.eye, 6))


def opened_mouths(view: View, group: Group) -> list[Array]:
    """Those of the group whose axis the view's cut lays bare."""
    cut = view.cut
    if not cut or not square(group.eye, view.eye):
        return []
    if cut.window is None:
        mouths = [mouth for mouth in group.mouths if cut.holds(mouth, view.eye)]
        swung = cut.kind == "aligned" and group.hub is not None
        return mouths + [mouth * [1, -1, 1] for mouth in mouths if swung]
    middle = cut.window.mean(0)
    return [mouth for mouth in group.mouths if abs(mouth @ view.eye - cut.legs[0].level) < SAME
            and np.linalg.norm(view.camera[:2] @ group.axis(mouth).mean(0) - middle) < group.hole.outer_radius]


def note_shown(piece: Piece, view: View, cut: Cut) -> None:
    for group in piece.groups:
        group.shown = bool(opened_mouths(view, group))
    for pocket in piece.pockets:
        pocket.shown = square(pocket.eye, view.eye) and cut.holds(pocket.centre, view.eye)
