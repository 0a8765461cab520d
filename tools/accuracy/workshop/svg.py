"""Saves a page as SVG, at the paper's size."""

from __future__ import annotations

from pathlib import Path
from xml.sax.saxutils import escape

from ..solid import Array
from .marks import CAPITAL_PER_EM, Arc, Fill, Page, Simple, Stroke, Text, exploded


def _point(point: Array, page: Page) -> str:
    return f"{point[0]:.4f} {page.size[1] - point[1]:.4f}"


def _shape(mark: Stroke | Arc, page: Page) -> str:
    """An element's name and geometry."""
    if isinstance(mark, Stroke):
        return f'path d="M{" L".join(_point(point, page) for point in mark.points)}{" Z" * (mark.pen == "fill")}"'
    if page.beziers:
        curves = (" ".join(_point(point, page) for point in curve.reshape(3, 2)) for curve in mark.beziers())
        return f'path d="M{_point(mark.at(mark.start), page)} C{" C".join(curves)}"'
    if mark.sweep == 360:
        x, y = _point(mark.centre, page).split()
        return f'circle cx="{x}" cy="{y}" r="{mark.radius:.4f}"'
    start, end = (_point(mark.at(angle), page) for angle in (mark.start, mark.start + mark.sweep))
    return f'path d="M{start} A{mark.radius:.4f} {mark.radius:.4f} 0 {int(mark.sweep > 180)} 0 {end}"'


def _colour(pen: str, page: Page) -> str:
    return "#" + "".join("0f"[channel] for channel in page.colours.get(pen, (0, 0, 0)))


def _element(mark: Simple, page: Page) -> str:
    paint = f' fill="{_colour("fill", page)}"' if "fill" in page.colours else ""
    if isinstance(mark, Fill):
        path = " ".join(f"M{' L'.join(_point(point, page) for point in contour)} Z" for contour in mark.contours)
        return f'<path d="{path}" fill-rule="evenodd"{paint}/>'
    if isinstance(mark, Text):
        turned = f" rotate({-mark.angle:g})" if mark.angle else ""
        return (f'<text transform="translate({_point(mark.at, page)}){turned}"{paint} '
                f'font-size="{mark.height / CAPITAL_PER_EM:.3f}">{escape(mark.words)}</text>')
    if mark.pen == "fill":
        return f"<{_shape(mark, page)}{paint}/>"
    dashes = f' stroke-dasharray="{" ".join(map(str, page.dashes[mark.pen]))}"' if mark.pen in page.dashes else ""
    return (f'<{_shape(mark, page)} fill="none" stroke="{_colour(mark.pen, page)}" '
            f'stroke-width="{page.pen_width(mark.pen)}"{dashes}/>')


def save(page: Page, path: Path) -> None:
    width, height = page.size
    head = (f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm" '
            f'viewBox="0 0 {width} {height}" font-family="Helvetica, Arial, sans-serif" stroke-linecap="round">')
    path.write_text("\n".join([head, *(_element(mark, page) for mark in exploded(page.marks)), "</svg>\n"]), "utf-8")
