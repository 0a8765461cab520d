"""Runs the program on one drawing, and judges its STEP file with FreeCAD.

right     the solid that was drawn, or exit 1 for a picture that shows none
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

from . import compare, solid, surface, tree
from .case import Case

VERDICTS = ["right", "flagged", "refused", "wrong", "crash"]
MOST_SECONDS = 30
SURE, NO_SOLID, UNREADABLE, IN_DOUBT = range(4)  # exit codes


@dataclass(frozen=True)
class Trial:
    program: Path
    folder: Path  # holds the case's files
    case: Case
    out: Path  # each output is this, with its own suffix
    trees: bool = False  # the feature tree and its .scad file must be right too
    most_seconds: float = MOST_SECONDS

    def output(self, suffix: str) -> Path:
        return self.out.with_name(self.out.name + suffix)

    @property
    def outputs(self) -> list[Path]:
        suffixes = [".step"] + [".json"] * bool(self.trees or self.case.get("number")) + [".scad"] * self.trees
        return [self.output(suffix) for suffix in suffixes]


@dataclass(frozen=True)
class Outcome:
    input: str
    verdict: str
    note: str  # the fault, or else the program's last complaint
    doubted: bool  # right, but with exit 3 for no good reason
    seconds: float
    traits: tuple[str, ...] = ()  # the case's


def _number_fault(trial: Trial) -> str | None:
    if not (wanted := trial.case.get("number")):
        return None
    number = json.loads(trial.output(".json").read_text()).get("sheet", {}).get("number")
    return None if number == wanted else f"drawing number {number!r}, not {wanted!r}"


def _fault(trial: Trial) -> str | None:
    case, shape = trial.case, Part.read(str(trial.output(".step")))
    if len(shape.Solids) != 1 or not shape.isValid() or shape.Volume <= 0:
        return f"not one valid solid ({len(shape.Solids)} solids)"
    if case.get("real") == "designed":
        return surface.difference(surface.faces_of(shape.Solids[0]), surface.read(trial.folder / case["truth"]), case)
    found = solid.analyse(shape.Solids[0])
    if "truth" not in case:
        return compare.difference_in_faces(found, case) or compare.difference_in_size(found, case)
    truth = solid.analyse(Part.read(str(trial.folder / case["truth"])).Solids[0])
    fault = compare.difference(found, truth, case) or compare.difference_in_size(found, case) or _number_fault(trial)
    return fault or (tree.fault(found, case, trial.output(".scad")) if trial.trees else None)


def _doubt_is_due(case: Case) -> bool:
    """The case says so, or a box in a wireframe may be either a step or a pocket."""
    two_ways = case.get("lines") == "wire" and {"step", "pocket"} & set(case.get("features", ()))
    return bool(two_ways or case.get("doubt_is_due") or case.get("doubt_will_do"))


def _run(trial: Trial, source: Path, outputs: list[Path], args: list[str]) -> tuple[int | None, str]:
    """The exit code, and the last line of any complaint."""
    command = [str(trial.program.resolve()), str(source)]
    for output in outputs:
        output.parent.mkdir(parents=True, exist_ok=True)
        output.unlink(missing_ok=True)
        command += ["-o", str(output)]
    try:
        done = subprocess.run(command + args, capture_output=True, text=True, errors="replace",
                              timeout=trial.most_seconds)
    except subprocess.TimeoutExpired:
        return None, f"no answer in {trial.most_seconds} s"
    return done.returncode, (done.stderr.strip().splitlines() or [""])[-1]


def _convert(trial: Trial) -> tuple[int | None, str]:
    drawing, args = trial.folder / trial.case["input"], trial.case.get("args", [])
    if not trial.case.get("reopen"):
        return _run(trial, drawing, trial.outputs, args)
    saved = trial.output(".saved.json")
    code, note = _run(trial, drawing, [saved], args)
    return _run(trial, saved, trial.outputs, []) if code in (SURE, IN_DOUBT) else (code, note)


def _verdict(trial: Trial, code: int | None, complaint: str) -> tuple[str, str]:
    """The verdict, and its reason."""
    doubt_will_do = trial.case.get("doubt_will_do")
    if code in (NO_SOLID, UNREADABLE):
        expected = code == NO_SOLID and (trial.case.get("faces") == [] or doubt_will_do)
        return "right" if expected else "refused", complaint
    if code not in (SURE, IN_DOUBT) or not all(output.exists() for output in trial.outputs):
        return "crash", f"exit {code} {complaint}"
    if code == IN_DOUBT and doubt_will_do:
        return "right", complaint
    try:
        fault = _fault(trial)
    except (OSError, ValueError, KeyError, IndexError, RuntimeError, Part.OCCError) as error:
        fault = f"unreadable output or truth: {error!r}"
    return ("right", complaint) if fault is None else ("wrong" if code == SURE else "flagged", fault)


def judge(trial: Trial) -> Outcome:
    start = time.perf_counter()
    code, complaint = _convert(trial)
    seconds = time.perf_counter() - start
    verdict, note = _verdict(trial, code, complaint)
    doubted = verdict == "right" and code == IN_DOUBT and not _doubt_is_due(trial.case)
    return Outcome(trial.case["input"], verdict, note, doubted, seconds, tuple(trial.case.get("traits", ())))
