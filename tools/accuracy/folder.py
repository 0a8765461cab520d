"""A folder of cases, and its cases.jsonl."""

from __future__ import annotations

import json
import shutil
from pathlib import Path
from typing import Any, Callable, TypeAlias, cast

from .case import Case
from .compare import TOLERANCES

Test: TypeAlias = Callable[[Any], bool]
LISTING = "cases.jsonl"


class BadFolder(Exception):
    """The message names the file, the line and the fault."""


def _is_text(value: Any) -> bool:
    return isinstance(value, str)


def _is_count(value: Any) -> bool:
    return type(value) is int


def _is_number(value: Any) -> bool:
    return type(value) in (int, float)


def _is_size(value: Any) -> bool:
    return _is_number(value) and value > 0


def _list_of(test: Test, length: int | None = None) -> Test:
    return lambda value: isinstance(value, list) and length in (None, len(value)) and all(map(test, value))


def _one_of(*words: str) -> tuple[Test, str]:
    return lambda value: value in words, f"one of {', '.join(words)}"


FLAGS = ["reopen", "threads", "oblique", "true_size", "doubt_is_due", "doubt_will_do"]
FIELDS: dict[str, tuple[Test, str]] = {
    "input": (_is_text, "a file's name"),
    "truth": (_is_text, "a file's name"),
    "args": (_list_of(_is_text), "a list of strings"),
    "features": (_list_of(_is_text), "a list of strings"),
    "traits": (_list_of(_is_text), "a list of strings"),
    "real": _one_of("designed", "labelled"),
    "lines": _one_of("wire", "visible", "dashed", "views", "unknown"),
    "quality": (_is_text, "a string"),
    "faces": (lambda value: _is_count(value) or _list_of(_is_count)(value), "a count, or a list of counts"),
    "sides": (_list_of(_is_size, 3), "three lengths"),
    "within": (_is_size, "a positive number"),
    "volume": (_is_size, "a positive number"),
    "view": (_list_of(_is_number, 2), "two angles"),
    "number": (lambda value: value is None or _is_text(value), "a string"),
    **{flag: (lambda value: isinstance(value, bool), "true or false") for flag in FLAGS},
}


def _needed(fields: dict[str, Any]) -> list[str]:
    if "truth" not in fields and "real" not in fields:
        return ["input", "faces"]
    needs_view = fields.get("lines") == "visible" and fields.get("real") != "designed"
    return ["input", "truth", "lines", "quality"] + ["view"] * needs_view


def _check_truth(fields: dict[str, Any]) -> None:
    """Only a comparison of surfaces takes a mesh, or any quality."""
    if "truth" not in fields or fields.get("real") == "designed":
        return
    if fields["quality"] not in TOLERANCES:
        raise ValueError(f'"quality" must be one of {", ".join(TOLERANCES)}')
    if fields["truth"].endswith(".stl"):
        raise ValueError('an STL truth needs "real": "designed"')


def _parse(line: str, folder: Path) -> Case:
    try:
        fields = json.loads(line)
    except json.JSONDecodeError as error:
        raise ValueError(f"not JSON: {error.msg} at column {error.colno}") from error
    if not isinstance(fields, dict):
        raise ValueError("not a JSON object")
    for name, (test, wanted) in FIELDS.items():
        if name in fields and not test(fields[name]):
            raise ValueError(f'"{name}" must be {wanted}')
    for name in _needed(fields):
        if name not in fields:
            raise ValueError(f'"{name}" is missing')
    for name in "input", "truth":
        if name in fields and not (folder / fields[name]).is_file():
            raise ValueError(f"there is no file {folder / fields[name]}")
    _check_truth(fields)
    return cast(Case, fields)


def read_cases(folder: Path) -> list[Case]:
    """Raises BadFolder. Blank lines and unknown fields are passed over."""
    listing = folder / LISTING
    if not folder.is_dir():
        raise BadFolder(f"there is no folder {folder}")
    try:
        lines = listing.read_text(encoding="utf-8").split("\n")
    except OSError as error:
        raise BadFolder(f"cannot read {listing}: {error.strerror}") from error
    except UnicodeDecodeError as error:
        raise BadFolder(f"{listing} is not UTF-8 text") from error
    cases = []
    for number, line in enumerate(lines, 1):
        try:
            cases += [_parse(line, folder)] if line.strip() else []
        except ValueError as error:
            raise BadFolder(f"{listing}:{number}: {error}") from error
    if not cases:
        raise BadFolder(f"{listing} holds no cases")
    return cases


def write_cases(folder: Path, cases: list[Case]) -> None:
    (folder / LISTING).write_text("".join(json.dumps(case) + "\n" for case in cases))


def clear(folder: Path) -> None:
    """Leaves an empty folder to draw a set in."""
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
