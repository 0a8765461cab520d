"""The sets of pictorial drawings: which traits each mixes, and from where a part is seen."""

from __future__ import annotations

from pathlib import Path
from random import Random
from typing import Callable

import numpy as np
import Part

from ..case import Case
from ..pen import Rng
from ..project import ISOMETRIC, Line, clearance
from . import page, stock, styles
from .body import Body, body_of
from .contours import Contour, contours, shows_every_face
from .scene import Lens, Scene

# For each set, the chance of each trait. "clutter" stands for one or more of those below.
MIXES = {
    "curved-print": {"tangent edges": 0.5},
    "curved-hand": {"freehand": 1, "on paper": 0.6, "tangent edges": 0.25},
    "curved-wire": {"wire": 1, "tangent edges": 1, "no silhouettes": 0.3, "perspective": 0.4},
    "blended": {"blended": 1, "freehand": 0.3, "tangent edges": 0.6},
    "cluttered": {"freehand": 0.45, "on paper": 0.5, "flat-faced": 0.4, "tangent edges": 0.4, "clutter": 1},
}
# How often each is picked, against the others.
CLUTTER = {"dimensions": 5, "leaders": 2, "centre lines": 3, "construction lines": 2, "dot grid": 1, "line grid": 0.5,
           "flat hatching": 3, "curved hatching": 3, "cast shadow": 1.5, "grey faces": 2, "stipple": 0.5,
           "corner letters": 1, "view arrows": 2, "caption": 0.5, "hidden lines": 2.5, "oblique": 1.5,
           "strong perspective": 1, "very small": 1, "fat marker": 1}
# A person picks a view in which separate lines stay apart by this share of the diagonal.
CLEARANCE = {"ruled": 0.006, "wire": 0.003, "freehand": 0.012, "fat marker": 0.03}
VIEWS_TRIED, MOST_PARTS = 8, 200


def random_traits(mix: dict[str, float], rng: Rng) -> list[str]:
    traits = [trait for trait, chance in mix.items() if rng.random() < chance]
    if "clutter" in traits:
        traits.remove("clutter")
        weights = np.array(list(CLUTTER.values()))
        traits += map(str, rng.choice(list(CLUTTER), rng.integers(1, 4), False, weights / weights.sum()))
    if "fat marker" in traits:  # it leaves no room for fine detail
        traits = [trait for trait in traits if trait not in ("dimensions", "leaders", "very small", "hidden lines")]
    return [trait for trait in traits if trait != "oblique" or "strong perspective" not in traits]


def random_lens(traits: list[str], rng: Rng) -> Lens:
    if "oblique" in traits:
        return Lens(rng.uniform(18, 32), rng.uniform(14, 28), oblique=True)
    if "strong perspective" in traits or "perspective" in traits:
        distance = rng.uniform(1.3, 2.2) if "strong perspective" in traits else rng.uniform(2.5, 6)
        return Lens(rng.uniform(25, 65), rng.uniform(20, 42), distance)
    return Lens(*ISOMETRIC) if rng.random() < 0.15 else Lens(rng.uniform(25, 65), rng.uniform(18, 42))


def _clear_view(body: Body, traits: list[str], rng: Rng) -> tuple[Scene, list[Contour]] | None:
    least = [gap for trait, gap in CLEARANCE.items() if trait in ["ruled", *traits]][-1]
    for _ in range(VIEWS_TRIED):
        scene = Scene(body, random_lens(traits, rng))
        found = contours(scene)
        lines = [Line(scene.lens.flat(line.space)) for line in found
                 if (line.seen or "wire" in traits) and line.kind == "crease"]
        has_silhouette = any(line.seen and line.kind == "silhouette" for line in found)
        is_clear = clearance(lines, True) >= least if len(lines) > 1 else has_silhouette  # as of a cone or a ring
        if is_clear and ("wire" in traits or shows_every_face(found)):
            return scene, found
    return None


def _quality(traits: list[str]) -> str:
    if {"fat marker", "strong perspective"} & set(traits):
        return "rough"
    return "hand" if {"freehand", "very small", "oblique"} & set(traits) else "print"


def issue(name: str, stem: Path, dice: Random, rng: Rng,
          is_sound: Callable[[Part.Shape], bool]) -> tuple[Part.Shape, Case]:
    """Writes the drawing and its picture of roles. The case lacks its truth."""
    traits = random_traits(MIXES[name], rng)
    for _ in range(MOST_PARTS):
        piece = stock.flat_part(dice, 3) if "flat-faced" in traits else stock.curved_part(dice, "blended" in traits)
        if "no silhouettes" in traits and piece.features[0] in ("ring", "dome", "cone"):
            continue  # their edges alone do not fix them
        if not (view := _clear_view(body_of(piece.shape), traits, rng)) or not is_sound(piece.shape):
            continue
        picture, medium, shown = styles.draw(*view, traits, rng)
        if name == "cluttered" and not set(shown) & set(CLUTTER):
            traits = random_traits(MIXES[name], rng)
            continue
        lens, lines = view[0].lens, "wire" if "wire" in traits else "dashed" if "hidden lines" in traits else "visible"
        return piece.shape, Case(input=page.save(picture, medium, stem).name, lines=lines, quality=_quality(traits),
                                 features=piece.features, traits=shown, true_size=False, oblique=lens.oblique,
                                 view=[round(lens.azimuth, 6), round(lens.elevation, 6)])
    raise RuntimeError(f"no clear view found for {stem.name}")
