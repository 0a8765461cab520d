"""Lays three views out on a drawing sheet, and saves it as a CAD file or a scanned print."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path

import cv2
import numpy as np
import Part
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new as new_dxf
from ezdxf.layouts.layout import Modelspace
from FreeCAD import Vector
from PIL import Image

from . import pen
from .project import Line, exact_edges, merge
from .solid import Array, Solid, camera, polyline

LAYERS = {"solid": ("OUTLINE", "CONTINUOUS"), "hidden": ("HIDDEN", "DASHED"),
          "centre": ("AXES", "CENTER"), "thin": ("FRAME", "CONTINUOUS")}
FONTS = [pen.FONTS + "osifont/osifont.ttf", pen.FONTS + "liberation/LiberationSans-Regular.ttf"]


@dataclass
class Sheet:
    """In the part's millimetres, y up."""

    unit: float  # height of lettering
    edges: list[tuple[Part.Edge, str]] = field(default_factory=list)
    marks: list[Line] = field(default_factory=list)  # centre lines, border, title block
    texts: list[tuple[str, Array]] = field(default_factory=list)
    dimensions: list[tuple[Array, Array, Array]] = field(default_factory=list)  # from, to, offset


def _box(edges: list[tuple[Part.Edge, str]]) -> tuple[Array, Array]:
    points = np.vstack([polyline(edge)[:, :2] for edge, _ in edges])
    return points.min(0), points.max(0)


def _rectangle(a: Array, b: Array) -> list[Line]:
    corners = np.array([a, [b[0], a[1]], b, [a[0], b[1]], a])
    return [Line(corners[i:i + 2], "thin") for i in range(4)]


def lay_out(shape: Part.Shape, solid: Solid, number: str | None, rng: pen.Rng) -> Sheet:
    """Third- or first-angle views; with a drawing `number`, also dimensions, border and title block."""
    w, d, h = solid.extent
    size = float(solid.extent.max())
    sheet = Sheet(unit=size / 22)
    gaps = size * rng.uniform(0.35, 0.6, 2)
    third, tangents = rng.random() < 0.5, rng.random() < 0.5
    views = [(camera(0, 0), (0, 0)), (camera(0, 90), (0, h + gaps[1] if third else -d - gaps[1])),
             (camera(90 if third else -90, 0), (w + gaps[0], 0))]
    for index, (view, corner) in enumerate(views):
        edges = exact_edges(shape, view, tangents)
        low, high = _box(edges)
        for edge, _ in edges:
            edge.translate(Vector(*(corner - low), 0))
        sheet.edges += edges
        low, high = np.array(corner, float), corner + high - low
        if number:
            _annotate(sheet, edges, low, high, index)
    if number:
        _frame(sheet, number)
    return sheet


def _annotate(sheet: Sheet, edges: list[tuple[Part.Edge, str]], low: Array, high: Array, view: int) -> None:
    reach = sheet.unit * 2.6
    if view != 1:
        sheet.dimensions.append((low, np.array([high[0], low[1]]), np.array([0, -reach])))
    if view != 2:
        sheet.dimensions.append((low, np.array([low[0], high[1]]), np.array([-reach, 0])))
    circles: dict[tuple[float, ...], float] = {}
    for edge, _ in edges:
        if edge.Curve.TypeId == "Part::GeomCircle" and edge.Length > 3 * edge.Curve.Radius:
            centre = tuple(np.round(tuple(edge.Curve.Center)[:2], 6))
            circles[centre] = max(circles.get(centre, 0), edge.Curve.Radius)
    for centre, radius in circles.items():
        for arm in np.eye(2) * (radius + sheet.unit * 0.6):
            sheet.marks.append(Line(np.array([centre - arm, centre + arm]), "centre"))


