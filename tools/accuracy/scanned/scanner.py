"""Prints a PDF sheet, lets it age, and scans it."""

from __future__ import annotations

import subprocess
from pathlib import Path

import cv2
import numpy as np
from PIL import Image

from ..pen import Rng, cloud, letter, to_bytes
from ..pen import FONTS as FONT_FOLDER
from ..solid import Array

RESOLUTIONS = {150: 1, 200: 2, 300: 5, 400: 1, 600: 0.5}  # and how usual each is
MOST_PIXELS = 36e6
MEDIA = {"grey": ((0.95, 0.95, 0.95), (0.12, 0.12, 0.12)), "cyanotype": ((0.1, 0.22, 0.5), (0.86, 0.9, 0.96)),
         "diazo": ((0.9, 0.86, 0.76), (0.3, 0.2, 0.38)), "one-bit": ((1, 1, 1), (0, 0, 0))}


def _printed(original: Path, dpi: int) -> Array:
    page = subprocess.run(["pdftoppm", "-q", "-r", str(dpi), original], capture_output=True, check=True).stdout
    return np.asarray(1 - cv2.imdecode(np.frombuffer(page, np.uint8), cv2.IMREAD_COLOR).min(2).astype(np.float32) / 255)


def _age(ink: Array, millimetre: float, rng: Rng) -> list[str]:
    """Returns what it did."""
    height, width = ink.shape
    harms = [harm for harm in ("faded", "folded", "stained", "stamped") if rng.random() < 0.25]
    for x, y in rng.uniform(0, 1, (150, 2)) * [width, height]:
        cv2.circle(ink, (int(x), int(y)), round(rng.uniform(0.05, 0.2) * millimetre), float(rng.uniform(0.3, 0.9)), -1)
    if "faded" in harms:
        ink *= np.clip(0.8 + 0.12 * cloud(width, height, 25, rng), 0.5, 1)
    if "folded" in harms:
        offsets = np.abs(np.arange(width, dtype=np.float32) - width * rng.uniform(0.4, 0.6)) / millimetre
        ink[:] = ink * (1 - 0.7 * np.exp(-(offsets / 0.25) ** 2)) + 0.14 * np.exp(-offsets / 0.8)
    if "stained" in harms:
        ink += 0.14 * np.clip((cloud(width, height, 9, rng) - 1.2) * 6, 0, 1)
    if "stamped" in harms:
        stamp, at = np.zeros_like(ink), rng.uniform([0.15, 0.08], [0.5, 0.12]) * [width, height]
        letter(stamp, "RECEIVED", at, FONT_FOLDER + "liberation/LiberationSans-Bold.ttf", 7 * millimetre)
        np.maximum(ink, stamp * np.clip(0.5 + 0.15 * cloud(width, height, 200, rng), 0, 1), out=ink)
    return harms


def scan(original: Path, size: tuple[int, int], stem: Path, rng: Rng) -> tuple[Path, Array, list[str]]:
    """Returns the scan, the matrix from the paper's millimetres to its pixels, and its traits."""
    usual = np.array([weight * (size[0] * size[1] * (dpi / 25.4) ** 2 < MOST_PIXELS)
                      for dpi, weight in RESOLUTIONS.items()])
    dpi, medium = int(rng.choice(list(RESOLUTIONS), p=usual / usual.sum())), str(rng.choice(list(MEDIA)))
    ink, millimetre = _printed(original, dpi), dpi / 25.4
    ink = np.minimum(cv2.GaussianBlur(ink, (0, 0), rng.uniform(0.04, 0.07) * millimetre) * rng.uniform(1.2, 2), 1)
    harms = _age(ink, millimetre, rng)
    height, width = ink.shape
    turn = cv2.getRotationMatrix2D((width / 2, height / 2), rng.uniform(-1.5, 1.5), 0.96)
    turn[:, 0] *= 1 + rng.uniform(-0.001, 0.001)  # the feed slips
    ink = np.minimum(cv2.warpAffine(ink, turn, (width, height)), 1)
    paper, colour = np.array(MEDIA[medium], np.float32)
    if medium == "one-bit":
        Image.fromarray(ink < 0.38).save(path := stem.with_suffix(".tif"), compression="group4", dpi=(dpi, dpi))
    else:
        picture = (paper + ink[..., None] * (colour - paper)) * (1 + 0.02 * cloud(width, height, 7, rng)[..., None])
        Image.fromarray(to_bytes(picture)).save(path := stem.with_suffix(".jpg"), quality=70, dpi=(dpi, dpi))
    to_pixels = np.vstack([turn, [0, 0, 1]]) @ [[millimetre, 0, 0], [0, -millimetre, size[1] * millimetre], [0, 0, 1]]
    return path, to_pixels, [f"{dpi}-dpi", medium, *harms]
