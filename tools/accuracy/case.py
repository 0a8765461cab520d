"""What the judge knows about a drawing. The program sees the drawing and `args` alone."""

from __future__ import annotations

from typing import TypedDict


class Case(TypedDict, total=False):
    input: str  # the drawing's file
    args: list[str]  # more arguments for the program
    reopen: bool  # the drawing is saved as a JSON model, and that is converted
    truth: str  # the true solid's file
    real: str  # the truth is "designed", a designer's own model, or "labelled", estimated from the picture
    threads: bool  # the drawing calls for some
    lines: str  # wire, visible, dashed, views or unknown
    quality: str  # a key of compare.TOLERANCES
    features: list[str]  # the kinds, as designed
    traits: list[str]  # how it is drawn; not judged
    faces: int | list[int]  # without a truth, the counts that will do; none, for a picture of no solid
    sides: list[float]  # overall, in millimetres and in any order
    within: float  # relative tolerance of `sides`
    volume: float
    view: list[float]  # azimuth and elevation of a pictorial drawing, in degrees
    oblique: bool
    true_size: bool  # the drawing states its size
    number: str | None  # in the title block
    doubt_is_due: bool  # exit 3 with the right solid is no needless doubt
    doubt_will_do: bool  # exit 3 or 1 is right, whatever the solid
    exact_tree: bool  # the tree must have the designed kinds and no others
