"""Traces a scan, and compares the DXF file with the original. Potrace's own DXF is compared in the same way."""

from __future__ import annotations

import json
import subprocess
import unicodedata
from dataclasses import astuple, dataclass
from pathlib import Path
from typing import Any

import cv2
import ezdxf
import ezdxf.path
import numpy as np
from scipy.spatial import cKDTree

from ..solid import Array, resample
from .issue import ORIGINAL
from .original import Curve, Entities, Words, mapped

NEAR, STEP = 0.3, 0.15  # millimetres of paper: how far a trace may be from its original, and between samples
KINDS = {"LINE": "line", "ARC": "arc", "CIRCLE": "arc", "ELLIPSE": "curve", "SPLINE": "curve"}
LINE_TYPES = {"HIDDEN": "dashed", "CENTER": "chain"}
ALIKE = str.maketrans("⌀∅ΦφøX×º↓⊔∨−", "ØØØØØxx°↧⌴⌵-", " ")


@dataclass(frozen=True)
class Tally:
    length: float = 0  # of the original's lines, in millimetres
    right_kind: float = 0
    right_pattern: float = 0  # and of the right kind
    entities: float = 0  # of the original; hatching is left out on both sides
    written: float = 0
    words: float = 0
    words_read: float = 0

    def __add__(self, other: Tally) -> Tally:
        return Tally(*(a + b for a, b in zip(astuple(self), astuple(other))))


def _add_entity(entity: Any, document: Any, to_pixels: Array, found: Entities) -> None:
    def placed(points: Any) -> Array:
        return mapped(np.array([tuple(point)[:2] for point in points]), to_pixels)

    kind, scale = entity.dxftype(), float(np.hypot(*to_pixels[:2, 0]) / to_pixels[2, 2])
    if kind in ("DIMENSION", "POLYLINE"):
        for part in entity.virtual_entities():
            _add_entity(part, document, to_pixels, found)
    elif kind in KINDS:
        own = entity.dxf.linetype
        own = document.layers.get(entity.dxf.layer).dxf.linetype if own == "BYLAYER" else own
        pattern = "hatching" if entity.dxf.layer == "HATCHING" else LINE_TYPES.get(own, "solid")
        points = placed(ezdxf.path.make_path(entity).flattening(0.2 / abs(scale), 2))
        found.curves += [Curve(KINDS[kind], pattern, points.tolist())] * (len(points) > 1)
    elif kind == "TEXT":
        reach = entity.dxf.insert.distance(entity.dxf.align_point) * abs(scale)
        found.texts.append(Words(entity.dxf.text, placed([entity.dxf.align_point])[0].tolist(), reach))
    elif kind == "HATCH" and not entity.dxf.solid_fill:
        found.hatches.append([placed(loop.vertices).tolist() for loop in entity.paths])
    else:
        found.fills += 1


def _entities_in(path: Path, to_pixels: Array, millimetre: float) -> Entities:
    document, found = ezdxf.readfile(path), Entities(millimetre)
    if document.audit().has_errors:
        raise RuntimeError(f"{path} fails the audit")
    for entity in document.modelspace():
        _add_entity(entity, document, to_pixels, found)
    return found


def _samples(curves: list[Curve], millimetre: float) -> Array:
    return np.vstack([np.empty((0, 2)), *(resample(np.array(one.points), STEP * millimetre) for one in curves)])


def _is_near(points: Array, curves: list[Curve], millimetre: float) -> Array:
    tree = cKDTree(np.vstack([_samples(curves, millimetre), [[-1e9, 0]]]))
    return np.asarray(np.isfinite(tree.query(points, distance_upper_bound=NEAR * millimetre)[0]))


def _is_hatched(points: Array, traced: Entities) -> Array:
    inside = np.zeros(len(points), bool)
    for loops in traced.hatches:
        depths = np.array([[cv2.pointPolygonTest(np.array(loop, np.float32), (float(x), float(y)), False) >= 0
                            for x, y in points] for loop in loops], int)
        inside |= depths.sum(0) % 2 == 1
    return inside


