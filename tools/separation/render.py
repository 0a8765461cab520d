"""From a scene to its clean print, and to what the network should make of it."""

from __future__ import annotations

from cmath import exp, phase
from dataclasses import dataclass
from math import sin

import cairo
import cv2
import numpy as np

from ..accuracy.solid import Array
from .compose import SIDE
from .geometry import Path, unit
from .lettering import HEIGHT
from .scene import Arrow, Role, Scene, Stroke, Text

LINE_WIDTH = 2.4  # pixels, of a redrawn line
WOBBLE_STEP = 24  # pixels between the points of a line by hand
BAND = 0.5  # the share of a row's height that its band has
HEAD_SPREAD, HEAD_UNIT = 1.3, 16  # in cells of two pixels; and pixels to a unit of the step to an arrow's tip


class Plate:
    """One plane of the page."""

    def __init__(self, shrink: int = 1) -> None:
        self.pixels = np.zeros((SIDE // shrink, SIDE // shrink), np.uint8)
        self.pen = cairo.Context(cairo.ImageSurface.create_for_data(self.pixels, cairo.FORMAT_A8, *self.pixels.shape))
        self.pen.scale(1 / shrink, 1 / shrink)
        self.pen.set_line_cap(cairo.LINE_CAP_ROUND)
        self.pen.set_line_join(cairo.LINE_JOIN_ROUND)
        self.pen.set_fill_rule(cairo.FILL_RULE_EVEN_ODD)
        self.pen.set_tolerance(0.2)

    def trace(self, points: Path) -> None:
        self.pen.new_sub_path()
        for point in points:
            self.pen.line_to(point.real, point.imag)

    def stroke(self, points: Path, width: float) -> None:
        self.trace(points)
        self.pen.set_line_width(width)
        self.pen.stroke()

    def fill(self, points: Path, darkness: float = 1) -> None:
        self.pen.save()
        self.pen.set_operator(cairo.OPERATOR_SOURCE)
        self.pen.set_source_rgba(0, 0, 0, darkness)
        self.trace(points)
        self.pen.fill()
        self.pen.restore()


@dataclass
class Print:
    ink: Array  # all but the text
    text: Array
    lines: Array
    hatching: Array
    cells: Array  # at half the size: each role, rows' bands, their doubled direction, heads, and the step to a tip


def _by_hand(scene: Scene, points: Path, waves: list[complex]) -> Path:
    """The page is bent smoothly, so that lines still meet."""
    if not scene.style.wobble:
        return points
    fine = [a + (b - a) * i / count for a, b in zip(points, points[1:])
            for count in [1 + int(abs(b - a) / WOBBLE_STEP)] for i in range(count)] + points[-1:]
    return [point + scene.style.wobble * complex(*(sin((point * wave).real) for wave in waves)) for point in fine]


def _ink_stroke(scene: Scene, ink: Plate, stroke: Stroke) -> None:
    style, dice = scene.style, scene.dice
    grey = (style.grey if stroke.role >= Role.CENTRE else 1) * (dice.uniform(0.6, 1) if style.is_by_hand else 1)
    dashes = [length * dice.uniform(0.75, 1.3) for length in stroke.dashes * 5] if style.is_by_hand else stroke.dashes
    ink.pen.set_source_rgba(0, 0, 0, grey)
    ink.pen.set_dash(dashes, dice.choice([0, 0.5, dice.uniform(0, 2)]) * (dashes or [0])[0])
    ink.stroke(stroke.points, stroke.pen * dice.uniform(0.8, 1.2) if style.is_by_hand else stroke.pen)
    if style.is_by_hand and not dashes and dice.chance(0.1):  # gone over again
        slip = complex(dice.uniform(-1, 1), dice.uniform(-1, 1)) * stroke.pen * 0.6
        ink.stroke([point + slip for point in stroke.points], stroke.pen * 0.8)
    for a, b in zip(stroke.points, stroke.points[1:]) if style.shade > 1 and stroke.role == Role.EDGE else ():
        if (unit(b - a) * (1 + 1j)).real < -0.3:
            ink.stroke([a, b], stroke.pen * style.shade)


def _ink_arrow(scene: Scene, ink: Plate, arrow: Arrow) -> None:
    style, tip, step = scene.style, arrow.tip, arrow.step
    if not step:
        ink.stroke([tip, tip], style.thin + style.arrow_length * 0.35)
        return
    if style.arrow == "tick":
        ink.stroke([tip + step * (0.35 + 0.35j), tip - step * (0.35 + 0.35j)], style.thick)
        return
    barbs = [tip - step * (1 + way * style.arrow_width * 0.5j + style.is_by_hand * complex(
        scene.dice.gauss(0, 0.1), scene.dice.gauss(0, 0.04))) for way in (-1, 1)]
    backs: dict[str, list[complex]] = {"open": [], "barbed": [tip - step * 0.6, barbs[0]]}
    outline = [barbs[0], tip, barbs[1]] + backs.get(style.arrow, barbs[:1])
    if style.arrow in ("filled", "barbed"):
        ink.fill(outline, style.grey)
    if style.arrow != "filled" or style.is_round:
        ink.stroke(outline, style.thin)


def _ink_text(scene: Scene, plate: Plate, text: Text) -> None:
    pen = plate.pen
    pen.save()
    pen.translate(text.centre.real, text.centre.imag)
    pen.rotate(phase(text.along))
    pen.scale(text.height / HEIGHT, text.height / HEIGHT)
    pen.translate(-text.row.width * HEIGHT / 2, HEIGHT / 2)
    pen.append_path(text.row.fills)
    pen.fill()
    pen.append_path(text.row.strokes)
    pen.set_line_width(scene.style.letter_pen * HEIGHT / scene.style.height)
    pen.stroke()
    pen.restore()


def _hatch(scene: Scene, ink: Plate, hatching: Plate) -> None:
    for hatch in scene.hatches:
        lines = [[SIDE * (0.5 + 0.5j) + hatch.along * complex(way * SIDE, offset) for way in (-1, 1)]
                 for i in range(int(1.5 * SIDE / hatch.pitch))
                 for offset in [(i + scene.dice.gauss(0, 0.07 * scene.style.is_by_hand)) * hatch.pitch - 0.75 * SIDE]]
        for plate, width in ((ink, min(scene.style.hatch_pen, hatch.pitch / 2.1)), (hatching, LINE_WIDTH)):
            plate.pen.save()
            for ring in hatch.rings:
                plate.trace(ring)
            plate.pen.clip()
            for line in lines:
                plate.stroke(line, width)
            plate.pen.restore()


def _shade(scene: Scene, ink: Plate) -> None:
    dice = scene.dice
    for ring, darkness in scene.shades:
        tint = cairo.LinearGradient(ring[0].real, ring[0].imag, ring[2].real, ring[2].imag)
        for stop in (0, 0.5, 1):
            tint.add_color_stop_rgba(stop, 0, 0, 0, darkness * dice.choice([1, dice.uniform(0.5, 1)]))
        ink.fill(ring, 0)
        ink.pen.set_source(tint)
        ink.trace(ring)
        ink.pen.fill()
    for line in scene.ghosts:
        ink.pen.set_source_rgba(0, 0, 0, dice.uniform(0.04, 0.13))
        ink.stroke(line, scene.style.thick * dice.uniform(0.5, 1.5))


def _row_cells(scene: Scene) -> Array:
    cells = np.zeros((3, SIDE // 2, SIDE // 2), np.float32)
    for text in scene.texts:
        doubled = text.along ** 2
        corners = np.array([(p.real * 4 - 4, p.imag * 4 - 4) for p in text.corners(BAND, 0.05)], np.int32)
        for plane, value in zip(cells, (1, doubled.real, doubled.imag)):
            cv2.fillConvexPoly(plane, corners, value, shift=3)
    return cells


def _head_cells(scene: Scene) -> Array:
    """Each peaks halfway along its head, since tips may meet."""
    cells = np.zeros((3, SIDE // 2, SIDE // 2), np.float32)
    for arrow in scene.arrows:
        step = arrow.step * (scene.style.arrow != "tick")
        middle = (arrow.tip - step / 2) / 2
        left, top = (max(0, int(at) - 5) for at in (middle.real, middle.imag))
        window = cells[:, top:max(0, int(middle.imag) + 6), left:max(0, int(middle.real) + 6)]
        places = np.add.outer(1j * np.arange(window.shape[1]), np.arange(window.shape[2]))
        places += complex(left + 0.5, top + 0.5)
        spread = max(HEAD_SPREAD, min(abs(step) / 22, 2))
        heat, to_tip = np.exp(-np.abs(places - middle) ** 2 / (2 * spread ** 2)), arrow.tip - 2 * places
        window[:] = np.where(heat > window[0], [heat, to_tip.real / HEAD_UNIT, to_tip.imag / HEAD_UNIT], window)
    return cells


def render(scene: Scene) -> Print:
    ink, text, lines, hatching, roles = Plate(), Plate(), Plate(), Plate(), [Plate(2) for _ in Role]
    waves = [scene.dice.size(0.008, 0.05) * exp(1j * scene.dice.uniform(0, 7)) for _ in range(2)]
    _shade(scene, ink)
    ink.pen.set_source_rgba(0, 0, 0, scene.style.grey)
    for arrow in scene.arrows:
        arrow.tip = _by_hand(scene, [arrow.tip], waves)[0]
        _ink_arrow(scene, ink, arrow)
    _hatch(scene, ink, hatching)
    ink.pen.set_line_cap(cairo.LINE_CAP_ROUND if scene.style.is_round else cairo.LINE_CAP_BUTT)
    for blot in scene.blots:
        ink.fill(blot)
    for stroke in scene.strokes:
        stroke.points = _by_hand(scene, stroke.points, waves)
        lines.stroke(stroke.points, LINE_WIDTH)
        roles[stroke.role].stroke(stroke.points, 2 * LINE_WIDTH)
        if not stroke.is_bare:
            _ink_stroke(scene, ink, stroke)
    text.pen.set_source_rgba(0, 0, 0, scene.dice.choice([1, scene.style.grey]))
    for own in scene.texts:
        _ink_text(scene, text, own)
        for plate in (ink, lines, hatching) if scene.style.clears_under_text else ():
            plate.fill(own.corners(1.4, 0.2), 0)
    for shape in scene.inks:
        text.fill(shape)
    cells = np.stack([plate.pixels > 127 for plate in roles]).astype(np.float32)
    cells[[Role.HIDDEN, Role.CENTRE]] *= 1 - cells[Role.EDGE] * 0.5
    return Print(ink.pixels, text.pixels, lines.pixels, hatching.pixels,
                 np.concatenate([cells, _row_cells(scene), _head_cells(scene)]))
