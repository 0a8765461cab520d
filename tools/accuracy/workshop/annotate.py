"""Decides which dimensions, callouts and centre lines each view carries. Its origin is the part's."""

from __future__ import annotations

import numpy as np

from ..solid import Array
from .design import Design, Holes, Step
from .drafting import ROW, callouts, centre_line, centre_mark, dimension
from .marks import Arc, Mark
from .style import Style
from .views import ABOVE, FRONT


def _called_out(patterns: list[tuple[Holes, Array]], scale: float, above: float) -> list[Mark]:
    """Each pattern comes with its centres on paper. The leader goes to the top right one."""
    return callouts([(max(centres, key=lambda c: (round(c[1], 3), c[0])), holes.outer_radius * scale, holes.callout())
                     for holes, centres in patterns], above)


def _centre_marks(patterns: list[tuple[Holes, Array]], scale: float) -> list[Mark]:
    return [line for holes, centres in patterns for at in centres
            for line in centre_mark(at, holes.outer_radius * scale)]


def _plate_face(design: Design, style: Style, scale: float) -> list[Mark]:
    (width, height, _), (right, top, _) = design.size, np.array(design.size) * scale
    patterns = [(holes, np.array(holes.centres) * scale) for holes in design.holes]
    marks = _called_out(patterns, scale, top) + _centre_marks(patterns, scale) * style.centre_marks
    for holes, centres in patterns[:1]:
        marks += [dimension([(0, 0), centres[0]], upright, -ROW, holes.centres[0][upright])
                  for upright in (False, True)]
    reach = -ROW * (1 + bool(patterns))
    return [*marks, dimension([(0, 0), (right, 0)], False, reach, width),
            dimension([(0, 0), (0, top)], True, reach, height)]


def _plate_edge(design: Design, style: Style, scale: float, view: Array) -> list[Mark]:
    """The view beside the face gives the thickness; with two views, the one that there is."""
    through = np.array([[0, 0, 0], [0, 0, design.size[2]]])
    flat = view[:2].T * scale
    axes = {tuple(((through + [x, y, 0]) @ flat).ravel()) for holes in design.holes for x, y in holes.centres}
    marks: list[Mark] = [centre_line(axis[:2], axis[2:]) for axis in sorted(axes)]
    marks *= style.centre_marks and style.hidden
    if view is not ABOVE or style.views == 2:
        marks.append(dimension(sorted((through @ flat).tolist()), view is ABOVE, -ROW, design.size[2]))
    return marks


def _rising(steps: list[Step]) -> list[Step]:
    """Those that are wider than all before them, so that extension lines from them run clear of the part."""
    return [step for i, step in enumerate(steps) if all(step.diameter > other.diameter for other in steps[:i])]


def _diameter(step: Step, scale: float, x: float, at: float, figure_from: float | None = None) -> Mark:
    radius = step.diameter / 2 * scale
    return dimension([(x * scale, -radius), (x * scale, radius)], True, at, step.diameter, "Ø", figure_from)


def _diameters(design: Design, style: Style, scale: float) -> list[Mark]:
    """Stacked off either end; a groove's is drawn across it. An end view calls out the through bore."""
    steps, (length, widest, _) = design.steps, design.size
    outside_left, outside_right = _rising(steps), _rising(steps[::-1])[:-1]
    left = design.bores[:-1] + outside_left
    right = design.bores[-1:] * (style.views == 1) + outside_right
    marks = [_diameter(step, scale, step.start, -ROW * row) for row, step in enumerate(left, 1)]
    marks += [_diameter(step, scale, step.end, length * scale + ROW * row) for row, step in enumerate(right, 1)]
    for before, step, after in zip(steps, steps[1:], steps[2:]):
        if step.diameter < min(before.diameter, after.diameter):
            middle = (step.start + step.end) / 2
            marks.append(_diameter(step, scale, middle, middle * scale, widest / 2 * scale + ROW / 2))
    return marks


def _lengths(design: Design, scale: float) -> list[Mark]:
    """From the left end to the first two shoulders, and to the right end."""
    steps, bottom = design.steps, -design.size[1] / 2 * scale
    corners = [(a.end, max(a.diameter, b.diameter)) for a, b in zip(steps, steps[1:3])]
    corners.append((steps[-1].end, steps[-1].diameter))
    return [dimension(np.array([(0, -steps[0].diameter / 2), (x, -diameter / 2)]) * scale, False, bottom - ROW * row, x)
            for row, (x, diameter) in enumerate(corners, 1)]


def _turned_side(design: Design, style: Style, scale: float, view: Array) -> list[Mark]:
    marks: list[Mark] = [centre_line((0, 0), (design.size[0] * scale, 0))]
    levels = {round(float(view[1, 1:] @ centre) * scale, 6) for holes in design.holes for centre in holes.centres}
    if style.centre_marks and style.hidden:
        marks += [centre_line((0, y), (design.steps[0].end * scale, y)) for y in sorted(levels - {0})]
    return marks + _diameters(design, style, scale) + _lengths(design, scale) if view is FRONT else marks


def _turned_end(design: Design, style: Style, scale: float, view: Array) -> list[Mark]:
    radius, middle = design.size[1] / 2 * scale, np.zeros(2)
    bolts = [(holes, np.array(holes.centres) @ view[:2, 1:].T * scale) for holes in design.holes]
    bore = [(Holes([(0, 0)], step.diameter), middle[None]) for step in design.bores[-1:]]
    marks = _called_out(bolts + bore, scale, radius)
    if style.centre_marks:
        marks += centre_mark(middle, radius) + _centre_marks(bolts, scale)
        marks += [Arc(middle, holes.bolt_circle / 2 * scale, "centre") for holes in design.holes]
    return marks


def annotate(design: Design, style: Style, scale: float, view: Array) -> list[Mark]:
    if design.steps:
        return (_turned_side if view is FRONT or view is ABOVE else _turned_end)(design, style, scale, view)
    return _plate_face(design, style, scale) if view is FRONT else _plate_edge(design, style, scale, view)
