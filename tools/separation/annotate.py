"""Dimensions, leaders and signs round a view."""

from __future__ import annotations

from cmath import rect
from math import pi

from .geometry import arc, closed, dot, rectangle, unit
from .scene import Arrow, Role, Scene
from .views import View


def _figure_on(scene: Scene, first: complex, last: complex, at: complex, kind: str) -> None:
    """A dimension line and its figure, which stands above it or in a gap."""
    style, row, along = scene.style, scene.row(kind), unit(last - first)
    reading = 1 if style.figures_are_level else along if along.real - along.imag / 9 > 0 else -along
    half = style.height * (abs(dot(reading, along)) * row.width / 2 + abs(dot(reading * 1j, along)) / 2)
    half += style.height * style.figure_gap
    lift = style.figure_lift * (abs(dot(reading, along)) > 0.9)
    is_written = scene.write(row, at - 1j * reading * lift * style.height, reading)
    if lift or not is_written:
        scene.thin([first, last])
        return
    for end, way in ((first, -along), (last, along)):
        if dot(end - at, way) > half:
            scene.thin([at + way * half, end])
    if scene.dice.chance(0.1):  # allowances
        for step in (-0.5j, 0.5j):
            scene.write(scene.row("figure"), at + reading * (row.width / 2 + 1.5 + step) * style.height, reading, 0.7)


def _dimension_line(scene: Scene, first: complex, last: complex, kind: str) -> None:
    style, dice, along, length = scene.style, scene.dice, unit(last - first), abs(last - first)
    is_outside = length < style.arrow_length * dice.uniform(2, 4.5)
    scene.arrow(first, along if is_outside else -along)
    scene.arrow(last, -along if is_outside else along)
    tail, at = along * style.arrow_length * dice.uniform(1.5, 2.5) * is_outside, (first + last) / 2
    if dice.chance(0.6 if is_outside else 0.1):
        at = last + along * (style.arrow_length * 1.3 + style.height * dice.uniform(1.2, 3))
    end = at + along * style.height * 1.2 * bool(style.figure_lift) if abs(at - first) > length else last + tail
    if is_outside and dice.chance(0.4):
        scene.thin([first - tail, first])
        _figure_on(scene, last, end, at, kind)
    else:
        _figure_on(scene, first - tail, end, at + along * length * dice.gauss(0, 0.06), kind)


def _extension(scene: Scene, start: complex, foot: complex) -> None:
    if abs(foot - start) > scene.style.extension_gap + 3:
        out = unit(foot - start)
        scene.thin([start + out * scene.style.extension_gap, foot + out * scene.style.overshoot])


def linear(scene: Scene, view: View, out: complex) -> None:
    """From a baseline or in a chain, outside the view or across it."""
    dice, along, height = scene.dice, out * 1j, scene.style.height
    anchors = sorted(dice.sample(view.anchors, min(len(view.anchors), dice.randint(2, 4))), key=lambda p: dot(p, along))
    level = max(dot(point, out) for point in view.ring) + height * dice.uniform(1, 3.5)
    level *= dice.uniform(0, 0.5) if dice.chance(0.12) else 1
    is_chain = dice.chance(0.4)
    for before, point in zip(anchors, anchors[1:]):
        ends = (before if is_chain else anchors[0], point)
        feet = [along * dot(end, along) + out * level for end in ends]
        if abs(feet[1] - feet[0]) > 7:
            for end, foot in zip(ends, feet):
                _extension(scene, end, foot)
            _dimension_line(scene, feet[0], feet[1], scene.style.figures)
            level += 0 if is_chain else height * dice.uniform(1.5, 2.8)


def ordinate(scene: Scene, view: View, out: complex) -> None:
    dice, along, height, last = scene.dice, out * 1j, scene.style.height, -1e9
    level = max(dot(point, out) for point in view.ring) + height * dice.uniform(2, 4)
    for point in sorted(dice.sample(view.anchors, min(len(view.anchors), 5)), key=lambda p: dot(p, along)):
        own, row = dot(point, along), scene.row("figure")
        last = max(own, last + 1.5 * height)
        knees = [along * own + out * (level - 1.5 * height), along * last + out * (level - 0.6 * height)]
        scene.thin([point + out * scene.style.extension_gap] + knees + [along * last + out * level])
        scene.write(row, along * last + out * (level + (row.width / 2 + 0.3) * height), out)


