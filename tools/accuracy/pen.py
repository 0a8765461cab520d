"""Puts lines on paper or a whiteboard, by plotter or by hand, and scans or photographs them."""

from __future__ import annotations

from typing import TypeAlias

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageFont

from .project import Line
from .solid import Array, resample

Rng: TypeAlias = np.random.Generator
FONTS = "/usr/share/fonts/truetype/"
HAND_FONTS = [FONTS + "fifthhorseman/dkg.ttf", FONTS + "humor-sans/Humor-Sans.ttf"]
NOTES = ["bracket v2", "mild steel", "base block", "check fit!", "rev B", "2 off", "jig idea"]
DASHES = {"hidden": (1.0, 0.5), "centre": (3.0, 0.4, 0.35, 0.4)}


def place(lines: list[Line], width: int, height: int, fill: float, rng: Rng) -> list[Line]:
    """Fits lines into a page, in pixels with y down."""
    points = np.vstack([line.points for line in lines])
    extent = np.ptp(points, axis=0)
    scale = fill * min(width / extent[0], height / extent[1])
    slack = np.array([width, height]) - extent * scale
    centre = np.array([width, height]) / 2 + slack * rng.uniform(-0.15, 0.15, 2)
    middle = points.min(0) + extent / 2
    return [Line((s.points - middle) * [scale, -scale] + centre, s.style) for s in lines]


def _length(points: Array) -> float:
    return float(np.linalg.norm(np.diff(points, axis=0), axis=1).sum())


def _dashes(points: Array, style: str, unit: float, jitter: float, rng: Rng) -> list[Array]:
    if style not in DASHES:
        return [points]
    dense, pattern = resample(points, 1.0), np.array(DASHES[style]) * unit
    repeats = max(1, round((len(dense) - pattern[0]) / pattern.sum()))
    spans = np.r_[np.tile(pattern, repeats), pattern[0]]
    spans = spans * rng.uniform(1 - jitter, 1 + jitter, len(spans))
    cuts = np.rint(np.r_[0, np.cumsum(spans)] / spans.sum() * (len(dense) - 1)).astype(int)
    return [dense[a:b + 1] for a, b in zip(cuts[::2], cuts[1::2]) if b > a]


def plot(lines: list[Line], width: int, height: int, pen: float, dash: float) -> Array:
    """Ink cover, 0 to 1, of ruled lines."""
    ink = np.zeros((height * 2, width * 2), np.uint8)
    for line in lines:
        weight = pen * {"solid": 1.0, "hidden": 0.65}.get(line.style, 0.5)
        for run in _dashes(line.points, line.style, dash, 0, np.random.default_rng(0)):
            cv2.polylines(ink, [np.rint(run * 32).astype(np.int32)], False, 255, max(2, round(weight * 2)), 8, 4)
    return np.asarray(cv2.resize(ink, (width, height), interpolation=cv2.INTER_AREA), np.float32) / 255


def _wave(t: Array, rng: Rng, cycles: float) -> Array:
    waves = [np.sin(t * 2 * np.pi * cycles * rng.uniform(0.5, 1.5) + rng.uniform(0, 7)) for _ in range(3)]
    return np.asarray(sum(waves) / 1.5)


def _stroke(points: Array, hand_noise: float, haste: float, rng: Rng) -> Array:
    """One pass of a hand along a line: it misses both ends, bows and trembles by about `hand_noise`."""
    p = resample(points, 2.0)
    t, length = np.linspace(0, 1, len(p)), _length(p)
    along = np.gradient(p, axis=0)
    along /= np.linalg.norm(along, axis=1, keepdims=True) + 1e-9
    reach = min(hand_noise, length * 0.05)
    for end, weight, sign in ((0, 1 - t, -1), (-1, t, 1)):
        miss = along[end] * sign * rng.uniform(-0.9, 1.9) + rng.uniform(-0.55, 0.55, 2)
        p = p + np.outer(weight, miss * reach)
    bow = np.clip(rng.normal(0, 0.004 * haste * length), -hand_noise, hand_noise) * np.sin(np.pi * t)
    tremble = _wave(t, rng, length / (hand_noise * 28)) * reach * 0.17
    return np.asarray(p + along[:, ::-1] * [1, -1] * (bow + tremble)[:, None])


