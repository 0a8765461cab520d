"""The gate's table: how many drawings of each set it converts, and the results that it asks for."""

from __future__ import annotations

from dataclasses import astuple, dataclass, fields
from pathlib import Path

from .judge import Outcome
from .sets import SETS

TABLE = Path(__file__).with_name("floors.txt")
HEADING = """\
# The accuracy gate of `make test`. Of so many drawings, at least `right` must be right, and at most `wrong`
# silently wrong and `doubted` needlessly doubted. `make accuracy-floors` rewrites those three columns from a run.
"""
NAME_WIDTH, COLUMN_WIDTH = 16, 9


@dataclass(frozen=True)
class Tally:
    drawings: int
    right: int
    wrong: int
    doubted: int


COLUMNS = [column.name for column in fields(Tally)]


def tally(outcomes: list[Outcome]) -> Tally:
    verdicts = [one.verdict for one in outcomes]
    return Tally(len(outcomes), verdicts.count("right"), verdicts.count("wrong"), sum(one.doubted for one in outcomes))


def read_floors(path: Path) -> dict[str, Tally]:
    """Raises OSError or ValueError."""
    floors: dict[str, Tally] = {}
    for number, line in enumerate(path.read_text().splitlines(), 1):
        if not line.strip() or line.startswith("#"):
            continue
        name, *cells = line.split()
        if name not in SETS or name in floors:
            raise ValueError(f"{path}:{number}: {name} is no set, or is listed twice")
        if len(cells) != len(COLUMNS) or not all(map(str.isdecimal, cells)) or not int(cells[0]):
            raise ValueError(f"{path}:{number}: expected counts of {', '.join(COLUMNS)}, with one drawing or more")
        floors[name] = Tally(*map(int, cells))
    if not floors:
        raise ValueError(f"{path} lists no sets")
    return floors


def write_floors(path: Path, floors: dict[str, Tally]) -> None:
    rows = [("# set", tuple(COLUMNS)), *((name, astuple(floor)) for name, floor in floors.items())]
    path.write_text(HEADING + "".join(
        f"{name:{NAME_WIDTH}}" + "".join(f"{cell:>{COLUMN_WIDTH}}" for cell in cells) + "\n" for name, cells in rows))
