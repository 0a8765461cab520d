"""The benchmark's drawings. They come from a fixed seed, and are kept, since drawing them takes longest."""

from __future__ import annotations

import itertools
import shutil
import zlib
from pathlib import Path

from PIL import Image

from tools.accuracy.sets import made_case

Image.MAX_IMAGE_PIXELS = None
HOLE_PITCH, HOLES_TO_A_ROW, THICKNESS, VIEW_GAP = 10, 10, 8, 20  # in millimetres, but for the count


def simulated(folder: Path, kind: str, count: int, least_side: int = 0) -> list[Path]:
    """Pictures of one of `make accuracy`'s sets, with a long side of at least so many pixels."""
    (folder / kind).mkdir(parents=True, exist_ok=True)
    found: list[Path] = []
    for index in itertools.takewhile(lambda _: len(found) < count, itertools.count()):
        stem = folder / kind / f"{index:03d}"
        if not stem.with_suffix(".truth.brep").exists():
            made_case(kind, stem, zlib.crc32(f"bench/{kind}/{index}".encode()))
        picture = stem.with_suffix(".jpg")
        if picture.exists() and max(Image.open(picture).size) >= least_side:
            found.append(picture)
    return found


def enlarged(picture: Path, megapixels: float) -> Path:
    path = picture.with_name(f"{picture.stem}-{megapixels:.0f}mp.jpg")
    if not path.exists():
        source = Image.open(picture).convert("L")
        factor = (megapixels * 1e6 / (source.width * source.height)) ** 0.5
        source.resize((round(source.width * factor), round(source.height * factor)), Image.BILINEAR).save(path)
    return path


def plate(folder: Path, rows: int) -> Path:
    """A three-view DXF file of a plate with rows of square holes."""
    def line(x1: float, y1: float, x2: float, y2: float, pattern: str = "CONTINUOUS") -> str:
        return f"0\nLINE\n8\n0\n6\n{pattern}\n10\n{x1}\n20\n{y1}\n11\n{x2}\n21\n{y2}\n"

    def box(x: float, y: float, width: float, height: float) -> list[str]:
        corners = [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]
        return [line(*corners[i - 1], *corners[i]) for i in range(4)]

    width, depth, above = HOLE_PITCH * HOLES_TO_A_ROW, HOLE_PITCH * rows, THICKNESS + VIEW_GAP
    low, high = 0.3 * HOLE_PITCH, 0.7 * HOLE_PITCH
    lines = box(0, 0, width, THICKNESS) + box(0, above, width, depth) + box(width + VIEW_GAP, 0, depth, THICKNESS)
    for x, y in itertools.product(range(0, width, HOLE_PITCH), range(0, depth, HOLE_PITCH)):
        lines += box(x + low, above + y + low, high - low, high - low)
    starts = [*range(0, width, HOLE_PITCH), *range(width + VIEW_GAP, width + VIEW_GAP + depth, HOLE_PITCH)]
    lines += [line(x + side, 0, x + side, THICKNESS, "HIDDEN") for x in starts for side in (low, high)]
    path = folder / f"plate-{rows}.dxf"
    path.write_text(f"0\nSECTION\n2\nENTITIES\n{''.join(lines)}0\nENDSEC\n0\nEOF\n")
    return path


def copies(folder: Path, picture: Path, count: int) -> Path:
    own = folder / f"copies-{count}"
    own.mkdir(exist_ok=True)
    for index in range(count):
        shutil.copy(picture, own / f"{index}{picture.suffix}")
    return own