def _lengths(original: Entities, traced: Entities) -> Tally:
    """A broken line that lies under a solid one cannot be seen, and does not count."""
    total, millimetre = Tally(), original.millimetre
    solid = [one for one in original.curves if one.pattern == "solid"]
    for kind, pattern in sorted({(one.kind, one.pattern) for one in original.curves}):
        points = _samples([one for one in original.curves if (one.kind, one.pattern) == (kind, pattern)], millimetre)
        points = points if pattern == "solid" else points[~_is_near(points, solid, millimetre)]
        alike = [one for one in traced.curves if one.kind == kind]
        hatched = _is_hatched(points, traced) if pattern == "hatching" else False
        right = [_is_near(points, curves, millimetre) | hatched
                 for curves in (alike, [one for one in alike if one.pattern == pattern])]
        total += Tally(STEP * len(points), STEP * right[0].sum(), STEP * right[1].sum())
    return total


def _plain(text: str) -> str:
    unaccented = "".join(letter for letter in unicodedata.normalize("NFD", text) if not unicodedata.combining(letter))
    return unaccented.translate(ALIKE).upper()


def words_missed(original: Entities, traced: Entities) -> list[tuple[str, str | None]]:
    """Each word that is not Chinese, with what stands there in its stead if it was not read."""
    results = []
    for own in original.texts:
        near = [one for one in traced.texts if np.hypot(*np.subtract(one.centre, own.centre)) < one.reach + own.reach]
        read = "\n".join(_plain(one.text) for one in near)
        results += [(word, None if _plain(word) in read else read) for word in own.text.split()
                    if all(letter < "\u3000" for letter in word)]
    return results


def compare(original: Entities, traced: Entities) -> Tally:
    counts = [sum(one.pattern != "hatching" for one in side.curves) + len(side.texts) + side.fills
              for side in (original, traced)]
    words = words_missed(original, traced)
    return _lengths(original, traced) + Tally(0, 0, 0, counts[0], counts[1], len(words),
                                              sum(instead is None for _, instead in words))


def trace(program: Path, scan: Path, out: Path, millimetre: float) -> Entities:
    out.mkdir(parents=True, exist_ok=True)
    ran = subprocess.run([program, "trace", "-q", scan, "-o", out / "traced.dxf", "-o", out / "traced.json"],
                         capture_output=True, check=False)
    if ran.returncode not in (0, 3):
        raise RuntimeError(f"{scan} was not traced: {ran.stderr.decode()}")
    to_pixels = np.array(json.loads((out / "traced.json").read_text())["drawing"]["page_to_picture"])
    return _entities_in(out / "traced.dxf", to_pixels, millimetre)


def _outlined(scan: Path, out: Path, millimetre: float) -> Entities:
    grey = cv2.imread(str(scan), cv2.IMREAD_GRAYSCALE)
    _, paper = cv2.threshold(grey if np.median(grey) > 127 else 255 - grey, 0, 255, cv2.THRESH_OTSU)
    subprocess.run(["potrace", "-b", "dxf", "-o", out / "potrace.dxf"], input=cv2.imencode(".pbm", paper)[1].tobytes(),
                   check=True)
    return _entities_in(out / "potrace.dxf", np.array([[1, 0, 0], [0, -1, len(grey)], [0, 0, 1.0]]), millimetre)


def measure(program: Path, scan: Path, out: Path) -> tuple[Tally, Tally]:
    """Ours, and Potrace's."""
    original = Entities.load(scan.with_suffix(ORIGINAL))
    return (compare(original, trace(program, scan, out, original.millimetre)),
            compare(original, _outlined(scan, out, original.millimetre)))


def table(tallies: list[tuple[Tally, Tally]]) -> str:
    lines = [f"{'traced by':22} {'right kind':>11} {'and line type':>14} {'entities for one':>17} {'words read':>11}"]
    for name, own in zip(("inksolid trace", "potrace -b dxf"), zip(*tallies)):
        total = sum(own, Tally())
        lines.append(f"{name:22} {total.right_kind / total.length:11.1%} {total.right_pattern / total.length:14.1%} "
                     f"{total.written / total.entities:17.2f} {total.words_read / max(total.words, 1):11.1%}")
    return "\n".join(lines)
