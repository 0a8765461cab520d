"""Turned parts, along X from the origin."""

from __future__ import annotations

import numpy as np

from ..workshop.design import Point, Step, revolved
from . import drilling, figures
from .draft import Draft, Unfit
from .holes import Hole, random_hole
from .milling import note_fillets
from .piece import X, Y, Z, Group, Measure, Piece, Pocket, Remark
from .shapes import FAR, frame_of, moved, prism, rectangle, rounded_revolution

LEAST_WALL = 2.5  # millimetres round a bore
ROOM_FOR_FIGURE = 11.0  # millimetres of a step, for its diameter to be written across it
LONG = 200.0  # millimetres of a step: beyond this its middle is left out by a break


def _stacked(sizes: list[tuple[float, float]]) -> list[Step]:
    """From lengths and diameters."""
    ends = np.cumsum([length for length, _ in sizes])
    return [Step(float(end - length), float(end), diameter) for end, (length, diameter) in zip(ends, sizes)]


def _profile(steps: list[Step], chamfer: float = 0) -> list[Point]:
    points = [(x, step.diameter / 2) for step in steps for x in (step.start, step.end)]
    if chamfer:
        (_, first), (length, last) = points[0], points[-1]
        points = [(0, first - chamfer), (chamfer, first), *points[1:-1], (length - chamfer, last),
                  (length, last - chamfer)]
    return [(0, 0), *points, (steps[-1].end, 0)]


def _diameter(step: Step, length: float, place: str, internal: bool = False) -> Measure:
    """Across the step's middle, or else from whichever end of it is nearer to an end of the part."""
    middle, radius = (step.start + step.end) / 2, Y * step.diameter / 2
    centre = X * (middle if place == "across" else step.start if middle < length / 2 else step.end)
    return Measure(centre - radius, centre + radius, Y, Z, "Ø", place=place, internal=internal)


def _state_chamfers(draft: Draft, piece: Piece, last: Step, size: float) -> None:
    words, corner = figures.chamfer(draft, size), X * (last.end - size / 2) + Y * (last.diameter - size) / 2
    if draft.chance(0.3, "chamfer-note"):
        piece.notes.append(draft.say("chamfers", words))
    else:
        piece.remarks.append(Remark(corner, Z, ["2X " + words], (X + Y) / 2**0.5))
    piece.small.append((corner, Z, size + 2))


def _round_shoulders(draft: Draft, piece: Piece, profile: list[Point], steps: list[Step]) -> None:
    """Fillets the inside corners that have room."""
    radius = draft.edge_break()
    corners = {(a.end, min(a.diameter, b.diameter) / 2): np.sign(a.diameter - b.diameter)
               for a, b in zip(steps, steps[1:]) if abs(a.diameter - b.diameter) / 2 > radius + 0.4
               and min(a.end - a.start, b.end - b.start) > radius + 3}
    if not corners:
        return
    piece.shape = rounded_revolution(profile, [radius * (point in corners) for point in profile])
    (x, y), side = next(iter(corners.items()))
    corner, inward = X * x + Y * y, X * side + Y
    piece.small.append((corner, Z, radius + 2))
    draft.traits.add("fillet")
    if draft.chance(0.4):
        note_fillets(draft, piece, radius)
    else:
        words = figures.count(draft, len(corners)) + "R" + figures.number(draft, radius)
        piece.remarks.append(Remark(corner + inward * radius * (1 - 0.5**0.5), Z, [words], inward / 2**0.5))


def _body(draft: Draft, steps: list[Step], solid: bool, hexagon: Step | None = None) -> Piece:
    chamfer = draft.edge_break() * draft.chance(0.65, "chamfer")
    piece = Piece("turned", revolved(_profile(steps, chamfer)), needs_side=False)
    draft.traits.add("diameter-dimension")
    for step, following in zip(steps, steps[1:] + steps[-1:]):
        across = solid and ROOM_FOR_FIGURE < step.end - step.start < LONG
        piece.measures += [_diameter(step, steps[-1].end, "across" if across else "outside")] * (step is not hexagon)
        piece.measures.append(Measure(-Y * steps[0].diameter / 2,
                                      X * step.end - Y * max(step.diameter, following.diameter) / 2, X, Z))
    if not hexagon and draft.chance(0.3):
        _round_shoulders(draft, piece, _profile(steps, chamfer), steps)
    if chamfer:
        _state_chamfers(draft, piece, steps[-1], chamfer)
    return piece


