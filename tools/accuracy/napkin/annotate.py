"""Dimensions, leaders, centre lines and hatching on a freehand view. The figures are true."""

from __future__ import annotations

import cv2
import numpy as np

from ..pictorial.marks import Role, left_of, polar, unit
from ..solid import Array
from .habits import Habits
from .view import Drawn, Round

UNIT = np.eye(2)


def figure(value: float) -> str:
    return f"{round(value, 2):g}"


def _dimension_line(drawn: Drawn, habits: Habits, tips: Array, out: Array, text: str) -> float:
    """Returns how far its figure reaches outwards."""
    along, (letters, half) = unit(tips[1] - tips[0]), habits.lettered(text)
    is_upright = abs(along[1]) > abs(along[0])
    is_turned = is_upright and habits.turns_figures
    on, across = half[::-1] if is_upright and not is_turned else half
    length = float(np.linalg.norm(tips[1] - tips[0]))
    middle = tips.mean(0) + along * max(0, length / 2 - on - habits.head_length) * habits.rng.normal(0, 0.12)
    in_gap = habits.figures == "gap" and length > 2 * on + 4 * habits.head_length
    side = out if habits.figures == "outside" else np.array([-1, 0] if is_upright else [0, 1])
    side = side if side @ out > 0 or 2 * across + habits.clearance < 0.8 * habits.offset else out
    centre = middle + side * (not in_gap) * (across + habits.clearance)
    is_cramped = length < 2.5 * habits.head_length
    for tip, way in zip(tips, (-along, along)):
        drawn.marks += habits.arrow(tip, -way if is_cramped else way)
        if in_gap:
            drawn.marks.append(habits.line([middle + way * (on + 0.3 * habits.height), tip]))
    if not in_gap:
        drawn.marks.append(habits.line(tips + np.outer([-1, 1], along) * 1.8 * habits.head_length * is_cramped))
    drawn.marks += habits.placed(letters, centre, np.pi / 2 * is_turned)
    return float((centre - middle) @ out + across)


def add_length(drawn: Drawn, habits: Habits, which: int, ends: Array, side: int, text: str) -> None:
    """Between two true coordinates, outside the view, beyond those that are there."""
    corners, out, other = drawn.view.corners(True), side * UNIT[1 - which], 1 - which
    reach = drawn.tiers.get((which, side), 0) + habits.offset
    level, tips = (drawn.size[other] + reach if side > 0 else -reach), []
    for end in ends:
        on_it = corners[np.abs(corners[:, which] - end) < 0.05]
        foot = drawn.at(on_it[(on_it @ out).argmax()] if len(on_it) else end * UNIT[which])
        tips.append(foot * UNIT[which] + level * UNIT[other])
        drawn.marks.append(habits.line([foot + out * habits.gap, tips[-1] + out * habits.overrun]))
    figure_reach = _dimension_line(drawn, habits, np.array(tips), out, text)
    drawn.tiers[which, side] = reach + max(0, figure_reach - 0.4 * habits.offset)


def add_across(drawn: Drawn, habits: Habits, ends: Array, text: str) -> None:
    """On the view itself, from edge to edge."""
    _dimension_line(drawn, habits, drawn.at(ends), np.array([-1, 0]), text)


def add_beside(drawn: Drawn, habits: Habits, which: int, text: str) -> None:
    """A bare figure by the lower or the left edge."""
    letters, half = habits.lettered(text)
    reach = half[1 - which] + habits.height * habits.rng.uniform(0.3, 0.7)
    drawn.marks += habits.placed(letters, drawn.size * UNIT[which] / 2 - UNIT[1 - which] * reach)
    drawn.tiers[which, -1] = reach + half[1 - which]


