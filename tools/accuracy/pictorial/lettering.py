"""Words and figures as marks, in a typeface or in single strokes."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageFont

from ..issued.stroke_font import glyph
from ..pen import FONTS, HAND_FONTS, Rng
from ..solid import Array
from .marks import Fill, Mark, Role, Stroke, log_uniform

TYPEFACES = [FONTS + "osifont/osifont.ttf"] + [
    f"{FONTS}liberation/Liberation{name}.ttf"
    for name in ("Sans-Regular", "Sans-Bold", "Sans-Italic", "Serif-Regular", "Serif-Bold", "Serif-Italic")]
EM, CAPITAL = 72, 50  # pixels, at which letters are outlined
ORIGIN = (EM // 2, EM * 3 // 2)


@cache
def _outlined(letter: str, typeface: str) -> tuple[list[Array], float]:
    """Its rings and its advance, in heights of a capital."""
    font, patch = ImageFont.truetype(typeface, EM), Image.new("L", (2 * EM, 2 * EM))
    ImageDraw.Draw(patch).text(ORIGIN, letter, 255, font, "ls")
    rings, _ = cv2.findContours((np.array(patch) > 100).astype(np.uint8), cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)
    return [(ring[:, 0] - ORIGIN) * [1, -1] / CAPITAL for ring in rings], font.getlength(letter) / CAPITAL


@dataclass
class Lettering:
    height: float
    typeface: str | None  # None for single strokes
    weight: float  # of those
    width: float  # of their letters, in heights
    unevenness: float  # in heights

    def _letter(self, letter: str, rng: Rng) -> tuple[list[Array], float]:
        if self.typeface:
            return _outlined(letter, self.typeface)
        stretch = np.diag([self.width, 1]) + rng.normal(0, self.unevenness, (2, 2))
        return [line @ stretch + rng.normal(0, self.unevenness / 2, 2) for line in glyph(letter)], self.width + 0.28

    def write(self, text: str, centre: Array, along: Array, up: Array, rng: Rng) -> list[Mark]:
        letters, x = [], 0.0
        for letter in text:
            lines, advance = self._letter(letter, rng)
            letters.append([line + [x, 0] for line in lines])
            x += advance
        axes = np.array([along, up]) * self.height
        placed = [[(line - [x / 2, 0.5]) @ axes + centre for line in lines] for lines in letters if lines]
        if self.typeface:
            return [Fill(rings, Role.WRITING) for rings in placed]
        return [Stroke(line, Role.WRITING, self.weight, steady=True) for lines in placed for line in lines]

    def write_level(self, text: str, centre: Array, rng: Rng) -> list[Mark]:
        return self.write(text, centre, np.array([1, 0]), np.array([0, 1]), rng)

    def half_width(self, text: str) -> float:
        return self.height * 0.42 * len(text)


def random_lettering(size: float, freehand: bool, rng: Rng) -> Lettering:
    typefaces, typeset, scale = (HAND_FONTS, 0.25, 1.25) if freehand else (TYPEFACES, 0.7, 1)
    typeface = str(rng.choice(typefaces)) if rng.random() < typeset else None
    return Lettering(size * log_uniform(rng, 0.018, 0.06) * scale, typeface, rng.uniform(0.55, 1.05),
                     rng.uniform(0.45, 0.75), 0.08 * freehand)
