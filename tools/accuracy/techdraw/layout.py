"""Places the views, dimensions and notes on TechDraw's A3 template."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import Part

from ..issued.draft import Draft, Unfit
from ..issued.figures import ratio
from ..issued.piece import X, Y, Z, Measure, Piece, facing, parallel
from ..issued.view import View
from ..solid import Array
from ..workshop.views import CORNER
from .order import Diameter, Figure, Habits, Order, Pair, Span
from .subjects import Subject

SCALES = (4.0, 3.0, 2.0, 1.5, 1.0, 0.75, 0.5, 0.25)
ROLES = {"Right": X, "Left": -X, "Top": Y, "Bottom": -Y}  # by their eyes, as the front view has them
# In millimetres of paper:
FIELD_MIDDLE, FIELD_SIZE = np.array([170.0, 186.0]), np.array([240.0, 168.0])  # of the room for the views
GAP = 42.0  # between two views
ISOMETRIC_AT, ISOMETRIC_SIZE = (355.0, 225.0), 95.0
NOTES_AT, NOTE_PITCH = (120.0, 42.0), 9.0
TIERS = (12.0, 25.0)  # from a view to its dimension lines
CAPTION_DROP = 9.0  # from a view, or from its last dimension line
LABEL_RISE = 10.0  # from a view to the figure of a diameter
LEAST_SPAN = 16.0  # that has room for a figure
DIAMETER_SIGN = "⌀"
ALL_THROUGH = "HOLES AND CUTOUTS THRU UNLESS SHOWN"


@dataclass(frozen=True)
class Shown:
    """A view, and what it shows: the part, or what a section leaves of it."""

    role: str
    camera: Array
    shape: Part.Shape
    way: Array  # from the front view, on paper

    @cached_property
    def box(self) -> Array:
        return np.array(Piece("", self.shape).box)

    @property
    def size(self) -> Array:
        return np.asarray(np.abs(self.camera[:2]) @ np.ptp(self.box, axis=0))

    def flat(self, points: Array) -> Array:
        """From its middle, which is where TechDraw holds a view."""
        return np.asarray((points - self.box.mean(0)) @ self.camera[:2].T)


def _plain(numbers: Array) -> tuple[float, ...]:
    return tuple(map(float, numbers))


def views_of(subject: Subject, third_angle: bool) -> list[Shown]:
    """The front view is first."""
    shape, front = subject.piece.shape, View(subject.front)
    views = [Shown("Front", front.camera, shape, front.way)]
    for eye in subject.sides:
        role = next(name for name, way in ROLES.items() if facing(front.camera @ eye, way))
        side = front.neighbour(eye, third_angle)
        views.append(Shown(role, side.camera, shape, side.way))
    if subject.section:
        side = front.neighbour(subject.section.eye, third_angle)
        views.append(Shown("Section", side.camera, subject.section.behind(shape), side.way))
    return views


def _places(views: list[Shown], scale: float) -> tuple[Array, Array]:
    """Each view's middle from the middle of them all, and the size of them all."""
    front = views[0]
    halves = np.array([view.size for view in views]) * scale / 2
    shifts = np.array([-view.flat(front.box.mean(0)) * (1 - np.abs(view.way)) for view in views]) * scale
    places = np.array([view.way for view in views]) * (halves[0] + GAP + halves) + shifts
    low, high = (places - halves).min(0), (places + halves).max(0)
    return places - (low + high) / 2, high - low


def _scale(draft: Draft, views: list[Shown]) -> float:
    fit = [scale for scale in SCALES if (_places(views, scale)[1] <= FIELD_SIZE).all()]
    if not fit:
        raise Unfit("no scale suits")
    return draft.rng.choice([scale for scale in fit[:2] if scale >= 1] or fit[:1])


def _figure(view: Shown, at: Array, scale: float) -> Figure:
    return Figure(view.role, _plain(view.camera[2]), _plain(view.camera[0]), _plain(at), scale)


def _measures(draft: Draft, piece: Piece) -> list[Measure]:
    """A few of the part's, and then the overall ones, which so lie outside them."""
    low, high = piece.box
    is_round = piece.kind == "turned" and "across-flats" not in draft.traits
    overall = [Measure(low, high, X), Measure(low, high, Y, prefix="Ø" * is_round)]
    overall += [Measure(low, high, Z)] * (piece.kind != "turned")
    others = [one for one in piece.measures if not one.words and not one.internal
              and abs((one.end - one.start) @ one.along) < abs((high - low) @ one.along) - 1]
    chosen = [draft.rng.choice(along) for axis in (X, Y, Z)
              if (along := [one for one in others if parallel(one.along, axis)]) and draft.chance(0.6)]
    return chosen + overall


