"""Designs a part, and has TechDraw issue its sheet."""

from __future__ import annotations

import os
import pickle
import random
import re
import subprocess
import sys
import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Callable

import numpy as np
import Part

from ..case import Case
from ..issued import proof
from ..issued.draft import Draft, Unfit
from ..issued.style import pick, random_style
from ..workshop.marks import Stroke
from .layout import Shown, lay_out, views_of
from .order import Habits, Order, Outline
from .subjects import WITH_HIDDEN_LINES, WITHOUT_HIDDEN_LINES, finish

ROOT = Path(__file__).parents[3]  # from which this package is imported
MOST_PARTS = 60  # that are tried for one sheet
MOST_SECONDS = 300  # for FreeCAD to draw one
PDF_DATE, FIXED_DATE = re.compile(rb"(?<=/CreationDate \(D:)\d{14}"), b"20000101000000"
# The makers of parts also record wordings, which these sheets do not use.
UNUSED_TRAITS = {"typ", "sym", "fillet-note", "chamfer-note", "thickness-note", "thickness-in-title",
                 "chamfer-dimension", "radial-dimension", "diameter-dimension"}


def _random_habits(rng: random.Random) -> Habits:
    """The DXF writer makes every line continuous, and leaves out hatching and cutting lines.

    Debian 12's build gives edges no width, whatever is set. In a PDF, their dashes are then too fine to see.
    """
    suffix = pick(rng, {".pdf": 3.5, ".dxf": 3, ".svg": 3.5})
    return Habits(
        suffix=suffix, third_angle=rng.random() < 0.5, hidden=rng.random() < (0.8 if suffix == ".svg" else 0.45),
        dashed=suffix != ".dxf" and rng.random() < 0.85, smooth=rng.random() < 0.6, seams=rng.random() < 0.2,
        hatch="Hide" if suffix == ".dxf" else pick(rng, {"SvgHatch": 2, "PatHatch": 2, "Color": 1}),
        standard=pick(rng, {"ISO Oriented": 3, "ASME Inlined": 1}), decimals=rng.choice([1, 2, 2]),
        height=rng.choice([3.5, 5.0]))


def _traits(order: Order) -> list[str]:
    habits, roles = order.habits, [figure.role for figure in order.figures]
    hidden = "no-hidden-lines" if not habits.hidden else "hidden-lines" if habits.dashed else "hidden-lines-continuous"
    hatch = {"Hide": "unhatched", "Color": "shaded", "SvgHatch": "svg-hatch", "PatHatch": "pat-hatch"}[habits.hatch]
    told = {"scaled": order.figures[0].scale != 1, "isometric": "Isometric" in roles,
            "full-section": "Section" in roles, f"section-{hatch}": "Section" in roles,
            "fine-dashes": habits.hidden and habits.dashed and habits.suffix == ".pdf", "seams": habits.seams,
            "level-figures": habits.standard.startswith("ASME"),
            "diameter-dimension": any(figure.diameters for figure in order.figures)}
    return [habits.suffix[1:], "third-angle" if habits.third_angle else "first-angle", hidden,
            f"{len(roles) - told['isometric']}-view", "smooth-edges" if habits.smooth else "no-smooth-edges",
            *(trait for trait, holds in told.items() if holds)]


def _draw(order: Order, path: Path) -> list[Outline]:
    """FreeCAD gets an empty home, so that it neither reads nor changes the user's preferences."""
    with tempfile.TemporaryDirectory() as home:
        asked, answer = Path(home, "order"), Path(home, "outlines")
        asked.write_bytes(pickle.dumps(order))
        command = [sys.executable, "-B", "-m", f"{__package__}.workbench", str(asked), str(path.resolve()), str(answer)]
        environment = {"PATH": os.defpath, "HOME": home, "TMPDIR": home, "XDG_RUNTIME_DIR": home, "LC_ALL": "C.UTF-8",
                       "QT_QPA_PLATFORM": "offscreen", "QT_HASH_SEED": "0"}
        done = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True, errors="replace",
                              timeout=MOST_SECONDS)
        if done.returncode:
            raise RuntimeError(f"FreeCAD could not draw {path.name} (exit {done.returncode}):\n{done.stderr}")
        outlines: list[Outline] = pickle.loads(answer.read_bytes())
    path.write_bytes(PDF_DATE.sub(FIXED_DATE, path.read_bytes()))
    return outlines


def _check(view: Shown, outline: Outline) -> None:
    if not outline:
        raise Unfit("a view is empty")
    origin = view.flat(np.zeros(3))
    proof.check(view.shape, view.camera, [Stroke(np.array(line) - origin, "solid") for line in outline])


def issue(stem: Path, rng: random.Random, sound: Callable[[Part.Shape], bool]) -> tuple[Part.Shape, Case]:
    """Writes the sheet of a part that is `sound`, and returns its solid. Only the part changes between tries."""
    habits = _random_habits(rng)
    style, path = replace(random_style(rng), inches=False, hidden=habits.hidden), stem.with_suffix(habits.suffix)
    make = pick(rng, WITH_HIDDEN_LINES if habits.hidden else WITHOUT_HIDDEN_LINES)
    for _ in range(MOST_PARTS):
        draft = Draft(style, rng)
        try:
            finish(draft, subject := make(draft))
            if not sound(subject.piece.shape):
                continue
            views = views_of(subject, habits.third_angle)
            order = lay_out(draft, subject, views, habits)
            for view, outline in zip(views, _draw(order, path)):
                _check(view, outline)
        except (Unfit, Part.OCCError):
            continue
        traits = [subject.piece.kind, *sorted(draft.traits - UNUSED_TRAITS), *_traits(order)]
        return subject.piece.shape, Case(input=path.name, lines="views", quality="vector", true_size=True,
                                         traits=traits)
    raise RuntimeError(f"no part suits the sheet {stem.name}")
