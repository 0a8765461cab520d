"""A piece of a sheet, crowded with views, tables and notes."""

from __future__ import annotations

from cmath import rect
from math import pi

from . import views
from .annotate import annotate
from .geometry import arc, closed, rectangle
from .scene import Dice, Role, Scene, Style

SIDE = 704  # pixels


def _logo(scene: Scene, at: complex, size: float) -> None:
    dice = scene.dice
    for _ in range(dice.randint(1, 4)):
        middle = at + rect(size * dice.random() / 2, dice.uniform(0, 2 * pi))
        count = dice.choice([3, 4, 6, 24])
        scene.inks.append(scene.placed([middle + rect(size * dice.uniform(0.4, 0.5), 2 * pi * i / count)
                                        for i in range(count)]))


def _cell(scene: Scene, low: complex, high: complex, pen: float) -> None:
    dice, height, size = scene.dice, scene.style.height, high - low
    is_tall, is_wide = size.imag > height * dice.uniform(2.5, 5), size.real > height * dice.uniform(5, 14)
    if is_tall or is_wide:
        cut = dice.uniform(0.3, 0.7) * (size.imag * 1j if is_tall and (not is_wide or dice.chance(0.6)) else size.real)
        far = high - (size.imag * 1j if cut.imag else size.real) + cut
        scene.add([low + cut, far], Role.EDGE, pen)
        _cell(scene, low, far, pen)
        _cell(scene, low + cut, high, pen)
    elif dice.chance(0.06):
        _logo(scene, (low + high) / 2, min(size.real, size.imag) * 0.8)
    elif dice.chance(0.8):
        row = scene.row(dice.choice(["words", "words", "words", "letter", "figure"]))
        scale = min(dice.size(0.45, 2), size.imag / height * dice.uniform(0.5, 0.95), size.real / height / row.width)
        room = size - complex(row.width, 1) * scale * height
        if scale * height > 9:
            shift = complex(room.real * dice.uniform(-0.5, 0.5), room.imag * dice.uniform(-0.5, 0.5))
            scene.write(row, (low + high) / 2 + shift, size=scale)


def table(scene: Scene, half: complex) -> views.View:
    half *= 1.3
    scene.edge(closed(rectangle(-half, half)))
    _cell(scene, -half, half, scene.dice.choice([scene.style.thin, scene.style.thick]))
    if scene.dice.chance(0.4):
        scene.write(scene.row("words"), -1j * (half.imag + scene.style.height * 1.1), size=1.9)
    return views.View(half)


def notes(scene: Scene, half: complex) -> views.View:
    dice = scene.dice
    size = max(dice.size(0.5, 2.2), 10 / scene.style.height)
    height, y = size * scene.style.height, -half.imag
    pitch = height * dice.uniform(1.25, 2)
    while y < half.imag:
        row = scene.row("words")
        scene.write(row, complex(row.width * height / 2 - half.real, y), size=size)
        if dice.chance(0.12):
            scene.thin([complex(x - half.real, y + height * 0.65) for x in (0, row.width * height)])
        y += pitch
    if dice.chance(0.3):
        _logo(scene, half.real / 2, dice.size(30, 120))
    if dice.chance(0.2):
        scene.thin(arc(half.real / 2, height * 2))
    return views.View(half)


def _add_figure(scene: Scene, half: complex, skew: float) -> None:
    dice = scene.dice
    figure = dice.choices([views.face, views.side, views.shaft, views.blocks, views.pictorial, table, notes],
                          [8, 6, 3, 2, 1.6, 1.8, 0.8])[0]
    is_turned = figure not in (table, notes) and dice.chance(0.07)
    scene.turn = rect(1, dice.uniform(0, pi) if is_turned else skew)
    if dice.chance(0.15 if figure in (table, notes) else 0.4):
        scene.turn, half = scene.turn * 1j * dice.sign(), complex(half.imag, half.real)
    annotate(scene, figure(scene, half))
    for _ in range(dice.randint(0, 4) * scene.style.is_by_hand):
        at, way = half * dice.uniform(-1, 1), half * dice.choice([1, 1j]) * dice.uniform(0.2, 1)
        scene.ghosts.append(scene.placed([at, at + dice.choice([way.real, 1j * way.imag])]))


def compose(dice: Dice) -> Scene:
    scene = Scene(dice, Style(dice))
    skew = dice.gauss(0, 0.012 if scene.style.is_by_hand else 0.002)
    if dice.chance(0.25):  # a part of a large view
        half = complex(dice.uniform(300, 650), dice.uniform(200, 550))
        scene.origin = SIDE * (0.5 + 0.5j) + complex(half.real * dice.uniform(-1, 1), half.imag * dice.uniform(-1, 1))
        _add_figure(scene, half, skew)
        return scene
    across, down = dice.choice([(1, 1), (1, 2), (1, 2), (2, 1)] + [(2, 2)] * 4 * (scene.style.height < 30))
    cell = complex(SIDE / across, SIDE / down)
    for i in range(across * down):
        scene.origin = complex(cell.real * (i % across + dice.uniform(0.42, 0.58)),
                               cell.imag * (i // across + dice.uniform(0.42, 0.58)))
        _add_figure(scene, complex(cell.real * dice.uniform(0.2, 0.44), cell.imag * dice.uniform(0.2, 0.44)), skew)
    return scene
