"""What TechDraw is asked to draw. Places are the paper's millimetres, with y up."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TypeAlias

Pair: TypeAlias = tuple[float, ...]
Triple: TypeAlias = tuple[float, ...]
Outline: TypeAlias = list[list[Pair]]  # a view's visible edges, at full size and from its middle


@dataclass(frozen=True)
class Span:
    """A linear dimension."""

    axis: int  # of the paper
    ends: Pair  # along it, at full size and from the view's middle
    label: Pair  # from the view's middle
    prefix: str


@dataclass(frozen=True)
class Diameter:
    centre: Pair  # at full size and from the view's middle
    radius: float
    label: Pair  # from the view's middle
    prefix: str


@dataclass
class Figure:
    role: str  # Section, Isometric, or TechDraw's name for a view of a projection group
    eye: Triple
    right: Triple
    at: Pair
    scale: float
    cut_at: Triple = ()  # a point of a section's plane
    spans: list[Span] = field(default_factory=list)
    diameters: list[Diameter] = field(default_factory=list)


@dataclass(frozen=True)
class Habits:
    """The settings of one user."""

    suffix: str
    third_angle: bool
    hidden: bool  # hidden lines are shown
    dashed: bool  # and are not continuous
    smooth: bool  # tangent edges are shown
    seams: bool  # so is the line along which a round face closes, as by default
    hatch: str  # a value of CutSurfaceDisplay
    standard: str  # of dimensions: a value of StandardAndStyle
    decimals: int
    height: float  # of lettering, in millimetres


@dataclass(frozen=True)
class Order:
    brep: str
    habits: Habits
    figures: list[Figure]  # the front view is first
    notes: list[tuple[str, Pair]]  # a line and its middle, since the DXF writer keeps only an annotation's first
    fields: dict[str, str]  # of the title block
