"""What the judge knows about a drawing. The program sees the drawing alone."""

from __future__ import annotations

from typing import TypedDict


class Case(TypedDict, total=False):
    input: str  # the drawing's file
    truth: str  # the true solid's file
    lines: str  # wire, visible, dashed or views
    quality: str  # a key of compare.TOLERANCES
    features: list[str]  # the kinds, as designed
    faces: int
    view: list[float]  # azimuth and elevation of a pictorial drawing, in degrees
    oblique: bool
    true_size: bool  # the drawing states its size
    number: str | None  # in the title block
    doubt_is_due: bool
    exact_tree: bool  # the tree must have the designed kinds and no others