def _frame(sheet: Sheet, number: str) -> None:
    u = sheet.unit
    low, high = _box(sheet.edges)
    low, high = low - [9 * u, 14 * u], high + [7 * u, 5 * u]
    low[0] = min(low[0], high[0] - 34 * u)
    sheet.marks += _rectangle(low, high)
    cells = [["TITLE: BRACKET", f"DWG NO: {number}"], ["MATERIAL: STEEL", "UNITS: mm"]]
    for row, texts in enumerate(cells):
        for column, text in enumerate(texts):
            corner = np.array([high[0] - (2 - column) * 15 * u, low[1] + (1 - row) * 3 * u])
            sheet.marks += _rectangle(corner, corner + [15 * u, 3 * u])
            sheet.texts.append((text, corner + [7.5 * u, 1.5 * u]))


def spoil(sheet: Sheet, rng: pen.Rng) -> None:
    """Drafting slips in a drawing of straight lines: one line in twenty is missing, and no end is exact."""
    lines = merge([Line(polyline(edge)[:, :2], style) for edge, style in sheet.edges])
    missing = rng.choice(len(lines), max(1, len(lines) // 20), replace=False)
    sheet.edges = []
    for line in (line for index, line in enumerate(lines) if index not in missing):
        along = np.diff(line.points, axis=0) / np.linalg.norm(np.diff(line.points, axis=0))
        slip = along * rng.normal(0, 0.08, (2, 1)) + rng.normal(0, 0.015, (2, 2))
        a, b = line.points + slip * sheet.unit
        sheet.edges.append((Part.makeLine(Vector(*a, 0), Vector(*b, 0)), line.style))


def _add_edge(space: Modelspace, edge: Part.Edge, attributes: dict[str, str], modern: bool) -> None:
    points, curve = polyline(edge)[:, :2], edge.Curve
    line = merge([Line(points)])[0].points
    if len(line) == 2:
        space.add_line(line[0], line[1], attributes)
        return
    kind = curve.TypeId.removeprefix("Part::Geom")
    if kind not in ("Circle", "Ellipse") or (kind == "Ellipse" and not modern):
        if modern:
            space.add_spline_control_frame(points[::2].tolist(), dxfattribs=attributes)
        else:
            space.add_polyline2d(points.tolist(), dxfattribs=attributes)
        return
    centre = np.array(tuple(curve.Center)[:2])
    if np.cross(points[0] - centre, points[1] - centre) < 0:
        points = points[::-1]
    ends = points[[0, -1]] - centre
    if kind == "Ellipse":
        major = np.array(tuple(curve.XAxis)[:2]) * curve.MajorRadius
        ratio = curve.MinorRadius / curve.MajorRadius
        span = (0, 2 * np.pi) if edge.isClosed() else np.arctan2(np.cross(major, ends) / ratio, ends @ major)
        space.add_ellipse(centre, (*major, 0), ratio, span[0], span[1], dxfattribs=attributes)
    elif edge.isClosed():
        space.add_circle(centre, curve.Radius, attributes)
    else:
        start, end = np.degrees(np.arctan2(ends[:, 1], ends[:, 0]))
        space.add_arc(centre, curve.Radius, start, end, dxfattribs=attributes)


def save_dxf(sheet: Sheet, path: Path, rng: pen.Rng) -> None:
    """As CAD programs export: unordered, with overlaps, line types by layer or by entity."""
    version = str(rng.choice(["R12", "R2000", "R2018"]))
    doc = new_dxf(version, setup=["linetypes"], units=4)
    space, by_layer = doc.modelspace(), rng.random() < 0.6
    for name, linetype in LAYERS.values() if by_layer else ():
        doc.layers.add(name, linetype=linetype)

    def attributes(style: str) -> dict[str, str]:
        return {"layer": LAYERS[style][0]} if by_layer else {"linetype": LAYERS[style][1]}

    for index in rng.permutation(len(sheet.edges)):
        edge, style = sheet.edges[index]
        _add_edge(space, edge, attributes(style), version != "R12")
    for mark in sheet.marks:
        space.add_line(mark.points[0], mark.points[1], attributes(mark.style))
    for text, centre in sheet.texts:
        label = space.add_text(text, dxfattribs={"height": sheet.unit * 0.8})
        label.set_placement(centre, align=TextEntityAlignment.MIDDLE_CENTER)
    for a, b, offset in sheet.dimensions:
        style = {"dimtxt": sheet.unit, "dimasz": sheet.unit, "dimlfac": 1}
        space.add_linear_dim(a + offset, a, b, angle=90 * bool(offset[0]), dimstyle="Standard", override=style).render()
    doc.saveas(path)


def save_scan(sheet: Sheet, stem: Path, rng: pen.Rng) -> Path:
    """A print at no particular scale, so only its dimensions tell the size. Returns the file."""
    u = sheet.unit
    lines = merge([Line(polyline(edge)[:, :2], style) for edge, style in sheet.edges]) + sheet.marks
    texts, arrows = [(text, at, False) for text, at in sheet.texts], []
    for a, b, offset in sheet.dimensions:
        along, out = (b - a) / np.linalg.norm(b - a), offset / np.linalg.norm(offset)
        lines.append(Line(np.array([a, b]) + offset, "thin"))
        for end, inward in ((a, along), (b, -along)):
            lines.append(Line(np.array([end + out * u * 0.4, end + offset + out * u * 0.6]), "thin"))
            tip = end + offset
            arrows.append(np.array([tip, tip + inward * u + out * u * 0.17, tip + inward * u - out * u * 0.17]))
        label = f"{np.linalg.norm(b - a):.2f}".rstrip("0").rstrip(".")
        texts.append((label, (a + b) / 2 + offset + along[::-1] * [-1, 1] * u * 0.9, bool(offset[0])))

    points = np.vstack([line.points for line in lines])
    low, high = points.min(0) - 2 * u, points.max(0) + 2 * u
    scale = rng.uniform(2400, 3300) / (high - low).max()
    width, height = np.rint((high - low) * scale).astype(int)

    def pixels(p: Array) -> Array:
        return np.asarray((p - [low[0], high[1]]) * [scale, -scale])

    ink = pen.plot([Line(pixels(s.points), s.style) for s in lines], width, height, rng.uniform(4, 6), u * scale * 0.6)
    for arrow in arrows:
        cv2.fillPoly(ink, [np.rint(pixels(arrow)).astype(np.int32)], 1.0)
    font = str(rng.choice(FONTS))
    for text, at, turn in texts:
        pen.letter(ink, text, pixels(at), font, u * scale * 1.2, turn)
    ink *= np.clip(0.9 + 0.08 * pen.cloud(width, height, 30, rng), 0.6, 1)
    for x, y in rng.uniform(0, 1, (300, 2)) * [width, height]:
        cv2.circle(ink, (int(x), int(y)), int(rng.integers(1, 3)), float(rng.uniform(0.3, 0.9)), -1)

    medium = str(rng.choice(["cyanotype", "diazo", "fax", "pdf"]))
    paper, colour = {"cyanotype": ((0.1, 0.22, 0.5), (0.88, 0.92, 0.97)),
                     "diazo": ((0.9, 0.86, 0.76), (0.25, 0.2, 0.42))}.get(medium, ((1, 1, 1), (0, 0, 0)))
    stain = 1 + 0.035 * pen.cloud(width, height, 7, rng)[..., None]
    stain[:, width // 2 - 2:width // 2 + 2] *= 0.88  # a fold
    page = np.array(paper) * stain * (1 - ink[..., None]) + np.array(colour) * ink[..., None]
    image = Image.fromarray(pen.scan(page.astype(np.float32), 1.5, rng))
    if medium in ("cyanotype", "diazo"):
        image.save(path := stem.with_suffix(".jpg"), quality=60, dpi=(300, 300))
        return path
    image = image.convert("L").point(lambda v: 255 * (v > 140)).convert("1")
    if medium == "fax":
        image.save(path := stem.with_suffix(".tif"), compression="group4", dpi=(300, 300))
    else:
        image.save(path := stem.with_suffix(".pdf"), resolution=300)
    return path
