"""Dimensions on a pictorial view: lengths along the main axes, and leaders to circles. The figures are true."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..solid import Array
from .body import Circle
from .draft import Draft
from .marks import Role, left_of, polar, unit

AXES = np.eye(3)
SHORTEST = 0.04  # in diagonals
ALIGNED = 1e-4
NOTES = ["A", "2 HOLES", "DEBURR", "THRU", "Surface B", "TYP", "machine here", "RIB", "4", "C'BORE"]


@dataclass
class Habits:
    gap: float  # between the part and an extension line
    overrun: float  # of that, past the dimension line
    offset: float  # of the first dimension line
    breaks_line: bool  # the figure stands in a gap, and not above the line
    figures: str  # level, aligned or sheared
    across: float  # the share that may lie on the part


def _figure(draft: Draft, length: float) -> str:
    return f"{round(length * draft.scene.body.millimetres, 1):g}"


def _spans(draft: Draft) -> list[tuple[Array, Array, int]]:
    """Pairs of points that differ along one main axis, in a random order that favours long ones."""
    circles = draft.circles()
    points = np.vstack([draft.corners(), *(circle.centre for circle in circles)])
    apart = points[None] - points[:, None]
    pairs = np.argwhere(((np.abs(apart) > ALIGNED).sum(2) == 1) & (apart.sum(2) > SHORTEST))
    spans = [(points[a], points[b], int(apart[a, b].argmax())) for a, b in pairs]
    for circle in circles[:2]:
        axis = (circle.axis + int(draft.rng.integers(1, 3))) % 3
        spans.append((circle.centre - AXES[axis] * circle.radius, circle.centre + AXES[axis] * circle.radius, axis))
    return sorted(spans, key=lambda span: float(-draft.rng.random() * np.linalg.norm(span[1] - span[0]) ** 0.4))


def _way_out(draft: Draft, ends: Array, axis: int, reach: float, across: bool) -> Array | None:
    """The shortest step along another axis that takes the line clear of the part."""
    ways = [sign * AXES[other] for other in range(3) if other != axis for sign in (-1, 1)]
    line = np.linspace(ends[0], ends[1], 7)
    for distance in reach + np.arange(0, 0.3, 0.06):
        for index in draft.rng.permutation(len(ways)):
            tried = np.vstack([line + ways[index] * (distance - back) for back in (0, reach * 0.8)])
            if across or (draft.scene.face_at(draft.scene.lens.flat(tried)) < 0).all():
                return np.asarray(ways[index] * distance)
    return None


def _dimension_line(draft: Draft, habits: Habits, tips: Array, outward: Array, text: str) -> None:
    along, middle = unit(tips[1] - tips[0]), tips.mean(0)
    reading = along if along[0] > 1e-3 or (along[0] > -1e-3 and along[1] > 0) else -along
    up, room = left_of(reading), float(np.linalg.norm(tips[1] - tips[0]))
    half, head = draft.lettering.half_width(text) + 0.3 * draft.lettering.height, draft.head_size[0]
    tight = room < 2.6 * head
    beyond = along * head * 2 * tight
    if habits.breaks_line and room > 2 * (half + head):
        draft.fine_line([tips[0], middle - along * half], Role.DIMENSION)
        draft.fine_line([middle + along * half, tips[1]], Role.DIMENSION)
    else:
        draft.fine_line([tips[0] - beyond, tips[1] + beyond], Role.DIMENSION)
        middle = middle + up * (half if habits.figures == "level" else draft.lettering.height * 0.8)
    for tip, way in zip(tips, (-along, along)):
        draft.arrowhead(tip, -way if tight else way)
    if habits.figures == "level":
        draft.marks += draft.lettering.write_level(text, middle, draft.rng)
    else:
        lean = outward * np.sign(outward @ up) if habits.figures == "sheared" and abs(outward @ up) > 0.5 else up
        draft.marks += draft.lettering.write(text, middle, reading, lean, draft.rng)


def _needs_extension(draft: Draft, ends: Array, step: Array) -> Array:
    """For each end, False where an edge leads to the arrow's tip already."""
    starts = np.array([edge.points[0] for edge in draft.scene.body.edges if len(edge.points) == 2]).reshape(-1, 3)
    stops = np.array([edge.points[1] for edge in draft.scene.body.edges if len(edge.points) == 2]).reshape(-1, 3)
    tips = (ends + step)[:, None]
    detours = (np.linalg.norm(tips - starts, axis=2) + np.linalg.norm(tips - stops, axis=2)
               - np.linalg.norm(stops - starts, axis=1))
    return np.asarray(~((detours < ALIGNED).any(1) & draft.scene.sees(ends + step)))


