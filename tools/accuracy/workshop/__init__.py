"""Plates and turned parts, on vector sheets as CAD systems issue them."""
