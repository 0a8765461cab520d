"""What every step of making one sheet shares: the style, the dice, and the record of traits."""

from __future__ import annotations

import random
from dataclasses import dataclass, field

from .phrases import phrase
from .style import Style

MM_PER_INCH = 25.4
LETTERS = "ABCDEFGH"


class Unfit(Exception):
    """This part or its sheet would be unclear, so another is tried."""


@dataclass
class Draft:
    style: Style
    rng: random.Random
    traits: set[str] = field(default_factory=set)
    wordings: dict[str, str] = field(default_factory=dict)
    letters_used: int = 0

    def chance(self, share: float, trait: str = "") -> bool:
        """True that often; then the sheet has the trait."""
        happens = self.rng.random() < share
        if happens and trait:
            self.traits.add(trait)
        return happens

    def size(self, low: float, high: float, steps: float = 1) -> float:
        """In millimetres: a multiple of `steps` millimetres, or of as many sixteenths of an inch."""
        return self.snapped(self.rng.uniform(low, high), steps)

    def snapped(self, length: float, steps: float = 1) -> float:
        grid = steps * (MM_PER_INCH / 16 if self.style.inches else 1)
        return round(length / grid) * grid

    def edge_break(self) -> float:
        """The size of a small chamfer or fillet."""
        if self.style.inches:
            return self.rng.choice([0.02, 0.03, 0.04, 0.06]) * MM_PER_INCH
        return self.rng.choice([0.5, 1, 1, 1.5, 2])

    def say(self, key: str, *values: str) -> str:
        """One sheet keeps to one wording."""
        return self.wordings.setdefault(key, self.rng.choice(phrase(key, self.style.language))).format(*values)

    def letter(self) -> str:
        """The next free name for a section, a detail or a view."""
        self.letters_used += 1
        return LETTERS[self.letters_used - 1]
