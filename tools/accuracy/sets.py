"""The sets of cases: which parts, drawn how."""

from __future__ import annotations

import os
import random
import tempfile
import zlib
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import Part

from . import machine, parts, pen, pictures, sheet
from .case import Case
from .issued import issue as issued
from .issued.themes import THEMES
from .napkin import cases as napkin_cases
from .pictorial import cases as pictorial_cases
from .project import ISOMETRIC, Line, clearance, in_perspective, pictorial
from .scanned import issue as scanned
from .solid import Solid, analyse, camera, polyline, resample, visible
from .techdraw import issue as techdraw
from .workshop.issue import issue


@dataclass(frozen=True)
class Recipe:
    medium: str  # one of pictures.SAVERS; dxf, flawed or blueprint; or the name of a generator, such as napkin
    lines: tuple[str, ...]  # wire, visible, dashed or views
    features: tuple[int, int] = (1, 4)
    slanted: float = 0.4  # share of parts with slanted faces
    rounded: float = 0.0
    isometric: bool = False
    trees: bool = False  # judged a second time, with its feature trees
    args: tuple[str, ...] = ()  # for the program
    reopen: bool = False  # judged after saving as JSON and opening that


SETS = {
    "wire-print": Recipe("print", ("wire",), (1, 5), trees=True),
    "solid-print": Recipe("print", ("visible", "visible", "dashed"), (1, 5), trees=True),
    "iso-print": Recipe("print", ("visible",), (1, 5), slanted=0, isometric=True),
    "wire-hand": Recipe("scan", ("wire",), (1, 3)),
    "solid-hand": Recipe("scan", ("visible", "visible", "visible", "dashed"), (1, 4), trees=True),
    "rough-hand": Recipe("rough", ("visible", "visible", "visible", "wire"), (0, 2)),
    "photo": Recipe("photo", ("visible", "visible", "wire", "dashed"), (1, 3)),
    "shadow": Recipe("shadow", ("visible", "visible", "wire", "dashed"), (1, 3)),
    "round-print": Recipe("print", ("visible",), (1, 4), rounded=1, trees=True),
    "round-hand": Recipe("scan", ("visible",), (1, 3), rounded=1),
    "machine-print": Recipe("print", ("visible",)),
    **{name: Recipe("pictorial", ()) for name in pictorial_cases.MIXES},
    "iso-vector": Recipe("vector", ("visible",), (1, 6), slanted=0, isometric=True),
    "views-made": Recipe("dxf", ("views",), (2, 7), rounded=0.6, trees=True),
    "views-flawed": Recipe("flawed", ("views",), (1, 4)),
    "views-rules": Recipe("dxf", ("views",), (1, 5), args=("--method", "rules")),
    "workshop": Recipe("workshop", ("views",)),
    **{theme: Recipe("issued", ("views",)) for theme in THEMES},
    "techdraw": Recipe("techdraw", ("views",)),
    "blueprint": Recipe("blueprint", ("views",), (1, 5), rounded=0.5),
    "scanned": Recipe("scanned", ("views",)),
    **{name: Recipe("napkin", ("views",)) for name in napkin_cases.SETS},
    "papers": Recipe("print", ("wire",), trees=True),
    "reopen-print": Recipe("print", ("visible",), (1, 3), rounded=0.5, reopen=True),
    "reopen-views": Recipe("dxf", ("views",), (1, 5), rounded=0.6, reopen=True),
}
# The other media name their own tolerance.
QUALITY = {"blueprint": "print", "flawed": "print", "scan": "hand", "dxf": "vector", "shadow": "photo"}
# A person picks a view in which separate lines stay apart; so do we, by this much at least.
LEAST_CLEARANCE = {"print": 0.006, "vector": 0.004, "scan": 0.018, "photo": 0.02, "shadow": 0.02, "rough": 0.04}
MOST_PARTS = 1000  # that are tried for one case
PATIENCE = 12  # parts that have no clear view, before one with a feature less is tried