def _mill_hexagon(draft: Draft, piece: Piece, step: Step, flats: float) -> None:
    """Corners point along Y, so the front view shows three flats."""
    corners = np.array(drilling.ring(np.zeros(3), Z, flats / 3**0.5, 6, 0))[:, :2]
    waste = prism(rectangle((-FAR, -FAR), (FAR, FAR)), step.start, step.end).cut(prism(corners, step.start, step.end))
    piece.shape = piece.shape.cut(moved(waste, frame_of(X))).removeSplitter()
    words, middle = draft.say("flats", figures.number(draft, flats)), X * (step.start + step.end) / 2
    piece.measures.append(Measure(middle - Z * flats / 2, middle + Z * flats / 2, Z, X, words=words))
    piece.need(X)
    draft.traits.add("across-flats")


def _mill_keyway(draft: Draft, piece: Piece, step: Step) -> None:
    width, margin = draft.snapped(step.diameter * 0.3), draft.size(3.5, 5)
    depth, top = draft.snapped(width * 0.6, 0.5), step.diameter / 2
    start, end = X * (step.start + margin) + Z * top, X * (step.end - margin) + Z * top
    if end[0] - start[0] < width + 3:
        return
    piece.shape = piece.shape.cut(prism(rectangle((start[0], -width / 2), (end[0], width / 2)), top - depth, FAR,
                                        width / 2))
    middle = (start + end) / 2
    piece.measures += [Measure(start, end, X, Z), Measure(X * step.start + Y * top, start, X, Z),
                       Measure(middle - Y * width / 2, middle + Y * width / 2, Y, Z)]
    piece.pockets.append(Pocket(middle, middle + Y * width / 2, Z, depth))
    draft.traits.add("keyway")


def _drill_across(draft: Draft, piece: Piece, step: Step) -> None:
    mouth = X * draft.snapped((step.start + step.end) / 2) + Z * step.diameter / 2
    hole = Hole(draft.size(2.5, max(2.5, step.diameter * 0.3), 0.5))
    piece.groups.append(Group(hole, [mouth], Z, step.diameter, located=True))
    piece.measures.append(Measure(X * step.start + Y * step.diameter / 2, mouth, X, Z))
    draft.traits.add("radial-hole")


def _drill_end(draft: Draft, piece: Piece, step: Step) -> None:
    """A blind hole in the right end."""
    for _ in range(drilling.TRIES):
        hole = random_hole(draft, step.end - step.start + 4, step.diameter * 0.5)
        if hole.depth and hole.outer_radius + LEAST_WALL < step.diameter / 2:
            piece.groups.append(Group(hole, [X * step.end], X, step.end, located=True))
            return
    raise Unfit("no room for a hole")


def _grooved(draft: Draft, steps: list[Step]) -> tuple[list[Step], Step]:
    """The steps with a groove in the first, and the groove."""
    first, start = steps[0], draft.size(4, 5)
    groove = Step(start, start + draft.size(1.2, 3, 0.5), first.diameter - draft.size(1.2, 3))
    return [Step(0, start, first.diameter), groove, Step(groove.end, first.end, first.diameter), *steps[1:]], groove


