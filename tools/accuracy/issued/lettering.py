"""Turns words into what a CAD system writes for them: text, text with drawn signs, outlines, or single strokes."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import cache

import numpy as np
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import TextPath

from ..pen import FONTS
from ..solid import Array
from ..workshop.marks import Fill, Simple, Stroke, Text, text_width
from .stroke_font import glyph
from .style import Style

SIGNS = "Ø⌴⌵↧"
OUTLINE_FONTS = ["osifont/osifont.ttf", "liberation/LiberationSans-Regular.ttf",
                 "liberation/LiberationSansNarrow-Regular.ttf"]
BEARING = 0.14  # of a stroked letter's advance, on each side
OUTLINE_SIZE = 200  # large, since curves are flattened to about a unit


def _stroked(text: Text) -> list[Simple]:
    marks: list[Simple] = []
    for index, letter in enumerate(text.words):
        start, width = text_width(text.words[:index], text.height), text_width(letter, text.height)
        size = np.array([width * (1 - 2 * BEARING), text.height])
        marks += [Stroke(text.at + (line * size + [start + width * BEARING, 0]) @ text.axes, "letter")
                  for line in glyph(letter)]
    return marks


@cache
def _contours(letter: str, font: str) -> list[Array]:
    """Centred on x = 0, with capitals 1 high."""
    face = FontProperties(fname=FONTS + font)
    capital = TextPath((0, 0), "H", OUTLINE_SIZE, face).vertices[:, 1].max()
    contours = TextPath((0, 0), letter, OUTLINE_SIZE, face).to_polygons()
    xs = np.vstack(contours)[:, 0]
    return [(contour - [(xs.min() + xs.max()) / 2, 0]) / capital for contour in contours]


def _outlined(text: Text, font: str) -> list[Simple]:
    marks: list[Simple] = []
    for index, letter in enumerate(text.words):
        middle = text_width(text.words[:index], text.height) + text_width(letter, text.height) / 2
        if letter != " ":
            contours = _contours(letter, OUTLINE_FONTS[0] if letter in SIGNS[1:] else font)
            marks.append(Fill([text.at + (contour * text.height + [middle, 0]) @ text.axes for contour in contours]))
    return marks


def _with_drawn_signs(text: Text) -> list[Simple]:
    marks: list[Simple] = []
    for run in re.finditer(f"[{SIGNS}]|[^{SIGNS} ]([^{SIGNS}]*[^{SIGNS} ])?", text.words):
        start = text_width(text.words[:run.start()], text.height)
        part = replace(text, words=run[0], at=text.at + text.axes[0] * start)
        marks += _stroked(part) if run[0] in SIGNS else [part]
    return marks


def lettered(text: Text, style: Style, font: str) -> list[Simple]:
    if style.lettering == "outlines":
        return _outlined(text, font)
    if style.lettering == "strokes":
        return _stroked(text)
    if style.signs == "strokes":
        return _with_drawn_signs(text)
    return [replace(text, words=text.words.replace("Ø", style.diameter_sign if style.signs == "unicode" else "Ø"))]
