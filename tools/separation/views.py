"""Figures like the views of parts. They need agree with no solid, since the network sees only a little at a time."""

from __future__ import annotations

from cmath import rect
from dataclasses import dataclass, field
from itertools import groupby, product
from math import pi

from .geometry import Path, arc, chords, closed, eased, holds, inset, oval, rectangle
from .scene import Dice, Hatch, Role, Scene, Stroke


@dataclass
class View:
    """It lies round the origin."""

    half: complex
    ring: Path = field(default_factory=list)
    anchors: Path = field(default_factory=list)  # what dimensions may measure
    circles: list[tuple[complex, float]] = field(default_factory=list)


def _notched(half: complex, dice: Dice) -> Path:
    corners = []
    box = rectangle(-half, half)
    for before, at, after in zip(box[-1:] + box, box, box[1:] + box[:1]):
        back, on = (before - at) * dice.uniform(0.04, 0.4), (after - at) * dice.uniform(0.04, 0.4)
        kind = dice.choice(["plain"] * 4 + ["step", "bevel", "slot"])
        corners += {"step": [at + back, at + back + on, at + on], "bevel": [at + back, at + on]}.get(kind, [at])
        if kind == "slot":
            start, end = at + (after - at) * 0.42, at + (after - at) * dice.uniform(0.46, 0.58)
            corners += [start, start + back, end + back, end]
    return corners


def _outline(scene: Scene, half: complex) -> View:
    """Perhaps with a second line just inside, where its rim is chamfered."""
    dice, least = scene.dice, min(half.real, half.imag)
    kind = dice.choice(["notched"] * 9 + ["round"] * 3 + ["polygon"])
    sides = dice.choice([3, 5, 6, 6]) if kind == "polygon" else 4
    corners = _notched(half, dice) if kind == "notched" else [
        rect(least * (2 ** 0.5 if kind == "round" else 1), (2 * i + 1) * pi / sides) for i in range(sides)]
    usual = dice.choice([0, 1, 1, 1, -1, -1]) * dice.size(4, dice.choice([30, least + 5]))
    sizes = [least if kind == "round" else dice.choice([usual, usual, 0]) for _ in corners]
    view = View(half if kind == "notched" else complex(least, least), eased(corners, sizes), corners)
    scene.edge(closed(view.ring))
    gap = scene.style.closest * dice.size(1, 4)
    if dice.chance(0.3) and gap < least / 4:
        scene.edge(closed(eased(inset(corners, gap), [max(size - gap, 0) if size > 0 else size for size in sizes])))
    if kind == "round":
        view.anchors = [least * way for way in (1, 1j, -1, -1j, 0)]
        view.circles.append((0, least))
        _centre_mark(scene, 0, least, 1)
    return view


def _centre_mark(scene: Scene, at: complex, radius: float, along: complex) -> None:
    style = scene.style
    reach = radius + style.overshoot + style.thick + 3
    for way in (along, along * 1j) if style.centre_mark != "none" else ():
        whole, cross, gap = [at - way * reach, at + way * reach], style.chain[0] / 8 + 3, style.chain[1]
        if style.centre_mark == "cross" and cross + gap + 4 < reach:
            scene.strokes.append(Stroke(scene.placed(whole), Role.CENTRE, style.thin, [], True))
            for low, high in ((-reach, -cross - gap), (-cross, cross), (cross + gap, reach)):
                scene.add([at + way * low, at + way * high], Role.CENTRE, style.thin)
        else:
            scene.add(whole, Role.CENTRE, style.thin, style.chain if style.centre_mark == "chain" else [])


