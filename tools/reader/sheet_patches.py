"""Draws lines of text as the reader of sheets will see them: printed, scanned, and parted from the sheet's lines."""

from __future__ import annotations

import re
from functools import cache
from random import Random

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageFont

from ..accuracy.handwriting import typefaces
from ..accuracy.handwriting.forms import FORMS
from ..accuracy.handwriting.typefaces import OPEN, TRUE
from ..accuracy.handwriting.writer import Letter, printer, random_writer
from ..accuracy.issued.stroke_font import GLYPHS, glyph
from ..accuracy.pen import Rng
from ..accuracy.solid import Array
from .patches import FILLED, HEIGHT, MARGIN, WIDEST, junk
from .sheet_phrases import TURNED, phrase, spelling

CAPITAL, ROWS, BASELINE = 36, 96, 68  # pixels, as a line is first drawn
TYPEFACES = typefaces.PRINTS + [TRUE + name + ".ttf" for name in (
    "liberation/LiberationSans-Regular", "liberation/LiberationSansNarrow-Regular", "liberation/LiberationSerif-Bold",
    "liberation/LiberationSans-Italic", "dejavu/DejaVuSans-Bold", "dejavu/DejaVuSansMono", "osifont/osifont",
    "open-sans/OpenSans-Regular", "open-sans/OpenSans-Light", "open-sans/OpenSans-CondLight", "tlwg/Purisa",
    "crosextra/Carlito-Regular", "quicksand/Quicksand-Regular", "routed-gothic/routed-gothic-italic",
    "routed-gothic/routed-gothic-wide", "nanum/NanumBarunpenR", "klee/KleeOne-Regular")] + [
    OPEN + f"urw-base35/{name}.otf" for name in ("URWGothic-Book", "URWGothic-Book", "NimbusSans-Regular",
                                                 "P052-Italic", "URWBookman-Light", "NimbusMonoPS-Regular",
                                                 "URWGothic-Demi")]
CHINESE = [typefaces.CHINESE, TRUE + "seto/setofont.ttf", TRUE + "klee/KleeOne-Regular.ttf"]
SIGNS, SIGN_FORMS = "⌴⌵↧", 60
OWN_FORMS = {"Ø": 0.65, "-": 0.25, "*": 0.6, "°": 0.2}  # the share of lines in which these are drawn as signs too
STROKED_SHARE, JUNK_SHARE, TURNED_SHARE = 0.2, 0.025, 0.04


def _stroked(letters: list[Letter], pen: float) -> Array:
    left = min(line[:, 0].min() for letter in letters for line in letter.lines) - pen / 2
    right = max(line[:, 0].max() for letter in letters for line in letter.lines) + pen / 2
    ink = np.zeros((ROWS, int((right - left) * CAPITAL) + 3), np.uint8)
    for letter in letters:
        lines = [(((line - [left, 0]) * [CAPITAL, -CAPITAL] + [1, BASELINE]) * 8).astype(np.int32)
                 for line in letter.lines]
        if letter.is_filled:
            cv2.fillPoly(ink, lines, 255, cv2.LINE_AA, 3)
        else:
            cv2.polylines(ink, lines, False, 255, max(1, round(pen * CAPITAL) - 1), cv2.LINE_AA, 3)
    return ink


@cache
def _sign(letter: str, form: int) -> tuple[Array, int]:
    """CAD programs draw these themselves, each in its own proportions."""
    dice = Random(f"{letter}{form}")
    lines, size = glyph(letter if letter != "*" else "+"), [dice.uniform(0.9, 1.7), dice.uniform(0.6, 1.2)]
    if letter == "*":
        lines = [np.outer([-0.3, 0.3], [np.sin(turn), np.cos(turn)]) + [0.5, 0.55] for turn in np.arange(3) * np.pi / 3]
    elif letter == "⌴" and form % 4 == 0:  # its foot lay on the leader, and has been wiped
        lines = [np.array([[x, 0], [x, 1]]) for x in (0, 0.9)]
    elif letter == "°":
        size = [dice.uniform(0.5, 0.9), 0.9]
    elif letter == "↧":
        reach, rise, size[0] = dice.uniform(0.25, 0.5), dice.uniform(0.3, 0.6), dice.uniform(0.65, 1.1)
        lines, size[1] = glyph("T") + [np.array([[0.5 - reach, rise], [0.5, 0], [0.5 + reach, rise]])], 1.05
    elif letter == "Ø":
        turn, reach = np.linspace(0, 2 * np.pi, 24), dice.uniform(0.5, 0.72) * np.array([dice.uniform(0.3, 0.8), 1])
        size = [dice.uniform(0.7, 1.1), 1]
        ring = np.c_[np.cos(turn), np.sin(turn)] * dice.uniform(0.33, 0.52) + 0.5
        lines = [ring, np.array([0.5 - reach, 0.5 + reach])]
    ink = _stroked([Letter([line * size for line in lines], False)], dice.uniform(0.06, 0.13))
    return ink, ink.shape[1] + dice.randint(1, 8)


