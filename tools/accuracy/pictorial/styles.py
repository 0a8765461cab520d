"""From a scene and the names of a style's traits to a page."""

from __future__ import annotations

from typing import Callable

import numpy as np

from ..pen import Rng
from . import dimensions, guides, notes, shading
from .contours import Contour, chained
from .draft import Draft, begin
from .hand import by_hand, random_hand
from .marks import Role, Stroke, log_uniform
from .page import Medium, Page, render
from .scene import Scene

CLUTTER: dict[str, Callable[[Draft], None]] = {
    "dimensions": dimensions.add_dimensions,
    "leaders": dimensions.add_leaders,
    "centre lines": guides.add_centre_lines,
    "construction lines": guides.add_construction_lines,
    "dot grid": guides.add_dot_grid,
    "line grid": guides.add_line_grid,
    "flat hatching": shading.add_flat_hatching,
    "hatched patch": shading.add_hatched_patch,
    "curved hatching": shading.add_curved_hatching,
    "cast shadow": shading.add_cast_shadow,
    "grey faces": shading.add_grey_faces,
    "stipple": shading.add_stipple,
    "corner letters": notes.add_corner_letters,
    "view arrows": notes.add_view_arrows,
    "caption": notes.add_caption,
    "specks": notes.add_specks,
    "notes": dimensions.add_notes,
    "stray lines": guides.add_stray_lines,
}


def _add_lines(draft: Draft, traits: list[str]) -> None:
    rng, flat = draft.rng, draft.scene.lens.flat
    left_out = ["tangent"] * ("tangent edges" not in traits) + ["silhouette"] * ("no silhouettes" in traits)
    drawn = [line for line in draft.contours if line.kind not in left_out]
    dash = draft.length(0.01, 0.04)
    dashes, hidden_weight = (dash, dash * rng.uniform(0.3, 1)), rng.choice([1, rng.uniform(0.45, 1)])
    inner_weight = rng.uniform(0.45, 0.75) if "bold outline" in traits else 1
    back_tone = rng.uniform(0.4, 0.9)
    seen = [line.space for line in drawn if line.seen or "wire" in traits and "faint back" not in traits]
    for points in map(flat, chained(seen)):
        middle = points[len(points) // 2] + draft.scene.size * 0.008 * np.array([[1, 0], [-1, 0], [0, 1], [0, -1]])
        inner = inner_weight < 1 and (draft.scene.face_at(middle) >= 0).all()
        weight = rng.choice([0.6, 1, 1, 1.7]) if "uneven weights" in traits else inner_weight if inner else 1
        draft.marks.append(Stroke(points, Role.EDGE, weight))
    for points in map(flat, chained([line.space for line in drawn if not line.seen and line.kind != "tangent"])):
        if "hidden lines" in traits:
            draft.marks.append(Stroke(points, Role.HIDDEN, hidden_weight, draft.pale, dashes))
        elif "faint back" in traits:
            draft.marks.append(Stroke(points, Role.EDGE, max(0.6, hidden_weight), back_tone))


def _medium(traits: list[str], rng: Rng) -> Medium:
    sides = (170, 330) if "very small" in traits else (300, 500) if "small" in traits else (450, 1300)
    side = int(log_uniform(rng, *sides))
    pen = side * (log_uniform(rng, 0.009, 0.03) if "fat marker" in traits else log_uniform(rng, 0.0016, 0.007))
    medium = Medium(side, max(1, pen), margin=rng.uniform(0.03, 0.14))
    if "on paper" in traits:
        medium.darkness, medium.paper, medium.turn = rng.uniform(0.5, 0.95), rng.uniform(0.7, 1), rng.normal(0, 0.02)
        medium.pressure = rng.uniform(0, 0.22 if "freehand" in traits else 0.1)
        medium.grain, medium.blur = rng.choice([0, rng.uniform(0.05, 0.3)]), rng.uniform(0.4, 0.6 + side / 1500)
        medium.noise, medium.uneven = rng.uniform(0.002, 0.015), rng.uniform(0, 0.05)
        medium.quality = int(rng.uniform(45, 90))
    else:
        medium.darkness, medium.jagged = rng.choice([1, 1, rng.uniform(0.5, 1)]), bool(rng.random() < 0.15)
        medium.paper, medium.quality = rng.choice([1, 1, 1, rng.uniform(0.7, 1)]), int(rng.choice([0, 0, 0, 70]))
    if "faint pencil" in traits:  # its lines break up
        medium.darkness, medium.pressure = rng.uniform(0.2, 0.5), rng.uniform(0.15, 0.35)
        medium.grain, medium.noise = rng.uniform(0.2, 0.6), medium.noise / 2
    return medium


def draw(scene: Scene, contours: list[Contour], traits: list[str], rng: Rng) -> tuple[Page, Medium, list[str]]:
    """Also returns the traits, less the clutter that this part gave no occasion for."""
    freehand = "freehand" in traits
    draft, shown = begin(scene, contours, freehand, rng), []
    _add_lines(draft, traits)
    for trait in traits:
        before = len(draft.marks)
        if trait in CLUTTER:
            CLUTTER[trait](draft)
        if trait not in CLUTTER or len(draft.marks) > before:
            shown.append(trait)
    marks = draft.marks
    if freehand:
        hand = random_hand(scene.size, rng.uniform(1.6, 2.6) if "hasty" in traits else rng.uniform(0.7, 1.4), rng)
        hand.loose = "loose" in traits
        marks = by_hand(marks, hand, rng)
        shown += ["short strokes"] * hand.short_strokes
        shown += ["twice round"] * bool(hand.twice_round and scene.body.circles)
    medium = _medium(traits, rng)
    return render(marks, medium, freehand, rng), medium, shown
