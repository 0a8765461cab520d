"""The words that describe a group of holes."""

from __future__ import annotations

import numpy as np

from .draft import Draft
from .figures import count, number
from .holes import METRIC, Hole
from .piece import Group

HEAD_SIGNS = {"counterbore": "⌴", "countersink": "⌵", "spotface": "⌴"}


def depth(draft: Draft, length: float) -> str:
    words = number(draft, length)
    return draft.say("deep", words) if draft.style.signs == "words" else f"↧{draft.rng.choice(['', ' '])}{words}"


def thread_name(draft: Draft, hole: Hole) -> str:
    assert hole.thread
    name, pitch = hole.thread.name, hole.thread.pitch
    if hole.thread not in METRIC:
        return f"{name} {pitch}{draft.rng.choice(['', '-2B', ' - 2B'])}"
    pitch = pitch.replace(".", "," if draft.style.comma else ".")
    return name + draft.rng.choice(["", "", " - 6H", f"x{pitch}", f"X{pitch}", f"x{pitch} - 6H"])


def _reach(draft: Draft, group: Group) -> str:
    hole = group.hole
    if not hole.depth:
        return draft.say("through all" if group.walls > 1 else "through")
    return depth(draft, hole.depth) + ("" if hole.pointed else " " + draft.say("flat"))


def _bore_lines(draft: Draft, group: Group) -> list[str]:
    hole = group.hole
    drilled = f"Ø{number(draft, hole.diameter)} {_reach(draft, group)}"
    if not hole.thread:
        return [drilled]
    reach = depth(draft, hole.thread_depth) if hole.thread_depth else _reach(draft, group)
    tapped = f"{thread_name(draft, hole)} {reach}"
    if not hole.thread_depth and draft.chance(0.65):
        return [tapped]
    return [drilled, tapped] if draft.chance(0.7) else [tapped, drilled]


def _head_lines(draft: Draft, hole: Hole) -> list[str]:
    if not hole.head:
        return []
    size = f"Ø{number(draft, hole.head_diameter)}"
    size += f" X {hole.head_angle:g}°" if hole.head_angle else f" {depth(draft, hole.head_depth)}"
    words = draft.say(hole.head, size) if draft.style.signs == "words" else f"{HEAD_SIGNS[hole.head]} {size}"
    if hole.side == "both" and draft.chance(0.5):
        return [f"{words}, {draft.say(side)}" for side in ("near", "far")]
    return [f"{words}, {draft.say(hole.side)}" if hole.side != "near" or draft.chance(0.15) else words]


def description(draft: Draft, group: Group) -> list[str]:
    """Of one hole. Where a section shows the rest, it may be the size alone."""
    hole = group.hole
    if group.brief:
        return [thread_name(draft, hole) if hole.thread else "Ø" + number(draft, hole.diameter)]
    return _bore_lines(draft, group) + _head_lines(draft, hole)


def pitch_diameter(group: Group) -> float:
    return 2 * float(np.linalg.norm(group.mouths[0] - group.hub))


def callout(draft: Draft, group: Group, with_circle: bool) -> list[str]:
    lines, many = description(draft, group), len(group.mouths)
    if len(lines) == 2 and draft.chance(0.25):
        lines = [draft.rng.choice([" ", ", "]).join(lines)]
    if many > 1 and draft.chance(0.15, "count-after"):
        lines.append(draft.say("places", str(many)))
    else:
        lines[0] = count(draft, many) + lines[0]
    if with_circle:
        lines.append(draft.say("pitch circle", "Ø" + number(draft, pitch_diameter(group))))
    draft.traits.add("hole-callout")
    return lines