def _holes(scene: Scene, view: View, places: Path, radius: float, is_radial: bool = False) -> None:
    dice = scene.dice
    kind = dice.choice(["plain"] * 4 + ["sunk", "sunk", "tapped", "tapped", "tapped", "hidden", "behind", "eccentric",
                                        "dowel"])
    outer = radius + max(scene.style.closest,
                         radius * dice.uniform(0.15, 0.3) if kind == "tapped" else dice.size(3.5, radius + 6))
    start, thread_pen = dice.uniform(0, 2 * pi), dice.choice([scene.fine_edge, scene.fine_edge, scene.edge])
    for at in places:
        if not holds(view.ring, at, outer) or any(0 < abs(at - other) < outer + size + 4 and size < 3 * outer
                                                  for other, size in view.circles):
            continue
        (scene.hidden if kind == "hidden" and radius > 14 else scene.edge)(arc(at, radius))
        if kind == "tapped":
            thread_pen(arc(at, outer, start, 1.55 * pi))
        elif kind == "dowel" and radius < 40:
            scene.blots += [scene.placed([at] + arc(at, radius, quarter * pi / 2, pi / 2)) for quarter in (1, 3)]
        elif kind == "eccentric":
            draw = dice.choice([scene.edge, scene.hidden])
            draw(arc(at + rect(dice.uniform(0.5, 1.5) * (outer - radius), start), outer))
        elif kind == "sunk" or (kind == "behind" and outer > 16):
            (scene.edge if kind == "sunk" else scene.hidden)(arc(at, outer))
        _centre_mark(scene, at, outer, at / abs(at) if is_radial else 1)
        view.circles.append((at, radius))
        view.anchors.append(at)


def _spot(view: View, dice: Dice) -> complex:
    return complex(view.half.real * dice.uniform(-0.85, 0.85), view.half.imag * dice.uniform(-0.85, 0.85))


def _hole_pattern(scene: Scene, view: View) -> None:
    dice, least = scene.dice, min(view.half.real, view.half.imag)
    radius, at = dice.size(3 + 0.8 * scene.style.thick, max(15, least * 0.3)), _spot(view, dice)
    kind = dice.choice(["one", "middle", "mirrored", "mirrored", "row", "circle"])
    if kind == "circle":
        count, pitch = dice.choice([3, 4, 6, 8]), least * dice.uniform(0.5, 0.85)
        scene.centre(arc(0, pitch))
        start = dice.choice([0, pi / count])
        _holes(scene, view, [rect(pitch, start + 2 * pi * i / count) for i in range(count)], radius, dice.chance(0.6))
    elif kind == "row":
        step = dice.choice([1, 1j]) * dice.uniform(3, 8) * radius
        _holes(scene, view, [at + step * i for i in range(-1, 3)], radius)
        if dice.chance(0.6):
            scene.centre([at - step * 1.5, at + step * 2.5])
    elif kind == "middle":
        _holes(scene, view, [0], dice.size(9, least * 0.8 + 9))
    else:
        _holes(scene, view, [at] if kind == "one" else [at, -at, at.conjugate(), -at.conjugate()], radius)


def _pocket(scene: Scene, view: View) -> None:
    dice = scene.dice
    at, half = _spot(view, dice), complex(dice.size(8, view.half.real / 2 + 8), dice.size(8, view.half.imag / 2 + 8))
    corners, radius = rectangle(at - half, at + half), dice.choice([0, 8, 20, 999, 999])
    if all(holds(view.ring, corner) for corner in corners):
        (scene.hidden if dice.chance(0.2) else scene.edge)(closed(eased(corners, [radius] * 4)))
        view.anchors += corners[::2]
        width = min(half.real, half.imag)
        for side in (-1, 1) if radius > width and dice.chance(0.6) else ():
            _centre_mark(scene, at + side * (half - width * (1 + 1j)), width, 1)


def _across(scene: Scene, view: View) -> None:
    dice = scene.dice
    draw = dice.choice([scene.edge, scene.edge, scene.fine_edge, scene.hidden, scene.hidden])
    for chord in chords(view.ring, _spot(view, dice), dice.choice([1, 1j] * 6 + [rect(1, dice.uniform(0, pi))])):
        draw(chord)
        view.anchors += chord


