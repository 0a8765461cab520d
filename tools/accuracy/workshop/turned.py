"""Turned parts: stepped shafts, bushings, spacers and flanges."""

from __future__ import annotations

import itertools
import math
import random

from FreeCAD import Vector

from .design import Design, Holes, Point, Step, drill, revolved
from .style import Style

GROOVE_DEPTH = 1.5
LEAST_GROOVED_LENGTH = 14
FLANGE_RIM = 24  # of diameter beyond the hub, at least


def _in_a_row(sizes: list[tuple[int, int]]) -> list[Step]:
    """From lengths and diameters."""
    ends = itertools.accumulate(length for length, _ in sizes)
    return [Step(end - length, end, diameter) for end, (length, diameter) in zip(ends, sizes)]


def _shaft(rng: random.Random) -> list[Step]:
    diameters = [rng.randrange(24, 42, 2)]
    for _ in range(rng.randint(1, 2)):
        diameters.append(diameters[-1] - rng.choice([4, 5, 6]))
    for _ in range(rng.randint(0, 2)):
        diameters.insert(0, diameters[0] - rng.choice([3, 4, 6]))
    return _in_a_row([(rng.randint(8, 32), diameter) for diameter in diameters])


def _bushing(rng: random.Random) -> list[Step]:
    body = rng.randint(14, 32)
    return _in_a_row([(rng.randint(3, 6), body + rng.choice([6, 8, 10])), (rng.randint(12, 36), body)])


def _spacer(rng: random.Random) -> list[Step]:
    return _in_a_row([(rng.randint(6, 36), rng.randint(12, 32))])


def _flange(rng: random.Random) -> list[Step]:
    hub = rng.randrange(24, 50, 2)
    return _in_a_row([(rng.randint(6, 12), hub + FLANGE_RIM + rng.randrange(4, 24, 4)), (rng.randint(6, 22), hub)])


OUTSIDES = {"SHAFT": _shaft, "BUSHING": _bushing, "SPACER": _spacer, "FLANGE": _flange}


def _grooved(rng: random.Random, steps: list[Step]) -> list[Step]:
    """Cuts a groove into the longest step, if that is long enough."""
    step = max(steps, key=lambda one: one.end - one.start)
    if step.end - step.start < LEAST_GROOVED_LENGTH:
        return steps
    start = rng.randint(int(step.start) + 4, int(step.end) - 8)
    end, at = start + rng.choice([2, 3, 4]), steps.index(step)
    pieces = [Step(step.start, start, step.diameter), Step(start, end, step.diameter - 2 * GROOVE_DEPTH),
              Step(end, step.end, step.diameter)]
    return steps[:at] + pieces + steps[at + 1:]


def _bores(rng: random.Random, steps: list[Step], may_step: bool) -> list[Step]:
    length, narrowest = steps[-1].end, int(min(step.diameter for step in steps))
    diameter = rng.randint(narrowest // 3, narrowest - 5)
    if may_step and diameter + 8 <= narrowest and rng.random() < 0.5:
        depth = rng.randint(2, int(length) // 2)
        return [Step(0, depth, diameter + 4), Step(depth, length, diameter)]
    return [Step(0, length, diameter)]


def _profile(steps: list[Step], left: float = 0, right: float = 0) -> list[Point]:
    """From left to right, with a chamfer of so much at each end."""
    points = [(x, step.diameter / 2) for step in steps for x in (step.start, step.end)]
    (start, first), (end, last) = points[0], points[-1]
    if left:
        points[:1] = [(start, first - left), (start + left, first)]
    if right:
        points[-1:] = [(end - right, last), (end, last - right)]
    return points


def _bolt_circle(rng: random.Random, flange: Step, hub: Step) -> Holes:
    count, circle = rng.choice([3, 4, 4, 6, 8]), (flange.diameter + hub.diameter) / 2
    angles = [2 * math.pi * (i + 0.5 * (count == 4)) / count for i in range(count)]
    return Holes([(circle / 2 * math.cos(a), circle / 2 * math.sin(a)) for a in angles],
                 rng.choice([4.5, 5.5, 6.6]), bolt_circle=circle)


def random_turned(rng: random.Random, style: Style) -> Design:
    """Without hidden lines a bore is plain, and needs an end view. So does a bolt circle, always."""
    may_bore = style.hidden or style.views > 1
    name = rng.choice(["SHAFT", "SHAFT", "BUSHING", "SPACER", "FLANGE", "FLANGE"]) if may_bore else "SHAFT"
    plain = OUTSIDES[name](rng)
    steps = _grooved(rng, plain) if name != "FLANGE" and rng.random() < 0.45 else plain
    bores = _bores(rng, steps, style.hidden) if may_bore and (name != "SHAFT" or rng.random() < 0.3) else []
    chamfer = rng.choice([0, 1, 1, 1.5])
    left, right, length = chamfer * (rng.random() < 0.6), chamfer, steps[-1].end
    shape = revolved(_profile(steps, left, right) + _profile(bores or [Step(0, length, 0)])[::-1])
    holes = [_bolt_circle(rng, *steps)] if name == "FLANGE" and style.views > 1 and rng.random() < 0.8 else []
    for pattern in holes:
        shape = shape.cut([drill(pattern, steps[0].end).translated(Vector(0, y, z)) for y, z in pattern.centres])
    features = [name.lower(), *["groove"] * (steps != plain), *["bore"] * len(bores),
                *["chamfer"] * (bool(left) + bool(right)), *("hole" for one in holes for _ in one.centres)]
    widest = max(step.diameter for step in steps)
    return Design(name, shape.Solids[0], (length, widest, widest), features, holes, steps, bores,
                  [f"CHAMFERS {chamfer:g} X 45°"] if chamfer and rng.random() < 0.6 else [])
