"""Converts fresh drawings, or folders of cases, and prints a table of verdicts. Only a crash makes it fail."""

from __future__ import annotations

import argparse
import secrets
import sys
from dataclasses import dataclass
from multiprocessing.pool import Pool
from pathlib import Path
from typing import Iterator

from .case import Case
from .folder import BadFolder, clear, read_cases, write_cases
from .judge import Outcome, Trial, judge
from .options import check_program, make_parser, positive
from .scanned import tracing
from .sets import SETS, numbered_case
from .table import describe, print_heading, print_row, trait_table

WITH_TREES = " + trees"


@dataclass(frozen=True)
class Row:
    name: str
    outcomes: list[Outcome]
    trees: bool = False


def parse_arguments() -> argparse.Namespace:
    """`outside` pairs each folder of `cases` with what it lists."""
    parser = make_parser("tools.accuracy", __doc__, "build/accuracy")
    parser.add_argument("sets", nargs="*", metavar="SET",
                        help=f"any of {', '.join(SETS)}; by default all, unless there are --cases")
    parser.add_argument("--cases", type=Path, action="append", default=[], metavar="FOLDER",
                        help="a folder that holds a cases.jsonl; may be repeated")
    parser.add_argument("--count", type=positive, default=20, help="parts in each set")
    parser.add_argument("--seed", default=secrets.token_hex(4), help="any word; the same one draws the same parts")
    parser.add_argument("--draw-only", action="store_true", help="draw the sets, to be judged later with --cases")
    given = parser.parse_args()
    if not given.draw_only:
        check_program(parser, given.program)
    for name in set(given.sets) - set(SETS):
        parser.error(f"there is no set {name}; choose from {', '.join(SETS)}")
    given.sets = given.sets or ([] if given.cases else list(SETS))
    for folder in given.cases:
        if folder.resolve() in [(given.folder / name).resolve() for name in given.sets]:
            parser.error(f"{folder} would be drawn afresh; copy it elsewhere to judge it as it is")
    try:
        given.outside = [(folder, read_cases(folder)) for folder in given.cases]
    except BadFolder as error:
        parser.exit(2, f"error: {error}\n")
    return given


def draw_set(pool: Pool, name: str, folder: Path, count: int, seed: str) -> list[Case]:
    clear(folder)
    cases = pool.starmap(numbered_case, [(name, folder, seed, index) for index in range(count)], 1)
    write_cases(folder, cases)
    return cases


def judge_sets(pool: Pool, given: argparse.Namespace) -> Iterator[Row]:
    for name in given.sets:
        folder = given.folder / name
        cases = draw_set(pool, name, folder, given.count, given.seed)
        for trees in (False, True) if SETS[name].trees else (False,):
            out = folder / ("trees" if trees else "solids")
            trials = [Trial(given.program, folder, case, out / case["input"], trees) for case in cases]
            yield Row(name + WITH_TREES * trees, pool.map(judge, trials, 1), trees)


def judge_folders(pool: Pool, given: argparse.Namespace) -> Iterator[Row]:
    """The outputs are numbered, since one drawing may be listed with several sets of arguments."""
    for folder, cases in given.outside:
        name = folder.resolve().name
        out = given.folder / "cases" / name
        trials = [Trial(given.program, folder, case, out / f"{index:03d}-{Path(case['input']).name}")
                  for index, case in enumerate(cases)]
        yield Row(name, pool.map(judge, trials, 1))


def judge_all(given: argparse.Namespace) -> list[Row]:
    """Prints each row as it is judged."""
    rows = []
    with Pool(given.jobs) as pool:
        for source in judge_sets, judge_folders:
            for row in source(pool, given):
                print_row(row.name, row.outcomes)
                rows.append(row)
    return rows


def print_tracing(given: argparse.Namespace) -> None:
    folder = given.folder / "scanned"
    jobs = [(given.program, folder / case["input"], folder / "traces" / case["input"]) for case in read_cases(folder)]
    with Pool(given.jobs) as pool:
        tallies = pool.starmap(tracing.measure, jobs, 1)
    print("\n" + tracing.table(tallies))


def draw_all(given: argparse.Namespace) -> None:
    with Pool(given.jobs) as pool:
        for name in given.sets:
            draw_set(pool, name, given.folder / name, given.count, given.seed)
            print(f"Drew {given.folder / name} from seed {given.seed}", flush=True)


def main() -> int:
    given = parse_arguments()
    if given.draw_only:
        draw_all(given)
        return 0
    if given.sets:
        print(f"Simulated drawings from seed {given.seed}\n")
    print_heading()
    rows = judge_all(given)
    for trees in False, True:
        if outcomes := [one for row in rows if row.trees == trees for one in row.outcomes]:
            print_row("all" + WITH_TREES * trees, outcomes)
    if "scanned" in given.sets:
        print_tracing(given)
    failures = given.folder / "failures.txt"
    failures.write_text("".join(describe(row.name, one) + "\n"
                                for row in rows for one in row.outcomes if one.verdict != "right" or one.doubted))
    traits = given.folder / "traits.txt"
    traits.write_text(trait_table([one for row in rows if not row.trees for one in row.outcomes]))
    print(f"\nThe reasons are in {failures}, beside the outputs, and the share right by trait is in {traits}.")
    return any(one.verdict == "crash" for row in rows for one in row.outcomes)


if __name__ == "__main__":
    sys.exit(main())
