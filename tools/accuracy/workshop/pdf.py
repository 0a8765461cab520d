"""Saves a page as PDF, with arcs as Bézier curves and words as text."""

from __future__ import annotations

from pathlib import Path

import numpy as np

from ..solid import Array
from . import pdf_fonts
from .marks import CAPITAL_PER_EM, Arc, Fill, Page, Simple, Stroke, Text, exploded

POINTS_PER_MM = 72 / 25.4
FIRST_FONT = 5  # its object's number


def _numbers(points: Array) -> str:
    return " ".join(f"{number:.4f}" for number in points.ravel())


def _arc_path(arc: Arc) -> str:
    return f"{_numbers(arc.at(arc.start))} m " + " ".join(f"{_numbers(curve)} c" for curve in arc.beziers())


def _line_path(line: Stroke) -> str:
    return f"{_numbers(line.points[0])} m " + " ".join(f"{_numbers(point)} l" for point in line.points[1:])


def _text(text: Text) -> str:
    axes = " ".join(f"{round(number, 6) + 0:g}" for number in text.axes.ravel())
    size, place = f"{text.height / CAPITAL_PER_EM:.3f}", f"{axes} {_numbers(text.at)} Tm "
    runs = [f"/{font} {size} Tf {place * (index == 0)}<{codes}> Tj"
            for index, (font, codes) in enumerate(pdf_fonts.runs(text.words))]
    return f"BT {' '.join(runs)} ET"


def _colour(mark: Simple, page: Page) -> str:
    pen = mark.pen if isinstance(mark, (Stroke, Arc)) else "fill"
    channels = " ".join(map(str, page.colours.get(pen, (0, 0, 0))))
    return f"{channels} {'rg' if pen == 'fill' else 'RG'} " if page.colours else ""


def _operators(mark: Simple, page: Page) -> str:
    if isinstance(mark, Text):
        return _text(mark)
    if isinstance(mark, Fill):
        return " ".join(f"{_line_path(Stroke(contour, 'fill'))} h" for contour in mark.contours) + " f*"
    path = _arc_path(mark) if isinstance(mark, Arc) else _line_path(mark)
    if mark.pen == "fill":
        return f"{path} h f"
    return f"{page.pen_width(mark.pen)} w [{' '.join(map(str, page.dashes.get(mark.pen, ())))}] 0 d {path} S"


def _file(objects: list[str]) -> str:
    """The first object is the catalogue."""
    body, table = "%PDF-1.4\n", f"xref\n0 {len(objects) + 1}\n0000000000 65535 f \n"
    for number, content in enumerate(objects, 1):
        table += f"{len(body):010d} 00000 n \n"
        body += f"{number} 0 obj\n{content}\nendobj\n"
    return f"{body}{table}trailer\n<< /Size {len(objects) + 1} /Root 1 0 R >>\nstartxref\n{len(body)}\n%%EOF\n"


def save(page: Page, path: Path) -> None:
    stream = "\n".join([f"{POINTS_PER_MM:.7f} 0 0 {POINTS_PER_MM:.7f} 0 0 cm 1 J 1 j",
                        *(_colour(mark, page) + _operators(mark, page) for mark in exploded(page.marks))])
    words = "".join(mark.words for mark in exploded(page.marks) if isinstance(mark, Text))
    names, fonts = pdf_fonts.resources(words, FIRST_FONT)
    path.write_bytes(_file([
        "<< /Type /Catalog /Pages 2 0 R >>",
        "<< /Type /Pages /Kids [3 0 R] /Count 1 >>",
        f"<< /Type /Page /Parent 2 0 R /MediaBox [0 0 {_numbers(np.array(page.size) * POINTS_PER_MM)}] "
        f"/Contents 4 0 R /Resources << /Font << {names} >> >> >>",
        f"<< /Length {len(stream)} >>\nstream\n{stream}\nendstream",
        *fonts,
    ]).encode("ascii"))