def _bore(scene: Scene, view: View, at: complex, along: complex, is_cut: bool) -> list[Path]:
    """A hole seen from its side. Gives the outline of what it takes away."""
    dice, draw = scene.dice, scene.edge if is_cut else scene.hidden
    found = chords(view.ring, at, along)
    if not found:
        return []
    mouth, end = found[0]
    length, side = abs(end - mouth), along * 1j * dice.size(6, max(8, min(view.half.real, view.half.imag) * 0.6))
    is_blind, wider = dice.chance(0.35), 1 + dice.size(3.5, abs(side) + 4) / abs(side)
    floor = mouth + along * length * (dice.uniform(0.3, 0.8) if is_blind else 1)
    step, kind = mouth + (floor - mouth) * dice.uniform(0.15, 0.7), dice.choice(["plain", "sunk", "cone", "tapped"])
    walls = [{"sunk": [mouth + way * wider, step + way * wider, step + way], "plain": [mouth + way],
              "cone": [mouth + way * wider, mouth + way + along * abs(side) * (wider - 1)], "tapped": [mouth + way],
              }[kind] + [floor + way] + [floor + along * abs(side) * 0.6] * is_blind for way in (side, -side)]
    for wall, way in zip(walls, (side, -side)):
        draw(wall)
        if kind == "tapped":
            thread = way * (1 + max(0.2, 3.5 / abs(side)))
            (scene.fine_edge if is_cut else draw)([mouth + thread, step + thread, step] if is_blind
                                                  else [mouth + thread, floor + thread])
    for index in [-2] * is_blind + [2] * (kind == "sunk") + [1] * (kind == "cone"):
        draw([walls[0][index], walls[1][index]])
    if dice.chance(0.75):
        scene.centre([mouth - along * dice.uniform(5, 30), floor + along * dice.uniform(5, 30)])
    view.anchors += [walls[0][0], walls[1][0], mouth]
    return [walls[0] + walls[1][::-1]]


def _hatch(scene: Scene, rings: list[Path]) -> None:
    dice = scene.dice
    along = rect(1, dice.sign() * dice.choice([pi / 4] * 6 + [pi / 6, pi / 3]))
    pitch = scene.style.hatch_pen * 1.3 + dice.size(3.5, 48)
    scene.hatches.append(Hatch([scene.placed(ring) for ring in rings], along, pitch))


def face(scene: Scene, half: complex) -> View:
    view, dice = _outline(scene, half), scene.dice
    for _ in range(dice.randint(2, 8)):
        dice.choice([_hole_pattern] * 3 + [_pocket, _across])(scene, view)
    if dice.chance(0.3):
        _bore(scene, view, _spot(view, dice), dice.choice([1, 1j, -1]), False)
    if dice.chance(0.3):
        way = dice.choice([half.real, half.imag * 1j])
        scene.centre([-way * dice.uniform(0.5, 1.2), way * 1.15])
    return view


def side(scene: Scene, half: complex) -> View:
    dice = scene.dice
    view = _outline(scene, complex(half.real, half.imag * dice.choice([1, 1, 0.6, 0.3, 0.12]) + 4))
    is_cut = dice.chance(0.4)
    along, rings = dice.choice([1, 1j, 1j, -1j]), [view.ring]
    count = dice.randint(1, 4)
    for i in range(count if along != 1 else 1):
        rings += _bore(scene, view, view.half.real * (2 * i + dice.uniform(0.7, 1.3) - count) / count, along, is_cut)
    for _ in range(0 if is_cut else dice.randint(0, 5)):
        _across(scene, view)
    if is_cut:
        _hatch(scene, rings)
    return view


