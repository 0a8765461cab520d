"""Hatching, shadows and grey faces."""

from __future__ import annotations

import cv2
import numpy as np

from ..solid import Array
from .contours import chained, sections
from .draft import Draft
from .marks import Fill, Role, Stroke, Wash, disc, left_of, polar, unit
from .scene import MAP_SIDE

SMALLEST_FACE = 0.004 * MAP_SIDE**2  # in the map's pixels
STEP = 0.004  # of the picture's diagonal, between the points of a line that is clipped


def _faces(draft: Draft, flat: bool) -> list[int]:
    """Those with room for shading, in a random order."""
    areas = np.bincount(draft.scene.face_map.ravel() + 1)[1:]
    roomy = [face for face in np.flatnonzero(areas > SMALLEST_FACE) if draft.scene.body.flat[face] == flat]
    return [int(face) for face in draft.rng.permutation(roomy)]


def _face_normal(draft: Draft, face: int) -> Array:
    return np.asarray(draft.scene.body.normals[draft.scene.body.owners == face][0, 0])


def _inside(line: Array, flags: Array) -> list[Array]:
    changes = np.flatnonzero(np.diff(np.r_[False, flags, False]))
    return [line[start:end] for start, end in zip(changes[::2], changes[1::2]) if end - start > 2]


def _rulings(draft: Draft, angle: float, pitch: float, bend: float = 0) -> Array:
    """Parallel lines, or with `bend` curves, that cover the part and its surroundings."""
    size, along = draft.scene.size, polar(angle)
    offsets = np.arange(-0.8 * size, 0.8 * size, pitch)
    offsets += draft.rng.normal(0, pitch * (0.15 if draft.freehand or bend else 0), len(offsets))
    t = np.arange(-0.8, 0.8, STEP)
    across = offsets[:, None] + bend * size * np.sin(t * draft.rng.uniform(4, 14) + draft.rng.uniform(0, 7))
    across = across + np.outer(draft.rng.normal(0, 0.02 * draft.freehand, len(offsets)), t * size) * 0.6
    return np.asarray((draft.scene.low + draft.scene.high) / 2 + t[:, None] * along * size
                      + across[..., None] * left_of(along))


def _hatch(draft: Draft, lines: list[Array]) -> None:
    """A hand stops short, and may zigzag without lifting the pen."""
    rng = draft.rng
    weight, tone = min(1.15, draft.fine * rng.uniform(0.8, 1.3)), draft.pale * rng.uniform(0.75, 1.1)
    ragged = rng.choice([0.03, 0.1, 0.3]) if draft.freehand else rng.choice([0, 0, 0, 0.3])
    lines = [line[int(len(line) * rng.uniform(0, ragged)):len(line) - int(len(line) * rng.uniform(0, ragged))]
             for line in lines]
    zigzag = draft.freehand and draft.chance(0.2)
    for line, following in zip(lines, lines[1:] + lines[-1:]):
        draft.marks.append(Stroke(line, Role.HATCHING, weight, tone * rng.uniform(1 - 0.3 * draft.freehand, 1),
                                  steady=draft.chance(0.6)))
        if zigzag and np.linalg.norm(line[0] - following[0]) < 0.06 * draft.scene.size:
            draft.marks.append(Stroke(np.array([line[-1], following[0]]), Role.HATCHING, weight, tone, steady=True))


def _hatch_faces(draft: Draft, faces: list[int]) -> None:
    rng = draft.rng
    pitch = draft.length(0.01, 0.055) if draft.freehand else draft.length(0.008, 0.04)
    bend = rng.uniform(0.01, 0.05) * draft.chance(0.2)  # as of the grain of wood
    angle = rng.uniform(0, np.pi)
    if draft.chance(0.25):
        along = draft.scene.lens.flat(np.eye(3)[rng.integers(3)] * 0.1)
        angle = float(np.arctan2(along[1], along[0]))
    for turn in [0, rng.uniform(1, 2)][:1 + draft.chance(0.15)]:
        lines = _rulings(draft, angle + turn, pitch, bend)
        flags = np.isin(draft.scene.face_at(lines.reshape(-1, 2)), faces).reshape(lines.shape[:2])
        _hatch(draft, [piece for line, own in zip(lines, flags) if own.any() for piece in _inside(line, own)])


def add_flat_hatching(draft: Draft) -> None:
    faces = _faces(draft, True)
    for face in faces[:1 + draft.chance(0.3)]:
        alike = [other for other in faces if _face_normal(draft, other) @ _face_normal(draft, face) > 0.99]
        _hatch_faces(draft, alike if draft.chance(0.5) else [face])


