"""Chooses the paper and the scale, and lays the views out."""

from __future__ import annotations

import random

import numpy as np

from ..solid import Array
from .annotate import annotate
from .design import Design
from .frame import BLOCK_HEIGHT, MARGIN, frame
from .marks import LETTERING, Mark, Page, Text, bounds, placed
from .style import Style
from .views import ABOVE, FRONT, LEFT, RIGHT, isometric, orthographic

A4, A3, A2 = (297, 210), (420, 297), (594, 420)
SCALES = {5.0: "5:1", 2.0: "2:1", 1.0: "1:1", 0.5: "1:2"}
ISOMETRIC_SIZE = 55  # its longer side
CLEAR = 6  # between the views and anything else
MATERIALS = ["STEEL", "AL 6082", "BRASS", "AISI 304"]


def _cameras(design: Design, style: Style, rng: random.Random) -> list[Array]:
    side = RIGHT if style.third_angle else LEFT
    if style.views == 2 and not design.steps and rng.random() < 0.5:
        return [FRONT, ABOVE]
    return [FRONT, side, ABOVE][:style.views]


def _arranged(views: list[tuple[Array, list[Mark]]], third_angle: bool, gap: float) -> list[Mark]:
    """In line with the front view, which is first."""
    marks = list(views[0][1])
    low, high = bounds(marks)
    for camera, view in views[1:]:
        near, far = bounds(view)
        rise = high[1] + gap - near[1] if third_angle else low[1] - gap - far[1]
        marks += placed(view, (0, rise) if camera is ABOVE else (high[0] + gap - near[0], 0))
    return marks


def _in_corner(picture: list[Mark], paper: tuple[int, int]) -> list[Mark]:
    low, high = bounds(picture)
    scale = ISOMETRIC_SIZE / (high - low).max()
    return placed(picture, np.array(paper) - MARGIN - CLEAR - high * scale, scale)


def _centred(marks: list[Mark], paper: tuple[int, int], style: Style) -> list[Mark] | None:
    """Above the title block and left of any isometric; None if there is no room."""
    near = np.array([0, BLOCK_HEIGHT]) + MARGIN + CLEAR
    far = np.array(paper) - MARGIN - CLEAR - [(ISOMETRIC_SIZE + CLEAR) * style.isometric, 0]
    low, high = bounds(marks)
    return placed(marks, ((near + far - low - high) / 2).round()) if (high - low <= far - near).all() else None


def _choices(style: Style, rng: random.Random) -> list[tuple[tuple[int, int], float]]:
    """Papers and scales, in order of preference."""
    papers = [A4, A3, A2] if rng.random() < 0.6 else [A3, A2]
    return [(paper, scale) for paper in papers for scale in (SCALES if style.to_fit else [1.0])]


def _furniture(design: Design, style: Style, number: str, paper: tuple[int, int], scale: float,
               rng: random.Random) -> list[Mark]:
    """The notes, and any frame."""
    notes = design.notes + [f"SCALE {SCALES[scale]}"] * (scale != 1 and not style.framed)
    marks: list[Mark] = [Text(note, np.array([0, row * 2 * LETTERING]) + MARGIN + CLEAR)
                         for row, note in enumerate(notes)]
    fields = {"TITLE": design.name, "DWG NO": number, "SCALE": SCALES[scale], "MATERIAL": rng.choice(MATERIALS),
              "UNITS": "mm"}
    return marks + (frame(paper, fields, style.third_angle) if style.framed else [])


def lay_out(design: Design, style: Style, number: str, rng: random.Random) -> Page:
    edges = [(camera, orthographic(design.shape, camera, style)) for camera in _cameras(design, style, rng)]
    gap = rng.randint(12, 24)
    for paper, scale in _choices(style, rng):
        views = [(camera, placed(lines, scale=scale) + annotate(design, style, scale, camera))
                 for camera, lines in edges]
        if marks := _centred(_arranged(views, style.third_angle, gap), paper, style):
            marks += _in_corner(isometric(design.shape, style), paper) if style.isometric else []
            marks += _furniture(design, style, number, paper, scale, rng)
            return Page(paper, scale, marks, style.thick_pen, style.thin_pen)
    raise RuntimeError(f"no paper holds a part of {design.size}")
