"""Draws fresh parts, converts each drawing, and prints a table of verdicts. Only a crash makes it fail."""

from __future__ import annotations

import argparse
import json
import os
import secrets
import shutil
import statistics
import sys
import zlib
from multiprocessing.pool import Pool
from pathlib import Path

from .case import Case
from .judge import VERDICTS, Outcome, judge
from .sets import SETS, made_case

NAME_WIDTH, COLUMN_WIDTH = 22, 9


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python3 -m tools.accuracy", description=__doc__)
    parser.add_argument("sets", nargs="*", metavar="SET", help=f"any of {', '.join(SETS)}; by default all")
    parser.add_argument("--program", type=Path, default=Path("build/inksolid"))
    parser.add_argument("--folder", type=Path, default=Path("build/accuracy"), help="FOLDER/SET is written afresh")
    parser.add_argument("--count", type=int, default=20, help="parts in each set")
    parser.add_argument("--seed", default=secrets.token_hex(4), help="any word; the same one draws the same parts")
    parser.add_argument("--jobs", type=int, default=os.cpu_count() or 1)
    given = parser.parse_args()
    for name in set(given.sets) - set(SETS):
        parser.error(f"there is no set {name}; choose from {', '.join(SETS)}")
    if given.count < 1 or given.jobs < 1:
        parser.error("--count and --jobs must be 1 or more")
    if not os.access(given.program, os.X_OK):
        parser.error(f"there is no program at {given.program}")
    return given


def draw_set(pool: Pool, name: str, folder: Path, count: int, seed: str) -> list[Case]:
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    jobs = [(name, folder / f"{i:03d}", zlib.crc32(f"{seed}/{name}/{i}".encode())) for i in range(count)]
    cases = pool.starmap(made_case, jobs, 1)
    (folder / "cases.jsonl").write_text("".join(json.dumps(case) + "\n" for case in cases))
    return cases


def print_cells(name: str, cells: list[object]) -> None:
    print(f"{name:{NAME_WIDTH}}" + "".join(f"{cell:>{COLUMN_WIDTH}}" for cell in cells), flush=True)


def print_row(name: str, outcomes: list[Outcome]) -> None:
    verdicts, seconds = [one.verdict for one in outcomes], [one.seconds for one in outcomes]
    print_cells(name, [len(outcomes), *map(verdicts.count, VERDICTS), sum(one.doubted for one in outcomes),
                       f"{statistics.median(seconds):.2f} s", f"{max(seconds):.2f} s"])


def judge_sets(given: argparse.Namespace) -> dict[tuple[str, bool], list[Outcome]]:
    """Prints each row as it is judged. The keys are a set's name, and whether its trees were judged."""
    rows = {}
    with Pool(given.jobs) as pool:
        for name in given.sets or SETS:
            folder = given.folder / name
            cases = draw_set(pool, name, folder, given.count, given.seed)
            for trees in (False, True) if SETS[name].trees else (False,):
                rows[name, trees] = pool.starmap(judge, [(given.program, folder, case, trees) for case in cases], 1)
                print_row(name + " + trees" * trees, rows[name, trees])
    return rows


def main() -> int:
    given = parse_arguments()
    print(f"Simulated drawings from seed {given.seed}\n")
    print_cells("set", ["drawings", *VERDICTS, "doubted", "median", "slowest"])
    rows = judge_sets(given)
    for name, wanted in ("all", False), ("all + trees", True):
        if outcomes := [one for (_, trees), row in rows.items() if trees == wanted for one in row]:
            print_row(name, outcomes)
    failures = given.folder / "failures.txt"
    failures.write_text("".join(f"{name}/{one.input}{' + trees' * trees}: {one.verdict}: {one.note}\n"
                                for (name, trees), row in rows.items() for one in row if one.verdict != "right"))
    print(f"\nThe reasons are in {failures}, beside the drawings and the outputs.")
    return any(one.verdict == "crash" for row in rows.values() for one in row)


if __name__ == "__main__":
    sys.exit(main())
