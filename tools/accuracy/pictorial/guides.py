"""Centre lines, construction lines and grids."""

from __future__ import annotations

import itertools

import numpy as np

from ..solid import Array
from .draft import Draft
from .marks import Fill, Role, Stroke, disc, left_of, polar, unit

AXES = np.eye(3)


def add_centre_lines(draft: Draft) -> None:
    dash, gap = draft.length(0.035, 0.13), draft.length(0.007, 0.016)
    pattern = (dash, gap, gap * draft.rng.uniform(0.3, 1.6), gap) if draft.chance(0.8) else ()
    flat, overrun, crosses = draft.scene.lens.flat, draft.rng.uniform(0.02, 0.08), draft.chance(0.75)
    widest = {tuple(circle.centre.round(3)): circle for circle in sorted(draft.circles(), key=lambda one: one.radius)}
    for circle in widest.values():
        for step in np.delete(AXES, circle.axis, 0) * (circle.radius + overrun) if crosses else []:
            draft.fine_line(flat(np.array([circle.centre - step, circle.centre + step])), Role.GUIDE, pattern)
    lines = {(one.axis, *np.delete(one.centre, one.axis).round(3)): one for one in widest.values()}
    for circle in list(lines.values())[::-1][:int(draft.rng.integers(not crosses, 3))]:
        ends = np.array([circle.centre, circle.centre])
        ends[:, circle.axis] = np.array([-1, 1]) * (draft.scene.body.half[circle.axis] + 2 * overrun)
        draft.fine_line(flat(ends), Role.GUIDE, pattern)


def _box_lines(half: Array) -> list[Array]:
    corners = [np.array(signs) * half for signs in itertools.product((-1, 1), repeat=3)]
    return [np.array([a, b]) for a, b in itertools.combinations(corners, 2) if (a != b).sum() == 1]


def _squares_round_circles(draft: Draft) -> list[Array]:
    lines = []
    for circle in draft.circles()[:2]:
        u, v = np.delete(AXES, circle.axis, 0) * circle.radius
        corners = circle.centre + np.array([u + v, u - v, -u - v, v - u])
        lines += [corners[[a, b]] for a, b in [(0, 1), (1, 2), (2, 3), (3, 0)] + [(0, 2), (1, 3)] * draft.chance(0.5)]
    return lines


def add_construction_lines(draft: Draft) -> None:
    """The box that the part is blocked out in, squares round its circles, and edges ruled too far. Where nothing but
    their weight could tell them from edges, they are lighter."""
    rng = draft.rng
    straight = [edge.points for edge in draft.scene.body.edges if len(edge.points) == 2]
    boxed = [line for line in _box_lines(draft.scene.body.half) if draft.chance(0.8)] * draft.chance(0.5)
    boxed += _squares_round_circles(draft) * draft.chance(0.5)
    carried = [straight[index] for index in rng.permutation(len(straight))[:int(rng.integers(0 if boxed else 3, 10))]]
    weight, tone = rng.uniform(0.3, 0.65), rng.uniform(0.4, 0.9)
    for lines, overrun in (boxed, rng.choice([0, 0.04, 0.12])), (carried, rng.uniform(0.1, 0.4)):
        for line in lines:
            ends = line + np.outer(rng.uniform(0.1, 1, 2) * [-1, 1], unit(line[1] - line[0])) * overrun
            hidden = draft.scene.stretches(line)
            if lines is boxed or all(seen for _, seen in hidden):
                draft.marks.append(Stroke(draft.scene.lens.flat(ends), Role.GUIDE, weight, tone))


def add_stray_lines(draft: Draft) -> None:
    """Axes and lines of sight that leave a corner, and the strokes of a neighbouring sketch."""
    scene, rng, corners = draft.scene, draft.rng, draft.scene.lens.flat(draft.corners())
    for _ in range(int(rng.integers(1, 5))):
        start = rng.choice(corners) if len(corners) and draft.chance(0.5) else rng.uniform(scene.low, scene.high)
        way = unit(unit(start - (scene.low + scene.high) / 2) + rng.normal(0, 0.5, 2))
        t = np.linspace(rng.uniform(-0.3, 0), 1, 12)[:, None]
        bend = left_of(way) * rng.normal(0, 0.25) * draft.freehand
        draft.fine_line(start + (way * t + bend * t**2) * draft.length(0.2, 0.6), Role.GUIDE)


def _grid_steps(draft: Draft) -> Array:
    pitch = draft.length(0.045, 0.13)
    return np.array([polar(np.pi / 6), polar(np.pi / 2)] if draft.chance(0.7) else np.eye(2)) * pitch


def add_dot_grid(draft: Draft) -> None:
    scene, steps, corners = draft.scene, _grid_steps(draft), draft.corners()
    origin = scene.lens.flat(corners[0]) if len(corners) else scene.low
    dots = origin + np.mgrid[-40:40, -40:40].reshape(2, -1).T @ steps
    margin, radius, tone = draft.length(0.05, 0.2), draft.length(0.002, 0.009), draft.rng.uniform(0.5, 1.2)
    ring = disc(np.zeros(2), radius)
    for dot in dots[((dots > scene.low - margin) & (dots < scene.high + margin)).all(1)]:
        draft.marks.append(Fill([ring + dot], Role.WRITING, tone))


def add_line_grid(draft: Draft) -> None:
    scene, steps = draft.scene, _grid_steps(draft)
    middle, tone, weight = (scene.low + scene.high) / 2, draft.rng.uniform(0.15, 0.5), draft.rng.uniform(0.3, 0.7)
    pairs = [(steps[0], steps[1]), (steps[1], steps[0])] + [(steps[0] - steps[1], steps[1])] * bool(steps[0, 1])
    for along, across in pairs:
        for count in range(-24, 25):
            ends = middle + across * count + np.outer([-2, 2], unit(along)) * scene.size
            draft.marks.append(Stroke(ends, Role.GUIDE, weight, tone, steady=True))
