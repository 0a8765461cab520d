"""Draws lines of text as the reader will see them: a little askew, among the lines of a drawing."""

from __future__ import annotations

import re
from random import Random

import cv2
import numpy as np

from ..accuracy.handwriting import typefaces
from ..accuracy.handwriting.writer import Letter, Writer, printer, random_writer
from ..accuracy.pen import Rng
from ..accuracy.solid import Array
from .phrases import lone_character, phrase, spelling

HEIGHT, FILLED, MARGIN = 32, 24, 6  # pixels: of a patch, of the ink in it, and before and after that
FINE, SHIFT = 3, 3  # lines are drawn this much larger, with this many bits of fraction
WIDEST = 320
PRINTED_SHARE, STROKED_SHARE, LONE_SHARE, JUNK_SHARE, TURNED_SHARE = 0.14, 0.24, 0.14, 0.07, 0.04
TYPEFACES = typefaces.HANDS + typefaces.SCRIPTS


def _fixed(lines: list[Array]) -> list[Array]:
    return [(line * (FINE << SHIFT)).astype(np.int32) for line in lines]


def _stroke(fine: Array, lines: list[Array], pen: float, tone: int = 255) -> None:
    cv2.polylines(fine, _fixed(lines), False, tone, max(1, round(pen * FINE) - 1), 8, SHIFT)


def _turn(angle: float) -> Array:
    return np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])


def _neighbour(width: int, rng: Rng) -> list[Array]:
    """A dimension line or an edge that touches the text or crosses it, or the end of a line that stops at it."""
    kind, middle = rng.random(), HEIGHT / 2
    if kind < 0.45:
        at, angle = [width / 2, middle + rng.choice([-1, 1]) * rng.uniform(6, 16)], rng.normal(0, 0.05)
    elif kind < 0.68:
        at, angle = [rng.choice([0, width]) + rng.uniform(-9, 9), middle], rng.normal(np.pi / 2, 0.06)
    elif kind < 0.8:
        at, angle = [rng.uniform(0, width), rng.uniform(0, HEIGHT)], rng.uniform(0, np.pi)
    else:
        side, rise = rng.choice([-1, 1]), rng.choice([-1, 0, 0, 1])
        end = np.array([width / 2 + side * (width / 2 - rng.uniform(2, 9)), middle + rise * rng.uniform(6, 13)])
        return [np.array([end, end + [side * rng.uniform(8, 30), rise * rng.uniform(10, 40)]])]
    return [np.array([[-WIDEST, 0], [WIDEST, 0]]) @ _turn(angle) + at]


def junk(rng: Rng) -> list[Letter]:
    """Arrowheads, dashes, arcs, boxes, crossings and other scripts, which say nothing."""
    kind, reach = rng.integers(6), rng.uniform(0.2, 0.6)
    if kind == 4 and (foreign := typefaces.glyph_of(chr(0x4E30 + 67 * rng.integers(300)), typefaces.CHINESE)):
        return [Letter(foreign.rings, True)]
    if kind == 5:
        corners = np.array([[0, 0], [1, 0], [1, 1], [0, 1]][:rng.integers(3, 5)]) * [rng.uniform(0.7, 2.5), 1]
        return [Letter([np.vstack([corners, corners[:1]]) @ _turn(rng.integers(8) * np.pi / 4)], rng.random() < 0.3)]
    if kind == 0:
        head = np.array([[1, reach], [0, 0], [1, -reach]]) @ _turn(np.pi * rng.integers(2) + rng.normal(0, 0.3))
        return [Letter([head], bool(rng.random() < 0.5)), Letter([np.array([head[1], head[0] + head[2]])], False)]
    if kind == 1:
        return [Letter([np.array([[x, y], [x + 1, y]]) + rng.normal(0, 0.04, (2, 2))], False)
                for x in np.arange(rng.integers(1, 4)) * 1.5 for y in (0, rng.uniform(0.8, 1.5))]
    if kind == 2:
        angles = rng.uniform(0, 7) + np.linspace(0, rng.uniform(0.8, 1.7), 8)
        return [Letter([np.c_[np.cos(angles), np.sin(angles)]], False)]
    return [Letter([rng.uniform(0, 1, (rng.integers(2, 4), 2)) * [2, 1] for _ in range(rng.integers(3, 6))], False)]


