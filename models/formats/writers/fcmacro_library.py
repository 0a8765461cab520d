"""Builds a PartDesign body that a spreadsheet drives. The part itself is at the end of the macro.

A formula is a string in FreeCAD's expression syntax, with the parameters' bare names. Its values have no units:
lengths count millimetres, and angles degrees.
"""

import math
import re
from typing import Any, Dict, List, NamedTuple, Sequence, Tuple, Union

import FreeCAD
import Part
import Sketcher

Triple = Tuple[float, float, float]

START, END, CENTRE = 1, 2, 3  # Sketcher's numbers for a curve's points
CONSTANTS = ("e", "pi", "true", "false")  # an expression cannot refer to an alias that is spelt like these
PARAMETER_NAME = re.compile(r"\b[a-z][a-z0-9_]*\b(?!\()")


class Corner(NamedTuple):
    """A profile's corner. The side from it to the next is an arc if it turns, in degrees to the left."""

    x: str
    y: str
    turn: float = 0


class Circle(NamedTuple):
    """A profile about its sketch's origin."""

    diameter: str


def vector_expression(parts: Sequence[object]) -> str:
    return "create(<<vector>>; {}; {}; {})".format(*parts)


def attach(item: Any, support: Any) -> None:
    # FreeCAD 1.0 renamed Support.
    setattr(item, "AttachmentSupport" if hasattr(item, "AttachmentSupport") else "Support", [(support, "")])
    item.MapMode = "ObjectXY"


def side_curve(start: Any, end: Any, turn: float) -> Any:
    """An arc runs anticlockwise in Sketcher, so one that turns right is drawn from its end."""
    if not turn:
        return Part.LineSegment(start, end)
    if turn < 0:
        start, end, turn = end, start, -turn
    left = FreeCAD.Vector(start.y - end.y, end.x - start.x, 0)
    centre = (start + end) * 0.5 + left * (0.5 / math.tan(math.radians(turn) / 2))
    bearing = math.atan2(start.y - centre.y, start.x - centre.x)
    circle = Part.Circle(centre, FreeCAD.Vector(0, 0, 1), (start - centre).Length)
    return Part.ArcOfCircle(circle, bearing, bearing + math.radians(turn))


