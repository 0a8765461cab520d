"""Prints the table of verdicts."""

from __future__ import annotations

import statistics

from .judge import VERDICTS, Outcome

NAME_WIDTH, COLUMN_WIDTH = 22, 9


def _print_cells(name: str, cells: list[object]) -> None:
    print(f"{name:{NAME_WIDTH}}" + "".join(f"{cell:>{COLUMN_WIDTH}}" for cell in cells), flush=True)


def print_heading() -> None:
    _print_cells("set", ["drawings", *VERDICTS, "doubted", "median", "slowest"])


def print_row(name: str, outcomes: list[Outcome]) -> None:
    verdicts, seconds = [one.verdict for one in outcomes], [one.seconds for one in outcomes]
    _print_cells(name, [len(outcomes), *map(verdicts.count, VERDICTS), sum(one.doubted for one in outcomes),
                        f"{statistics.median(seconds):.2f} s", f"{max(seconds):.2f} s"])


def describe(name: str, outcome: Outcome) -> str:
    """One line on a case of the set `name`."""
    return f"{name}/{outcome.input}: {'doubted' if outcome.doubted else outcome.verdict}: {outcome.note}"
