"""Writes lengths as the sheet's style has them. Ø stands for whichever diameter sign is lettered."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from .draft import MM_PER_INCH, Draft
from .style import pick

EXACT = 1e-6  # of a sixty-fourth
HALF_UP = 1e-7  # so that 3/16 is written .188


@dataclass(frozen=True)
class Figure:
    words: str
    upper: str = ""  # with `lower`, stacked after the words: deviations or limits
    lower: str = ""


def _decimal(value: float, fewest: int, most: int) -> str:
    whole, part = f"{value + HALF_UP:.{most}f}".split(".")
    return f"{whole}.{part.rstrip('0').ljust(fewest, '0')}".rstrip(".")


def number(draft: Draft, length: float) -> str:
    if draft.style.inches:
        return _decimal(length / MM_PER_INCH, 2 + draft.style.decimals % 2, 3).removeprefix("0")
    return _decimal(length, draft.style.decimals, 2).replace(".", "," if draft.style.comma else ".")


def count(draft: Draft, how_many: int) -> str:
    return f"{how_many}{draft.style.times}" if how_many > 1 else ""


def chamfer(draft: Draft, size: float) -> str:
    draft.traits.add("chamfer-dimension")
    forms = ["{}x45°", "{} X 45°", "{}×45°"] + ["C{}"] * (4 if draft.style.language == "chinese" else 1)
    return draft.rng.choice(forms[:2] if draft.style.inches else forms).format(number(draft, size))


def _nominal(draft: Draft, length: float) -> str:
    sixty_fourths = length / MM_PER_INCH * 64
    if not draft.style.fractions or abs(sixty_fourths - round(sixty_fourths)) > EXACT:
        return number(draft, length)
    draft.traits.add("fractions")
    whole, part = divmod(round(sixty_fourths), 64)
    return " ".join(str(term) for term in (whole, Fraction(part, 64)) if term) or "0"


def _toleranced(draft: Draft, length: float, prefix: str) -> Figure:
    """Limits lie evenly about the true length."""
    rng, words = draft.rng, prefix + number(draft, length)
    slack = rng.choice([0.002, 0.005, 0.01]) * MM_PER_INCH if draft.style.inches else rng.choice([0.02, 0.05, 0.1, 0.2])
    kind = pick(rng, {"tolerances": 3, "deviations": 2, "limits": 1.5, "reference-values": 1,
                      "fits": 5 * (prefix == "Ø" and not draft.style.inches)})
    draft.traits.add(kind)
    return {"tolerances": Figure(f"{words}{rng.choice(['', ' '])}±{number(draft, slack)}"),
            "deviations": Figure(words, "+" + number(draft, slack), rng.choice(["0", "-" + number(draft, slack / 2)])),
            "limits": Figure(prefix, number(draft, length + slack), number(draft, length - slack)),
            "reference-values": Figure(f"({words})"),
            "fits": Figure(f"{words} {rng.choice(['h6', 'g6', 'f7', 'k6'])}")}[kind]


def figure(draft: Draft, length: float, prefix: str = "", internal: bool = False) -> Figure:
    if draft.style.dual:
        draft.traits.add("dual-values")
        other = f"{length:.2f}" if draft.style.inches else f"{length / MM_PER_INCH:.3f}"
        return Figure(f"{prefix}{_nominal(draft, length)} [{other}]")
    if not draft.chance(draft.style.toleranced):
        return Figure(prefix + _nominal(draft, length))
    made = _toleranced(draft, length, prefix)
    return Figure(made.words.upper(), made.upper, made.lower) if internal else made


def ratio(scale: float) -> str:
    return f"{scale:g}:1" if scale >= 1 else f"1:{1 / scale:g}"
