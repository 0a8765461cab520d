"""The kinds and sizes of holes, and the shape that each takes out. Lengths are millimetres."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from ..workshop.design import Point
from .draft import MM_PER_INCH, Draft
from .style import pick

POINT_DEGREES = 118
OVERSHOOT = 0.2  # of a tool past the material: the kernel copes badly with faces that nearly coincide


@dataclass(frozen=True)
class Screw:
    name: str
    pitch: str  # as written after the name
    major: float
    tap_drill: float
    clearance: float
    head: float  # the diameter of its counterbore or countersink


def _unified(name: str, pitch: str, *inches: float) -> Screw:
    return Screw(name, pitch, *(size * MM_PER_INCH for size in inches))


METRIC = [Screw("M3", "0.5", 3, 2.5, 3.4, 6.5), Screw("M4", "0.7", 4, 3.3, 4.5, 8), Screw("M5", "0.8", 5, 4.2, 5.5, 10),
          Screw("M6", "1", 6, 5, 6.6, 11), Screw("M8", "1.25", 8, 6.8, 9, 15), Screw("M10", "1.5", 10, 8.5, 11, 18)]
UNIFIED = [_unified("#4-40", "UNC", 0.112, 0.089, 0.129, 0.219), _unified("#6-32", "UNC", 0.138, 0.107, 0.15, 0.281),
           _unified("#8-32", "UNC", 0.164, 0.136, 0.177, 0.313), _unified("#10-32", "UNF", 0.19, 0.159, 0.201, 0.375),
           _unified("1/4-20", "UNC", 0.25, 0.201, 0.266, 0.438), _unified("3/8-16", "UNC", 0.375, 0.313, 0.397, 0.625)]


@dataclass(frozen=True)
class Hole:
    diameter: float  # of a tapped hole, the tap drill's
    depth: float = 0  # at full diameter; 0 goes through
    pointed: bool = False
    head: str = ""  # counterbore, countersink or spotface
    head_diameter: float = 0
    head_depth: float = 0
    head_angle: float = 0  # of a countersink, in degrees
    side: str = "near"  # of the head: near, far or both
    thread: Screw | None = None
    thread_depth: float = 0  # 0 is the whole hole

    @property
    def outer_radius(self) -> float:
        return max(self.diameter, self.head_diameter, self.thread.major if self.thread else 0) / 2

    @property
    def near_radius(self) -> float:
        """Of its rim, as seen from the side of its callout."""
        return (self.head_diameter if self.head and self.side != "far" else self.diameter) / 2

    @property
    def tip(self) -> float:
        """How far a blind hole reaches."""
        return self.depth + self.pointed * self.diameter / 2 / math.tan(math.radians(POINT_DEGREES / 2))

    def profile(self, length: float) -> list[Point]:
        """Depths and radii, in material of that length."""
        radius, head = self.diameter / 2, self.head_diameter / 2
        plain: list[Point] = [(-OVERSHOOT, radius)]
        sunk = [(-OVERSHOOT, head + OVERSHOOT * math.tan(math.radians(self.head_angle / 2))),
                *[(self.head_depth, head)] * (not self.head_angle), (self.head_depth, radius)]
        near = sunk if self.head and self.side != "far" else plain
        if self.depth:
            return [(-OVERSHOOT, 0), *near, (self.depth, radius), (self.tip, 0)]
        far = sunk if self.side != "near" else plain
        return [(-OVERSHOOT, 0), *near, *((length - x, r) for x, r in reversed(far)), (length + OVERSHOOT, 0)]

    def traits(self) -> list[str]:
        bottom = "through-hole" if not self.depth else "blind-pointed" if self.pointed else "blind-flat"
        told = {self.head: bool(self.head), f"head-{self.side}-side": self.side != "near",
                "tapped-metric": self.thread in METRIC, "tapped-inch": self.thread in UNIFIED,
                "thread-depth": bool(self.thread_depth)}
        return [bottom, *(trait for trait, holds in told.items() if holds)]


def _headed(draft: Draft, head: str, screw: Screw, room: float) -> Hole:
    side = pick(draft.rng, {"near": 7, "far": 1.5, "both": head == "countersink"})
    hole = Hole(screw.clearance, head=head, head_diameter=screw.head, side=side)
    if head == "countersink":
        angle = 82 if draft.style.inches else 90
        depth = (screw.head - screw.clearance) / 2 / math.tan(math.radians(angle / 2))
        return replace(hole, head_angle=angle, head_depth=depth)
    if head == "spotface":
        return replace(hole, head_diameter=draft.snapped(screw.head + 2), head_depth=draft.size(0.6, 1.4, 0.5))
    return replace(hole, head_depth=draft.snapped(min(screw.major + 0.4, room * 0.6), 0.5))


def _blind(draft: Draft, screw: Screw, room: float, tapped: bool) -> Hole:
    depth = draft.snapped(min(screw.major * draft.rng.uniform(1.5, 3.2), room * 0.62))
    if not tapped:
        return Hole(draft.snapped(screw.major, 0.5), depth, pointed=draft.chance(0.55))
    return Hole(screw.tap_drill, depth, True, thread=screw, thread_depth=draft.snapped(depth * 0.72, 0.5))


def random_hole(draft: Draft, room: float, widest: float, plain: float = 2) -> Hole:
    """For material `room` deep, and no wider than `widest` if a screw is that small. `plain` weighs drilled holes."""
    screws = UNIFIED if draft.style.inches else METRIC
    kind = pick(draft.rng, {"plain": plain, "tapped": 1.2 * (room > 2),
                            "blind": 2 * (room > 7), "blind tapped": 2.5 * (room > 9), "counterbore": 2.5 * (room > 5),
                            "countersink": 2 * (room > 3.5), "spotface": room > 5})
    headed = kind in ("counterbore", "countersink", "spotface")
    screw = draft.rng.choice([one for one in screws if (one.head if headed else one.major) <= widest] or screws[:1])
    if headed:
        return _headed(draft, kind, screw, room)
    if kind.startswith("blind"):
        return _blind(draft, screw, room, kind == "blind tapped")
    if kind == "tapped":
        return Hole(screw.tap_drill, thread=screw, thread_depth=draft.snapped(screw.major * 2) * (room > 25))
    return Hole(draft.rng.choice([screw.clearance, draft.snapped(screw.major)]))
