"""What a drawing is made of: marks, each with a role. Points are in the scene's flat units, with y up."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from ..solid import Array


class Role(IntEnum):
    """In the order of `ink_role` in vision/roles/ink_roles.h. Where marks overlap, the first role counts."""

    EDGE = 0
    HIDDEN = 1
    GUIDE = 2
    DIMENSION = 3
    HATCHING = 4
    WRITING = 5


@dataclass
class Stroke:
    points: Array
    role: Role
    weight: float = 1  # in widths of an edge
    tone: float = 1  # in darknesses of an edge
    dashes: tuple[float, ...] = ()  # lengths of ink and of paper in turn
    steady: bool = False  # a hand adds no errors of its own


@dataclass
class Fill:
    rings: list[Array]  # one inside another is a hole
    role: Role
    tone: float = 1


@dataclass
class Wash:
    """An even grey under the ink."""

    rings: list[Array]
    tone: float


Mark = Stroke | Fill | Wash


def unit(vector: Array) -> Array:
    return np.asarray(vector / (np.linalg.norm(vector) + 1e-12))


def left_of(vector: Array) -> Array:
    return np.asarray(vector[..., ::-1] * [-1, 1])


def polar(angle: float) -> Array:
    return np.array([np.cos(angle), np.sin(angle)])


def length_of(points: Array) -> float:
    return float(np.linalg.norm(np.diff(points, axis=0), axis=1).sum())


def disc(centre: Array, radius: float) -> Array:
    return np.asarray(centre + radius * np.array([polar(angle) for angle in np.linspace(0, 2 * np.pi, 13)]))


def log_uniform(rng: np.random.Generator, low: float, high: float) -> float:
    return float(low * (high / low) ** rng.random())
