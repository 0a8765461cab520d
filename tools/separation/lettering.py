"""Rows of lettering as sheets have them, ready to be stamped anywhere. Lengths are in heights of a figure."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cache
from random import Random

import cairo
import numpy as np

from ..accuracy.handwriting.typefaces import CHINESE, HANDS, OPEN, PRINTS, TRUE
from ..accuracy.handwriting.writer import Letter, Writer, printer, random_writer, span_of
from ..accuracy.issued.stroke_font import glyph
from ..accuracy.solid import Array
from ..reader.phrases import LETTERS, WORDS

LETTERERS, ROWS = 240, 14  # how many there are, and the rows of each kind that each has
HEIGHT = 64  # at which paths are kept, since Cairo rounds them
SIGNS = "*⌴⌵↧×'#Ø\u2013"
TYPEFACES = PRINTS + [TRUE + name + ".ttf" for name in (
    "liberation/LiberationSans-Regular", "liberation/LiberationSansNarrow-Regular", "liberation/LiberationSerif-Bold",
    "liberation/LiberationSans-Italic", "dejavu/DejaVuSans-Bold")] + [
    OPEN + f"urw-base35/{name}.otf" for name in ("URWGothic-Book", "NimbusSans-Regular", "URWBookman-LightItalic")]
FORMS = {
    "figure": ["#", "#", "#", "#", "#", "D", "D", "0", "1", "11", "Ø#", "Ø #", "(#)", "#±0.D", "M#", "Ø# H7"],
    "inches": ['D"', 'DF"', 'DF"', 'F"', 'F"', "DF", "F", "D", "D'-D\""],
    "callout": ["Ø#", "R#", "R#", "MD", "DxØ#", "D x Ø# W", "MDx0.D - 6H ↧ D", "MD \u2013 6H",
                "⌴ Ø# ↧ #", "⌵ Ø# X 90°", "Dx45°", "Ø# C", "Ø#W ⌴# ↧#", "D*MD", "F W", "D×Ø# W W"],
    "angle": ["#°", "D0°", "45°"],
    "letter": ["L", "L", "L", "L-L", "L\u2013L", "D", "I", "O", "C", "A"],
    "words": ["W", "W:", "W W", "W W W.", "D. W W, W", "?", "?-?", "LL\u2013DD\u2013DD",
              "#:D", "DD/DD/DD", "C", "CC", "-", "W (#)"],
}


@dataclass(frozen=True)
class Row:
    """From x = 0 on the baseline, with y down."""

    fills: cairo.Path
    strokes: cairo.Path
    width: float


def _token(token: str, dice: Random) -> str:
    if token == "#":
        places = dice.choice([0, 0, 1, 2])
        return f"{10 ** dice.uniform(-0.3, 2.4):.{places}f}".replace(".", dice.choice("..,"))
    if token == "F":
        parts = dice.choice([2, 4, 8, 16])
        return f"\t{dice.randrange(1, parts, 2)}/{parts}"
    if token == "C":
        return "".join(chr(0x4E00 + 53 * dice.randrange(350)) for _ in range(dice.randint(2, 5)))
    word = dice.choice(WORDS)
    return {"D": str(dice.randint(1, 9)), "L": dice.choice(LETTERS[:26]), "?": "".join(dice.choices(LETTERS, k=5)),
            "W": dice.choice([word, word.upper(), word.upper(), word.capitalize()])}.get(token, token)


def _sign(letter: str, rng: np.random.Generator) -> list[Array]:
    """CAD programs draw these themselves, each in its own proportions."""
    if letter == "*":
        return [np.outer([-0.3, 0.3], [np.sin(turn), np.cos(turn)]) + [0.3, 0.55] for turn in np.arange(3) * np.pi / 3]
    if letter != "Ø":
        return [line * [rng.uniform(0.9, 1.8), rng.uniform(0.9, 1.2)] for line in glyph(letter.replace("\u2013", "-"))]
    turn, reach = np.linspace(0, 2 * np.pi, 24), rng.uniform(0.5, 0.75) * np.array([rng.uniform(0.3, 0.7), 1])
    return [np.c_[np.cos(turn), np.sin(turn)] * rng.uniform(0.35, 0.55) + 0.55, 0.55 + np.array([-reach, reach])]


def _written(text: str, writer: Writer, rng: np.random.Generator) -> list[Letter]:
    letters, x = [], 0.0
    for piece in re.findall(f"[{SIGNS}]|[\u4e00-\u9fff]+|[^{SIGNS}\t\u4e00-\u9fff]+", text):
        if piece.isspace():
            x += 0.5
            continue
        if piece in SIGNS and (piece != "Ø" or writer.gap > 0.2 or rng.random() < 0.4):
            own = [Letter(_sign(piece, rng), False)]
        else:
            own = (writer if piece < "\u4e00" else Writer(CHINESE, writer.fills, 0, 0, writer.width, 0.15)).write(
                piece, rng)
        letters += [letter.mapped(1, [x, 0]) for letter in own]
        x = span_of(letters)[1] + writer.gap + 0.4 * piece.endswith(" ")
    return letters


def _path(letters: list[Letter], is_filled: bool) -> cairo.Path:
    pen = cairo.Context(cairo.ImageSurface(cairo.FORMAT_A8, 1, 1))
    for line in (line for letter in letters if letter.is_filled == is_filled for line in letter.lines):
        pen.new_sub_path()
        for x, y in (line * HEIGHT).tolist():
            pen.line_to(x, -y)
    return pen.copy_path()


@cache
def _writer(letterer: int) -> Writer:
    """Every fourth writes by hand."""
    dice, rng = Random(letterer), np.random.default_rng(letterer)
    if letterer % 4 == 0:
        writer = random_writer(dice.choice([None, dice.choice(HANDS)]), rng)
        writer.unevenness *= 0.7
        writer.slant, writer.retraces, writer.stacks = dice.choice([0, 0.2, 0.4]), 0, True
        return writer
    writer = printer(dice.choice(TYPEFACES) if dice.random() < 0.85 else None, rng)
    writer.width *= dice.choice([1, 1, 1, 0.7])
    writer.unevenness /= 3
    return writer


@cache
def row_of(letterer: int, kind: str, index: int) -> Row:
    dice = Random(f"{letterer}/{kind}/{index}")
    text = "".join(_token(token, dice) for token in dice.choice(FORMS[kind]))
    letters = _written(text, _writer(letterer), np.random.default_rng(dice.getrandbits(32)))
    return Row(_path(letters, True), _path(letters, False), span_of(letters)[1])