@cache
def _font(typeface: str) -> ImageFont.FreeTypeFont:
    box = ImageFont.truetype(typeface, 100).getbbox("\u56fd" if typeface in CHINESE else "H")
    return ImageFont.truetype(typeface, round(100 * CAPITAL / (box[3] - box[1])), layout_engine=ImageFont.Layout.BASIC)


@cache
def _type(letter: str, typeface: str) -> tuple[Array, int]:
    """Its ink, and how far it advances."""
    if letter != " " and not typefaces.glyph_of(letter, typeface):
        return _type(letter, typefaces.CHINESE if letter >= "\u4e00" else TRUE + "dejavu/DejaVuSans.ttf")
    advance = round(_font(typeface).getlength(letter))
    patch = Image.new("L", (advance + 12, ROWS))
    ImageDraw.Draw(patch).text((1, BASELINE), letter, 255, _font(typeface), "ls")
    return np.array(patch), advance


def _stacked(fraction: str, typeface: str, dice: Random) -> tuple[Array, int]:
    rows = [cv2.resize(_set(part, typeface, dice)[BASELINE - 40:BASELINE + 4], None, fx=0.7, fy=0.7,
                       interpolation=cv2.INTER_AREA) for part in fraction.split("/")]
    rows = [row[:, :np.nonzero(row.any(0))[0][-1] + 2] for row in rows]
    ink, gap = np.zeros((ROWS, max(row.shape[1] for row in rows) + 6), np.uint8), dice.randint(0, 3)
    middle = BASELINE - CAPITAL // 2
    for row, top in zip(rows, (middle - gap - len(rows[0]), middle + gap)):
        left = (ink.shape[1] - row.shape[1]) // 2
        ink[top:top + len(row), left:left + row.shape[1]] = row
    ink[middle - 1:middle + dice.randint(1, 2)] = 255 * (dice.random() < 0.8)
    return ink, ink.shape[1] + 3


def _set(text: str, typeface: str, dice: Random, stacks: bool = False) -> Array:
    ink, x = np.zeros((ROWS, 100 * len(text) + 40), np.uint8), 4
    tracking, form = dice.choice([0, 0, dice.randint(-3, 7)]), dice.randrange(SIGN_FORMS)
    space, chinese = dice.uniform(0.9, 2.2), dice.choice(CHINESE[:1] * 3 + CHINESE)
    for token in re.findall(r" ?\b\d\d?/(?:2|4|8|16|32|64)\b(?!/)|." if stacks else ".", text):
        own, advance = (_stacked(token.strip(), typeface, dice) if len(token) > 1
                        else _sign(token, form) if token in SIGNS or form < SIGN_FORMS * OWN_FORMS.get(token, 0)
                        else _type(token, chinese if token >= "\u4e00" else typeface))
        np.maximum(ink[:, x:x + own.shape[1]], own, out=ink[:, x:x + own.shape[1]])
        x += int(advance * space) if token == " " and advance < 20 else advance + tracking
    return ink[:, :x + 16]


def _lettered(text: str, dice: Random, rng: Rng) -> Array:
    """By hand, or by a plotter's pen."""
    typeface = dice.choice([None, dice.choice(typefaces.HANDS[5:]), dice.choice(typefaces.PRINTS)])
    writer = printer(typeface, rng) if dice.random() < 0.35 else random_writer(typeface, rng)
    writer.unevenness, writer.retraces, writer.stacks = writer.unevenness * 0.7, 0, dice.random() < 0.85
    writer.slant = dice.choice([0, 0, 0.2, 0.3, 0.45])
    writer.stacks &= text.count("/") == 1
    is_tight = writer.stacks and dice.random() < 0.8
    letters = writer.write(re.sub(r"(?<=\d) (?=\d+/)", "\t", text) if is_tight else text, rng)
    if text.endswith('"'):  # an inch mark stands high, and over a fraction's end
        rise = dice.uniform(0, 0.65 if writer.stacks else 0.35)
        letters[-1] = letters[-1].mapped(1, [rise * (writer.slant - dice.uniform(0, 0.5)), rise])
    if writer.stacks and dice.random() < 0.4:  # the dimension line served as the fraction's bar, and has been wiped
        letters = [own for own in letters if len(own.lines) > 1 or np.ptp(own.lines[0][:, 1]) > 0.15
                   or np.ptp(own.lines[0][:, 0]) < 0.4] or letters
    return _stroked(letters, dice.uniform(0.06, 0.16 if writer.stacks else 0.22))


