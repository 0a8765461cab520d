"""The lines of a part in one view, whole or cut open."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import Part
from FreeCAD import Vector
from scipy.spatial import cKDTree

from ..project import exact_edges
from ..solid import Array, polyline, resample
from ..workshop.marks import Arc, Mark, Stroke, placed, turn
from ..workshop.views import as_marks
from . import proof
from .clipping import sampled
from .draft import Draft, Unfit
from .piece import SAME, Piece, facing, parallel
from .shapes import FAR, corners_of, moved, normal_of, prism, rectangle
from .view import Cut, Leg, View

ON_LINE = 0.03  # millimetres
TANGENT_PENS = {"solid": "solid", "thin": "tangent", "phantom": "phantom"}


def edges(draft: Draft, shape: Part.Shape, camera: Array, hidden: bool) -> list[Mark]:
    """At full size."""
    found = exact_edges(shape, camera, True, "smooth")
    sharp = [(edge, pen) for edge, pen in found if pen == "solid"]
    marks = as_marks(sharp + [(edge, pen) for edge, pen in found if pen == "hidden" and hidden])
    # Passed as hidden, a tangent edge gives way to a sharp one that lies on it.
    smooth = [(edge, "hidden") for edge, pen in found if pen == "smooth"]
    tangents = [mark for mark in as_marks(sharp + smooth) if mark.pen == "hidden"] if smooth else []
    proof.check(shape, camera, [mark for mark in marks if mark.pen == "solid"] + tangents)
    if tangents:
        draft.traits.add(f"tangents-{draft.style.tangents}")
    pen = TANGENT_PENS.get(draft.style.tangents)
    return [*marks, *(replace(mark, pen=pen) for mark in tangents if pen)]


def _hatch(loops: list[Array], degrees: float, pitch: float) -> list[Mark]:
    """Fills what the polylines enclose, by the even-odd rule."""
    turned = [loop @ turn(-degrees) for loop in loops]
    a, b = np.vstack([loop[:-1] for loop in turned]), np.vstack([loop[1:] for loop in turned])
    marks: list[Mark] = []
    levels = np.vstack(turned)[:, 1] // pitch
    # The odd phase keeps a line from running through a corner.
    for y in (np.arange(levels.min() - 1, levels.max() + 2) + 0.3719) * pitch:
        met = (a[:, 1] < y) != (b[:, 1] < y)
        xs = np.sort(a[met, 0] + (y - a[met, 1]) * (b - a)[met, 0] / (b - a)[met, 1])
        marks += [Stroke(np.array([(x0, y), (x1, y)]) @ turn(degrees), "hatch") for x0, x1 in zip(xs[::2], xs[1::2])]
    return marks


def _faces_at(shape: Part.Shape, eye: Array, level: float) -> list[Part.Face]:
    return [face for face in shape.Faces if (normal := normal_of(face)) is not None and facing(normal, eye)
            and abs(np.array(tuple(face.CenterOfMass)) @ eye - level) < SAME]


def _slab(cut: Cut, leg: Leg, eye: Array, low: float, high: float) -> Part.Shape:
    frame = np.array([cut.run, np.cross(eye, cut.run), eye])
    return moved(prism(rectangle((leg.start, -FAR), (leg.end, FAR)), low, high), frame)


def _opened(shape: Part.Shape, view: View, cut: Cut) -> Part.Shape:
    if cut.window is not None:
        return shape.cut(moved(prism(cut.window, cut.legs[0].level, FAR), view.camera))
    if cut.kind == "aligned":
        halves = [shape.copy() for _ in cut.legs]
        for half, leg in zip(halves, cut.legs):
            half.rotate(Vector(), Vector(1, 0, 0), leg.swing)
        return Part.makeCompound([half.common(_slab(cut, leg, view.eye, -FAR, 0))
                                  for half, leg in zip(halves, cut.legs)])
    for leg in cut.legs:
        shape = shape.cut(_slab(cut, leg, view.eye, leg.level, FAR))
    return shape


def _check_jog(shape: Part.Shape, cut: Cut, eye: Array) -> None:
    """An offset's jog is not drawn, so it must run through material that is alike at both its ends."""
    first, second = cut.legs
    for face in shape.Faces:
        normal, corners = normal_of(face), corners_of(face)
        if normal is not None and parallel(normal, cut.run) and abs(corners[0] @ cut.run - first.end) < SAME:
            whole = abs(first.level - second.level) * np.ptp(corners @ np.cross(eye, cut.run))
            if abs(face.Area - whole) > SAME * whole:
                raise Unfit("the jog crosses a feature")


def _lies_on(mark: Mark, border: Array) -> bool:
    if not isinstance(mark, (Stroke, Arc)):
        return False
    return bool(cKDTree(border).query(sampled(mark, 1))[0].max() < ON_LINE)


def _without_seams(marks: list[Mark], view: View, cut: Cut) -> list[Mark]:
    """Where two legs meet there is no line, and a broken-out edge is thin."""
    if cut.window is not None:
        border = np.vstack([resample(np.array(side), ON_LINE) for side in zip(cut.window, np.roll(cut.window, 1, 0))])
        return [replace(mark, pen="thin") if _lies_on(mark, border) else mark for mark in marks]
    seam, run = cut.legs[-1].start, view.heading(cut.run)
    return [mark for mark in marks if not (isinstance(mark, Stroke) and np.abs(mark.points @ run - seam).max() < SAME)]


def _section(draft: Draft, piece: Piece, view: View, cut: Cut) -> list[Mark]:
    if any(_faces_at(piece.shape, sign * view.eye, sign * leg.level) for leg in cut.legs for sign in (1, -1)):
        raise Unfit("the cut runs along a face")
    opened = _opened(piece.shape.cut(piece.rib) if piece.rib else piece.shape, view, cut)
    if not opened.isValid():
        raise Unfit("the cut failed")
    if cut.kind == "offset":
        _check_jog(opened, cut, view.eye)
    faces = [face for level in {leg.level for leg in cut.legs} for face in _faces_at(opened, view.eye, level)]
    lines = edges(draft, opened.fuse(piece.rib) if piece.rib else opened, view.camera, False)
    degrees, pitch = draft.rng.choice([45, 45, 135]), draft.rng.uniform(1.5, 3.2) / view.scale
    for face in faces:
        lines += _hatch([polyline(edge) @ view.camera[:2].T for edge in face.Edges], degrees, pitch)
    return _without_seams(lines, view, cut)


def project(draft: Draft, piece: Piece, view: View) -> list[Mark]:
    """On paper, before any break."""
    if view.cut:
        return placed(_section(draft, piece, view, view.cut), scale=view.scale)
    return placed(edges(draft, piece.shape, view.camera, draft.style.hidden), scale=view.scale)
