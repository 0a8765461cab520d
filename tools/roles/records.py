"""Runs describe-ink on pictures, reads its records, and looks up the true role of each traced point."""

from __future__ import annotations

import argparse
import json
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any, Iterator, TypeAlias

import numpy as np
from numpy.typing import NDArray
from PIL import Image

Array: TypeAlias = NDArray[Any]
ROLES = ["edge", "hidden", "guide", "dimension", "hatching", "writing"]
EDGE, WRITING = ROLES.index("edge"), ROLES.index("writing")
RELATIONS = 8  # as in vision/roles/relations.h
LISTING = "drawings.jsonl"
REACH = 2  # pixels by which a traced point may miss its mark


@dataclass
class Relation:
    sizes: Array  # of its sets
    members: Array  # of one after another
    set_of: Array  # each fragment


@dataclass
class Described:
    points: Array
    sizes: Array  # of the fragments, in points
    features: Array
    relations: list[Relation]


@dataclass
class Judged:
    points: Array
    chances: Array
    seconds: float


def _array(stream: IO[bytes], kind: type = np.int32) -> Array:
    head = stream.read(4)
    if not head:
        raise RuntimeError("describe-ink stopped early")
    return np.frombuffer(stream.read(4 * int(np.frombuffer(head, np.int32)[0])), kind)


def _records(program: list[str], mode: str, pictures: list[Path]) -> Iterator[tuple[Array, IO[bytes]]]:
    """Each picture's points, and the stream from which the caller reads the rest of its record."""
    with tempfile.TemporaryFile("w+") as listing:
        listing.write("".join(f"{path}\n" for path in pictures))
        listing.seek(0)
        with subprocess.Popen([program[0], mode, program[1]], stdin=listing, stdout=subprocess.PIPE) as child:
            assert child.stdout
            for _ in pictures:
                yield _array(child.stdout, np.float32).reshape(-1, 2), child.stdout


def describe(program: list[str], pictures: list[Path]) -> Iterator[Described]:
    for points, stream in _records(program, "features", pictures):
        sizes, features = _array(stream), _array(stream, np.float32)
        relations = [Relation(_array(stream), _array(stream), _array(stream)) for _ in range(RELATIONS)]
        yield Described(points, sizes, features.reshape(len(sizes), -1) if len(sizes) else features, relations)


def judge(program: list[str], pictures: list[Path]) -> Iterator[Judged]:
    for points, stream in _records(program, "chances", pictures):
        yield Judged(points, _array(stream, np.float32).reshape(-1, len(ROLES)), float(_array(stream, np.float32)[0]))


def add_program(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("program", nargs=2, help="describe-ink, and pictorial or napkin")


def listed(folder: Path) -> dict[Path, list[str]]:
    """The drawings of a folder, with their traits."""
    lines = (folder / LISTING).read_text().splitlines()
    return {folder / one["input"]: one["traits"] for one in map(json.loads, lines)}


def true_roles(picture: Path, points: Array) -> Array:
    """That of the nearest mark. Ink far from every mark is a speck."""
    roles = np.array(Image.open(picture.with_suffix(".roles.png")))
    steps = sorted(np.mgrid[-REACH:REACH + 1, -REACH:REACH + 1].reshape(2, -1).T, key=lambda step: int(step @ step))
    places = np.clip(points.astype(int)[:, None] + steps, 0, np.array(roles.shape[::-1]) - 1)
    near = roles[places[..., 1], places[..., 0]]
    return np.asarray(np.minimum(near[np.arange(len(near)), (near < len(ROLES)).argmax(1)], WRITING))