def shaft(scene: Scene, half: complex) -> View:
    dice, top, radius = scene.dice, [], 0.0
    stops = sorted([-1.0, 1.0] + [dice.uniform(-1, 1) for _ in range(dice.randint(0, 5))])
    for start, end in zip(stops, stops[1:]):
        radius = radius if radius and dice.chance(0.25) else half.imag * dice.uniform(0.2, 1)
        cut = dice.choice([0, 1, 1]) * scene.style.closest * dice.size(1, 4)
        cut = min(cut, (end - start) * half.real / 3, radius / 2)
        top += [complex(start * half.real, cut - radius), complex(start * half.real + cut, -radius)]
        radius = half.imag * dice.uniform(0.2, 1) if dice.chance(0.2) else radius
        top += [complex(end * half.real - cut, -radius), complex(end * half.real, cut - radius)]
    view = View(half, top + [point.conjugate() for point in reversed(top)])
    view.anchors = list(view.ring)
    scene.edge(closed(view.ring))
    cut_share = dice.choice([0, 0, 0, 0.5, 1])
    for point in top if cut_share < 1 else []:
        scene.edge([point.conjugate(), point.real if cut_share else point])
    rings = [view.ring if cut_share == 1 else top + [half.real, -half.real]]
    rings += _bore(scene, view, 0, dice.sign(), cut_share > 0) if cut_share == 1 or dice.chance(0.3) else []
    if cut_share:
        _hatch(scene, rings[:1 + (cut_share == 1)])
    if len(rings) == 1:
        scene.centre([-half.real - dice.uniform(6, 35), half.real + dice.uniform(6, 35)])
    if not cut_share and dice.chance(0.4):
        _holes(scene, view, [half.real * dice.uniform(-0.8, 0.8)], dice.size(7, 30))
    return view


def blocks(scene: Scene, half: complex) -> View:
    """Boxes behind one another, whose edges pass out of sight."""
    dice = scene.dice
    xs, ys = ([-end] + sorted(dice.uniform(-end, end) for _ in range(4)) + [end] for end in (half.real, half.imag))
    boxes = [(sorted(dice.sample(range(6), 2)), sorted(dice.sample(range(6), 2))) for _ in range(dice.randint(2, 6))]
    boxes.insert(dice.randrange(len(boxes)), ([0, 5], [0, dice.randint(2, 5)]))
    view = View(half, rectangle(-half, half), [complex(xs[box[0][i]], ys[box[1][i]]) for box in boxes for i in (0, 1)])
    for axis, level in product((0, 1), range(6)):
        def kind(step: int) -> int:
            """2 if seen, 1 if hidden, and 0 for no edge."""
            over = [box[1 - axis] for box in boxes if box[axis][0] <= step < box[axis][1]]
            first = next((i for i, span in enumerate(over) if level in span), None)
            return 0 if first is None else 1 if any(low < level < high for low, high in over[:first]) else 2

        for own, run in groupby(range(5), kind):
            steps = list(run)
            ends = [complex(xs[level], ys[i]) if axis else complex(xs[i], ys[level]) for i in (steps[0], steps[-1] + 1)]
            if own:
                (scene.edge if own == 2 else scene.hidden)(ends)
    for _ in range(dice.randint(0, 2)):
        _hole_pattern(scene, view)
    return view


def pictorial(scene: Scene, half: complex) -> View:
    """A block with holes: in lines, shaded, or both."""
    dice, size = scene.dice, min(half.real, half.imag)
    axes = [rect(size * dice.uniform(0.4, 1), pi / 2 + 2 * pi * i / 3 + dice.gauss(0, 0.15)) for i in range(3)]
    is_shaded = dice.chance(0.65)
    is_lined, radius = not is_shaded or dice.chance(0.25), dice.choice([0, 0, 30, 999])
    for u, v in zip(axes, axes[1:] + axes[:1]):
        width = dice.uniform(0.1, 0.35)
        hole = oval((u + v) / 2, u * width, v * width)
        for ring in [closed(eased([0, u, u + v, v], [0, 0, radius, radius]))] + [hole] * dice.chance(0.6):
            if is_lined:
                scene.edge(ring)
            if is_shaded:
                scene.shades.append((scene.placed(ring), dice.uniform(0.2, 0.6 if is_lined else 1)))
    return View(half)
