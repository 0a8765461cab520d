"""Runs the program on one drawing, and judges its STEP file with FreeCAD.

right     the solid that was drawn
flagged   another solid, and the program said it was in doubt (exit 3)
refused   no solid, and the program said so (exit 1 or 2)
wrong     another solid, or an invalid one, passed off as good (exit 0)
crash     a signal, another exit code, a missing file, or no answer in time
"""

from __future__ import annotations

import json
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

import Part

from . import compare, solid, tree
from .case import Case

VERDICTS = ["right", "flagged", "refused", "wrong", "crash"]
MOST_SECONDS = 30


@dataclass(frozen=True)
class Outcome:
    input: str
    verdict: str
    note: str
    doubted: bool  # right, but with exit 3 for no good reason
    seconds: float


def _inspect(case: Case, folder: Path, out: Path, trees: bool) -> str | None:
    shape = Part.read(str(out.with_suffix(".step")))
    if len(shape.Solids) != 1 or not shape.isValid() or shape.Volume <= 0:
        return f"not one valid solid ({len(shape.Solids)} solids)"
    found = solid.analyse(shape.Solids[0])
    truth = solid.analyse(Part.read(str(folder / case["truth"])).Solids[0])
    fault = compare.difference(found, truth, case)
    if not fault and case.get("number"):
        number = json.loads(out.with_suffix(".json").read_text()).get("sheet", {}).get("number")
        fault = None if number == case["number"] else f"drawing number {number!r}, not {case['number']!r}"
    return fault or (tree.fault(found, case, out) if trees else None)


def _doubt_is_due(case: Case) -> bool:
    """Lines are missing, or a box in a wireframe may be either a step or a pocket."""
    two_ways = case["lines"] == "wire" and {"step", "pocket"} & set(case["features"])
    return bool(two_ways or case.get("doubt_is_due"))


def _convert(program: Path, drawing: Path, outputs: list[Path]) -> tuple[int | None, str]:
    """The exit code, and the last line of any complaint."""
    command = [str(program.resolve()), str(drawing)]
    for output in outputs:
        output.parent.mkdir(exist_ok=True)
        output.unlink(missing_ok=True)
        command += ["-o", str(output)]
    try:
        done = subprocess.run(command, capture_output=True, text=True, errors="replace", timeout=MOST_SECONDS)
    except subprocess.TimeoutExpired:
        return None, f"no answer in {MOST_SECONDS} s"
    return done.returncode, (done.stderr.strip().splitlines() or [""])[-1]


def judge(program: Path, folder: Path, case: Case, trees: bool) -> Outcome:
    """With `trees`, the feature tree and its .scad file must be right too."""
    out = folder / ("trees" if trees else "solids") / (case["input"] + ".out")
    suffixes = [".step"] + [".json"] * bool(trees or case.get("number")) + [".scad"] * trees
    outputs = [out.with_suffix(suffix) for suffix in suffixes]
    start = time.perf_counter()
    code, note = _convert(program, folder / case["input"], outputs)
    seconds = time.perf_counter() - start
    if code in (1, 2):
        verdict = "refused"
    elif code not in (0, 3) or not all(output.exists() for output in outputs):
        verdict, note = "crash", f"exit {code} {note}"
    else:
        try:
            fault = _inspect(case, folder, out, trees)
        except (OSError, ValueError, KeyError, RuntimeError, Part.OCCError) as error:
            fault = f"unreadable output: {error!r}"
        verdict, note = ("right", "") if fault is None else ("wrong" if code == 0 else "flagged", fault)
    doubted = verdict == "right" and code == 3 and not _doubt_is_due(case)
    return Outcome(case["input"], verdict, note, doubted, seconds)
