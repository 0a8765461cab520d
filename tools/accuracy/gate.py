"""Converts a few seeded drawings of every route, and fails where a set does worse than its floors."""

from __future__ import annotations

import argparse
import itertools
import sys
from multiprocessing.pool import Pool
from pathlib import Path
from typing import Iterator

from .case import Case
from .floors import TABLE, Tally, read_floors, tally, write_floors
from .folder import clear, write_cases
from .judge import Outcome, Trial, judge
from .options import check_program, make_parser
from .sets import numbered_case
from .table import describe, print_heading, print_row

SEED = "gate"
PATIENCE = 1  # the search for a clear view of a crowded part can take half a minute
MOST_SECONDS = 300  # for one drawing: long enough that a busy machine changes no verdict


def parse_arguments() -> argparse.Namespace:
    """`floors` is what the table holds."""
    parser = make_parser("tools.accuracy.gate", __doc__, "build/gate")
    parser.add_argument("--table", type=Path, default=TABLE)
    parser.add_argument("--rewrite", action="store_true", help="make this run's results the floors")
    given = parser.parse_args()
    check_program(parser, given.program)
    try:
        given.floors = read_floors(given.table)
    except (OSError, ValueError) as error:
        parser.exit(2, f"error: {error}\n")
    return given


def _draw_and_judge(job: tuple[Path, Path, int]) -> tuple[Case, Outcome]:
    program, folder, index = job
    case = numbered_case(folder.name, folder, SEED, index, PATIENCE)
    return case, judge(Trial(program, folder, case, folder / "solids" / case["input"], most_seconds=MOST_SECONDS))


def run(given: argparse.Namespace) -> dict[str, list[Outcome]]:
    """All sets share one queue, so that no core waits for a set to end. Prints each row as it is judged."""
    jobs, rows = [], {}
    for name, floor in given.floors.items():
        clear(given.folder / name)
        jobs += [(given.program, given.folder / name, index) for index in range(floor.drawings)]
    with Pool(given.jobs) as pool:
        results = pool.imap(_draw_and_judge, jobs)
        for name, floor in given.floors.items():
            judged = list(itertools.islice(results, floor.drawings))
            write_cases(given.folder / name, [case for case, _ in judged])
            rows[name] = [outcome for _, outcome in judged]
            print_row(name, rows[name])
    return rows


def breaches(outcomes: list[Outcome], floor: Tally) -> Iterator[tuple[str, list[Outcome]]]:
    """Each way in which a set falls short, with the cases that count against it."""
    got = tally(outcomes)
    if crashes := [one for one in outcomes if one.verdict == "crash"]:
        yield f"{len(crashes)} crashed", crashes
    if got.right < floor.right:
        misses = [one for one in outcomes if one.verdict != "right"]
        yield f"{got.right} of {got.drawings} right, and the floor is {floor.right}", misses
    if got.wrong > floor.wrong:
        wrong = [one for one in outcomes if one.verdict == "wrong"]
        yield f"{got.wrong} silently wrong, and the most allowed is {floor.wrong}", wrong
    if got.doubted > floor.doubted:
        doubted = [one for one in outcomes if one.doubted]
        yield f"{got.doubted} needlessly doubted, and the most allowed is {floor.doubted}", doubted


def check(rows: dict[str, list[Outcome]], floors: dict[str, Tally]) -> bool:
    """Prints every breach, and returns whether there was none."""
    found = [(name, *breach) for name, outcomes in rows.items() for breach in breaches(outcomes, floors[name])]
    for name, reason, cases in found:
        print(f"FAILED {name}: {reason}", *(describe(name, one) for one in cases), sep="\n  ")
    return not found


def main() -> int:
    given = parse_arguments()
    print("== accuracy gate")
    print_heading()
    rows = run(given)
    tallies = {name: tally(outcomes) for name, outcomes in rows.items()}
    if not check(rows, tallies if given.rewrite else given.floors):
        print(f"The accuracy gate failed. The drawings and the outputs are in {given.folder}.")
        return 1
    if given.rewrite:
        write_floors(given.table, tallies)
        print(f"Wrote {given.table}.")
    elif better := [name for name in rows if tallies[name] != given.floors[name]]:
        print(f"The accuracy gate passed. To hold the gains in {', '.join(better)}, run: make accuracy-floors")
    else:
        print("The accuracy gate passed.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
