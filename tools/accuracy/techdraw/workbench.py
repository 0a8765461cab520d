"""Carries out a pickled order in FreeCAD. Its GUI starts once in a process, so this runs as a program of its own.

The arguments are the order's file, the sheet's, and one for the pickled outlines of the views.
"""

from __future__ import annotations

import os
import pickle
import sys
from pathlib import Path
from typing import Any, Callable, Iterator, TypeAlias

import FreeCAD
import FreeCADGui
import Part
import TechDraw
from FreeCAD import Vector

from .order import Diameter, Figure, Habits, Order, Outline, Span

Feature: TypeAlias = Any  # an object of a FreeCAD document

PREFERENCES = "User parameter:BaseApp/Preferences/Mod/TechDraw/General"
TEMPLATE = "Mod/TechDraw/Templates/A3_Landscape_ISO7200TD.svg"
NEAR = 0.1  # millimetres: TechDraw's middle of a view is a little off the true one
SAG = 0.01  # millimetres of paper between an edge and its polyline
CONTINUOUS, DASHED = range(2)  # values of the preference HiddenLine


def _add(page: Feature, kind: str) -> Feature:
    feature = page.Document.addObject(f"TechDraw::Draw{kind}", kind.removeprefix("View"))
    page.addView(feature)
    return feature


def _new_page(order: Order) -> Feature:
    document = FreeCAD.newDocument()
    page = document.addObject("TechDraw::DrawPage", "Page")
    page.Template = document.addObject("TechDraw::DrawSVGTemplate", "Template")
    page.Template.Template = FreeCAD.getResourceDir() + TEMPLATE
    page.Template.EditableTexts = {**page.Template.EditableTexts, **order.fields}
    return page


def _set_preferences(habits: Habits) -> None:
    FreeCAD.ParamGet(PREFERENCES).SetInt("HiddenLine", DASHED if habits.dashed else CONTINUOUS)


def _new_body(page: Feature, brep: str) -> Feature:
    """Not shown in three dimensions, which would take time to mesh it."""
    body, shape = page.Document.addObject("Part::Feature", "Body"), Part.Shape()
    shape.importBrepFromString(brep, False)
    body.Visibility = False
    body.Shape = shape
    return body


def _place(view: Feature, body: Feature, figure: Figure) -> None:
    view.Source, view.ScaleType, view.Scale = [body], "Custom", figure.scale
    view.X, view.Y = figure.at


def _aim(view: Feature, figure: Figure) -> None:
    view.Direction, view.XDirection = Vector(*figure.eye), Vector(*figure.right)


def _new_group(page: Feature, body: Feature, order: Order) -> Feature:
    group = _add(page, "ProjGroup")
    _place(group, body, order.figures[0])
    group.ProjectionType = "Third Angle" if order.habits.third_angle else "First Angle"
    group.AutoDistribute = False
    _aim(group.addProjection("Front"), order.figures[0])
    return group


def _add_view(page: Feature, group: Feature, figure: Figure, habits: Habits) -> Feature:
    if figure.role not in ("Section", "Isometric"):
        view = group.Anchor if figure.role == "Front" else group.addProjection(figure.role)
        view.X, view.Y = figure.at[0] - group.X.Value, figure.at[1] - group.Y.Value
        view.HardHidden = habits.hidden
        return view
    view = _add(page, "ViewSection" if figure.cut_at else "ViewPart")
    _place(view, group.Source[0], figure)
    _aim(view, figure)
    if figure.cut_at:
        view.BaseView, view.SectionSymbol, view.CutSurfaceDisplay = group.Anchor, "A", habits.hatch
        view.SectionNormal, view.SectionOrigin = Vector(*figure.eye), Vector(*figure.cut_at)
    return view


def _show_edges(page: Feature, views: list[Feature], smooth: bool, seams: bool) -> None:
    for view in views:
        view.SmoothVisible, view.SeamVisible = smooth, seams
    page.Document.recompute()


