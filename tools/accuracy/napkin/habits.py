"""How one person draws arrows, lines and figures. Lengths are in millimetres of the part."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..handwriting.writer import Letter, Writer, random_writer
from ..pen import Rng
from ..pictorial.marks import Fill, Mark, Role, Stroke, disc, left_of, log_uniform, polar, unit
from ..solid import Array

HEADS = ["open", "open", "open", "open", "filled", "filled", "tick", "dot", "none"]


@dataclass
class Habits:
    rng: Rng
    writer: Writer
    height: float  # of a figure
    head: str
    head_length: float
    head_spread: float
    fine: float  # the weight of what is no edge
    gap: float  # between the part and an extension line
    overrun: float  # of that, past its dimension line
    offset: float  # of the first dimension line
    clearance: float  # between a figure and its line; it may be negative
    figures: str  # above, outside or in a gap
    turns_figures: bool  # along upright lines
    bends_leaders: bool
    leads_nearest: bool  # to the side of the view, or to any
    diameter: str  # a format

    def line(self, points: list[Array] | Array, role: Role = Role.DIMENSION, dashes: tuple[float, ...] = ()) -> Mark:
        return Stroke(np.array(points), role, self.fine, dashes=dashes)

    def arrow(self, tip: Array, pointing: Array, head: str = "") -> list[Mark]:
        along, head = unit(pointing) * self.head_length * self.rng.uniform(0.8, 1.2), head or self.head
        barbs = [tip - along + side * left_of(along) * self.head_spread * self.rng.uniform(0.8, 1.25)
                 for side in (1, -1)]
        if head == "open":
            return [self.line([barb, tip]) for barb in barbs]
        if head == "tick":
            return [self.line([tip + side * (along + left_of(along)) * 0.4 for side in (1, -1)])]
        if head == "none":
            return []
        return [Fill([disc(tip, 0.2 * self.head_length) if head == "dot" else np.array([tip, *barbs])], Role.DIMENSION)]

    def lettered(self, text: str) -> tuple[list[Letter], Array]:
        """About its middle, with its half width and half height."""
        letters = self.writer.write(text, self.rng)
        points, scale = np.vstack([line for own in letters for line in own.lines]), self.height * self.rng.uniform(
            0.88, 1.12)
        middle = (points.min(0) + points.max(0)) / 2
        return [own.mapped(scale, list(-middle * scale)) for own in letters], np.ptp(points, axis=0) * scale / 2

    def placed(self, letters: list[Letter], centre: Array, angle: float = 0) -> list[Mark]:
        along, marks = polar(angle + self.rng.normal(0, 0.03)), list[Mark]()
        for letter in letters:
            lines = [line @ np.array([along, left_of(along)]) + centre for line in letter.lines]
            marks += [Fill(lines, Role.WRITING)] if letter.is_filled else [
                Stroke(line, Role.WRITING, self.fine, steady=True) for line in lines]
        return marks


def random_habits(size: float, typeface: str | None, rng: Rng) -> Habits:
    writer, height = random_writer(typeface, rng), size * log_uniform(rng, 0.04, 0.125)
    writer.unevenness, writer.retraces = writer.unevenness * 0.7, 0
    writer.gap = max(writer.gap, 0.05)
    return Habits(
        rng, writer, height, head=str(rng.choice(HEADS)), head_length=height * rng.uniform(0.3, 0.95),
        head_spread=rng.uniform(0.25, 0.5), fine=rng.choice([1, 1, rng.uniform(0.6, 1)]),
        gap=height * rng.choice([0, 0.2, 0.3, 0.5]) * rng.uniform(0.6, 1.3), overrun=height * rng.uniform(0.1, 0.6),
        offset=height * rng.uniform(0.9, 2.6), clearance=height * rng.choice([-0.2, 0.1, 0.6, 1]) * rng.random(),
        figures=str(rng.choice(["above", "outside", "outside", "gap"])), turns_figures=bool(rng.random() < 0.3),
        bends_leaders=bool(rng.random() < 0.3), leads_nearest=bool(rng.random() < 0.6),
        diameter=str(rng.choice(["Ø{}"] * 6 + ["DIA {}", "{} DIA"])))
