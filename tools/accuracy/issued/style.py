"""The habits of one drawing office and its CAD system."""

from __future__ import annotations

import random
from dataclasses import dataclass
from typing import TypeVar

Choice = TypeVar("Choice")


@dataclass(frozen=True)
class Style:
    suffix: str
    language: str  # a column of phrases.PHRASES
    inches: bool
    third_angle: bool
    hidden: bool  # hidden lines are shown
    tangents: str  # solid, thin, phantom or absent
    pens: tuple[float, float]  # thick and thin, in millimetres
    height: float  # of a capital
    lettering: str  # text, outlines or strokes
    signs: str  # words, unicode or strokes
    diameter_sign: str
    times: str  # follows a count
    decimals: int  # the fewest, in millimetres
    comma: bool
    fractions: bool
    dual: bool
    toleranced: float  # the share of dimensions
    level_figures: bool  # all read from the bottom, in a gap of their line
    positions: str  # baseline, chain or ordinate
    arrows: str  # filled or open
    threads: str  # seen end on: arc, circle, dashed or absent
    centre_marks: bool
    arcs: str  # true, beziers or chords
    loose_dashes: bool  # each dash is a stroke
    coloured: bool
    cluttered: bool
    framed: bool

    def traits(self) -> list[str]:
        told = {"inches": self.inches, "hidden-lines": self.hidden, "no-hidden-lines": not self.hidden,
                "one-pen": self.pens[0] == self.pens[1], "decimal-comma": self.comma,
                f"arcs-as-{self.arcs}": self.arcs != "true",
                "dashes-as-strokes": self.loose_dashes, "coloured": self.coloured, "unframed": not self.framed,
                "level-figures": self.level_figures, "open-arrows": self.arrows == "open"}
        signs = self.signs if self.lettering == "text" or self.signs == "words" else "letters"
        return [self.suffix[1:], self.language, f"lettering-{self.lettering}", f"signs-as-{signs}",
                *(trait for trait, holds in told.items() if holds)]


def pick(rng: random.Random, weights: dict[Choice, float]) -> Choice:
    return rng.choices(list(weights), list(weights.values()))[0]


def random_style(rng: random.Random) -> Style:
    language = pick(rng, {"english": 10, "german": 2, "french": 1.5, "spanish": 1.5, "italian": 1.5, "chinese": 2})
    english, suffix = language == "english", pick(rng, {".pdf": 5, ".dxf": 3, ".svg": 2})
    inches = english and rng.random() < 0.3
    # No font that the tools install has Chinese outlines.
    lettering = "text" if language == "chinese" else pick(rng, {"text": 7, "outlines": 1.5, "strokes": 1.5})
    return Style(
        suffix=suffix, language=language, inches=inches, third_angle=rng.random() < (0.7 if english else 0.1),
        hidden=rng.random() < 0.25, tangents=pick(rng, {"solid": 4, "thin": 2, "phantom": 1, "absent": 3}),
        pens=pick(rng, {(0.5, 0.25): 3, (0.35, 0.18): 3, (0.25, 0.18): 3, (0.7, 0.35): 0.5, (0.25, 0.25): 1.5}),
        height=rng.choice([2.5, 3.0, 3.5]), lettering=lettering,
        signs=pick(rng, {"words": 3, "unicode": 3, "strokes": 4}), diameter_sign=pick(rng, {"Ø": 5, "⌀": 2, "∅": 1}),
        times=rng.choice(["X ", "X ", "x ", " x ", "× "] + ["-"] * 3 * (language == "chinese")),
        decimals=rng.choice([0, 0, 0, 1, 2, 2]),
        comma=not inches and rng.random() < (0.15 if language in ("english", "chinese") else 0.8),
        fractions=inches and rng.random() < 0.3, dual=english and rng.random() < 0.1,
        toleranced=rng.choice([0, 0.15, 0.35]), level_figures=rng.random() < (0.8 if inches else 0.15),
        positions=pick(rng, {"baseline": 4, "chain": 3, "ordinate": 2.5}), arrows=pick(rng, {"filled": 5, "open": 1}),
        threads=pick(rng, {"arc": 1 if inches else 6, "circle": 1, "dashed": 4 if inches else 1, "absent": 1.5}),
        centre_marks=rng.random() < 0.8,
        arcs=pick(rng, {"true": 4 * (suffix != ".pdf"), "beziers": 4 * (suffix != ".dxf"), "chords": 1.2}),
        loose_dashes=rng.random() < (0.1 if suffix == ".dxf" else 0.5), coloured=rng.random() < 0.15,
        cluttered=rng.random() < 0.45, framed=rng.random() < 0.9)
