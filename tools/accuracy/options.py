"""The options that the accuracy run and the gate share."""

from __future__ import annotations

import argparse
import os
from pathlib import Path


def positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError("must be 1 or more")
    return int(text)


def _program(text: str) -> Path:
    if not os.path.isfile(text) or not os.access(text, os.X_OK):
        raise argparse.ArgumentTypeError(f"there is no program at {text}")
    return Path(text)


def make_parser(module: str, description: str | None, folder: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog=f"python3 -m {module}", description=description)
    parser.add_argument("--program", type=_program, default="build/inksolid")
    parser.add_argument("--folder", type=Path, default=folder, help="FOLDER/SET is written afresh")
    parser.add_argument("--jobs", type=positive, default=os.cpu_count() or 1)
    return parser