def _developed(fine: Array, rng: Rng) -> Array:
    patch = cv2.resize(fine, (fine.shape[1] // FINE, HEIGHT), interpolation=cv2.INTER_AREA).astype(np.float32)
    if rng.random() < 0.15:  # small writing, enlarged
        shrink = rng.uniform(0.45, 0.75)
        small = cv2.resize(patch, None, fx=shrink, fy=shrink, interpolation=cv2.INTER_AREA)
        patch = cv2.resize(small, patch.shape[::-1])
    elif rng.random() < 0.55:
        patch = cv2.GaussianBlur(patch, (0, 0), rng.uniform(0.4, 1.1))
    patch *= cv2.resize(rng.uniform(rng.uniform(0.45, 1), 1, (3, 2 + patch.shape[1] // 10)), patch.shape[::-1])
    patch = patch * (rng.uniform(0.85, 1.3) / max(patch.max(), 1)) + rng.uniform(0, 0.06) * rng.standard_normal(
        patch.shape, np.float32)
    if rng.random() < 0.15:  # one bit
        patch = (patch - 0.45) * 4 + 0.5
    return np.asarray(np.clip(patch, 0, 1) * 255, np.uint8)


def patch_of(letters: list[Letter], angle: float, neighbours: int, rng: Rng) -> Array:
    letters = [Letter([line @ _turn(angle) * [1, -1] for line in own.lines], own.is_filled) for own in letters]
    points = np.vstack([line for letter in letters for line in letter.lines])
    low, size, pen = points.min(0), np.ptp(points, axis=0), 3.6 ** rng.random()
    scale = min(rng.uniform(0.72, 1.15) * (FILLED - pen) / max(size[1], 0.5), (WIDEST - 30) / max(size[0], 0.5))
    before, after = rng.uniform(0.4, 1.7, 2) * MARGIN
    width = 4 * int((size[0] * scale + before + after) / 4 + 1)
    shift = [before, (HEIGHT - size[1] * scale) / 2 + rng.normal(0, 1.1)] - low * scale
    fine, swell = np.zeros((HEIGHT * FINE, width * FINE), np.uint8), rng.choice([0, 0, 0, 0.9, 1.4])
    for letter in letters:
        lines = [line * scale + shift for line in letter.lines]
        if letter.is_filled:
            cv2.fillPoly(fine, _fixed(lines), 255, 8, SHIFT)
        _stroke(fine, lines, swell if letter.is_filled else pen)
    for _ in range(neighbours):
        _stroke(fine, _neighbour(width, rng), pen * rng.uniform(0.6, 1.4), int(rng.uniform(150, 255)))
    return _developed(fine, rng)


def written(writer: Writer, text: str, rng: Rng) -> Array:
    return patch_of(writer.write(text, rng), rng.normal(0, 0.2 / (2 + len(text))), rng.choice([0, 0, 0, 1, 1, 2]), rng)


def _writer(rng: Rng, dice: Random, printed_share: float) -> Writer:
    if rng.random() < printed_share:
        writer = printer(dice.choice([None, None, *typefaces.PRINTS]), rng)
    else:
        writer = random_writer(None if rng.random() < STROKED_SHARE else dice.choice(TYPEFACES), rng)
    writer.width *= rng.choice([1, 1, 1, 0.8, 1.25, 1.45])
    return writer


def sample(rng: Rng, dice: Random) -> tuple[Array, str]:
    """A patch and its spelling, which is empty for junk and for text that is not the right way up."""
    kind = rng.random()
    if kind < JUNK_SHARE:
        return patch_of(junk(rng), 0, rng.integers(2), rng), ""
    is_lone = kind < JUNK_SHARE + LONE_SHARE
    writer = _writer(rng, dice, 0.7 if is_lone else PRINTED_SHARE)
    text = lone_character(dice) if is_lone else phrase(dice)
    if writer.typeface and not typefaces.has_small_letters(writer.typeface):
        text = text.upper()
    if rng.random() < TURNED_SHARE * (1 + 5 * is_lone) and re.search("[23457ABFGKPRTY]", text) and len(text) < 7:
        return patch_of(writer.write(text, rng), rng.integers(1, 4) * np.pi / 2, 0, rng), ""
    if is_lone:
        return patch_of(writer.write(text, rng), rng.normal(0, 0.04), 0, rng), spelling(text)
    return written(writer, text, rng), spelling(text)
