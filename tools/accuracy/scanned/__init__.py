"""Sheets that are printed and scanned, whose vector originals are known; and the measure of their tracing."""
