"""Saves a pictorial drawing as a vector file, a print, a scanned sketch or a photo."""

from __future__ import annotations

from pathlib import Path

import cv2
import numpy as np
import Part
from ezdxf.filemanagement import new as new_dxf
from FreeCAD import Vector
from PIL import Image

from . import pen
from .project import Line
from .solid import Array

A4 = (2339, 1654)  # at 200 dpi


def _save_vector(lines: list[Line], stem: Path, rng: pen.Rng) -> Path:
    segments = [s.points * 1.5**0.5 for s in lines]  # an isometric drawing keeps true lengths
    path = stem.with_suffix(str(rng.choice([".igs", ".dxf", ".svg"])))
    if path.suffix == ".igs":
        Part.Compound([Part.makeLine(Vector(*a, 0), Vector(*b, 0)) for a, b in segments]).exportIges(str(path))
    elif path.suffix == ".dxf":
        doc = new_dxf("R2000", units=4)
        for a, b in segments:
            doc.modelspace().add_line(a, b)
        doc.saveas(path)
    else:
        steps = " ".join(f"M{a[0]:.4f},{a[1]:.4f} l{b[0] - a[0]:.4f},{b[1] - a[1]:.4f}" for a, b in segments)
        path.write_text(
            '<svg xmlns="http://www.w3.org/2000/svg" width="297mm" height="210mm" viewBox="0 0 297 210">\n'
            '<g transform="translate(70 150) scale(1 -1)">'
            f'<path fill="none" stroke="#000" stroke-width="0.5" d="{steps}"/></g>\n</svg>\n')
    return path


def _save_print(lines: list[Line], stem: Path, rng: pen.Rng) -> Path:
    width = int(rng.uniform(900, 1800))
    height = width * 3 // 4
    placed = pen.place(lines, width, height, 0.88, rng)
    ink = pen.plot(placed, width, height, width / rng.uniform(450, 750), width / 90)
    Image.fromarray(pen.to_bytes(1 - ink)).save(path := stem.with_suffix(".png"), optimize=True)
    return path


def _save_rough(lines: list[Line], stem: Path, rng: pen.Rng) -> Path:
    width = int(rng.uniform(500, 1500))
    height, nib = width * 3 // 4, max(2.0, width / rng.uniform(110, 450))
    placed = pen.place(lines, width, height, 0.8, rng)
    ink = pen.freehand(placed, width, height, nib, rng.choice([0, 0, 0.6]), rng, haste=rng.uniform(1.8, 2.6))
    if rng.random() < 0.3:
        pen.hatch(ink, nib, rng)
    picture = pen.scan(pen.on_paper(ink, "plain", rng), 5, rng)
    Image.fromarray(picture).save(path := stem.with_suffix(".jpg"), quality=80)
    return path


def _careful_sketch(lines: list[Line], on_board: bool, rng: pen.Rng) -> Array:
    placed = pen.place(lines, *A4, rng.uniform(0.58, 0.76), rng)
    nib = rng.uniform(6, 9) if on_board else rng.uniform(2.5, 5)
    ink = pen.freehand(placed, *A4, nib, rng.choice([0, 0, 0.25]), rng)
    if rng.random() < 0.4:
        pen.add_note(ink, rng)
    paper = str(rng.choice(["plain", "plain", "plain", "squared", "ruled", "dotted"]))
    return pen.on_whiteboard(ink, rng) if on_board else pen.on_paper(ink, paper, rng)


def _save_scan(lines: list[Line], stem: Path, rng: pen.Rng) -> Path:
    picture = pen.scan(_careful_sketch(lines, False, rng), 2.5, rng)
    Image.fromarray(picture).save(path := stem.with_suffix(".jpg"), quality=75, dpi=(200, 200))
    return path


def _save_photo(lines: list[Line], stem: Path, rng: pen.Rng) -> Path:
    """Phones store the sensor's rows and an EXIF note of how to turn them."""
    on_board = rng.random() < 0.55
    page = _careful_sketch(lines, on_board, rng)
    picture = pen.photograph(page, int(rng.choice([1600, 2400, 4032])), on_board, rng)
    orientation, turns = [(1, 0), (1, 0), (6, 1), (3, 2), (8, 3)][rng.integers(5)]
    exif = Image.Exif()
    exif[0x0112] = orientation
    Image.fromarray(np.rot90(picture, turns)).save(path := stem.with_suffix(".jpg"), quality=72, exif=exif)
    return path