def shaft(draft: Draft, cut: bool = False, long: bool = False) -> Piece:
    """With `cut`, its front view is to be broken open at a hole in the right end."""
    rng, widest = draft.rng, draft.size(20, 36, 2)
    sizes = [(draft.size(14, 28), widest - draft.size(4, 10, 2)),
             (draft.size(250, 500, 10) if long else draft.size(8, 36), widest),
             (draft.size(16, 34), widest - draft.size(3, 8, 2))]
    steps = _stacked(sizes + [(draft.size(14, 22), sizes[2][1] - draft.size(3, 5, 2))] * draft.chance(0.3))
    middle, third, groove = steps[1], steps[2], None
    if draft.chance(0.5, "groove"):
        steps, groove = _grooved(draft, steps)
    flats = draft.snapped(widest * 0.8)
    hexagon = not (long or cut) and flats > max(sizes[0][1], sizes[2][1]) + 1 and draft.chance(0.7)
    piece = _body(draft, steps, not cut, middle if hexagon else None)
    if groove:
        piece.small.append((X * (groove.start + groove.end) / 2 + Y * groove.diameter / 2, Z, 3.5))
    if hexagon:
        _mill_hexagon(draft, piece, middle, flats)
    if cut or draft.chance(0.25):
        _drill_end(draft, piece, steps[-1])
        piece.eyes += [X] * (not cut and not hexagon)
    elif draft.chance(0.6):
        piece.measures = [m for m in piece.measures if not (m.prefix and third.start < m.start[0] < third.end)]
        piece.measures.append(_diameter(third, steps[-1].end, "outside"))
        rng.choice([_mill_keyway, _drill_across])(draft, piece, third)
    piece.plain_stretch = (middle.start + 22, middle.end - 12) if long else None
    return piece


def _bore(draft: Draft, piece: Piece, length: float, widest: float) -> None:
    """Two or three steps, which only a section or hidden lines can show."""
    first, narrow = draft.size(length * 0.2, length * 0.35), widest - draft.size(4, 7, 2)
    last = draft.size(length * 0.15, length * 0.3) * draft.chance(0.5)
    sizes = [(first, widest), (length - first - last, narrow), (last, widest - draft.snapped(2))]
    bores = _stacked(sizes[:2 + bool(last)])
    piece.shape = piece.shape.cut(revolved(_profile(bores)))
    piece.measures += [_diameter(step, length, "outside", True) for step in bores]
    for step, end in [(bores[0], 0.0)] + [(bores[-1], length)] * bool(last):
        ends = [X * x + Y * step.diameter / 2 for x in (end, step.start or step.end)]
        piece.measures.append(Measure(ends[0], ends[1], X, Z))
    draft.traits.add("stepped-bore")


def _bolt_circle(draft: Draft, piece: Piece, rim: Step, hub: Step, count: int) -> None:
    """One hole lies towards Y, in the plane of a section."""
    radius, eye = draft.snapped((rim.diameter + hub.diameter) / 4, 0.5), X * draft.rng.choice([-1, 1, 1])
    points = drilling.ring(np.zeros(3), X, radius, count, 0)
    for _ in range(drilling.TRIES):
        hole = random_hole(draft, rim.end, (rim.diameter - hub.diameter) / 2 - 4)
        if group := drilling.add_group(piece, hole, points, eye):
            group.hub = np.mean(group.mouths, axis=0)
            return
    raise Unfit("no room for bolts")


def flange(draft: Draft, cut: bool = False, bolts: int | None = None) -> Piece:
    """A bush, or a flange if it has bolts. With `cut`, its front view is to be a section."""
    bolts = draft.rng.choice([0, 4, 4, 6, 8]) if bolts is None else bolts
    hub = draft.size(22, 44, 2)
    sizes = [(draft.size(6, 14), hub + (draft.size(28, 44, 2) if bolts else draft.size(6, 14, 2))),
             (draft.size(10, 30), hub)] + [(draft.size(5, 12), hub - draft.size(3, 4, 2))] * draft.chance(0.4)
    steps = _stacked(sizes)
    piece, length = _body(draft, steps, False), steps[-1].end
    widest = draft.snapped(sizes[-1][1] - draft.rng.uniform(8, 11))
    if (cut or draft.style.hidden) and widest > 11:
        _bore(draft, piece, length, widest)
    else:
        piece.groups.append(Group(Hole(widest), [X * length], X, length, located=True))
        piece.eyes += [X] * (not cut)
    if bolts:
        _bolt_circle(draft, piece, steps[0], steps[1], bolts)
    return piece
