"""The options that the accuracy run and the gate share."""

from __future__ import annotations

import argparse
import os
from pathlib import Path


def positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError("must be 1 or more")
    return int(text)


def check_program(parser: argparse.ArgumentParser, program: Path) -> None:
    if not program.is_file() or not os.access(program, os.X_OK):
        parser.error(f"argument --program: there is no program at {program}")


def make_parser(module: str, description: str | None, folder: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog=f"python3 -m {module}", description=description)
    parser.add_argument("--program", type=Path, default="build/inksolid")
    parser.add_argument("--folder", type=Path, default=folder, help="FOLDER/SET is written afresh")
    parser.add_argument("--jobs", type=positive, default=os.cpu_count() or 1)
    return parser
