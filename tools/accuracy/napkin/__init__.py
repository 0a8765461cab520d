"""Freehand views with handwritten sizes: out of line, and only roughly to scale."""
