"""Marks to a grey picture, and to a picture of their roles."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

import cv2
import numpy as np
from PIL import Image

from ..pen import Rng, cloud, to_bytes
from ..solid import Array, resample
from .marks import Mark, Role, Stroke, Wash, polar

NO_ROLE = 255
FINE = 3  # lines are drawn this much larger, up to the side below, and reduced
FINEST_SIDE = 2100
SHIFT = 4  # bits of fraction in OpenCV's coordinates


@dataclass
class Medium:
    side: int  # the longer one, in pixels
    pen: float  # the width of an edge, in pixels
    darkness: float = 1  # of an edge
    paper: float = 1  # its brightness
    turn: float = 0  # radians
    margin: float = 0.06  # as a share of the side
    pressure: float = 0  # how much the darkness varies along lines
    grain: float = 0  # and from pixel to pixel
    blur: float = 0  # pixels
    noise: float = 0
    uneven: float = 0  # of the light
    jagged: bool = False  # every pixel is ink or paper
    quality: int = 0  # of a JPEG file; 0 for PNG


@dataclass
class Page:
    grey: Array
    roles: Array  # a Role for each pixel, or NO_ROLE


def _dashed(stroke: Stroke, irregular: float, rng: Rng) -> list[Array]:
    if not stroke.dashes:
        return [stroke.points]
    step = min(stroke.dashes) / 4
    points, pattern = resample(stroke.points, step), np.array(stroke.dashes)
    spans = np.r_[np.tile(pattern, max(1, round((len(points) * step - pattern[0]) / pattern.sum()))), pattern[0]]
    spans *= rng.uniform(1 - irregular, 1 + irregular, len(spans))
    cuts = np.rint(np.r_[0, np.cumsum(spans)] / spans.sum() * (len(points) - 1)).astype(int)
    return [points[start:end + 1] for start, end in zip(cuts[::2], cuts[1::2]) if end > start]


def _placement(marks: list[Mark], medium: Medium, rng: Rng) -> tuple[Array, Array, tuple[int, int]]:
    """A matrix and an offset that take points to pixels, and the page's height and width. Grids run off the page."""
    cosine, sine = polar(medium.turn)
    matrix = np.array([[cosine, -sine], [-sine, -cosine]])
    bounded = [mark for mark in marks if not (isinstance(mark, Stroke) and mark.steady and mark.role == Role.GUIDE)]
    points = np.vstack([line for mark in bounded
                        for line in ([mark.points] if isinstance(mark, Stroke) else mark.rings)]) @ matrix
    extent, margin = np.ptp(points, axis=0), medium.side * medium.margin + medium.pen
    scale = (medium.side - 2 * margin) / extent.max()
    width, height = np.maximum(extent * scale + 2 * margin, medium.side * rng.uniform(0.4, 0.8)).astype(int)
    return matrix * scale, np.array([width, height]) / 2 - (points.min(0) + extent / 2) * scale, (height, width)


def _fixed(lines: list[Array], zoom: int = 1) -> list[Array]:
    return [np.rint(((line + 0.5) * zoom - 0.5) * 2**SHIFT).astype(np.int32) for line in lines]


def _draw(picture: Array, mark: Mark, lines: list[Array], value: float, width: float, zoom: int = 1) -> None:
    if isinstance(mark, Stroke):
        thickness = max(1, round(width * mark.weight * zoom - 0.5))
        cv2.polylines(picture, _fixed(lines, zoom), False, value, thickness, 8, SHIFT)
    elif lines:
        cv2.fillPoly(picture, _fixed(lines, zoom), value, 8, SHIFT)


def _developed(ink: Array, wash: Array, medium: Medium, rng: Rng) -> Array:
    height, width = ink.shape
    if medium.pressure:
        ink = ink * np.clip(1 + medium.pressure * cloud(width, height, 14, rng), 0.45, 1.3)
    if medium.grain:
        texture = np.clip(1 + medium.grain * cloud(width, height, width // 2, rng), 0.2, 1.3)
        ink, wash = ink * texture, wash * texture
    if medium.jagged:
        ink = (ink > 0.3).astype(np.float32)
    grey = medium.paper * (1 - np.clip(ink * medium.darkness, 0, 1)) * (1 - wash * medium.darkness)
    if medium.uneven:
        grey *= 1 - medium.uneven * (1 + cloud(width, height, 4, rng))
    if medium.blur:
        grey = cv2.GaussianBlur(grey, (0, 0), medium.blur)
    return to_bytes(grey + medium.noise * rng.standard_normal(grey.shape, np.float32) if medium.noise else grey)


def render(marks: list[Mark], medium: Medium, freehand: bool, rng: Rng) -> Page:
    matrix, offset, shape = _placement(marks, medium, rng)
    zoom = min(FINE, max(2, FINEST_SIDE // medium.side))
    drawn = [_dashed(mark, 0.3 * freehand, rng) if isinstance(mark, Stroke) else mark.rings for mark in marks]
    placed = [(mark, [line @ matrix + offset for line in lines]) for mark, lines in zip(marks, drawn)]
    ink, wash = np.zeros((shape[0] * zoom, shape[1] * zoom), np.uint8), np.zeros(shape, np.uint8)
    for mark, lines in sorted(placed, key=lambda pair: pair[0].tone):
        is_wash = isinstance(mark, Wash)
        _draw(wash if is_wash else ink, mark, lines, min(255, 255 * mark.tone), medium.pen, 1 if is_wash else zoom)
    roles = np.where(wash > 0, Role.HATCHING, NO_ROLE).astype(np.uint8)
    inked = [(mark.role, mark, lines) for mark, lines in placed if not isinstance(mark, Wash)]
    for role, mark, lines in sorted(inked, key=lambda one: -one[0]):
        _draw(roles, mark, lines, int(role), medium.pen + 1)
    cover = cv2.resize(ink, shape[::-1], interpolation=cv2.INTER_AREA).astype(np.float32) / 255
    return Page(_developed(cover, cv2.blur(wash, (2, 2)).astype(np.float32) / 255, medium, rng), roles)


def save(page: Page, medium: Medium, stem: Path) -> Path:
    """Returns the drawing's file. The roles go beside it, in STEM.roles.png."""
    path = stem.with_suffix(".jpg" if medium.quality else ".png")
    Image.fromarray(page.grey).save(path, quality=medium.quality, compress_level=1)
    Image.fromarray(page.roles).save(stem.with_suffix(".roles.png"), compress_level=1)
    return path