def freehand(lines: list[Line], width: int, height: int, pen: float, retrace: float, rng: Rng,
             haste: float = 1) -> Array:
    """Ink cover of a freehand copy: parallels drift, corners overshoot or gape, some lines are redrawn."""
    points = np.vstack([line.points for line in lines])
    size = float(np.linalg.norm(np.ptp(points, axis=0)))
    waves = [(rng.normal(0, 3.0 / size, 2), rng.uniform(0, 7), rng.normal(0, size * 0.0035 * haste, 2))
             for _ in range(4)]
    hand_noise = size * rng.uniform(0.003, 0.0055) * haste
    ink = np.zeros((height, width), np.uint8)
    for line in lines:
        p = resample(line.points, 4.0)
        p = p + sum(np.outer(np.sin(p @ k + phase), push) for k, phase, push in waves)
        for _ in range(2 if line.style == "solid" and rng.random() < retrace else 1):
            force = rng.uniform(0.7, 1.0)
            for run in _dashes(_stroke(p, hand_noise, haste, rng), line.style, size * 0.016, 0.25, rng):
                press = np.clip(force + 0.13 * _wave(np.linspace(0, 1, len(run)), rng, 2), 0.4, 1)
                fixed = np.rint(run * 16).astype(int)
                for a, b, f in zip(fixed, fixed[1:], press):
                    weight = max(1, round(pen * (0.55 + 0.45 * f)))
                    cv2.line(ink, tuple(map(int, a)), tuple(map(int, b)), int(255 * f), weight, cv2.LINE_AA, 4)
    return ink.astype(np.float32) / 255


