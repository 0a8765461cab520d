"""Plane figures as lists of points. A point is a complex number of pixels, with y down."""

from __future__ import annotations

from cmath import phase, rect
from math import pi, sqrt, tan

Path = list[complex]
SAG = 0.06  # pixels, by which a chord may miss its arc


def unit(step: complex) -> complex:
    return step / abs(step) if step else 1


def dot(a: complex, b: complex) -> float:
    return (a.conjugate() * b).real


def arc(centre: complex, radius: float, start: float = 0, turn: float = 2 * pi) -> Path:
    count = max(3, int(abs(turn) * sqrt(abs(radius) / (8 * SAG))))
    return [centre + rect(radius, start + turn * i / count) for i in range(count + 1)]


def oval(centre: complex, u: complex, v: complex, start: float = 0, turn: float = 2 * pi) -> Path:
    size = max(abs(u), abs(v))
    return [centre + (point.real * u + point.imag * v) / size for point in arc(0, size, start, turn)]


def rectangle(low: complex, high: complex) -> Path:
    return [low, complex(high.real, low.imag), high, complex(low.real, high.imag)]


def closed(corners: Path) -> Path:
    return corners + corners[:1]


def _around(corners: Path) -> list[tuple[complex, complex, complex]]:
    return list(zip(corners[-1:] + corners, corners, corners[1:] + corners[:1]))


def eased(corners: Path, sizes: list[float]) -> Path:
    """A positive size rounds its corner, and a negative one cuts it off."""
    points = []
    for (before, at, after), size in zip(_around(corners), sizes):
        into, out = unit(at - before), unit(after - at)
        turn = phase(out / into)
        reach = min(abs(size), abs(at - before) / 2, abs(after - at) / 2)
        if reach < 1 or not 0.2 < abs(turn) < 2.8:
            points.append(at)
        elif size < 0:
            points += [at - into * reach, at + out * reach]
        else:
            spoke = -1j * into * reach / tan(turn / 2)
            points += arc(at - into * reach - spoke, abs(spoke), phase(spoke), turn)
    return points


def inset(corners: Path, distance: float) -> Path:
    """Towards the right of the way round."""
    moved = []
    for before, at, after in _around(corners):
        first, second = unit(at - before) * 1j, unit(after - at) * 1j
        moved.append(at + (first + second) * distance / max(0.4, 1 + dot(first, second)))
    return moved


def chords(ring: Path, through: complex, along: complex) -> list[Path]:
    """The stretches of a line that lie within a ring."""
    local = [(point - through) / along for point in ring]
    cuts = sorted(a.real + (b.real - a.real) * a.imag / (a.imag - b.imag)
                  for a, b in zip(local, local[1:] + local[:1]) if (a.imag > 0) != (b.imag > 0))
    return [[through + along * a, through + along * b] for a, b in zip(cuts[::2], cuts[1::2])]


def holds(ring: Path, point: complex, margin: float = 0) -> bool:
    return all(any(dot(a - point, along) < -margin and dot(b - point, along) > margin
                   for a, b in chords(ring, point, along)) for along in (1, 1j))
