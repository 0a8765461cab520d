"""Prints how well the built-in model tells the roles in a folder of generated drawings, by length of ink."""

from __future__ import annotations

import argparse
from pathlib import Path

import numpy as np

from .records import EDGE, ROLES, Array, add_program, judge, listed, true_roles

LOW_CHANCE = 0.1


def _percent(flags: Array) -> str:
    return f"{100 * flags.mean():.2f}" if len(flags) else "-"


def _print_row(*cells: str) -> None:
    print(f"{cells[0]:20}" + "".join(f"{cell:>11}" for cell in cells[1:]))


def print_roles(truth: Array, chances: Array) -> None:
    print(f"Of each true role's ink, the % that is likeliest each role, and with an edge chance under {LOW_CHANCE}:")
    _print_row("", "of all ink", *ROLES, "low edge")
    for role, name in enumerate(ROLES):
        own = chances[truth == role]
        _print_row(name, _percent(truth == role), *(_percent(own.argmax(1) == other) for other in range(len(ROLES))),
                   _percent(own[:, EDGE] < LOW_CHANCE))


def print_traits(traits: list[list[str]], truths: list[Array], chances: list[Array]) -> None:
    print(f"\nBy trait, the % of edges and of other ink with an edge chance under {LOW_CHANCE} and under 0.5:")
    _print_row("", "drawings", "edges", "edges", "other", "other")
    groups = {trait: [index for index, own in enumerate(traits) if trait in own] for own in traits for trait in own}
    groups["(edges alone)"] = [index for index, truth in enumerate(truths) if len(truth) and (truth == EDGE).all()]
    for trait, members in sorted(group for group in groups.items() if group[1]):
        is_edge = np.concatenate([truths[index] == EDGE for index in members])
        chance = np.concatenate([chances[index][:, EDGE] for index in members])
        _print_row(trait, str(len(members)),
                   *(_percent(chance[kind] < level) for kind in (is_edge, ~is_edge) for level in (LOW_CHANCE, 0.5)))


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools.roles.measure", description=__doc__)
    add_program(parser)
    parser.add_argument("folder", type=Path, help="that tools.roles.drawings filled")
    given = parser.parse_args()
    drawings = listed(given.folder)
    judged = list(judge(given.program, list(drawings)))
    truths = [true_roles(picture, one.points) for picture, one in zip(drawings, judged)]
    print_roles(np.concatenate(truths), np.vstack([one.chances for one in judged]))
    print_traits(list(drawings.values()), truths, [one.chances for one in judged])
    times = np.percentile([1000 * one.seconds for one in judged], [50, 95, 100])
    print("\nMilliseconds: median {:.1f}, 95th percentile {:.1f}, slowest {:.1f}".format(*times))


if __name__ == "__main__":
    main()