def add_hatched_patch(draft: Draft) -> None:
    """A few strokes that only hint at a face's shade or gloss."""
    for face in _faces(draft, True)[:1]:
        middle = draft.scene.from_map(draft.rng.choice(np.argwhere(draft.scene.face_map == face))[::-1])
        lines = _rulings(draft, draft.rng.uniform(0, np.pi), draft.length(0.015, 0.05))
        flags = draft.scene.face_at(lines.reshape(-1, 2)).reshape(lines.shape[:2]) == face
        flags &= np.linalg.norm(lines - middle, axis=2) < draft.length(0.06, 0.16)
        _hatch(draft, [piece for line, own in zip(lines, flags) if own.any() for piece in _inside(line, own)])


def _curved_lines(draft: Draft, face: int, lengthwise: bool, light: Array) -> list[Array]:
    """Lines of equal brightness, which crowd towards the silhouette, or arcs round the dark side."""
    scene = draft.scene
    own = scene.facing[scene.body.owners[scene.facing] == face]
    triangles, normals = scene.body.triangles[own], scene.body.normals[own]
    shade = normals @ light
    darkest, dark = shade.min(), shade.min() + np.ptp(shade) * draft.rng.uniform(0.2, 0.6)
    if lengthwise:
        heights, levels = shade, darkest + (dark - darkest) * np.linspace(0.15, 1, draft.rng.integers(4, 11)) ** 1.5
    else:
        triangles = triangles[shade.mean(1) < dark]
        heights = triangles[..., normals.std((0, 1)).argmin()]
        levels = np.arange(-0.5, 0.5, draft.length(0.012, 0.035))
    steps = [step for level in levels for step in sections(triangles, heights, level)]
    return [scene.lens.flat(points) for line in chained(steps, -1) for points, seen in scene.stretches(line) if seen]


def add_curved_hatching(draft: Draft) -> None:
    lengthwise, light = draft.chance(0.55), polar(draft.rng.uniform(0.3, 2.8)) @ draft.scene.lens.view[:2]
    for face in _faces(draft, False)[:3]:
        _hatch(draft, _curved_lines(draft, face, lengthwise, light))


def _rings(draft: Draft, mask: Array, margin: int = 0) -> list[Array]:
    rings, _ = cv2.findContours(mask.astype(np.uint8), cv2.RETR_LIST, cv2.CHAIN_APPROX_NONE)
    return [draft.scene.from_map(cv2.approxPolyDP(ring, 0.9, True)[:, 0] - margin) for ring in rings]


def add_cast_shadow(draft: Draft) -> None:
    """On the ground, from a distant light."""
    scene, rng, margin = draft.scene, draft.rng, MAP_SIDE // 2
    above = scene.body.triangles[..., 2:] + scene.body.half[2]
    ground = scene.body.triangles + above * np.r_[polar(rng.uniform(-1.5, 1.5)) * rng.uniform(0.3, 0.8), -1]
    part = np.pad(scene.face_map >= 0, margin)
    shadow = np.zeros(part.shape, np.uint8)
    for corners in np.rint(scene.to_map(scene.lens.flat(ground)) + margin).astype(np.int32):
        cv2.fillConvexPoly(shadow, corners, 1)
    shadow[part] = 0
    if draft.chance(0.25 if draft.freehand else 0.6):
        draft.marks.append(Wash(_rings(draft, shadow, margin), rng.uniform(0.15, 0.7)))
        return
    lines = _rulings(draft, rng.uniform(0, np.pi), draft.length(0.008, 0.028))
    x, y = np.moveaxis(np.clip(scene.to_map(lines) + margin, 0, np.array(part.shape[::-1]) - 1).astype(int), 2, 0)
    _hatch(draft, [piece for line, own in zip(lines, shadow[y, x] > 0) if own.any() for piece in _inside(line, own)])


def add_grey_faces(draft: Draft) -> None:
    """Every face by its light, as on a screen, or only those that face one way."""
    scene, rng = draft.scene, draft.rng
    light = unit(rng.normal(0, 0.7, 3) + scene.lens.view[2])
    lit = scene.body.normals.mean(1) @ light
    tones = np.clip(rng.uniform(0.05, 0.3) + rng.uniform(0.1, 0.45) * (1 - lit), 0, 0.7)
    if draft.chance(0.45):
        tones = (np.abs(scene.body.normals[:, 0, rng.integers(3)]) > 0.9) * rng.uniform(0.15, 0.75)
    levels = np.where(scene.facet_map < 0, 0, np.rint(tones * 30)[scene.facet_map])
    for level in np.unique(levels[levels > 0]):
        draft.marks.append(Wash(_rings(draft, levels >= level), level / 30))


def add_stipple(draft: Draft) -> None:
    scene, faces = draft.scene, (_faces(draft, False) + _faces(draft, True))[:2]
    dots = draft.rng.uniform(scene.low, scene.high, (int(draft.rng.integers(600, 3000)), 2))
    ring = disc(np.zeros(2), draft.length(0.0015, 0.004))
    draft.marks += [Fill([ring + dot], Role.HATCHING, draft.pale) for dot in dots[np.isin(scene.face_at(dots), faces)]]
