"""Draws solids as people draw them, and judges the solids read back. It shares no code with the program."""

import sys

sys.path.append("/usr/lib/freecad-python3/lib")
import FreeCAD  # noqa: E402,F401  (must load before Part and TechDraw)
