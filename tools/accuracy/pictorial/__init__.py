"""Pictorial drawings of curved and flat-faced parts, in many styles, with the role of every mark."""
