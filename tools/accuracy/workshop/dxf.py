"""Saves a page as DXF, with layers, line weights and DIMENSION entities."""

from __future__ import annotations

import random
from pathlib import Path

from ezdxf.document import Drawing
from ezdxf.filemanagement import new as new_dxf
from ezdxf.layouts.base import BaseLayout

from .marks import LETTERING, Arc, Dimension, Fill, Page, Simple, Stroke, Text, exploded, placed

LAYERS = {"solid": "VISIBLE", "hidden": "HIDDEN", "centre": "CENTER", "thin": "ANNOTATION", "frame": "BORDER"}
RARE_LAYERS = {"tangent": "TANGENT", "phantom": "PHANTOM", "hatch": "HATCH", "cut": "SECTION", "letter": "TEXT"}
LINETYPES = {"hidden": "HIDDEN", "centre": "CENTER", "phantom": "PHANTOM"}
COLOURS = {(1, 0, 0): 1, (0, 1, 0): 3, (0, 0, 1): 5, (1, 0, 1): 6}  # as indices
INCHES, MILLIMETRES = 1, 4  # as $INSUNITS
MM_PER_INCH = 25.4
DIMENSION_OWNS_BLOCK = 32  # a flag of its type

Pens = dict[str, dict[str, str | int]]


def _escaped(words: str) -> str:
    return words.replace("Ø", "%%c").replace("°", "%%d")


def _pens(doc: Drawing, page: Page, by_layer: bool) -> Pens:
    """The attributes of each pen's entities."""
    for pen, dashes in page.dashes.items():
        doc.linetypes.add(LINETYPES[pen], [sum(dashes), *(dash * (-1) ** i for i, dash in enumerate(dashes))])
    pens: Pens = {}
    used = {mark.pen for mark in exploded(page.marks) if isinstance(mark, (Stroke, Arc))}
    for pen, layer in (LAYERS | {pen: layer for pen, layer in RARE_LAYERS.items() if pen in used}).items():
        pens[pen] = {"linetype": LINETYPES[pen] if pen in page.dashes else "CONTINUOUS",
                     "lineweight": round(page.pen_width(pen) * 100)}
        if pen in page.colours:
            pens[pen]["color"] = COLOURS[page.colours[pen]]
        if by_layer:
            doc.layers.new(layer, dict(pens[pen]))
            pens[pen] = {"layer": layer}
    return pens


def _add(space: BaseLayout, mark: Simple, pens: Pens) -> None:
    if isinstance(mark, Text):
        place = {"insert": tuple(mark.at), "height": mark.height, "rotation": mark.angle}
        space.add_text(_escaped(mark.words), dxfattribs=pens["thin"] | place)
    elif isinstance(mark, Fill):
        hatch = space.add_hatch(dxfattribs=pens["thin"])
        for contour in mark.contours:
            hatch.paths.add_polyline_path(contour.tolist(), flags=0)
    elif isinstance(mark, Arc) and mark.sweep == 360:
        space.add_circle(mark.centre, mark.radius, pens[mark.pen])
    elif isinstance(mark, Arc):
        start, end = mark.start % 360, (mark.start + mark.sweep) % 360
        space.add_arc(mark.centre, mark.radius, start, end, dxfattribs=pens[mark.pen])
    elif mark.pen == "fill":
        space.add_solid(mark.points.tolist(), pens["thin"])
    elif len(mark.points) == 2:
        space.add_line(mark.points[0], mark.points[1], pens[mark.pen])
    else:
        space.add_lwpolyline(mark.points.tolist(), dxfattribs=pens[mark.pen])


def _add_dimension(doc: Drawing, mark: Dimension, pens: Pens) -> None:
    block = doc.blocks.new_anonymous_block("D")
    for part in mark.parts:
        _add(block, part, pens)
    a, b, on_line = map(tuple, mark.points)
    figure = next(part for part in mark.parts if isinstance(part, Text))
    doc.modelspace().new_entity("DIMENSION", pens["thin"] | {
        "dimtype": DIMENSION_OWNS_BLOCK, "dimstyle": "Standard", "geometry": block.name, "defpoint": on_line,
        "defpoint2": a, "defpoint3": b, "angle": 90 * mark.upright,
        "text": _escaped(mark.override or mark.prefix + "<>"), "text_midpoint": tuple(figure.at)})


def save(page: Page, path: Path, rng: random.Random) -> None:
    """Either the part is at full size and the sheet is scaled round it, or the sheet is at the paper's size."""
    unit = MM_PER_INCH if page.inches else 1
    zoom = (1 / page.scale if rng.random() < 0.5 else 1.0) / unit
    doc = new_dxf(rng.choice(["R2000", "R2018"]), units=INCHES if page.inches else MILLIMETRES)
    doc.header["$LTSCALE"] = zoom
    doc.dimstyles.get("Standard").update_dxf_attribs(
        {"dimlfac": 1 / (zoom * page.scale * unit), "dimscale": zoom, "dimtxt": LETTERING})
    pens = _pens(doc, page, by_layer=rng.random() < 0.6)
    for mark in placed(page.marks, scale=zoom):
        if isinstance(mark, Dimension):
            _add_dimension(doc, mark, pens)
        else:
            _add(doc.modelspace(), mark, pens)
    doc.saveas(path)
