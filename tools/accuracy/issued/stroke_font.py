"""A single-stroke font, as plotters letter.

Each word is one stroke, and each pair of digits a point: x from 0 to 6, and y from 0 to 9 with the baseline at 2
and capitals reaching 8. A stroke that starts with ~ has its corners rounded.
"""

from __future__ import annotations

import unicodedata
from functools import cache

import numpy as np

from ..solid import Array

WIDTH, BASELINE, CAPITAL = 6, 2, 6
RING, BOWL = "~32020838686232", "~32020636666232"
GLYPHS = {
    "A": "023862 1454", "B": "0208 ~0858565505 ~05656202", "C": "~675808025263", "D": "0208 ~08686202",
    "E": "68080262 0545", "F": "680802 0545", "G": "~67580802626465 3565", "H": "0208 6268 0565", "I": "3238",
    "J": "~58521213", "K": "0208 6804 2562", "L": "080262", "M": "0208346862", "N": "02086268", "O": RING,
    "P": "0208 ~08686505", "Q": RING + " 4461", "R": "0208 ~08686505 3562", "S": "~6758080565621203", "T": "0868 3832",
    "U": "~08026268", "V": "083268", "W": "0812365268", "X": "0268 0862", "Y": "083568 3532", "Z": "08680262",
    "a": "~166662 ~64040262", "b": "0802 ~06666202", "c": "~66060262", "d": "6862 ~66060262",
    "e": "~0464 ~6466060252", "f": "~582822 0656", "g": "~66060262 ~666010", "h": "0802 ~066662", "i": "3236 3738",
    "j": "~363010 3738", "k": "0802 5603 2462", "l": "~282242", "m": "0206 ~066662 3632", "n": "0206 ~066662",
    "o": BOWL, "p": "0600 ~06666202", "q": "6660 ~66060262", "r": "1216 ~152666", "s": "~560604646202",
    "t": "~282252 0656", "u": "~060262 6662", "v": "063266", "w": "0612355266", "x": "0266 0662", "y": "0632 662010",
    "z": "06660262", "ß": "~0208585525 ~25656222",
    "0": RING, "1": "164842", "2": "~0718686502 0262", "3": "~08686525 ~25656202", "4": "380363 5552",
    "5": "580806 ~06666202", "6": "~48070262656505", "7": "086822", "8": "~35151838585535 ~35050232626535",
    "9": "~22636808050565",
    ".": "2232332322", ",": "333221", ":": "3233 3536", "-": "1555", "+": "0565 3733", "±": "0565 3733 0262",
    "=": "0464 0666", "×": "1357 1753", "/": "0268", "(": "~58252251", ")": "~18454211", "[": "58282151",
    "]": "18484111", "°": "~37171939595737", "º": "~37171939595737", "'": "3836", '"': "1816 5856",
    "#": "1228 4258 0464 0666", " ": "",
    "Ø": "~33030737676333 0268", "⌴": "07026267", "⌵": "073267", "↧": "0868 3832 153255",
    "\u0300": "2948", "\u0301": "2849", "\u0302": "183958", "\u0308": "1819 5859",  # accents
}


def rounded(points: Array) -> Array:
    """Chaikin's corner cutting, keeping the ends."""
    for _ in range(2):
        a, b = points[:-1], points[1:]
        cuts = np.stack([0.75 * a + 0.25 * b, 0.25 * a + 0.75 * b], 1).reshape(-1, points.shape[1])
        points = np.vstack([points[:1], cuts[1:-1], points[-1:]])
    return points


def _strokes(code: str) -> list[Array]:
    strokes = []
    for word in code.split():
        points = np.array([int(digit) for digit in word.lstrip("~")], float).reshape(-1, 2)
        strokes.append(((rounded(points) if word[0] == "~" else points) - [0, BASELINE]) / [WIDTH, CAPITAL])
    return strokes


@cache
def glyph(letter: str) -> list[Array]:
    """Its strokes, in a cell that is 1 wide and 1 high to the top of a capital."""
    if letter in GLYPHS:
        return _strokes(GLYPHS[letter])
    base, accent = list(unicodedata.normalize("NFD", letter))
    return glyph(base) + [line + [0, 0.1 if base.isupper() else -0.2] for line in _strokes(GLYPHS[accent])]