def leader(scene: Scene, view: View) -> None:
    """To a circle, perhaps on through it, or to the outline."""
    dice, style = scene.dice, scene.style
    out = rect(1, dice.uniform(0, 2 * pi)) if dice.chance(0.85) else dice.choice([1, 1j, -1, -1j])
    centre, radius = dice.choice(view.circles) if view.circles and dice.chance(0.8) else (dice.choice(view.ring), 0)
    tip, row = centre + out * radius, scene.row("callout")
    knee = tip + out * (style.arrow_length * 1.5 + dice.size(10, 260))
    reach = dice.choice([0, 0, 0, 1, 2, 2]) * radius
    is_inside = reach and radius > 2 * style.arrow_length and dice.chance(0.5)
    scene.arrow(tip, out if is_inside else -out)
    if reach > radius:
        scene.arrow(centre - out * radius, -out if is_inside else out)
        reach += 0 if is_inside else 2 * style.arrow_length
    along = out if dice.chance(0.65) else 1 if out.real > 0 else -1
    is_underlined = style.figure_lift > 0
    scene.thin([tip - out * reach, knee, knee + along * style.height * (row.width + 1 if is_underlined else 0.7)])
    at = knee + along * style.height * (row.width / 2 + 1)
    up = -1j * style.height * (along if along.real > 0 else -along)
    scene.write(row, at + up * style.figure_lift, along)
    if dice.chance(0.25):
        scene.write(scene.row("callout"), at + up * (style.figure_lift + 1.5), along)


def angle(scene: Scene, view: View) -> None:
    dice, height = scene.dice, scene.style.height
    apex, start, turn = dice.choice(view.anchors), dice.randrange(4) * pi / 2, dice.sign() * dice.uniform(0.4, 2.2)
    radius = dice.uniform(2.5, 6) * height
    scene.thin(arc(apex, radius, start, turn))
    for end, sense in ((start, -turn), (start + turn, turn)):
        scene.arrow(apex + rect(radius, end), rect(sense, end) * 1j)
        scene.thin([apex + rect(scene.style.extension_gap, end), apex + rect(radius + scene.style.overshoot, end)])
    middle = rect(1, start + turn / 2)
    scene.write(scene.row("angle"), apex + middle * (radius + height), dice.choice([1, middle * 1j]))


def cutting_plane(scene: Scene, view: View) -> None:
    dice, style = scene.dice, scene.style
    along, sense = dice.choice([1, 1j]), dice.sign()
    ends = [way * along * (abs(dot(view.half, along)) + style.height * 1.5) for way in (-1, 1)]
    scene.add(ends, Role.CENTRE, dice.choice([style.thin, style.thick]), style.chain)
    for end in ends:
        tip = end + along * 1j * sense * style.arrow_length * 2.5
        scene.add([end, end - unit(end) * style.height], Role.CENTRE, style.thick * dice.choice([1, 1.4]))
        scene.thin([end, tip])
        scene.arrow(tip, tip - end, 1.5)
        scene.write(scene.row("letter"), tip + unit(end) * style.height * 1.2, size=dice.uniform(1, 1.6))


def projection_lines(scene: Scene, view: View) -> None:
    dice = scene.dice
    way = dice.choice([1, 1j, -1, -1j]) * dice.uniform(150, 600)
    draw = dice.choice([scene.thin, scene.thin, scene.hidden])
    for point in dice.sample(view.anchors, min(len(view.anchors), 4)):
        draw([point, point + way])


def sign(scene: Scene, view: View) -> None:
    """A tolerance frame, a balloon, a finish mark or a letter at a corner."""
    dice, height, at = scene.dice, scene.style.height, scene.dice.choice(view.ring)
    kind, far = dice.choice(["frame", "balloon", "finish", "letter"]), at + unit(at) * height * dice.uniform(2.5, 5)
    if kind == "frame":
        scene.thin([at, far])
        scene.arrow(at, at - far)
        for cell in range(dice.randint(1, 3)):
            scene.thin(closed(rectangle(far + height * (2 * cell - 1j), far + height * (2 * cell + 2 + 1j))))
            scene.write(scene.row("letter"), far + height * (2 * cell + 1))
    elif kind == "balloon":
        scene.thin([at * 0.8, far])
        scene.arrows.append(Arrow(scene.placed([at * 0.8])[0], 0))
        scene.thin(arc(far + unit(at) * height * 1.1, height * 1.1))
        scene.write(scene.row("letter"), far + unit(at) * height * 1.1)
    elif kind == "finish":
        scene.thin([at + height * step for step in (0.6 - 1j, -0.6 - 1j, 0, 1.3 - 2.2j, 4 - 2.2j)])
        scene.write(scene.row("figure"), at + height * (2.7 - 1.4j), size=0.8)
    else:
        scene.write(scene.row("letter"), at + unit(at) * height * dice.uniform(0.4, 1.2))


def annotate(scene: Scene, view: View) -> None:
    dice = scene.dice
    if not view.ring or dice.chance(0.12):
        return
    for out in dice.sample([1, 1j, -1, -1j], dice.randint(2, 4)):
        (ordinate if dice.chance(0.12) else linear)(scene, view, out)
    kinds = [leader, angle, cutting_plane, sign, projection_lines]
    for add in dice.choices(kinds, [8, 1, 0.6, 1.2, 0.3], k=dice.randint(2, 6)):
        add(scene, view)
