"""The sets: which parts each draws, and with what beyond plain views."""

from __future__ import annotations

from typing import Callable

from . import blocks, turned
from .bent import bent
from .draft import Draft
from .piece import Piece
from .sheet import Brief
from .style import pick

Maker = Callable[[Draft], Brief]


def _any_part(draft: Draft) -> Piece:
    makers: dict[Callable[[Draft], Piece], float] = {blocks.milled: 3, blocks.plate: 1, turned.shaft: 1.5,
                                                     turned.flange: 1}
    return pick(draft.rng, makers)(draft)


def _cut_block(kind: str) -> Maker:
    loose = 0 if kind == "broken-out" else 0.1
    return lambda draft: Brief(blocks.milled(draft, (0, 2)), kind, out_of_line=draft.chance(loose))


# Each maker has a weight.
THEMES: dict[str, dict[Maker, float]] = {
    "callouts": {lambda draft: Brief(blocks.plate(draft)): 3,
                 lambda draft: Brief(blocks.plate(draft), hole_table=True): 1,
                 lambda draft: Brief(blocks.milled(draft, (0, 0))): 4,
                 lambda draft: Brief(turned.flange(draft)): 1.2,
                 lambda draft: Brief(turned.shaft(draft)): 1.2},
    "milled": {lambda draft: Brief(blocks.milled(draft, (2, 5))): 1},
    "sections": {_cut_block("full"): 3, _cut_block("offset"): 2, _cut_block("broken-out"): 1,
                 lambda draft: Brief(blocks.ribbed(draft), "full"): 1,
                 lambda draft: Brief(turned.flange(draft, True), "full"): 1.5,
                 lambda draft: Brief(turned.flange(draft, True), "half"): 1.5,
                 lambda draft: Brief(turned.flange(draft, True, draft.rng.choice([3, 5])), "aligned"): 1.2,
                 lambda draft: Brief(turned.shaft(draft, cut=True), "broken-out"): 0.8},
    "layouts": {lambda draft: Brief(_any_part(draft), detail=True): 3,
                lambda draft: Brief(blocks.milled(draft), out_of_line=True): 2,
                lambda draft: Brief(blocks.wedge(draft)): 2,
                lambda draft: Brief(blocks.milled(draft, (0, 2), rear=1)): 1.5,
                lambda draft: Brief(blocks.bar(draft)): 1.2,
                lambda draft: Brief(turned.shaft(draft, long=True)): 1.2},
    "bent": {lambda draft: Brief(bent(draft)): 1},
}
