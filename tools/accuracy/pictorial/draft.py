"""A drawing in the making, and the habits of whoever draws it."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from ..pen import Rng
from ..solid import Array
from .body import Circle
from .contours import Contour
from .lettering import Lettering, random_lettering
from .marks import Fill, Mark, Role, Stroke, disc, left_of, log_uniform, unit
from .scene import Scene


@dataclass
class Draft:
    scene: Scene
    contours: list[Contour]
    freehand: bool
    rng: Rng
    lettering: Lettering
    fine: float  # the weight of lines that are no edges
    pale: float  # and their tone
    head: str  # of arrows: filled, open, hollow, tick or dot
    head_size: tuple[float, float]  # length, and half the width
    marks: list[Mark] = field(default_factory=list)
    written: list[Array] = field(default_factory=list)  # the centres of texts

    def length(self, low: float, high: float) -> float:
        """A random one, between shares of the picture's diagonal."""
        return self.scene.size * log_uniform(self.rng, low, high)

    def chance(self, share: float) -> bool:
        return bool(self.rng.random() < share)

    def fine_line(self, points: list[Array] | Array, role: Role, dashes: tuple[float, ...] = ()) -> None:
        self.marks.append(Stroke(np.array(points), role, self.fine, self.pale, dashes))

    def arrowhead(self, tip: Array, pointing: Array, scale: float = 1, head: str = "") -> None:
        along, head = unit(pointing) * scale, head or self.head
        back, side = tip - along * self.head_size[0], left_of(along) * self.head_size[1]
        slash = (along + left_of(along)) * self.head_size[0] * 0.35
        if head in ("filled", "dot"):
            ring = disc(tip, self.head_size[1]) if head == "dot" else np.array([back + side, tip, back - side])
            self.marks.append(Fill([ring], Role.DIMENSION, self.pale))
            return
        points = {"open": [back + side, tip, back - side], "hollow": [tip, back + side, back - side, tip],
                  "tick": [tip - slash, tip + slash]}[head]
        self.marks.append(Stroke(np.array(points), Role.DIMENSION, self.fine, self.pale, steady=True))

    def claim(self, centre: Array) -> bool:
        """Takes room for a text, unless another is there."""
        if any(np.linalg.norm(centre - other) < 2.4 * self.lettering.height for other in self.written):
            return False
        self.written.append(centre)
        return True

    def corners(self) -> Array:
        """In space: the ends of the creases that are in sight. There may be none."""
        ends = [edge.points[[0, -1]] for edge in self.scene.body.edges if not edge.smooth]
        points = np.unique(np.vstack([np.zeros((0, 3)), *ends]).round(6), axis=0)
        return np.asarray(points[self.scene.sees(points)])

    def circles(self) -> list[Circle]:
        """Those mostly in sight, in a random order."""
        shown = [circle for circle in self.scene.body.circles if self.scene.sees(circle.rim[4::8]).mean() > 0.7]
        return [shown[index] for index in self.rng.permutation(len(shown))]


def begin(scene: Scene, contours: list[Contour], freehand: bool, rng: Rng) -> Draft:
    heads = ["filled", "open", "tick"] + (["open"] * 2 if freehand else ["filled"] * 6 + ["hollow", "dot"])
    head = scene.size * log_uniform(rng, 0.018, 0.05)
    fine = 1.0 if rng.random() < (0.5 if freehand else 0.25) else rng.uniform(0.35, 0.85)
    return Draft(scene, contours, freehand, rng, random_lettering(scene.size, freehand, rng), fine,
                 1.0 if rng.random() < 0.65 else rng.uniform(0.5, 1), str(rng.choice(heads)),
                 (head, head * rng.uniform(0.13, 0.45 if freehand else 0.3)))
