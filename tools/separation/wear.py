"""What printing, age and scanning do to a sheet. Pictures are of darkness, with 1 for the heaviest lines."""

from __future__ import annotations

import cv2
import numpy as np

from ..accuracy.pen import Rng, cloud
from ..accuracy.solid import Array
from .compose import SIDE
from .scene import Dice


def _blurred(picture: Array, spread: float) -> Array:
    return np.asarray(cv2.GaussianBlur(picture, (0, 0), spread))


def _clouds(cells: float, rng: Rng) -> Array:
    return cloud(SIDE, SIDE, int(cells), rng)


def _dirt(dice: Dice, rng: Rng) -> Array:
    dirt = np.zeros((SIDE, SIDE), np.float32)
    for _ in range(int(dice.size(2, 200))):
        cv2.circle(dirt, (dice.randrange(SIDE), dice.randrange(SIDE)), dice.choice([0, 1, 1, 2, 2, 3]),
                   dice.uniform(0.2, 1), -1)
    if dice.chance(0.15):  # a stain, which is darkest at its rim
        level = _clouds(dice.uniform(3, 12), rng) - 1
        dirt += dice.uniform(0.08, 0.3) * (level > 0) * (0.5 + np.exp(-np.abs(level) * dice.uniform(4, 15)))
    if dice.chance(0.15):
        dirt += np.maximum(0, _clouds(dice.size(6, 120), rng)) * dice.uniform(0.02, 0.08)
    return dirt


def _folded(picture: Array, dice: Dice, rng: Rng) -> Array:
    """A fold wears the ink away, and leaves a soft and patchy shadow."""
    offsets = np.abs(np.arange(SIDE, dtype=np.float32) - dice.uniform(0, SIDE))
    offsets = offsets[:, None] if dice.chance(0.5) else offsets[None]
    shadow = np.exp(-offsets / dice.uniform(3, 12)) * dice.uniform(0.1, 0.35) * (1 + 0.4 * _clouds(40, rng))
    return np.asarray(picture * (1 - np.exp(-(offsets / dice.uniform(1.5, 5)) ** 2) * dice.uniform(0.5, 1)) + shadow)


def _scanned(picture: Array, is_one_bit: bool, dice: Dice, rng: Rng) -> Array:
    """Perhaps coarsely, and then brought back to size and set level."""
    side = int(SIDE / (dice.size(1.2, 2.8) if dice.chance(0.3) else 1))
    picture = cv2.resize(picture, (side, side), interpolation=cv2.INTER_AREA)
    picture += rng.standard_normal(picture.shape, np.float32) * dice.size(0.003, 0.05)
    if is_one_bit:
        drift = np.linspace(0, dice.uniform(-25, 25), side, dtype=np.float32)  # the steps of a line that was askew
        level = dice.uniform(0.3, 0.5) + dice.uniform(0, 0.15) * np.sin(drift[:, None] + drift[None])
        picture = _blurred((picture > level).astype(np.float32), dice.uniform(0.3, 0.6))
    elif dice.chance(0.6):
        grey = np.clip(235 - picture * dice.uniform(90, 220), 0, 255).astype(np.uint8)
        saved = cv2.imdecode(cv2.imencode(".jpg", grey, [cv2.IMWRITE_JPEG_QUALITY, dice.randint(35, 90)])[1], 0)
        picture = (235 - saved.astype(np.float32)) * picture.max() / max(1, 235 - int(grey.min()))
    return np.asarray(cv2.resize(picture, (SIDE, SIDE), interpolation=dice.choice([cv2.INTER_LINEAR, cv2.INTER_CUBIC])))


def worn(ink: Array, text: Array, is_by_hand: bool, dice: Dice, rng: Rng) -> tuple[Array, Array]:
    """The scan, and where the text's own ink is in it."""
    spread, gain = dice.uniform(0.4, 1.1), dice.choice([1, dice.uniform(1, 2.6), dice.uniform(1.5, 2.6)])
    letters = np.minimum(_blurred(text.astype(np.float32), spread) * (gain / max(int(text.max()), 1)), 1)
    picture = np.minimum(_blurred(np.maximum(ink, text).astype(np.float32), spread) * (gain / 255), 1)
    if dice.chance(0.3 if is_by_hand else 0.05):  # wet ink pools where lines meet
        picture = np.maximum(picture, np.clip((_blurred(picture, dice.uniform(1.5, 3)) - 0.5) * 6 + 0.5, 0, 1))
    if dice.chance(0.5 if is_by_hand else 0.15):  # a pencil's grain, or toner that has flaked
        picture *= np.clip(0.9 + _clouds(dice.size(90, 400), rng) * dice.uniform(0.08, 0.3), 0.1, 1)
    if dice.chance(0.3):
        picture *= np.clip(0.9 + _clouds(dice.size(4, 40), rng) * dice.uniform(0.05, 0.22), 0.25, 1)
    if dice.chance(0.06):  # the back of a page shows through
        picture = np.maximum(picture, _blurred(picture[::-1].copy(), 2) * dice.uniform(0.08, 0.22))
    picture = np.maximum(picture, _blurred(_dirt(dice, rng), 0.7))
    picture = _folded(picture, dice, rng) if dice.chance(0.1) else picture
    picture = _scanned(picture.astype(np.float32), dice.chance(0.27), dice, rng)
    black = max(0.3, float(np.quantile(picture[::3, ::3], 0.998)))
    gain = dice.choice([1, dice.uniform(0.55, 1.2)]) / black
    return np.clip(picture * gain, 0, 1.25), np.clip(letters * 3 - 0.5, 0, 1)
