"""Measures the built-in reader on typefaces that it never saw."""

from __future__ import annotations

import argparse
import subprocess
import zlib
from pathlib import Path
from random import Random

import numpy as np

from ..accuracy.handwriting.typefaces import UNSEEN, has_small_letters
from ..accuracy.handwriting.writer import random_writer
from .patches import written
from .phrases import phrase


def _plain(text: str) -> str:
    return text.upper().replace(" ", "").replace(",", ".")


def _figure_phrase(dice: Random) -> str:
    text = phrase(dice)
    return text if any(map(str.isdigit, text)) else _figure_phrase(dice)


def measure(program: Path, typeface: str, seed: str, count: int) -> tuple[float, float]:
    """The share of lines whose first reading is wholly right, and that of lines where one of the first three is."""
    number = zlib.crc32(f"{seed}/{typeface}".encode())
    rng, dice = np.random.default_rng(number), Random(number)
    texts = [_figure_phrase(dice) for _ in range(count)]
    patches = [written(random_writer(typeface, rng), text if has_small_letters(typeface) else text.upper(), rng)
               for text in texts]
    given = b"".join(np.int32(patch.shape[1]).tobytes() + patch.tobytes() for patch in patches)
    lines = subprocess.run([program], input=given, stdout=subprocess.PIPE, check=True).stdout.decode().splitlines()
    found = [(_plain(text), _plain(line).split("\t")) for text, line in zip(texts, lines, strict=True)]
    return (sum(text == readings[0] for text, readings in found) / count,
            sum(text in readings for text, readings in found) / count)


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools.reader.measure", description=__doc__)
    parser.add_argument("program", type=Path, help="read-lines")
    parser.add_argument("--seed", required=True, help="any word")
    parser.add_argument("--lines", type=int, default=1000, help="in each typeface")
    given = parser.parse_args()
    print(f"{'typeface':28}first  among three")
    for typeface in UNSEEN:
        first, among = measure(given.program, typeface, given.seed, given.lines)
        print(f"{Path(typeface).stem:28}{first:5.1%}  {among:5.1%}", flush=True)


if __name__ == "__main__":
    main()
