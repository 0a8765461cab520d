"""Chooses the fewest views that fix a part, and which each is projected from."""

from __future__ import annotations

import numpy as np

from ..solid import Array
from .draft import Draft, Unfit
from .piece import X, Y, Z, Piece, facing, parallel, square
from .sections import choose_cut, note_shown
from .view import View


def _free_side(draft: Draft, views: list[View], choices: list[Array]) -> Array:
    free = [eye for eye in choices if not any(facing(eye, view.eye) for view in views)]
    if not free:
        raise Unfit("every side has its view")
    return draft.rng.choice(free)


def _add_side(draft: Draft, views: list[View], eye: Array) -> None:
    """Beside the front view, or now and then beside the one above or below it."""
    above = [view for view in views if parallel(view.eye, Y)]
    indirect = above and parallel(eye, X) and draft.chance(0.2, "projected-from-side")
    views.append((above[0] if indirect else views[0]).neighbour(eye, draft.style.third_angle))
    if not parallel(eye, X) and not parallel(eye, Y):
        draft.traits.add("auxiliary-view")


def _add_rear(draft: Draft, views: list[View]) -> None:
    if len(views) == 1:
        _add_side(draft, views, _free_side(draft, views, [X, -X]))
    side = min((view for view in views if view.parent is views[0]), key=lambda view: abs(float(view.eye[1])))
    views.append(side.neighbour(-Z, draft.style.third_angle))
    draft.traits.update(["rear-view", "projected-from-side"])


def _add_section(draft: Draft, piece: Piece, views: list[View], kind: str) -> None:
    """A turned part's front view is cut; other parts get a view more."""
    view = views[0]
    if piece.kind != "turned":
        eye = _free_side(draft, views, [Y, -Y] if piece.rib else [X, -X, Y, -Y, Y, -Y])
        views.append(view := views[0].neighbour(eye, draft.style.third_angle))
    view.cut = choose_cut(draft, piece, view, kind)
    note_shown(piece, view, view.cut)
    draft.traits.update([f"{kind}-section"] + ["rib-unhatched"] * bool(piece.rib))


def plan_views(draft: Draft, piece: Piece, section: str) -> list[View]:
    """The front view is first, and every other comes after its parent. `section` is a kind of cut, or empty."""
    views = [View(np.eye(3))]
    for eye in sorted((eye for eye in piece.eyes if square(eye, Z)), key=lambda eye: -abs(float(eye[1]))):
        _add_side(draft, views, eye)
    if any(facing(eye, -Z) for eye in piece.eyes):
        _add_rear(draft, views)
    if section:
        _add_section(draft, piece, views, section)
    if piece.needs_side and len(views) == 1:
        _add_side(draft, views, _free_side(draft, views, [Y, -Y] if piece.plain_stretch else [X, -X, Y, -Y]))
    if len(views) > 1:
        draft.traits.add("third-angle" if draft.style.third_angle else "first-angle")
    draft.traits.add(f"{len(views)}-view")
    return views
