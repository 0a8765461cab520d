"""How a hand departs from ruled lines."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..pen import Rng
from ..solid import Array, resample
from .marks import Mark, Role, Stroke, left_of, length_of, log_uniform

STEP = 0.005  # of the picture's diagonal, between a stroke's points


@dataclass
class Hand:
    size: float  # the picture's diagonal, of which the lengths below are shares
    drift: Array  # of the whole drawing: rows of a wave vector, a phase and a push
    miss: float  # of a stroke's ends
    overshoot: float  # in misses
    tremble: float
    lopsided: float  # of a curve, as a share of its own size
    retrace: float  # about the share of edges that are drawn again
    twice_round: float  # and of closed curves that are gone round twice
    short_strokes: bool  # each line is built from many
    loose: bool = False  # some strokes run far past their ends or stop well short, and they differ more in weight

    def warped(self, points: Array) -> Array:
        return np.asarray(points + np.sin(points @ self.drift[:, :2].T + self.drift[:, 2]) @ self.drift[:, 3:])


def random_hand(size: float, haste: float, rng: Rng) -> Hand:
    """A careful hand has a `haste` of 1."""
    drift = np.c_[rng.normal(0, 3 / size, (4, 2)), rng.uniform(0, 7, 4), rng.normal(0, size * 0.0035 * haste, (4, 2))]
    return Hand(size, drift, rng.uniform(0.002, 0.005) * haste, rng.choice([1, 2, 2, 5]),
                log_uniform(rng, 0.0002, 0.0012), rng.uniform(0.008, 0.022) * haste, rng.choice([0, 0, 0, 0.25, 0.7]),
                rng.choice([0, 0, 0.6]), bool(rng.random() < 0.15))


def _wave(count: int, cycles: float, rng: Rng) -> Array:
    phases = np.outer(np.linspace(0, 2 * np.pi * cycles, count), rng.uniform(0.5, 1.5, 3)) + rng.uniform(0, 7, 3)
    return np.asarray(np.sin(phases).sum(1) / 1.5)


def _gone_round(hand: Hand, loop: Array, rng: Rng) -> Array:
    """From anywhere, and falling short of that place or passing it."""
    count = len(loop) - 1
    turns = rng.uniform(1.7, 2.3) if rng.random() < hand.twice_round else rng.uniform(0.96, 1.1)
    path = loop[(int(rng.integers(count)) + np.arange(max(2, int(count * turns)))) % count]
    spread = np.linalg.svd(loop - loop.mean(0), compute_uv=False)
    error = hand.lopsided * min(1, 1.6 * spread[1] / spread[0])  # a long loop is drawn more like two lines
    swell = 1 + 1.5 * error * _wave(len(path), 1.4 * turns, rng)
    skew = np.eye(2) + rng.normal(0, error, (2, 2))
    return np.asarray(loop.mean(0) + (path - loop.mean(0)) @ skew * swell[:, None])


def _one_pass(hand: Hand, points: Array, rng: Rng) -> Array:
    t, length = np.linspace(0, 1, len(points)), length_of(points)
    along = np.gradient(points, axis=0)
    along /= np.linalg.norm(along, axis=1, keepdims=True) + 1e-12
    reach, chord = min(hand.miss * hand.size, length * 0.06), float(np.linalg.norm(points[-1] - points[0]))
    for end, weight, sign in (0, 1 - t, -1), (-1, t, 1):
        points = points + np.outer(weight, along[end] * sign * rng.uniform(-0.9, hand.overshoot)
                                   + rng.uniform(-0.6, 0.6, 2)) * reach
        if hand.loose and chord > 0.9 * length and rng.random() < 0.35:
            points = points + np.outer(weight, along[end] * sign) * length * rng.uniform(-0.08, 0.18)
    bow = rng.normal(0, hand.miss) * min(length, hand.size / 2) * 1.5 * np.sin(np.pi * t)
    bulge = hand.lopsided * min(length - chord, chord) * _wave(len(t), 1, rng) * np.sin(np.pi * t)
    tremble = hand.tremble * hand.size * _wave(len(t), length / hand.size * 9, rng)
    return np.asarray(points + left_of(along) * (bow + bulge + tremble)[:, None])


def _in_short_strokes(hand: Hand, points: Array, rng: Rng) -> list[Array]:
    strokes, start = [], 0
    while start < len(points) - 2:
        piece = points[start:start + int(rng.integers(10, 32))]
        strokes.append(piece + np.linspace(*rng.normal(0, 0.0025 * hand.size, (2, 2)), len(piece)))
        start += max(3, int(len(piece) * rng.uniform(0.5, 0.9)))
    return strokes or [points]


def _drawn(hand: Hand, stroke: Stroke, rng: Rng) -> list[Mark]:
    points = hand.warped(resample(stroke.points, STEP * hand.size))
    closed, is_edge = len(points) > 8 and np.allclose(points[0], points[-1], atol=1e-3), stroke.role == Role.EDGE
    count = 1 + int(rng.binomial(2, 0.6 * hand.retrace)) * (is_edge and not closed)
    passes = [_gone_round(hand, points, rng) if closed else _one_pass(hand, points, rng) for _ in range(count)]
    if hand.short_strokes and is_edge:
        passes = _in_short_strokes(hand, passes[0], rng)
    lightest = 0.55 if hand.loose else 0.8
    return [replace(stroke, points=line, tone=stroke.tone * rng.uniform(lightest, 1),
                    weight=stroke.weight * rng.uniform(lightest, 1.1)) for line in passes]


def by_hand(marks: list[Mark], hand: Hand, rng: Rng) -> list[Mark]:
    drawn: list[Mark] = []
    for mark in marks:
        if not isinstance(mark, Stroke):
            drawn.append(replace(mark, rings=[hand.warped(ring) for ring in mark.rings]))
        elif mark.steady:
            drawn.append(replace(mark, points=hand.warped(mark.points)))
        else:
            drawn += _drawn(hand, mark, rng)
    return drawn