def _add_span(measure: Measure, views: list[Shown], figures: list[Figure]) -> None:
    """Below or left of the first view that shows it true."""
    for view, figure in zip(views, figures):
        axes = [axis for axis in (0, 1) if parallel(view.camera[axis], measure.along)]
        if not axes or measure.eye is not None and not facing(measure.eye, view.camera[2]):
            continue
        axis = axes[0]
        ends = view.flat(np.array([measure.start, measure.end]))[:, axis]
        tier = sum(span.axis == axis for span in figure.spans)
        if tier < len(TIERS) and np.ptp(ends) * figure.scale >= LEAST_SPAN:
            label = -view.size * figure.scale / 2 - TIERS[tier]
            label[axis] = ends.mean() * figure.scale
            figure.spans.append(Span(axis, _plain(ends), _plain(label), DIAMETER_SIGN * bool(measure.prefix)))
        return


def _add_diameter(draft: Draft, piece: Piece, view: Shown, figure: Figure) -> None:
    """Of one group's highest hole, with its figure above the view."""
    groups = [group for group in piece.groups if facing(group.eye, view.camera[2])]
    if not groups or not draft.chance(0.7):
        return
    group = draft.rng.choice(groups)
    centre = max(view.flat(np.array(group.mouths)), key=lambda point: float(point[1]))
    height = view.size[1] * figure.scale / 2 + LABEL_RISE
    label = (float(centre[0] * figure.scale + 2 * LABEL_RISE), float(height))
    count = f"{len(group.mouths)}x " * (len(group.mouths) > 1)
    figure.diameters.append(Diameter(_plain(centre), group.hole.diameter / 2, label, count + DIAMETER_SIGN))


def _isometric(shape: Part.Shape, front: Array, scale: float) -> Figure:
    view = Shown("Isometric", CORNER @ front, shape, np.zeros(2))
    diagonal = np.linalg.norm(np.ptp(view.box, axis=0))
    fit = [one for one in SCALES if one <= scale and one * diagonal <= ISOMETRIC_SIZE]
    return _figure(view, np.array(ISOMETRIC_AT), fit[0])


def _notes(habits: Habits, scale: float) -> list[tuple[str, Pair]]:
    """The template has no sign for the angle of projection, and a DXF file has no template."""
    lines = [f"{'THIRD' if habits.third_angle else 'FIRST'} ANGLE PROJECTION"]
    lines += [f"SCALE {ratio(scale)}"] * (habits.suffix == ".dxf") + [ALL_THROUGH] * (not habits.hidden)
    return [(line, (NOTES_AT[0], NOTES_AT[1] - row * NOTE_PITCH)) for row, line in enumerate(lines)]


def _caption(view: Shown, figure: Figure) -> tuple[str, Pair]:
    lowest = min([-view.size[1] * figure.scale / 2, *(span.label[1] for span in figure.spans)])
    return "SECTION A-A", (figure.at[0], float(figure.at[1] + lowest - CAPTION_DROP))


def _fields(draft: Draft, piece: Piece, scale: float) -> dict[str, str]:
    number = f"{draft.rng.choice('ABDEK')}-{draft.rng.randint(1000, 9999)}"
    return {"DRAWING_TITLE": f"{piece.kind} part".upper(), "DN": number, "PN": number, "FC-SC": ratio(scale),
            "FC-SH": "1 / 1"}


def lay_out(draft: Draft, subject: Subject, views: list[Shown], habits: Habits) -> Order:
    """Its first figures are those of `views`."""
    piece, scale = subject.piece, _scale(draft, views)
    figures = [_figure(view, FIELD_MIDDLE + at, scale) for view, at in zip(views, _places(views, scale)[0])]
    for measure in _measures(draft, piece):
        _add_span(measure, views, figures)
    for view, figure in zip(views, figures):
        _add_diameter(draft, piece, view, figure)
    notes = _notes(habits, scale)
    if plane := subject.section:
        middle = views[0].box.mean(0)  # TechDraw centres the cutting line on the plane's point
        figures[-1].cut_at = _plain(middle + plane.eye * (plane.level - middle @ plane.eye))
        notes.append(_caption(views[-1], figures[-1]))
    if draft.chance(0.45):
        figures.append(_isometric(piece.shape, subject.front, scale))
    return Order(piece.shape.cleaned().exportBrepToString(), habits, figures, notes, _fields(draft, piece, scale))
