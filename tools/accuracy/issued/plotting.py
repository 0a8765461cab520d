"""What a CAD system's export does to the marks: lettering, dashes as strokes, arcs as chords, and colours."""

from __future__ import annotations

import itertools
import math
from dataclasses import replace

import numpy as np

from ..workshop.marks import Arc, Dimension, Mark, Page, Simple, Stroke, Text
from .clipping import length, stretch
from .draft import Draft
from .lettering import OUTLINE_FONTS, lettered

DASHES = {"hidden": (3.0, 1.0), "centre": (8.0, 1.0, 1.0, 1.0), "phantom": (7.0, 1.0, 1.0, 1.0, 1.0, 1.0)}
COLOURS = {"thin": (0, 0, 1), "fill": (0, 0, 1), "letter": (0, 0, 1), "centre": (1, 0, 0), "frame": (1, 0, 1)}
CHORD_SAG = 0.015  # millimetres of paper
LEAST_DASH = 0.01  # millimetres


def _dashed(line: Stroke | Arc, pattern: tuple[float, ...]) -> list[Simple]:
    total = length(line)
    ends = [0.0, *itertools.takewhile(lambda at: at < total, itertools.accumulate(itertools.cycle(pattern))), total]
    return [stretch(line, start, end) for start, end in zip(ends[::2], ends[1::2]) if end - start > LEAST_DASH]


def _chords(arc: Arc) -> Stroke:
    step = min(20.0, 2 * math.degrees(math.acos(max(0.0, 1 - CHORD_SAG / arc.radius))))
    return Stroke(arc.at(arc.start + np.linspace(0, arc.sweep, math.ceil(arc.sweep / step) + 1)), arc.pen)


def plot(draft: Draft, size: tuple[int, int], scale: float, marks: list[Mark]) -> Page:
    style, font, stretched = draft.style, draft.rng.choice(OUTLINE_FONTS), draft.rng.choice([0.5, 0.75, 1, 1])
    dashes = {pen: tuple(dash * stretched for dash in pattern) for pen, pattern in DASHES.items()}
    keeps_dimensions = style.lettering == "text" and style.signs != "strokes" and draft.chance(0.8)

    def exported(mark: Simple) -> list[Simple]:
        if isinstance(mark, Text):
            return lettered(mark, style, font)
        parts: list[Simple] = [mark]
        if style.loose_dashes and isinstance(mark, (Stroke, Arc)) and mark.pen in dashes:
            parts = _dashed(mark, dashes[mark.pen])
        return [_chords(part) if style.arcs == "chords" and isinstance(part, Arc) else part for part in parts]

    out: list[Mark] = []
    for mark in marks:
        parts = [part for one in (mark.parts if isinstance(mark, Dimension) else [mark]) for part in exported(one)]
        out += [replace(mark, parts=parts)] if isinstance(mark, Dimension) and keeps_dimensions else [*parts]
    return Page(size, scale, out, *style.pens, dashes={} if style.loose_dashes else dashes,
                colours=COLOURS if style.coloured else {}, inches=style.inches, beziers=style.arcs == "beziers")