def _choose_view(shape: Part.Shape, solid: Solid, recipe: Recipe, case: Case, rng: pen.Rng) -> list[Line] | None:
    oblique = recipe.medium in ("scan", "photo") and solid.planar and rng.random() < 0.2
    best: tuple[float, list[Line], tuple[float, float]] = (0.0, [], ISOMETRIC)
    for _ in range(1 if recipe.isometric else 120 if case["lines"] == "wire" else 30):
        angles = (rng.uniform(25, 65), rng.uniform(20, 42))
        if oblique:
            angles = (rng.uniform(18, 32), rng.uniform(14, 28))
        angles = ISOMETRIC if recipe.isometric else angles
        view = camera(*angles)
        if recipe.medium == "rough":
            lines = pictorial(shape, in_perspective(solid, view, rng.uniform(1.8, 6)), np.eye(3), case["lines"])
        else:
            lines = pictorial(shape, solid, view, case["lines"])
        if oblique:  # the front face keeps its true shape
            true_front = np.linalg.inv(view[:2][:, [0, 2]])
            lines = [Line(s.points @ true_front.T, s.style) for s in lines]
        gap = clearance(lines, recipe.isometric)
        if gap > best[0]:
            best = (gap, lines, angles)
        if gap > LEAST_CLEARANCE[recipe.medium] * 1.3:
            break
    if best[0] < LEAST_CLEARANCE[recipe.medium]:
        return None
    case["view"], case["oblique"] = [round(a, 6) for a in best[2]], bool(oblique)
    return best[1]


def _survives_step(shape: Part.Shape) -> bool:
    """False for the odd part, such as one with grazing holes, that no STEP file brings back valid."""
    with tempfile.NamedTemporaryFile(suffix=".step") as file, open(os.devnull, "w") as nowhere:
        stdout = os.dup(1)  # the kernel chatters while it writes
        os.dup2(nowhere.fileno(), 1)
        shape.exportStep(file.name)
        os.dup2(stdout, 1)
        os.close(stdout)
        again = Part.read(file.name)
    return len(again.Solids) == 1 and again.isValid()


def _draw_views(shape: Part.Shape, solid: Solid, recipe: Recipe, case: Case, stem: Path, rng: pen.Rng) -> Path:
    number = f"{rng.choice(list('ABDEK'))}-{rng.integers(1000, 9999)}"
    framed = recipe.medium == "blueprint" or rng.random() < 0.5
    case["true_size"], case["number"] = True, number if framed else None
    layout = sheet.lay_out(shape, solid, case["number"], rng)
    if recipe.medium == "blueprint":
        return sheet.save_scan(layout, stem, rng)
    if recipe.medium == "flawed":
        sheet.spoil(layout, rng)
        case["doubt_is_due"] = True
    sheet.save_dxf(layout, path := stem.with_suffix(".dxf"), rng)
    return path


def _save_truth(shape: Part.Shape, stem: Path) -> str:
    truth = stem.with_suffix(".truth.brep")
    shape.cleaned().exportBrep(str(truth))
    return truth.name


def draw(piece: parts.Workpiece, recipe: Recipe, lines: str, stem: Path, rng: pen.Rng) -> Case | None:
    """Writes a drawing and its true solid; None where no view shows the part clearly."""
    if not _survives_step(piece.shape):
        return None
    solid = analyse(piece.shape)
    case = Case(lines=lines, quality=QUALITY.get(recipe.medium, recipe.medium), features=piece.features,
                faces=solid.faces, true_size=recipe.medium == "vector")
    if lines == "views":
        path = _draw_views(piece.shape, solid, recipe, case, stem, rng)
    elif drawn := _choose_view(piece.shape, solid, recipe, case, rng):
        path = pictures.save(drawn, recipe.medium, stem, rng)
    else:
        return None
    case["input"], case["truth"] = path.name, _save_truth(piece.shape, stem)
    return case


def _published_case(stem: Path, rng: pen.Rng) -> Case:
    figure, piece = list(parts.published_examples().items())[int(stem.name) % 2]
    for _ in range(20):
        if case := draw(piece, SETS["papers"], "wire", stem.with_name(f"{figure}-{stem.name}"), rng):
            case["exact_tree"] = True
            return case
    raise RuntimeError(f"no clear view found for {figure}")


