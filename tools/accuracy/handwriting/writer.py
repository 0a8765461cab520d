"""One person's hand, and a line of text in it. Lengths are in heights of a figure, with y up."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from functools import cache

import numpy as np

from ..issued.stroke_font import BASELINE, CAPITAL, WIDTH, rounded
from ..pen import Rng
from ..solid import Array
from .forms import FORMS
from .typefaces import glyph_of

NEAT = 0.2  # the unevenness of print, at most
STACKED_SIZE = 0.7  # of a fraction's figures


@dataclass
class Letter:
    lines: list[Array]
    is_filled: bool  # its lines are outlines

    def mapped(self, scale: float, shift: list[float]) -> Letter:
        return Letter([line * scale + shift for line in self.lines], self.is_filled)


@cache
def _form(code: str) -> list[tuple[Array, Array]]:
    """For each stroke, its control points and the matrix that makes its path from them."""
    strokes = []
    for word in code.split():
        points = np.array([int(digit) for digit in word.lstrip("~")], float).reshape(-1, 2)
        path = np.eye(len(points))
        if word[0] != "~":  # a point between corners, so that a line can bow
            path = np.insert(path, range(1, len(points)), (path[1:] + path[:-1]) / 2, 0)
        strokes.append(((points - [0, BASELINE]) / [WIDTH, CAPITAL], rounded(path) if word[0] == "~" else path))
    return strokes


@dataclass
class Writer:
    typeface: str | None  # None for single strokes alone
    fills: bool  # the typeface's own outlines are used, and not a pen along their middles
    unevenness: float  # 0 for print and 1 for a hasty hand
    slant: float  # run over rise
    width: float  # against the usual
    gap: float  # between letters
    strays: float = 0  # the share of letters that come from single strokes all the same
    retraces: float = 0  # the share that are gone over twice
    stacks: bool = False  # fractions
    habits: dict[str, str] = field(default_factory=dict)  # the form of each letter

    def _stroked(self, letter: str, rng: Rng) -> list[Array]:
        if letter not in self.habits:
            self.habits[letter] = FORMS[letter][rng.integers(len(FORMS[letter]))]
        return [path @ (points + rng.normal(0, 0.045 * self.unevenness, points.shape) * [1.3, 1]) * [0.58, 1]
                for points, path in _form(self.habits[letter])]

    def _bent(self, lines: list[Array], rng: Rng) -> list[Array]:
        noise = rng.standard_normal((7, 2)) * self.unevenness
        waves, phases = rng.normal(0, 3.5, (2, 3)), rng.uniform(0, 7, 3)
        matrix = (np.array([[self.width, 0], [0, 1]]) + 0.065 * noise[:2]) * np.exp(0.09 * noise[2, 0])
        points = np.vstack(lines) - [0.3, 0.5]
        points = points @ matrix + np.sin(points @ waves + phases) @ noise[3:6] * 0.028 + 0.07 * noise[6] + [0, 0.5]
        return list(np.split(points, np.cumsum([len(line) for line in lines[:-1]]))) if len(lines) > 1 else [points]

    def _letter(self, letter: str, rng: Rng) -> list[Letter]:
        glyph = glyph_of(letter, self.typeface) if self.typeface and rng.random() >= self.strays else None
        is_filled = bool(glyph and self.fills)
        lines = self._bent(self._stroked(letter, rng) if not glyph else glyph.rings if self.fills else [
            np.vstack([line, line[:1]]) for line in glyph.centre_lines] or glyph.rings, rng)
        if self.unevenness > NEAT and rng.random() < (0.3 if letter == "0" else 0.12) * letter.isalnum():
            size = rng.uniform(0.52, 0.9) if letter == "0" else rng.uniform(0.72, 1.35)  # a 0 is often small and high
            shift = np.array([0, (1 - size) * rng.uniform(-0.15, 1.15)])
            lines = [line * size + shift for line in lines]
        passes = [Letter(lines, is_filled)]
        if rng.random() < self.retraces * (1 if letter.isupper() else 0.15):
            skew = np.eye(2) + rng.normal(0, 0.05, (2, 2))
            passes.append(Letter([line @ skew + [rng.uniform(0.05, 0.17), 0] for line in lines], is_filled))
        return passes

    def _stack(self, fraction: str, rng: Rng) -> list[Letter]:
        rows = [self.write(figure, rng) for figure in fraction.split("/")]
        half = max(span_of(row)[1] for row in rows) * STACKED_SIZE / 2
        bar = Letter([np.array([[-half - 0.1, 0.5], [half + 0.1, 0.5]]) + rng.normal(0, 0.03, (2, 2))], False)
        return [bar] + [letter.mapped(STACKED_SIZE, [-span_of(row)[1] * STACKED_SIZE / 2, feet])
                        for row, feet in zip(rows, (0.68, 0.32 - STACKED_SIZE)) for letter in row]

    def write(self, text: str, rng: Rng) -> list[Letter]:
        """From x = 0, on the baseline."""
        letters, x = [], 0.0
        for token in re.findall(r"\d+/\d+|." if self.stacks else ".", text):
            if token.isspace():  # a tab only parts a whole number from its fraction
                x += rng.uniform(0.3, 0.7) * (token == " ")
                continue
            own = self._stack(token, rng) if len(token) > 1 else self._letter(token, rng)
            left, right = span_of(own)
            room = max(0, 0.2 - (right - left)) * rng.uniform(0.2, 0.6)  # a bar or a point stands loose
            letters += [letter.mapped(1, [x + room - left, 0]) for letter in own]
            x += right - left + 2 * room + self.gap + rng.normal(0, 0.04 * self.unevenness)
        lean = np.array([[1, 0], [self.slant, 1]])
        return [Letter([line @ lean for line in letter.lines], letter.is_filled) for letter in letters]


def span_of(letters: list[Letter]) -> tuple[float, float]:
    across = np.concatenate([line[:, 0] for letter in letters for line in letter.lines])
    return float(across.min()), float(across.max())


def random_writer(typeface: str | None, rng: Rng) -> Writer:
    return Writer(typeface, bool(rng.random() < 0.45), rng.uniform(0.25, 1.15), rng.normal(0.06, 0.14),
                  float(np.exp(rng.normal(0.03, 0.17))), rng.uniform(0, 0.33), rng.choice([0, 0, 0.3]),
                  rng.choice([0, 0, 0, 0, 0.8]), bool(rng.random() < 0.5))


def printer(typeface: str | None, rng: Rng) -> Writer:
    return Writer(typeface, bool(rng.random() < 0.7), rng.uniform(0, 0.2), rng.choice([0, 0, 0, 0.27]),
                  float(np.exp(rng.normal(0, 0.13))), rng.uniform(0.08, 0.3), stacks=bool(rng.random() < 0.5))