def _scanned(ink: Array, dice: Random, rng: Rng) -> Array:
    is_stacked = np.count_nonzero(ink.any(1)) > 1.45 * CAPITAL
    scale = dice.uniform(0.22, 0.5) if dice.random() < 0.3 and not is_stacked else dice.uniform(0.5, 1)
    ink = cv2.resize(ink, None, fx=scale * dice.choice([1, 2 ** dice.uniform(-1.1, 0.6)]), fy=scale,
                     interpolation=cv2.INTER_AREA).astype(np.float32)
    ink = np.pad(ink, ((0, 0), (12, 12)))
    lean = dice.choice([0] * 6 + [0.26, dice.uniform(0.1, 0.5)])
    turn = dice.gauss(0, 0.6 / max(ink.shape[1], 12))
    ink = cv2.warpAffine(ink, np.array([[1, -lean, lean * len(ink) / 2], [turn, 1, -turn * ink.shape[1] / 2]]),
                         ink.shape[::-1])
    for _ in range(dice.choice([0, 0, 0, 0, 1, 2])):  # specks; and where a line crossed, a stub or a gap
        x, y = dice.randrange(ink.shape[1]), int(dice.uniform(0.25, 0.75) * len(ink))
        reach = dice.choice([0, 1, 3]) * scale
        end = (int(x + dice.gauss(0, reach)), int(y + dice.gauss(0, 2 * reach)))
        cv2.line(ink, (x, y), end, dice.choice([0, 200]), 1)
    ink = cv2.GaussianBlur(ink, (0, 0), dice.uniform(0.3, 0.9))
    ink = np.minimum(ink * dice.choice([1, dice.uniform(1, 2.4)]), 255)
    ink *= (1 + rng.standard_normal(ink.shape, np.float32) * dice.uniform(0, 0.15)) / max(ink.max(), 1)
    return np.asarray(ink > dice.uniform(0.3, 0.5) if dice.random() < 0.25 else ink * (ink > 0.12), np.float32)


def _framed(ink: Array, dice: Random) -> Array:
    left, top, width, height = cv2.boundingRect((ink > 0.35).astype(np.uint8))
    scale = min(dice.uniform(0.85, 1.2) * FILLED / max(height, 1), (WIDEST - 30) / max(width, 1))
    before, after = (dice.uniform(0.5, 1.6) * MARGIN for _ in range(2))
    if scale < 0.7:
        ink = cv2.GaussianBlur(ink, (0, 0), 0.35 / scale)
    place = np.array([[scale, 0, before - left * scale],
                      [0, scale, HEIGHT / 2 - (top + height / 2) * scale + dice.gauss(0, 0.7)]])
    patch = cv2.warpAffine(ink, place, (4 * int((width * scale + before + after) / 4 + 1), HEIGHT))
    return np.asarray(np.minimum(patch * (dice.uniform(230, 300) / max(patch.max(), 0.1)), 255), np.uint8)


def printed(text: str, typeface: str, dice: Random, rng: Rng) -> Array:
    return _framed(_scanned(_set(text, typeface, dice, dice.random() < 0.6), dice, rng), dice)


def sample(rng: Rng, dice: Random) -> tuple[Array, str]:
    """A patch and its spelling, which is empty for junk."""
    if dice.random() < JUNK_SHARE:
        return _framed(_scanned(_stroked(junk(rng), 0.1), dice, rng), dice), ""
    text = phrase(dice)
    is_lettered = dice.random() < STROKED_SHARE * (1 + 2.5 * ("/" in text or '"' in text))
    if is_lettered and all(letter in FORMS and letter in GLYPHS for letter in text.replace(" ", "")):
        patch = _framed(_scanned(_lettered(text, dice, rng), dice, rng), dice)
    else:
        patch = printed(text, dice.choice(TYPEFACES), dice, rng)
    if dice.random() < TURNED_SHARE and re.search("[2-57ABFGKPRTYaefhkrt]", text):
        return patch[::-1, ::-1], TURNED
    return patch, spelling(text)
