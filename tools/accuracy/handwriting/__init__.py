"""Text in many hands: typefaces and single strokes, each bent as a writer would bend it."""