def _shows_every_face(shape: Part.Shape, case: Case) -> bool:
    """False where a face leaves no line in the drawing, so that nobody could know of it."""
    solid, view = analyse(shape), camera(*case["view"])
    rims = (np.vstack([resample(polyline(e), e.Length / 8)[1:-1] for e in face.Edges]) for face in shape.Faces)
    return all(visible(rim, solid.triangles, view, solid.diagonal * 1e-6).any() for rim in rims)


def _machine_case(recipe: Recipe, stem: Path, rng: pen.Rng, dice: random.Random) -> Case:
    for _ in range(MOST_PARTS):
        piece = machine.random_part(dice)
        if (case := draw(piece, recipe, "visible", stem, rng)) and _shows_every_face(piece.shape, case):
            return case
    raise RuntimeError(f"no clear view found for {stem.name}")


def _workshop_case(stem: Path, dice: random.Random) -> Case:
    shape, case = issue(stem, dice)
    if not _survives_step(shape):
        raise RuntimeError(f"the part for {stem.name} is not a valid solid")
    case["faces"], case["truth"] = analyse(shape).faces, _save_truth(shape, stem)
    return case


def _issued_case(theme: str, stem: Path, dice: random.Random) -> Case:
    shape, case = issued.issue(theme, stem, dice, _survives_step)
    case["faces"], case["truth"] = analyse(shape).faces, _save_truth(shape, stem)
    return case


def _scanned_case(stem: Path, rng: pen.Rng, dice: random.Random) -> Case:
    shape, case = scanned.issue(stem, dice, rng, _survives_step)
    case["faces"], case["truth"] = analyse(shape).faces, _save_truth(shape, stem)
    return case


def _techdraw_case(stem: Path, dice: random.Random) -> Case:
    shape, case = techdraw.issue(stem, dice, _survives_step)
    case["faces"], case["truth"] = analyse(shape).faces, _save_truth(shape, stem)
    return case


def _marked_case(name: str, stem: Path, rng: pen.Rng, dice: random.Random) -> Case:
    issue_one = napkin_cases.issue if name in napkin_cases.SETS else pictorial_cases.issue
    shape, case = issue_one(name, stem, dice, rng, _survives_step)
    case["faces"], case["truth"] = analyse(shape).faces, _save_truth(shape, stem)
    return case


def _block_case(recipe: Recipe, stem: Path, rng: pen.Rng, dice: random.Random, patience: int) -> Case:
    lines, count = dice.choice(recipe.lines), dice.randint(*recipe.features)
    for attempt in range(MOST_PARTS):
        fewer = max(recipe.features[0], count - attempt // patience)
        piece = parts.random_part(dice, fewer, dice.random() < recipe.slanted, dice.random() < recipe.rounded)
        if recipe.rounded == 1 and not set(piece.features) & set(parts.ROUND):
            continue
        if case := draw(piece, recipe, lines, stem, rng):
            return case
    raise RuntimeError(f"no clear view found for {stem.name}")


def made_case(name: str, stem: Path, seed: int, patience: int = PATIENCE) -> Case:
    recipe, rng, dice = SETS[name], np.random.default_rng(seed), random.Random(seed)
    if name == "papers":
        return _published_case(stem, rng)
    if name == "workshop":
        return _workshop_case(stem, dice)
    if recipe.medium == "issued":
        return _issued_case(name, stem, dice)
    if name == "scanned":
        return _scanned_case(stem, rng, dice)
    if name == "techdraw":
        return _techdraw_case(stem, dice)
    if recipe.medium in ("pictorial", "napkin"):
        return _marked_case(name, stem, rng, dice)
    if name == "machine-print":
        return _machine_case(recipe, stem, rng, dice)
    case = _block_case(recipe, stem, rng, dice, patience)
    if recipe.args:
        case["args"] = list(recipe.args)
    if recipe.reopen:
        case["reopen"] = True
    return case


def numbered_case(name: str, folder: Path, seed: str, index: int, patience: int = PATIENCE) -> Case:
    """Draws one case of a set. It does not depend on how many others are drawn."""
    return made_case(name, folder / f"{index:03d}", zlib.crc32(f"{seed}/{name}/{index}".encode()), patience)
