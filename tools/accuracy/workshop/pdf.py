"""Saves a page as PDF, with arcs as Bézier curves and words as text."""

from __future__ import annotations

import math
from pathlib import Path

import numpy as np

from ..solid import Array
from .marks import CAPITAL_PER_EM, DASHES, Arc, Page, Simple, Stroke, Text, exploded

POINTS_PER_MM = 72 / 25.4
ENCODING = "cp1252"  # WinAnsiEncoding


def _numbers(points: Array) -> str:
    return " ".join(f"{number:.4f}" for number in points.ravel())


def _arc_path(arc: Arc) -> str:
    angles = arc.start + np.linspace(0, arc.sweep, math.ceil(round(arc.sweep / 90, 6)) + 1)
    ends = arc.at(angles)
    handles = (arc.at(angles + 90) - arc.centre) * 4 / 3 * math.tan(math.radians(angles[1] - angles[0]) / 4)
    curves = np.hstack([(ends + handles)[:-1], (ends - handles)[1:], ends[1:]])
    return f"{_numbers(ends[0])} m " + " ".join(f"{_numbers(curve)} c" for curve in curves)


def _line_path(line: Stroke) -> str:
    return f"{_numbers(line.points[0])} m " + " ".join(f"{_numbers(point)} l" for point in line.points[1:])


def _operators(mark: Simple, page: Page) -> str:
    if isinstance(mark, Text):
        turn = "0 1 -1 0" if mark.upright else "1 0 0 1"
        words = mark.words.encode(ENCODING).hex()
        return f"BT /F1 {mark.height / CAPITAL_PER_EM:.3f} Tf {turn} {_numbers(mark.at)} Tm <{words}> Tj ET"
    path = _arc_path(mark) if isinstance(mark, Arc) else _line_path(mark)
    if mark.pen == "fill":
        return f"{path} h f"
    return f"{page.pen_width(mark.pen)} w [{' '.join(map(str, DASHES.get(mark.pen, ())))}] 0 d {path} S"


def _file(objects: list[str]) -> str:
    """The first object is the catalogue."""
    body, table = "%PDF-1.4\n", f"xref\n0 {len(objects) + 1}\n0000000000 65535 f \n"
    for number, content in enumerate(objects, 1):
        table += f"{len(body):010d} 00000 n \n"
        body += f"{number} 0 obj\n{content}\nendobj\n"
    return f"{body}{table}trailer\n<< /Size {len(objects) + 1} /Root 1 0 R >>\nstartxref\n{len(body)}\n%%EOF\n"


def save(page: Page, path: Path) -> None:
    stream = "\n".join([f"{POINTS_PER_MM:.7f} 0 0 {POINTS_PER_MM:.7f} 0 0 cm 1 J 1 j",
                        *(_operators(mark, page) for mark in exploded(page.marks))])
    path.write_bytes(_file([
        "<< /Type /Catalog /Pages 2 0 R >>",
        "<< /Type /Pages /Kids [3 0 R] /Count 1 >>",
        f"<< /Type /Page /Parent 2 0 R /MediaBox [0 0 {_numbers(np.array(page.size) * POINTS_PER_MM)}] "
        "/Contents 4 0 R /Resources << /Font << /F1 5 0 R >> >> >>",
        f"<< /Length {len(stream)} >>\nstream\n{stream}\nendstream",
        "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>",
    ]).encode("ascii"))
