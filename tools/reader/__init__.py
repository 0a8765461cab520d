"""Trains and measures the reader of vision/text/reader."""
