"""Run by freecadcmd in a test's folder. Runs part.FCMacro, edits its spreadsheet, and reports in report.json.

Each line of the file `edits` is one edit: NAME=VALUE words. The document is saved and opened again before the first.
"""

import json
import runpy
from pathlib import Path
from typing import Any, Dict

import FreeCAD
import Import


def state(document: Any) -> Dict[str, object]:
    shape = document.Body.Shape
    problems = [item.Label + " failed" for item in document.Objects if not item.isValid()]
    for sketch in document.findObjects("Sketcher::SketchObject"):
        if sketch.solve() != 0 or not sketch.FullyConstrained:
            problems.append(sketch.Label + " is not exactly constrained")
    if not shape.isValid() or len(shape.Solids) != 1:
        problems.append("the body is not one valid solid")
    solid = shape.Solids[0]
    measures = [solid.Volume, solid.Area, *solid.CenterOfMass]
    return {"problems": ", ".join(problems), "measures": measures}


def edit(document: Any, words: str) -> None:
    sheet = document.Parameters
    for word in words.split():
        name, value = word.split("=")
        row = next(row for row in range(2, 100) if sheet.get(f"A{row}") == name)
        sheet.set(f"B{row}", value)
    document.recompute()


def step_contents(path: str) -> Dict[str, object]:
    document = FreeCAD.newDocument()
    Import.insert(path, document.Name)
    return {"step_label": document.Objects[0].Label, "step_volume": document.Objects[0].Shape.Volume}


def main() -> None:
    runpy.run_path("part.FCMacro")
    document = FreeCAD.ActiveDocument
    features = [item for item in document.Body.Group if item.isDerivedFrom("PartDesign::Feature")]
    states = [state(document)]
    report = {
        "label": document.Label,
        "features": " ".join(f"{item.Label}:{item.TypeId.split(':')[-1]}" for item in features),
        "note": features[0].Label2,
        "states": states,
    }
    document.saveAs(str(Path("part.FCStd").resolve()))
    FreeCAD.closeDocument(document.Name)
    document = FreeCAD.openDocument(str(Path("part.FCStd").resolve()))
    for words in Path("edits").read_text().splitlines():
        edit(document, words)
        states.append(state(document))
    report["meaning"] = document.Parameters.get("C2")
    Path("report.json").write_text(json.dumps({**report, **step_contents("part.step")}))


main()
