"""Plates, blocks and turned parts on sheets that FreeCAD's TechDraw workbench draws and exports."""