def add_leader(drawn: Drawn, habits: Habits, own: Round, text: str) -> None:
    """To the side of the view that has fewest dimensions, if the arc allows."""
    rng = habits.rng
    ways = [polar(np.pi / 4 + i * np.pi / 2 + rng.uniform(-0.5, 0.5)) for i in range(4)] if own.is_whole else [
        unit(own.middle - own.centre)]

    def run(way: Array) -> tuple[float, float]:
        start = drawn.at(own.centre + way * own.radius)
        runs = (np.where(way > 0, drawn.size, 0) - start) / np.where(np.abs(way) < 1e-6, 1e-6, way)
        first = int(np.abs(runs).argmin())
        crowd = drawn.tiers.get((1 - first, 1 if way[first] > 0 else -1), 0)
        return abs(runs[first]) + 9 * crowd, abs(runs[first]) + crowd / max(abs(way[first]), 0.3)

    way = min(ways, key=run) if habits.leads_nearest else ways[rng.integers(len(ways))]
    tip, length = drawn.at(own.centre + way * own.radius), run(way)[1] + habits.height * rng.uniform(0.8, 2.6)
    share, (letters, half) = np.linspace(0, 1, 12)[:, None], habits.lettered(text)
    sideways = np.array([1 if way[0] > -0.05 else -1, 0])
    path = tip + way * length * share + left_of(way) * length * share**2 * rng.uniform(-0.3, 0.3) * habits.bends_leaders
    drawn.marks += [habits.line(path), *habits.arrow(tip, path[0] - path[1], "open" if habits.head == "tick" else "")]
    tail, kind = path[-1], rng.random()
    centre = tail + sideways * (half[0] + habits.height * rng.uniform(0.1, 0.5))
    if kind < 0.35:  # a shoulder, beside the text or under it
        shoulder = sideways * (habits.height if kind < 0.2 else 2 * half[0] + habits.height / 2)
        drawn.marks.append(habits.line([tail, tail + shoulder]))
        centre = centre + (shoulder if kind < 0.2 else [0, half[1] + habits.height / 4])
    elif kind < 0.7:
        centre = centre + [-sideways[0] * half[0] * rng.uniform(0.1, 0.9),
                           np.sign(way[1]) * half[1] * habits.rng.uniform(0.8, 1.5)]
    drawn.marks += habits.placed(letters, centre)
    for which in (0, 1):
        for side, beyond in (1, centre + half - drawn.size), (-1, half - centre):
            drawn.tiers[which, side] = max(drawn.tiers.get((which, side), 0), beyond[1 - which])


def add_centre_line(drawn: Drawn, habits: Habits, ends: Array) -> None:
    points, dash = drawn.at(ends), habits.height * habits.rng.uniform(1.2, 3)
    beyond = unit(points[1] - points[0]) * habits.height * habits.rng.uniform(0.5, 1.1)
    gap = habits.height * habits.rng.uniform(0.25, 0.4)
    is_long = np.linalg.norm(points[1] - points[0]) > 2 * dash
    drawn.marks.append(habits.line(points + np.outer([-1, 1], beyond), Role.GUIDE,
                                   (dash, gap, gap * habits.rng.uniform(0.4, 1.3), gap) if is_long else ()))


def add_hatching(drawn: Drawn, habits: Habits) -> None:
    rng, zoom = habits.rng, 600 / drawn.size.max()
    inside = np.zeros((640, 640), np.uint8)
    for rings in drawn.view.cut:
        cv2.fillPoly(inside, [(drawn.at(ring) * zoom).astype(np.int32) for ring in rings], 1)
    inside, angle = cv2.erode(inside, np.ones((int(rng.integers(1, 9)),) * 2)), rng.choice([1, 3]) * np.pi / 4
    for offset in np.arange(-900, 900, rng.uniform(18, 42)):
        along = polar(angle + rng.normal(0, 0.02))
        points = left_of(along) * (offset + rng.normal(0, 2)) + np.outer(np.arange(-900, 900), along)
        cells = np.clip(points.astype(int), -1, 639)
        for start, end in np.nonzero(np.diff(inside[cells[:, 1], cells[:, 0]]))[0].reshape(-1, 2):
            if end - start > 10:
                drawn.marks.append(habits.line(points[[start, end]] / zoom, Role.HATCHING))