def _outline(view: Feature, scale: float) -> Outline:
    """TechDraw keeps its edges scaled, and with y down."""
    return [[(point.x / scale, -point.y / scale) for point in edge.discretize(Deflection=SAG)]
            for edge in view.getVisibleEdges()]


def _numbered(get: Callable[[int], Part.Shape]) -> Iterator[tuple[int, Part.Shape]]:
    """A view does not tell how many vertices or edges it has."""
    for index in range(sys.maxsize):
        try:
            yield index, get(index)
        except ValueError:
            return


def _span_ends(view: Feature, span: Span) -> list[str]:
    """At each end, the vertex nearest to the label; nothing, if an end has none."""
    points = [(index, vertex.Point) for index, vertex in _numbered(view.getVertexByIndex)]
    ends = [[(point[1 - span.axis], index) for index, point in points if abs(point[span.axis] - end) < NEAR]
            for end in span.ends]
    return [f"Vertex{min(end)[1]}" for end in ends] if all(ends) else []


def _circle(view: Feature, diameter: Diameter) -> list[str]:
    return [f"Edge{index}" for index, edge in _numbered(view.getEdgeByIndex)
            if edge.Curve.TypeId == "Part::GeomCircle" and abs(edge.Curve.Radius - diameter.radius) < NEAR
            and edge.Curve.Center.distanceToPoint(Vector(*diameter.centre, 0)) < NEAR][:1]


def _add_dimensions(page: Feature, view: Feature, figure: Figure, habits: Habits) -> None:
    wanted = [("Distance" + "XY"[one.axis], _span_ends(view, one), one.prefix, one.label) for one in figure.spans]
    wanted += [("Diameter", _circle(view, one), one.prefix, one.label) for one in figure.diameters]
    for kind, references, prefix, label in wanted:
        if not references:
            continue
        dimension = page.Document.addObject("TechDraw::DrawViewDimension", "Dimension")
        dimension.Type, dimension.References2D = kind, [(view, name) for name in references]
        page.addView(dimension)
        dimension.FormatSpec = f"{prefix}%.{habits.decimals}f"
        dimension.X, dimension.Y = label
        dimension.ViewObject.StandardAndStyle, dimension.ViewObject.Fontsize = habits.standard, habits.height


def _add_notes(page: Feature, order: Order) -> None:
    for words, at in order.notes:
        note = _add(page, "ViewAnnotation")
        note.Text, note.TextSize = [words], order.habits.height
        note.X, note.Y = at


def _export(page: Feature, path: Path) -> None:
    import TechDrawGui  # refuses to load before the main window is up

    page.Document.recompute()
    page.ViewObject.doubleClicked()
    FreeCADGui.updateGui()
    writers = {".dxf": TechDraw.writeDXFPage, ".pdf": TechDrawGui.exportPageAsPdf, ".svg": TechDrawGui.exportPageAsSvg}
    writers[path.suffix](page, str(path))


def draw(order: Order, path: Path) -> list[Outline]:
    """Writes the sheet. The outlines include tangent edges, whether or not it shows them."""
    habits, page = order.habits, _new_page(order)
    _set_preferences(habits)
    group = _new_group(page, _new_body(page, order.brep), order)
    views = [_add_view(page, group, figure, habits) for figure in order.figures]
    _show_edges(page, views, True, habits.seams)
    outlines = [_outline(view, figure.scale) for view, figure in zip(views, order.figures)]
    if not habits.smooth:
        _show_edges(page, views, False, habits.seams)
    for view, figure in zip(views, order.figures):
        _add_dimensions(page, view, figure, habits)
    _add_notes(page, order)
    _export(page, path)
    return outlines


def main() -> None:
    order, sheet, outlines = map(Path, sys.argv[1:])
    FreeCADGui.showMainWindow()
    outlines.write_bytes(pickle.dumps(draw(pickle.loads(order.read_bytes()), sheet)))
    os._exit(0)  # the GUI has no event loop in which to close


if __name__ == "__main__":
    main()
