"""From a part's true views and the names of a style's traits to the marks of a whole napkin."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
import Part

from ..pen import NOTES, Rng
from ..pictorial.hand import by_hand, random_hand
from ..pictorial.marks import Mark, Role, Stroke, left_of, log_uniform, polar
from ..project import exact_edges
from ..solid import Array, camera, polyline
from . import annotate
from .annotate import figure
from .habits import Habits, random_habits
from .view import Drawn, View, drawn_from, path_of, view_of

THICKNESS_NOTES = ["t={}", "t = {}", "T={}", "{} THK", "{} thick", "{} mm thick", "{}mm THICK", "THK {}",
                   "thickness {}"]
LABELS = {"front": ["FRONT", "front view"], "top": ["TOP", "plan"], "right": ["SIDE", "right"],
          "left": ["SIDE", "left"]}
# The share by which a stretch between two datums is drawn amiss: if it has a figure, and if only the ink gives it.
WRITTEN_ERROR, UNWRITTEN_ERROR = 0.3, 0.05


@dataclass
class Subject:
    form: str  # views, plate or turned
    views: list[View]  # the front first
    is_third_angle: bool
    sides: Array
    pictorial: list[Array]


def subject_of(shape: Part.Shape, form: str, traits: list[str], rng: Rng) -> Subject:
    is_third, box = bool(rng.random() < 0.5), shape.optimalBoundingBox()
    views = [view_of(shape, "front", "section" in traits)]
    if form == "views":
        views.append(view_of(shape, "top"))
        views += [] if "two views" in traits else [view_of(shape, "right" if is_third else "left")]
    lines = [polyline(edge)[:, :2] for edge, style in exact_edges(shape, camera(40, 28), False)
             if style == "solid"] if "pictorial" in traits else []
    return Subject(form, views, is_third, np.array([box.XLength, box.YLength, box.ZLength]), lines)


def _add_lines(drawn: Drawn, habits: Habits, dashes: tuple[float, float]) -> None:
    for line in drawn.view.lines:
        path = path_of(drawn, line)
        drawn.marks.append(Stroke(path, Role.EDGE) if line.style == "solid" else habits.line(path, Role.HIDDEN, dashes))
    if drawn.view.cut:
        annotate.add_hatching(drawn, habits)


def _size_axis(drawn: Drawn, habits: Habits, which: int, traits: list[str]) -> None:
    rng, datums = habits.rng, drawn.view.datums(which)
    side = int(rng.choice([-1, -1, 1]))
    inner = [at for at in datums[1:-1] if "every size" in traits or "inner sizes" in traits and rng.random() < 0.4]
    if "bare figures" in traits and not inner:
        annotate.add_beside(drawn, habits, which, figure(datums[-1]))
        return
    for at in inner:
        annotate.add_length(drawn, habits, which, np.array([0, at]), side, figure(at))
    side = side if rng.random() < 0.6 else -side
    annotate.add_length(drawn, habits, which, datums[[0, -1]], side, figure(datums[-1]))


def _call_out_rounds(drawn: Drawn, habits: Habits, traits: list[str]) -> None:
    rounds = drawn.view.rounds
    for is_whole, radius in sorted({(own.is_whole, round(own.radius, 3)) for own in rounds}, reverse=True)[:3]:
        alike = [own for own in rounds if own.is_whole == is_whole and abs(own.radius - radius) < 0.01]
        count = f"{len(alike)}x " * (len(alike) > 1 and (is_whole or habits.rng.random() < 0.3))
        if is_whole or "every size" in traits or habits.rng.random() < 0.4:
            text = habits.diameter.format(figure(2 * radius)) if is_whole else "R" + figure(radius)
            annotate.add_leader(drawn, habits, alike[habits.rng.integers(len(alike))], count + text)
    for own in rounds if "centre lines" in traits else []:
        for way in np.eye(2) * own.radius if own.is_whole else []:
            annotate.add_centre_line(drawn, habits, np.array([own.centre - way, own.centre + way]))


def _size_turned(drawn: Drawn, habits: Habits, traits: list[str]) -> None:
    length, axis = drawn.view.size * [1, 0.5]
    annotate.add_centre_line(drawn, habits, np.array([[0, axis], [length, axis]]))
    _size_axis(drawn, habits, 0, traits)
    walls = {round(line.points[0, 1] - axis, 3): line.points[:, 0] for line in drawn.view.lines
             if len(line.points) == 2 and np.ptp(line.points[:, 1]) < 1e-6 and line.points[0, 1] > axis + 1e-3}
    for radius, span in sorted(walls.items()):
        ends, text = np.array([axis - radius, axis + radius]), habits.diameter.format(figure(2 * radius))
        has_room = np.ptp(span) > (len(text) + 1.5) * habits.height and not drawn.view.cut and len(
            [line for line in drawn.view.lines if line.style == "hidden"]) == 0
        if has_room and habits.rng.random() < 0.5:
            annotate.add_across(drawn, replace(habits, figures="gap"), np.c_[[span.mean()] * 2, ends], text)
        else:
            annotate.add_length(drawn, habits, 1, ends, -1 if span.mean() < length / 2 else 1, text)


def _size_views(subject: Subject, views: list[Drawn], habits: Habits, traits: list[str]) -> None:
    if subject.form == "turned":
        _size_turned(views[0], habits, traits)
        return
    for axis in range(3):
        showing = [drawn for drawn in views if axis in drawn.view.axes]
        if showing:
            drawn = showing[habits.rng.integers(len(showing))]
            _size_axis(drawn, habits, drawn.view.axes.index(axis), traits)
    for drawn in views:
        _call_out_rounds(drawn, habits, traits)


def _points(marks: list[Mark]) -> Array:
    return np.vstack([line for mark in marks for line in ([mark.points] if isinstance(mark, Stroke) else mark.rings)])


def _moved(marks: list[Mark], matrix: Array, shift: Array) -> list[Mark]:
    return [replace(mark, points=mark.points @ matrix + shift) if isinstance(mark, Stroke) else
            replace(mark, rings=[ring @ matrix + shift for ring in mark.rings]) for mark in marks]


def _add_words(marks: list[Mark], habits: Habits, text: str, x: float) -> None:
    """Under all that is there, or over it."""
    (letters, half), points = habits.lettered(text), _points(marks)
    reach = half[1] + habits.height * habits.rng.uniform(0.7, 3.5)
    y = points[:, 1].min() - reach if habits.rng.random() < 0.75 else points[:, 1].max() + reach
    marks += habits.placed(letters, np.array([x, y]))


def _laid_out(subject: Subject, views: list[Drawn], size: float, tilt: float, rng: Rng) -> list[Mark]:
    marks, front = [], _points(views[0].marks)
    for drawn in views:
        own, gap = _points(drawn.marks), size * rng.uniform(0.1, 0.45)
        shift = (views[0].size - drawn.size) / 2 + rng.normal(0, 0.04 * size, 2) * (drawn is not views[0])
        if drawn.view.name == "top":
            shift[1] = front[:, 1].max() + gap - own[:, 1].min() if subject.is_third_angle else (
                front[:, 1].min() - gap - own[:, 1].max())
        elif drawn is not views[0]:
            shift[0] = front[:, 0].max() + gap - own[:, 0].min()
        along = polar(rng.normal(0, tilt))
        marks += _moved(drawn.marks, np.array([along, left_of(along)]), shift)
    if subject.pictorial:
        lines = [Stroke(line, Role.EDGE) for line in subject.pictorial]
        own, whole = _points(list(lines)) * 0.8, _points(marks)
        y = front[:, 1].max() + size / 4 - own[:, 1].min() if subject.is_third_angle else (
            front[:, 1].min() - size / 4 - own[:, 1].max())
        beside = _points(views[min(1, len(views) - 1)].marks)[:, 0].max() if len(views) > 1 else whole[:, 0].max()
        marks += _moved(list(lines), np.eye(2) * 0.8, np.array([beside + size / 3 - own[:, 0].min(), y]))
    return marks


def marks_of(subject: Subject, traits: list[str], typeface: str | None, rng: Rng) -> list[Mark]:
    size = float(subject.sides.max())
    habits = random_habits(size * (1.15 if subject.form == "views" else 0.75), typeface, rng)
    stretch, dash = np.exp(rng.normal(0, 0.07, 3)), size * log_uniform(rng, 0.03, 0.1)
    error, dashes = WRITTEN_ERROR if "every size" in traits else UNWRITTEN_ERROR, (dash, dash * rng.uniform(0.35, 0.8))
    views = [drawn_from(view, stretch[view.axes] * np.exp(rng.normal(0, 0.02, 2) + rng.normal(0, 0.06) * (
        "own scales" in traits)), error, rng) for view in subject.views]
    for drawn in views:
        _add_lines(drawn, habits, dashes)
    _size_views(subject, views, habits, traits)
    for drawn in views if "labels" in traits else []:
        _add_words(drawn.marks, habits, str(rng.choice(LABELS[drawn.view.name])), drawn.size[0] / 2)
    marks = _laid_out(subject, views, size, 0.04 if "tilted" in traits else 0.005, rng)
    if subject.form == "plate":
        note = str(rng.choice(THICKNESS_NOTES)).format(figure(subject.sides[1]))
        _add_words(marks, habits, note, views[0].size[0] * rng.uniform(0.1, 0.9))
    if "note" in traits:
        _add_words(marks, habits, str(rng.choice(NOTES)).replace("!", ""), size * rng.uniform(0, 1))
    hand = random_hand(float(np.linalg.norm(np.ptp(_points(marks), axis=0))),
                       rng.uniform(0.7, 1.1) if "hasty" in traits else rng.uniform(0.2, 0.6), rng)
    hand.tremble, hand.lopsided = hand.tremble / 2, hand.lopsided * 1.6
    hand.overshoot = min(hand.overshoot, 3)
    hand.retrace, hand.twice_round = (hand.retrace, hand.twice_round / 2) if "retraced" in traits else (0, 0)
    hand.short_strokes = False
    return by_hand(marks, hand, rng)
