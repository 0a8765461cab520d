"""Measures speed and memory, on drawings that it makes itself."""
