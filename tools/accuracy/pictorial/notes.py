"""Letters at corners, view arrows, captions and stray marks."""

from __future__ import annotations

import string

import numpy as np

from .draft import Draft
from .marks import Fill, Role, Stroke, disc, left_of, polar, unit

VIEW_WORDS = [["FRONT", "Front", "front", "F", "A", "X", "FRONT VIEW", "ELEVATION", ""],
              ["SIDE", "side", "B", "S", "End view", ""], ["TOP", "top", "PLAN", "C", ""]]
VIEW_WAYS = np.array([[0, -1, 0], [1, 0, 0], [0, 0, 1]])
CAPTIONS = ["Fig. 12", "BRACKET", "Exercise 4", "mild steel", "ISOMETRIC VIEW", "(b)", "2 off", "Not to scale", "No. 7"]


def add_corner_letters(draft: Draft) -> None:
    scene, rng = draft.scene, draft.rng
    alphabet = [string.ascii_uppercase, string.ascii_lowercase, "123456789"][rng.integers(3)]
    dot = draft.length(0.004, 0.01) * draft.chance(0.35)
    for letter, corner in zip(alphabet[:int(rng.integers(4, 18))], rng.permutation(scene.lens.flat(draft.corners()))):
        way = unit(unit(corner - (scene.low + scene.high) / 2) + rng.normal(0, 0.4, 2))
        if draft.claim(centre := corner + way * draft.lettering.height * rng.uniform(0.8, 1.4)):
            draft.marks += draft.lettering.write_level(letter, centre, rng)
            draft.marks += [Fill([disc(corner, dot)], Role.WRITING)] * bool(dot)


def add_view_arrows(draft: Draft) -> None:
    scene, rng = draft.scene, draft.rng
    gap, shaft, weight = rng.uniform(0.03, 0.15), draft.length(0.08, 0.22), rng.uniform(0.6, 1.8)
    head, scale = str(rng.choice(["filled", "filled", "open", "hollow"])), rng.uniform(1.2, 2.6)
    for way, words in list(zip(VIEW_WAYS, VIEW_WORDS))[:int(rng.choice([1, 1, 2, 3]))]:
        path = scene.lens.flat(way * (scene.body.half + np.arange(0, 0.5, 0.02)[:, None]))
        along = unit(path[-1] - path[0])
        tip = path[int((scene.face_at(path) >= 0).sum()) % len(path)] + along * gap
        start = tip + along * draft.head_size[0] * (head == "filled")
        draft.marks.append(Stroke(np.array([start, tip + along * shaft]), Role.DIMENSION, weight))
        draft.arrowhead(tip, -along, scale, head)
        word = str(rng.choice(words))
        reach = np.array([draft.lettering.half_width(word), 0]) + draft.lettering.height
        draft.marks += draft.lettering.write_level(word, tip + along * (shaft + reach), rng)


def add_caption(draft: Draft) -> None:
    scene, rng = draft.scene, draft.rng
    y = rng.choice([scene.low[1], scene.high[1]])
    y += np.sign(y) * draft.lettering.height * rng.uniform(0.7, 2)
    centre = np.array([rng.uniform(scene.low[0], scene.high[0]), y])
    draft.marks += draft.lettering.write_level(str(rng.choice(CAPTIONS)), centre, rng)


def add_specks(draft: Draft) -> None:
    scene, rng = draft.scene, draft.rng
    for place in rng.uniform(scene.low, scene.high, (int(rng.integers(2, 25)), 2)):
        step = polar(rng.uniform(0, 7)) * draft.length(0.002, 0.02)
        points = place + np.array([-step, left_of(step) * rng.normal(0, 0.4), step]) / 2
        draft.marks.append(Stroke(points, Role.WRITING, rng.uniform(0.5, 1.2), rng.uniform(0.4, 1), steady=True))
