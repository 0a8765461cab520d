"""A piece of a sheet before it is printed: its style, and every mark with what it is. Lengths are in pixels."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import IntEnum
from math import exp, log
from random import Random

from .geometry import Path, unit
from .lettering import LETTERERS, ROWS, Row, row_of


class Role(IntEnum):
    """As in vision/separation/separation.h."""

    EDGE = 0
    HIDDEN = 1
    CENTRE = 2
    ANNOTATION = 3


class Dice(Random):
    def chance(self, share: float) -> bool:
        return self.random() < share

    def size(self, least: float, most: float) -> float:
        return exp(self.uniform(log(least), log(most)))

    def sign(self) -> int:
        return self.choice([-1, 1])


class Style:
    def __init__(self, dice: Dice) -> None:
        self.is_by_hand = dice.chance(0.22)
        self.letterer = 4 * dice.randrange(LETTERERS // 4) + (0 if self.is_by_hand else dice.randint(1, 3))
        self.thick = dice.size(1.3, 7.5) if dice.chance(0.5) else dice.uniform(3, 8 + 2 * self.is_by_hand)
        self.thin = max(0.8, min(5, self.thick * (1 if dice.chance(0.3) else dice.uniform(0.3, 0.8))))
        self.hidden = dice.choice([self.thin, self.thin, min(5.5, self.thick), (self.thin + self.thick) / 2])
        self.closest = self.thick * 1.6 + 1 if self.is_by_hand else max(3.3, 0.55 * self.thick)  # of two lines
        self.height = dice.size(max(13, 5.5 * self.thin), 80)
        self.letter_pen = max(1.2, self.height * dice.size(0.035, 0.16))
        self.grey = dice.uniform(0.3, 0.9) if dice.chance(0.2) else 1  # of the thin lines and the text
        self.is_round = dice.chance(0.6)  # the ends of lines
        gap = dice.size(3.2, 20 if self.is_by_hand else 14) + self.hidden * self.is_round * dice.uniform(0.6, 1)
        self.dashes = [min(60, max(2.5, dice.size(0.8, 8) * gap)), gap]
        gap = dice.size(3.5, 24) + self.thin * self.is_round
        self.chain = [dice.size(max(22, 3 * gap), 330), gap] + [dice.size(1, 30), gap] * dice.choice([1, 1, 1, 1, 2])
        self.arrow = dice.choices(["filled", "hollow", "open", "barbed", "tick", "dot"],
                                  [3, 1, 6, 3, 0.3, 0.3] if self.is_by_hand else [14, 2, 2, 1, 0.3, 0.3])[0]
        self.arrow_length = max(4 * self.thin, 10, self.height * dice.uniform(0.55, 1.5))
        self.arrow_width = dice.uniform(0.3, 0.85) if self.arrow == "open" else dice.uniform(0.2, 0.5)
        self.extension_gap = dice.choice([0, 1, 1]) * self.height * dice.uniform(0.15, 0.55)
        self.overshoot = self.height * dice.uniform(0.1, 1.1)
        self.figure_lift = 0 if dice.chance(0.3 + 0.4 * self.is_by_hand) else dice.uniform(0.55, 1.1)
        self.figures_are_level = dice.chance(0.25)
        self.figures = "inches" if dice.chance(0.6 if self.is_by_hand else 0.06) else "figure"
        self.clears_under_text = dice.chance(0.3)
        self.shade = dice.uniform(1.5, 2.3) if dice.chance(0.25 * self.is_by_hand) and self.thick < 4 else 1
        self.centre_mark = dice.choice(["none", "solid", "chain", "chain", "cross", "cross", "cross"])
        self.hatch_pen = dice.choice([self.thin, self.thin, self.hidden, min(5, self.thick)])
        self.figure_gap = dice.uniform(0, 0.45)  # in heights, between a figure and the line that it breaks
        self.wobble = dice.size(0.2, 2.5) * self.is_by_hand


@dataclass
class Stroke:
    points: Path
    role: Role
    pen: float
    dashes: list[float]
    is_bare: bool = False  # its ink is drawn by other strokes, or left out


@dataclass
class Arrow:
    tip: complex
    step: complex  # from its base to its tip; 0 for a dot


@dataclass
class Text:
    row: Row
    centre: complex
    along: complex
    height: float

    def corners(self, across: float, beyond: float) -> Path:
        """Of a box that is `across` heights high, and reaches `beyond` heights past each end."""
        half = complex(self.row.width / 2 + beyond, across / 2) * self.height
        return [self.centre + self.along * step for step in (half, -half.conjugate(), -half, half.conjugate())]


@dataclass
class Hatch:
    rings: list[Path]
    along: complex
    pitch: float


@dataclass
class Scene:
    dice: Dice
    style: Style
    origin: complex = 0  # these two place whatever is added next
    turn: complex = 1
    strokes: list[Stroke] = field(default_factory=list)
    arrows: list[Arrow] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)
    hatches: list[Hatch] = field(default_factory=list)
    inks: list[Path] = field(default_factory=list)  # filled shapes that are no lines, as in a logo
    blots: list[Path] = field(default_factory=list)  # and those that are no text either, as in a dowel's sign
    shades: list[tuple[Path, float]] = field(default_factory=list)  # the faces of a rendered view
    ghosts: list[Path] = field(default_factory=list)  # lines that were rubbed out, or only guided the lettering

    def placed(self, points: Path) -> Path:
        return [self.origin + self.turn * point for point in points]

    def add(self, points: Path, role: Role, pen: float, dashes: list[float] | None = None) -> None:
        self.strokes.append(Stroke(self.placed(points), role, pen, dashes or []))

    def edge(self, points: Path) -> None:
        self.add(points, Role.EDGE, self.style.thick)

    def fine_edge(self, points: Path) -> None:
        self.add(points, Role.EDGE, self.style.thin)

    def hidden(self, points: Path) -> None:
        self.add(points, Role.HIDDEN, self.style.hidden, self.style.dashes)

    def centre(self, points: Path) -> None:
        self.add(points, Role.CENTRE, self.style.thin, self.style.chain)

    def thin(self, points: Path) -> None:
        self.add(points, Role.ANNOTATION, self.style.thin)

    def arrow(self, tip: complex, along: complex, size: float = 1) -> None:
        step = self.turn * unit(along) * self.style.arrow_length * size * (self.style.arrow != "dot")
        self.arrows.append(Arrow(self.placed([tip])[0], step))

    def row(self, kind: str) -> Row:
        return row_of(self.style.letterer, kind, self.dice.randrange(ROWS))

    def write(self, row: Row, centre: complex, along: complex = 1, size: float = 1) -> bool:
        """False, with nothing written, if other text is in the way."""
        along *= self.turn
        text = Text(row, self.placed([centre])[0], along if along.real - along.imag / 9 > 0 else -along,
                    self.style.height * size)
        for other in self.texts:
            apart = (text.centre - other.centre) / other.along
            reach = [(corner - text.centre) / other.along for corner in text.corners(1.1, 0.2)]
            if (abs(apart.real) < other.row.width * other.height / 2 + max(step.real for step in reach)
                    and abs(apart.imag) < 0.55 * other.height + max(step.imag for step in reach)):
                return False
        self.texts.append(text)
        return True
