"""The border and the title block."""

from __future__ import annotations

import numpy as np

from .drafting import centre_line
from .marks import Arc, Mark, Text, placed, stroke

MARGIN = 10
CELL_WIDTH, CELL_HEIGHT = 45, 11
COLUMNS, ROWS = 3, 2
BLOCK_HEIGHT = ROWS * CELL_HEIGHT
LABEL_HEIGHT, PADDING = 1.8, 1.5


def _outline(pen: str, corners: list[tuple[float, float]]) -> list[Mark]:
    return [stroke(pen, a, b) for a, b in zip(corners, corners[1:] + corners[:1])]


def projection_symbol(third_angle: bool) -> list[Mark]:
    """A cone and its end view, which in third angle is beside the narrow end."""
    centre = np.array([-9.0 if third_angle else 9.0, 0])
    marks: list[Mark] = [Arc(centre, 1.75, "solid"), Arc(centre, 3.5, "solid"),
                         centre_line((min(centre[0], 0) - 3.5, 0), (max(centre[0], 0) + 3.5, 0))]
    return marks + _outline("solid", [(-3.5, -1.75), (3.5, -3.5), (3.5, 3.5), (-3.5, 1.75)])


def _title_block(fields: dict[str, str], third_angle: bool) -> list[Mark]:
    """From its lower left corner. The symbol takes the last cell."""
    width = COLUMNS * CELL_WIDTH
    marks: list[Mark] = [stroke("frame", (0, y), (width, y)) for y in range(CELL_HEIGHT, BLOCK_HEIGHT + 1, CELL_HEIGHT)]
    marks += [stroke("frame", (x, 0), (x, BLOCK_HEIGHT)) for x in range(0, width, CELL_WIDTH)]
    for index, (label, value) in enumerate(fields.items()):
        corner = np.array([index % COLUMNS * CELL_WIDTH, (ROWS - 1 - index // COLUMNS) * CELL_HEIGHT]) + PADDING
        marks += [Text(label, corner + [0, CELL_HEIGHT - 2 * PADDING - LABEL_HEIGHT], height=LABEL_HEIGHT),
                  Text(value, corner)]
    return marks + placed(projection_symbol(third_angle), (width - CELL_WIDTH / 2, CELL_HEIGHT / 2))


def frame(size: tuple[int, int], fields: dict[str, str], third_angle: bool) -> list[Mark]:
    right, top = size[0] - MARGIN, size[1] - MARGIN
    border = _outline("frame", [(MARGIN, MARGIN), (right, MARGIN), (right, top), (MARGIN, top)])
    return border + placed(_title_block(fields, third_angle), (right - COLUMNS * CELL_WIDTH, MARGIN))