def hatch(ink: Array, pen: float, rng: Rng) -> None:
    """Shades one enclosed region with quick parallel strokes."""
    height, width = ink.shape
    walls = cv2.dilate((ink > 0.2).astype(np.uint8), np.ones((width // 60, width // 60), np.uint8))
    _, regions, stats, _ = cv2.connectedComponentsWithStats(1 - walls)
    roomy = [i for i, row in enumerate(stats) if i not in (0, regions[0, 0]) and row[4] > width * height / 150]
    if not roomy:
        return
    strokes = np.zeros_like(ink)
    lean = rng.choice([-1, 1]) * height * rng.uniform(0.8, 1.2)
    for x in np.arange(-height, width + height, width / 45):
        x += rng.normal(0, width / 500)
        cv2.line(strokes, (int(x), 0), (int(x + lean * rng.uniform(0.98, 1.02)), height), 0.7, max(1, round(pen * 0.6)))
    np.maximum(ink, strokes * (regions == rng.choice(roomy)), out=ink)


def letter(ink: Array, text: str, centre: Array, font: str, size: float, turn: bool = False) -> None:
    face = ImageFont.truetype(font, int(size))
    left, top, right, bottom = face.getbbox(text)
    patch = Image.new("L", (right - left + 4, bottom - top + 4))
    ImageDraw.Draw(patch).text((2 - left, 2 - top), text, 255, face)
    cover = np.rot90(np.array(patch), int(turn)).astype(np.float32) / 255
    y, x = max(0, int(centre[1] - cover.shape[0] / 2)), max(0, int(centre[0] - cover.shape[1] / 2))
    area = ink[y:y + cover.shape[0], x:x + cover.shape[1]]
    np.maximum(area, cover[: area.shape[0], : area.shape[1]], out=area)


def add_note(ink: Array, rng: Rng) -> None:
    height, width = ink.shape
    centre = np.array([width * rng.uniform(0.2, 0.8), height * rng.choice([0.05, 0.95])])
    letter(ink, str(rng.choice(NOTES)), centre, str(rng.choice(HAND_FONTS)), height * 0.045)


def cloud(width: int, height: int, cells: int, rng: Rng) -> Array:
    coarse = rng.normal(0, 1, (max(2, cells * height // width), cells)).astype(np.float32)
    return np.asarray(cv2.resize(coarse, (width, height), interpolation=cv2.INTER_CUBIC))


def _ruling(kind: str, width: int, height: int, rng: Rng) -> Array:
    cover = np.zeros((height, width), np.uint8)
    pitch = width / rng.uniform(32, 48)
    if kind in ("squared", "ruled"):
        for y in np.arange(pitch / 2, height, pitch):
            cv2.line(cover, (0, int(y)), (width, int(y)), 255, 1, cv2.LINE_AA)
    if kind == "squared":
        for x in np.arange(pitch / 2, width, pitch):
            cv2.line(cover, (int(x), 0), (int(x), height), 255, 1, cv2.LINE_AA)
    if kind == "dotted":
        for column, x in enumerate(np.arange(0, width, pitch * 0.866)):
            for y in np.arange(column % 2 * pitch / 2, height, pitch):
                cv2.circle(cover, (int(x), int(y)), 2, 255, -1, cv2.LINE_AA)
    return cover.astype(np.float32) / 255


def on_paper(ink: Array, paper: str, rng: Rng) -> Array:
    """RGB, 0 to 1. `paper` is plain, squared, ruled or dotted."""
    height, width = ink.shape
    tint = np.array([1, rng.uniform(0.97, 1), rng.uniform(0.9, 1)])
    page = tint * 0.97 + cloud(width, height, 6, rng)[..., None] * 0.008
    page = page * (1 - _ruling(paper, width, height, rng)[..., None] * np.array([0.36, 0.24, 0.14]))
    colour = [(0.3, 0.3, 0.32), (0.08, 0.08, 0.1), (0.12, 0.16, 0.55)][rng.integers(3)]
    if colour[0] > 0.25:
        ink = ink * np.clip(1 + 0.2 * cloud(width, height, width // 2, rng), 0.3, 1.2)
    for x, y in rng.uniform(0, 1, (25, 2)) * [width, height]:
        cv2.circle(ink, (int(x), int(y)), int(rng.integers(1, 3)), float(rng.uniform(0.2, 0.7)), -1)
    return np.asarray(page * (1 - np.clip(ink, 0, 1)[..., None] * (1 - np.array(colour))), np.float32)


def on_whiteboard(ink: Array, rng: Rng) -> Array:
    """Marker on a framed board that still shows the ghost of an erased drawing."""
    height, width = ink.shape
    colour = [(0.1, 0.1, 0.12), (0.1, 0.2, 0.65), (0.75, 0.12, 0.15), (0.1, 0.5, 0.3)][rng.integers(4)]
    ghost = cv2.GaussianBlur(np.roll(ink[::-1], int(width * 0.13), 1), (0, 0), 5) * 0.13
    cover = np.clip(ink * (1 + 0.08 * cloud(width, height, width // 6, rng)) + ghost, 0, 1)
    board: Array = (0.96 * (1 - cover[..., None] * (1 - np.array(colour)))).astype(np.float32)
    cv2.rectangle(board, (0, 0), (width - 1, height - 1), (0.55, 0.56, 0.58), width // 50)
    return board


def scan(page: Array, skew: float, rng: Rng) -> Array:
    height, width = page.shape[:2]
    turn = cv2.getRotationMatrix2D((width / 2, height / 2), rng.uniform(-skew, skew), 1)
    page = cv2.warpAffine(page, turn, (width, height), borderMode=cv2.BORDER_REPLICATE)
    return to_bytes(cv2.GaussianBlur(page, (0, 0), 0.7) + rng.normal(0, 0.006, (height, width, 1)))


def photograph(page: Array, width: int, glossy: bool, rng: Rng) -> Array:
    """A hand-held photo: tilted, unevenly lit, with a cast shadow and, on gloss, a glare spot."""
    height = width * 3 // 4
    h, w = page.shape[:2]
    whole = rng.random() < 0.7  # otherwise the page overfills the frame and shows no corners
    tilt = 0.36 if whole else 0.14
    spin = cv2.Rodrigues(np.array([rng.uniform(-tilt, tilt), rng.uniform(-tilt, tilt), rng.uniform(-0.08, 0.08)]))[0]
    corners = np.array([[0, 0], [w, 0], [w, h], [0, h]], np.float32)
    space = np.c_[(corners - [w / 2, h / 2]) / w, np.zeros(4)] @ spin.T + [0, 0, 1.08 if whole else 0.7]
    seen = (space[:, :2] / space[:, 2:] * width * 0.8 + [width / 2, height / 2]).astype(np.float32)
    warp = cv2.getPerspectiveTransform(corners, seen)
    tone = np.array([0.72, 0.7, 0.64] if glossy else [0.45, 0.32, 0.2], np.float32)
    grain = cv2.resize(rng.normal(0, 1, (160, 5)).astype(np.float32), (width, height))
    photo = tone * (1 + grain[..., None] * (0.01 if glossy else 0.08))
    cv2.warpPerspective(page, warp, (width, height), photo, cv2.INTER_LINEAR, cv2.BORDER_TRANSPARENT)

    shade = np.zeros((90, 120), np.float32)
    at = (int(rng.uniform(0, 120)), int(rng.uniform(60, 100)))
    cv2.ellipse(shade, at, (int(rng.uniform(15, 30)), int(rng.uniform(30, 55))), rng.uniform(-40, 40), 0, 360, 1, -1)
    shade = cv2.GaussianBlur(shade, (0, 0), rng.uniform(0.8, 4)) * rng.uniform(0.1, 0.4)
    light = (0.8 + 0.06 * cloud(120, 90, 3, rng)) * (1 - shade)
    photo *= cv2.resize(light, (width, height), interpolation=cv2.INTER_CUBIC)[..., None]
    photo *= np.array([1, rng.uniform(0.93, 1), rng.uniform(0.82, 1.05)], np.float32)
    if glossy:
        glare = np.zeros((90, 120), np.float32)
        cv2.circle(glare, (int(rng.uniform(25, 95)), int(rng.uniform(15, 55))), 7, 0.55, -1)
        photo += cv2.resize(cv2.GaussianBlur(glare, (0, 0), 4), (width, height))[..., None] * (1 - photo)
    photo = cv2.GaussianBlur(photo, (0, 0), width / 2200 * rng.uniform(0.7, 1.5))
    return to_bytes(photo + rng.normal(0, 0.008, (height, width, 1)))


def to_bytes(image: Array) -> Array:
    return np.asarray(np.rint(np.clip(image, 0, 1) * 255), np.uint8)
