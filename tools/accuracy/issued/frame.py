"""The border, the title block, the revision table and the general notes."""

from __future__ import annotations

import itertools

import numpy as np

from ..solid import Array
from ..workshop.frame import projection_symbol
from ..workshop.marks import Mark, Text, bounds, placed, stroke
from .clutter import box, logo
from .draft import Draft
from .figures import ratio
from .leaders import paragraph
from .piece import Piece
from .tables import table

MARGIN, ZONE, BAND = 10.0, 50.0, 5.0  # millimetres: round the border; the length and the width of a zone
CELL_HEIGHT, LABEL_HEIGHT, PADDING = 10.0, 1.8, 1.3
MATERIALS = ["S235JR", "AL 6061-T6", "EN AW-6082", "AISI 304", "1.4301", "C45", "CuZn39Pb3", "POM"]


def _units(draft: Draft) -> str:
    return "DIMENSIONS ARE IN INCHES" if draft.style.inches else draft.say("millimetres")


def border(draft: Draft, size: Array) -> list[Mark]:
    marks: list[Mark] = [box(np.full(2, MARGIN), size - MARGIN, "frame")]
    if draft.chance(0.35):
        return marks
    marks.append(box(np.full(2, MARGIN - BAND), size - MARGIN + BAND))
    for along, names in zip(np.eye(2), ["123456789XYZ" * 2, "ABCDEFGHJKLM"]):
        across, zones = along[::-1], round(size @ along / ZONE)
        for zone, level in itertools.product(range(zones), (MARGIN - BAND, size @ across - MARGIN)):
            start = along * (size @ along) * zone / zones + across * level
            marks += [stroke("thin", start, start + across * BAND)] * bool(zone)
            marks.append(Text(names[zone], start + along * (size @ along) / zones / 2 + across * 1.3, 0, 2.5))
    return marks


def _fields(draft: Draft, piece: Piece, scale: float) -> list[tuple[str, str]]:
    rng = draft.rng
    values = {"title": draft.say(piece.kind), "number": f"{rng.choice('ABDEK')}-{rng.randint(1000, 9999)}",
              "material": rng.choice(MATERIALS), "scale": ratio(scale), "drawn": "".join(rng.sample("ABDJKLMRST", 2)),
              "date": f"{rng.randint(2005, 2024)}-{rng.randint(1, 12):02d}-{rng.randint(1, 28):02d}", "sheet": "1/1"}
    fields = [(draft.say(key), value) for key, value in values.items()] + list(piece.fields.items())
    return rng.sample(fields, len(fields))


def title_block(draft: Draft, piece: Piece, scale: float) -> list[Mark]:
    """Three rows: the fields, then the projection's symbol, with the units above and perhaps a logo beside."""
    width, fields = draft.rng.uniform(36, 46), _fields(draft, piece, scale)
    corners = [np.array([column * width, row * CELL_HEIGHT]) for row in (2, 1, 0) for column in range(3)]
    pen = draft.rng.choice(["frame", "thin"])
    marks: list[Mark] = [stroke(pen, (0, row * CELL_HEIGHT), (3 * width, row * CELL_HEIGHT)) for row in (1, 2, 3)]
    marks += [stroke(pen, (column * width, 0), (column * width, 3 * CELL_HEIGHT)) for column in range(3)]
    for (label, value), corner in zip(fields, corners):
        marks += [Text(label, corner + [PADDING, CELL_HEIGHT - PADDING - LABEL_HEIGHT], 0, LABEL_HEIGHT),
                  Text(value, corner + PADDING, 0, 3)]
    marks += placed(projection_symbol(draft.style.third_angle), corners[-1] + [width / 2, CELL_HEIGHT / 2], 0.9)
    marks.append(Text(_units(draft), np.array([PADDING, 3 * CELL_HEIGHT + PADDING]), 0, 2))
    if draft.style.cluttered:
        side = 3 * CELL_HEIGHT
        marks += [stroke(pen, (-side, 0), (-side, side), (0, side))]
        marks += logo(draft, np.array([-0.5, 0.5]) * side, side / 3)
    return marks


def revision_table(draft: Draft) -> list[Mark]:
    rows = [["REV", draft.say("description"), draft.say("date")]]
    rows += [[f"0{index}", f"ECO-{draft.rng.randint(100, 999)}", f"{2020 + index}-03-1{index}"]
             for index in range(draft.rng.randint(1, 3))]
    draft.traits.add("revision-table")
    return table(rows, 2.2)


def notes(draft: Draft, piece: Piece, scale: float) -> list[Mark]:
    """With no title block, they also give what that would."""
    style, lines = draft.style, piece.notes + [draft.say("idle note")] * draft.chance(0.5)
    if not style.framed:
        lines += [_units(draft), f"{draft.say('scale')} {ratio(scale)}",
                  draft.say("third angle" if style.third_angle else "first angle")]
    if len(lines) > 1 and draft.chance(0.6):
        lines = [draft.say("notes"), *(f"{index}. {words}" for index, words in enumerate(lines, 1))]
    return paragraph(lines, np.zeros(2), style.height)


def cornered(marks: list[Mark], corner: Array, top: bool) -> list[Mark]:
    """With its right-hand top or bottom corner there."""
    low, high = bounds(marks)
    return placed(marks, corner - [high[0], high[1] if top else low[1]])
