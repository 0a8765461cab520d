"""Prints the table of verdicts."""

from __future__ import annotations

import statistics

from .judge import VERDICTS, Outcome

NAME_WIDTH, COLUMN_WIDTH = 22, 9


def _cells(name: str, cells: list[object]) -> str:
    return f"{name:{NAME_WIDTH}}" + "".join(f"{cell:>{COLUMN_WIDTH}}" for cell in cells)


def _print_cells(name: str, cells: list[object]) -> None:
    print(_cells(name, cells), flush=True)


def print_heading() -> None:
    _print_cells("set", ["drawings", *VERDICTS, "doubted", "median", "slowest"])


def print_row(name: str, outcomes: list[Outcome]) -> None:
    verdicts, seconds = [one.verdict for one in outcomes], [one.seconds for one in outcomes]
    _print_cells(name, [len(outcomes), *map(verdicts.count, VERDICTS), sum(one.doubted for one in outcomes),
                        f"{statistics.median(seconds):.2f} s", f"{max(seconds):.2f} s"])


def trait_table(outcomes: list[Outcome]) -> str:
    """The share right among the drawings with each trait, worst first."""
    verdicts: dict[str, list[str]] = {}
    for one in outcomes:
        for trait in one.traits:
            verdicts.setdefault(trait, []).append(one.verdict)
    rows = sorted((got.count("right") / len(got), -len(got), trait, got) for trait, got in verdicts.items())
    lines = [_cells("trait", ["drawings", *VERDICTS, "share"])]
    lines += [_cells(trait, [len(got), *map(got.count, VERDICTS), f"{share:.0%}"]) for share, _, trait, got in rows]
    return "\n".join(lines) + "\n"


def describe(name: str, outcome: Outcome) -> str:
    """One line on a case of the set `name`."""
    return f"{name}/{outcome.input}: {'doubted' if outcome.doubted else outcome.verdict}: {outcome.note}"