def _rounded_bar(start: Array, end: Array, radius: float, corner: float) -> Array:
    """The outline of a bar that reaches `radius` past its axis, with corners of radius `corner`."""
    along = (end - start) / np.linalg.norm(end - start)
    axes = np.array([along, [-along[1], along[0]]])
    turns = np.linspace(0, 2 * np.pi, 48, endpoint=False) + np.pi / 48
    ring = np.c_[np.cos(turns), np.sin(turns)]
    offsets = np.sign(ring) * (radius - corner) + ring * corner
    return np.asarray(np.where(ring[:, :1] > 0, end, start) + offsets @ axes)


def _hand(rng: pen.Rng) -> list[Array]:
    size = rng.uniform(0.7, 1.4)
    palm = np.array([0.17 * size, 0])
    outlines = [_rounded_bar(palm, palm + [0.05, 0], 0.12 * size, 0.09 * size),
                _rounded_bar(palm, np.array([2, rng.uniform(-0.5, 0.5)]), 0.08 * size, 0.08 * size)]
    for spread in np.array([-0.45, -0.15, 0.15, 0.45, 1.3]) * rng.uniform(0.8, 1.3):
        tip = palm + size * rng.uniform(0.25, 0.33) * np.array([-np.cos(spread), np.sin(spread)])
        outlines.append(_rounded_bar(palm, tip, 0.021 * size, 0.021 * size))
    return outlines


def _shadow_outlines(rng: pen.Rng) -> list[Array]:
    """In picture widths. The shadow's rim is near the origin, and it reaches out of the picture along x."""
    kind = rng.choice(["straight", "curved", "phone", "hand", "bar"])
    if kind == "hand":
        return _hand(rng)
    if kind == "phone":
        half = rng.uniform(0.09, 0.2)
        return [_rounded_bar(np.array([half, 0]), np.array([2, 0]), half, 0.25 * half)]
    if kind == "bar":  # a window's frame, or a lamp's arm
        return [_rounded_bar(np.array([0, -2]), np.array([0, 2]), rng.uniform(0.02, 0.08), 0)]
    down = np.linspace(-2, 2, 800)
    wave = rng.uniform(0.02, 0.08) * np.sin(down * rng.uniform(5, 16) + rng.uniform(0, 7)) * (kind == "curved")
    return [np.vstack([np.c_[wave, down], [[2, 2], [2, -2]]])]


def with_hard_shadow(picture: Array, rng: pen.Rng) -> Array:
    """Bytes, in RGB. A small lamp or the sun throws the shadow across the middle, at any angle."""
    height, width = picture.shape[:2]
    turn = rng.uniform(0, 2 * np.pi)
    axes = np.array([[np.cos(turn), np.sin(turn)], [-np.sin(turn), np.cos(turn)]])
    origin = rng.uniform(0.38, 0.62, 2) * [width, height]
    cover = np.zeros((height, width), np.uint8)
    for outline in _shadow_outlines(rng):
        cv2.fillPoly(cover, [np.rint(origin + width * outline @ axes).astype(np.int32)], 255, cv2.LINE_AA)
    shade = cv2.GaussianBlur(cover.astype(np.float32) / 255, (0, 0), width * 0.0004 * 12 ** rng.random())
    light = 1 - shade[..., None] * rng.uniform(0.2, 0.75)
    return pen.to_bytes(picture / 255 * light + rng.normal(0, 0.008, light.shape) * np.sqrt(1 - light**2))


def _save_shadowed(lines: list[Line], stem: Path, rng: pen.Rng) -> Path:
    photo = pen.photograph(_careful_sketch(lines, False, rng), int(rng.choice([1200, 2400, 4032])), False, rng)
    Image.fromarray(with_hard_shadow(photo, rng)).save(path := stem.with_suffix(".jpg"), quality=80)
    return path


SAVERS = {"vector": _save_vector, "print": _save_print, "rough": _save_rough, "scan": _save_scan, "photo": _save_photo,
          "shadow": _save_shadowed}


def save(lines: list[Line], medium: str, stem: Path, rng: pen.Rng) -> Path:
    """Returns the file, which is `stem` with a suffix."""
    return SAVERS[medium](lines, stem, rng)