class Builder:
    """A new document with a spreadsheet and a body. Parameters come first, then datums, then features."""

    def __init__(self, label: str, comment: str = "") -> None:
        self.document = FreeCAD.newDocument("Part")
        self.document.Label = label
        self.document.Comment = comment
        self.sheet = self.document.addObject("Spreadsheet::Sheet", "Parameters")
        self.body = self.document.addObject("PartDesign::Body", "Body")
        self.aliases: Dict[str, str] = {}
        self.datums: List[Any] = []
        for column, heading, width in ("A", "Parameter", 200), ("B", "Value", 100), ("C", "Meaning", 500):
            self.sheet.set(column + "1", heading)
            self.sheet.setColumnWidth(column, width)
        self.sheet.setStyle("A1:C1", "bold")

    def parameter(self, name: str, value: float, meaning: str) -> None:
        row = len(self.aliases) + 2
        # After an apostrophe, a cell's content is text and never a formula.
        self.sheet.set(f"A{row}", "'" + name)
        self.sheet.set(f"B{row}", repr(value))
        if meaning:
            self.sheet.set(f"C{row}", "'" + meaning)
        self.aliases[name] = "Value_" + name if name in CONSTANTS else name
        try:
            self.sheet.setAlias(f"B{row}", self.aliases[name])
        except ValueError:  # it is the name of a unit, such as "h", or of one of the sheet's properties
            self.aliases[name] = "Value_" + name
            self.sheet.setAlias(f"B{row}", self.aliases[name])

    def main_datum(self, plane: str, offset: str, symmetry: bool = False) -> None:
        """Parallel to "XY", "XZ" or "YZ", where the third coordinate is `offset`."""
        datum = self._new_datum(plane + ("_symmetry" if symmetry else ""))
        attach(datum, next(item for item in self.body.Origin.OriginFeatures if item.Role == plane + "_Plane"))
        self._offset(datum, "0", "0", f"-({offset})" if plane == "XZ" else offset)  # XZ faces -Y

    def slanted_datum(
        self, origin: Tuple[str, str, str], x: Triple, y: Triple, hinge: Triple = (0, 0, 1), tilt: str = "0"
    ) -> None:
        """Has the axes x and y, turned by `tilt` about `hinge`."""
        across, up = FreeCAD.Vector(*x), FreeCAD.Vector(*y)
        upright = FreeCAD.Rotation(across, up, across.cross(up), "ZXY")
        rotation = "create(<<rotation>>; {}; {}) * create(<<rotation>>; {}; {!r})".format(
            vector_expression(hinge),
            self._expression(tilt),
            vector_expression(tuple(upright.Axis)),
            math.degrees(upright.Angle),
        )
        position = vector_expression([self._expression(part) for part in origin])
        self._new_datum("slanted").setExpression("Placement", f"create(<<placement>>; {position}; {rotation})")

    def sketch(self, datum: int, at: Tuple[str, str], profile: Union[Circle, Sequence[Corner]]) -> Any:
        """Draws a profile about the point `at` of a datum, and constrains it fully."""
        sketch = self.body.newObject("Sketcher::SketchObject", "Sketch")
        sketch.Visibility = False
        attach(sketch, self.datums[datum])
        self._offset(sketch, at[0], at[1], "0")
        if isinstance(profile, Circle):
            radius = self._value(profile.diameter) / 2
            sketch.addGeometry(Part.Circle(FreeCAD.Vector(), FreeCAD.Vector(0, 0, 1), radius))
            sketch.addConstraint(Sketcher.Constraint("Coincident", 0, CENTRE, -1, START))
            self._dimension(sketch, profile.diameter, "Diameter", 0)
        else:
            self._draw_sides(sketch, profile)
        return sketch

    def pad(self, name: str, sketch: Any, length: str, along: Triple, both_sides: bool = False, note: str = "") -> None:
        """`along` is a unit vector in the sketch's axes."""
        self._sweep(self._new_feature("Pad", name, sketch, note), length, along, both_sides, usual_way=1)

    def pocket(
        self, name: str, sketch: Any, length: str, along: Triple, both_sides: bool = False, note: str = ""
    ) -> None:
        self._sweep(self._new_feature("Pocket", name, sketch, note), length, along, both_sides, usual_way=-1)

    def revolution(self, name: str, sketch: Any, about: str, note: str = "") -> None:
        """A full turn about the sketch's "H_Axis" or "V_Axis"."""
        self._revolve(self._new_feature("Revolution", name, sketch, note), sketch, about)

    def groove(self, name: str, sketch: Any, about: str, note: str = "") -> None:
        self._revolve(self._new_feature("Groove", name, sketch, note), sketch, about)

    def finish(self) -> None:
        self.document.recompute()
        if FreeCAD.GuiUp:
            view = FreeCAD.Gui.getDocument(self.document.Name).ActiveView
            view.setActiveObject("pdbody", self.body)
            view.viewIsometric()
            view.fitAll()
        failed = [item.Label for item in self.document.Objects if not item.isValid()]
        if failed:
            raise RuntimeError("FreeCAD could not build " + ", ".join(failed))

    def _expression(self, formula: str) -> str:
        return PARAMETER_NAME.sub(lambda name: f"{self.sheet.Name}.{self.aliases[name.group()]}", formula)

    def _value(self, formula: str) -> float:
        return float(self.sheet.evalExpression(self._expression(formula)))

    def _drive(self, item: Any, path: str, formula: str) -> None:
        """The caller sets the present value. A plain number gets no expression: FreeCAD 0.20 may overlook one."""
        if PARAMETER_NAME.search(formula):
            item.setExpression(path, self._expression(formula))

    def _offset(self, item: Any, *formulas: str) -> None:
        item.AttachmentOffset = FreeCAD.Placement(FreeCAD.Vector(*map(self._value, formulas)), FreeCAD.Rotation())
        for axis, formula in zip("xyz", formulas):
            self._drive(item, "AttachmentOffset.Base." + axis, formula)

    def _dimension(self, sketch: Any, formula: str, kind: str, *subject: int) -> None:
        index = sketch.addConstraint(Sketcher.Constraint(kind, *subject, self._value(formula)))
        self._drive(sketch, f"Constraints[{index}]", formula)

    def _draw_sides(self, sketch: Any, corners: Sequence[Corner]) -> None:
        """Corners are placed by signed coordinates, not by lengths, so that they may pass through zero."""
        points = [FreeCAD.Vector(self._value(corner.x), self._value(corner.y), 0) for corner in corners]
        for side, corner in enumerate(corners):
            sketch.addGeometry(side_curve(points[side], points[(side + 1) % len(points)], corner.turn))
        for side, corner in enumerate(corners):
            last_side = (side - 1) % len(corners)
            last = corners[last_side]
            start, last_end = END if corner.turn < 0 else START, START if last.turn < 0 else END
            sketch.addConstraint(Sketcher.Constraint("Coincident", last_side, last_end, side, start))
            for axis, distance, level in (0, "DistanceX", "Vertical"), (1, "DistanceY", "Horizontal"):
                if not last.turn and last[axis] == corner[axis]:
                    sketch.addConstraint(Sketcher.Constraint(level, last_side))
                else:
                    self._dimension(sketch, (corner.x, corner.y)[axis], distance, side, start)
            if corner.turn:
                sketch.addConstraint(Sketcher.Constraint("Angle", side, math.radians(abs(corner.turn))))

    def _new_datum(self, description: str) -> Any:
        if not self.datums:
            self.sheet.recompute()  # the parameters are complete, and formulas will need their values
        datum = self.body.newObject("PartDesign::Plane", f"Datum{len(self.datums)}")
        datum.Label = f"{datum.Name}_{description}"
        datum.Visibility = False
        self.datums.append(datum)
        return datum

    def _new_feature(self, kind: str, name: str, sketch: Any, note: str) -> Any:
        if self.body.Tip:
            self.body.Tip.Visibility = False
        feature = self.body.newObject("PartDesign::" + kind, kind)
        feature.Label, feature.Label2, sketch.Label = name, note, name + "_sketch"
        feature.Profile = sketch
        feature.Refine = True
        return feature

    def _sweep(self, feature: Any, length: str, along: Triple, both_sides: bool, usual_way: int) -> None:
        feature.Length = self._value(length)
        self._drive(feature, "Length", length)
        if along[0] or along[1]:
            feature.UseCustomVector = True
            feature.AlongSketchNormal = False
            sketch = feature.Profile[0]
            feature.setExpression("Direction", f"{sketch.Name}.Placement.Rotation * {vector_expression(along)}")
        else:
            feature.Reversed = along[2] * usual_way < 0
        if both_sides and hasattr(feature, "SideType"):  # FreeCAD 1.1 replaced Midplane
            feature.SideType = "Symmetric"
        elif both_sides:
            feature.Midplane = True

    def _revolve(self, feature: Any, sketch: Any, about: str) -> None:
        feature.ReferenceAxis = (sketch, [about])
        feature.Angle = 360
