"""Writes a copy of each picture with its traced ink coloured by the built-in model: edges black, hidden edges blue,
guides green, dimensions red, hatching orange and writing violet. Colours mix as the chances do."""

from __future__ import annotations

import argparse
from pathlib import Path

import cv2
import numpy as np
from PIL import Image, ImageOps

from .records import Judged, add_program, judge

COLOURS = np.array([(0, 0, 0), (0, 110, 255), (0, 190, 0), (255, 0, 0), (255, 170, 0), (220, 0, 255)])
SIDE = 900  # pixels
FADE = 0.25  # of the picture under the colours


def coloured(picture: Path, judged: Judged) -> Image.Image:
    grey = np.array(ImageOps.exif_transpose(Image.open(picture)).convert("L").convert("RGB"))
    zoom = SIDE / max(grey.shape)
    canvas = (255 - FADE * (255 - cv2.resize(grey, None, fx=zoom, fy=zoom))).astype(np.uint8)
    for point, colour in zip(judged.points * zoom, judged.chances @ COLOURS):
        cv2.circle(canvas, (int(point[0]), int(point[1])), 3, colour.tolist(), -1)
    return Image.fromarray(canvas)


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools.roles.show", description=__doc__)
    add_program(parser)
    parser.add_argument("folder", type=Path, help="to write in")
    parser.add_argument("pictures", type=Path, nargs="+")
    given = parser.parse_args()
    given.folder.mkdir(parents=True, exist_ok=True)
    for picture, judged in zip(given.pictures, judge(given.program, given.pictures)):
        coloured(picture, judged).save(given.folder / f"{picture.stem}.png", compress_level=1)


if __name__ == "__main__":
    main()