def _dimension(draft: Draft, habits: Habits, ends: Array, axis: int) -> bool:
    flat = draft.scene.lens.flat
    step = _way_out(draft, ends, axis, habits.offset * draft.rng.choice([1, 1, 1.9]), draft.chance(habits.across))
    if step is None or not draft.claim(flat(ends + step).mean(0)):
        return False
    for end in ends[_needs_extension(draft, ends, step)]:
        draft.fine_line(flat(np.array([end + unit(step) * habits.gap, end + step + unit(step) * habits.overrun])),
                        Role.DIMENSION)
    _dimension_line(draft, habits, flat(ends + step), unit(flat(ends[0] + step) - flat(ends[0])),
                    _figure(draft, float(np.linalg.norm(ends[1] - ends[0]))))
    return True


def add_dimensions(draft: Draft) -> None:
    rng = draft.rng
    habits = Habits(rng.choice([0, rng.uniform(0.004, 0.025)]), rng.uniform(0.003, 0.03), rng.uniform(0.06, 0.15),
                    draft.chance(0.4), str(rng.choice(["level", "aligned", "sheared"])), rng.choice([0, 0.25, 0.5]))
    wanted = int(rng.integers(2, 8 if draft.freehand else 17))
    done: set[tuple[int, float, float]] = set()
    for start, end, axis in _spans(draft)[:4 * wanted]:
        key = (axis, round(start[axis], 3), round(end[axis], 3))
        if len(done) < wanted and key not in done and _dimension(draft, habits, np.array([start, end]), axis):
            done.add(key)


def _leader(draft: Draft, start: Array, tip: Array, way: Array, text: str) -> None:
    """It runs this way from `start`, which is the arrow's tip or lies before it."""
    knee = tip + way * draft.length(0.07, 0.3)
    side, half = np.array([np.sign(way[0]), 0]), draft.lettering.half_width(text)
    underlined = draft.chance(0.5)
    shelf = knee + side * (2 * half if underlined else draft.lettering.height)
    middle = (knee + shelf) / 2 + [0, draft.lettering.height * 0.8] if underlined else shelf + side * half * 1.2
    if not draft.claim(middle):
        return
    draft.fine_line([start, knee], Role.DIMENSION)
    draft.fine_line([knee, shelf], Role.DIMENSION)
    draft.arrowhead(tip, -way if start is tip else way)
    if text.startswith("Ø") and start is not tip:
        draft.arrowhead(start, -way)
    draft.marks += draft.lettering.write_level(text, middle, draft.rng)


def _circle_leader(draft: Draft, circle: Circle) -> None:
    rng, flat = draft.rng, draft.scene.lens.flat
    whole = np.allclose(circle.rim[0], circle.rim[-1])
    text = "Ø" + _figure(draft, 2 * circle.radius) if whole else "R" + _figure(draft, circle.radius)
    tip, centre = flat(circle.rim[rng.integers(len(circle.rim))]), flat(circle.centre)
    if draft.chance(0.3):
        _leader(draft, tip, tip, polar(rng.uniform(0, 2 * np.pi)), text)
    else:
        inner = 2 * centre - tip if whole else centre
        _leader(draft, inner if draft.chance(0.4) else tip, tip, unit(tip - centre), text)


def add_leaders(draft: Draft) -> None:
    for circle in list({round(circle.radius, 4): circle for circle in draft.circles()}.values())[:4]:
        _circle_leader(draft, circle)


def add_notes(draft: Draft) -> None:
    """Words on leaders that point at edges."""
    seen = [line.space for line in draft.contours if line.seen]
    for index in draft.rng.permutation(len(seen))[:int(draft.rng.integers(1, 4))]:
        tip = draft.scene.lens.flat(seen[index][len(seen[index]) // 2])
        _leader(draft, tip, tip, unit(unit(tip) + draft.rng.normal(0, 0.5, 2)), str(draft.rng.choice(NOTES)))
