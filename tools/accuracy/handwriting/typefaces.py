"""Debian's typefaces, as outlines and as the centre lines that a pen would follow."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageFont

from ..solid import Array

TRUE, OPEN = "/usr/share/fonts/truetype/", "/usr/share/fonts/opentype/"
# No model learns from these, so they measure how it does with a stranger's hand.
UNSEEN = [TRUE + "fifthhorseman/dkg.ttf", TRUE + "humor-sans/Humor-Sans.ttf", TRUE + "tomsontalks/TomsonTalks.ttf",
          TRUE + "dustin/El_Abogado_Loco.ttf", OPEN + "bwht/BecauseWeMentor-Regular.otf"]
HANDS = [f"{OPEN}bwht/BecauseWe{name}-Regular.otf" for name in ("Build", "Connect", "Create", "Learn", "Organize")] + [
    OPEN + name + ".otf" for name in ("comic-neue/ComicNeue-Regular", "dancingscript/DancingScript-Regular",
                                      "kaushanscript/KaushanScript-Regular", "opendyslexic/OpenDyslexic-Regular")] + [
    TRUE + name + ".ttf" for name in (
        "breip/Breip", "dustin/Domestic_Manners", "dustin/Junkyard", "dustin/PenguinAttack", "kiloji/kiloji_p",
        "klee/KleeOne-Regular", "kristi/Kristi", "nanum/NanumPen", "nanum/NanumBrush", "nanum/NanumBarunpenR",
        "rufscript/Rufscript010", "seto/setofont", "sjfonts/Delphine", "sjfonts/SteveHand", "tlwg/Purisa",
        "yozvox-yozfont/YOzRSP", "yusei-magic/YuseiMagic-Regular", "aenigma/handmeds", "aenigma/aescrawl")]
# Only the reader learns from these: scripts, brushes and figures that rise and fall.
SCRIPTS = ["/usr/share/fonts/" + name for name in (
    "opentype/bajaderka/Bajaderka-Regular.otf", "opentype/havana/Havana-Regular.otf",
    "opentype/malayalam/Chilanka-Regular.otf", "truetype/aoyagi-soseki/aoyagi-soseki.ttf",
    "truetype/kouzan-mouhitsu/kouzan-mouhitsu.ttf", "truetype/leckerli-one/LeckerliOne-Regular.ttf",
    "truetype/linex/AbecedarioNegrita.ttf", "truetype/essays1743/Essays1743.ttf", "truetype/staypuft/StayPuft.ttf",
    "truetype/dustin/Dustismo.ttf", "opentype/urw-base35/Z003-MediumItalic.otf",
    "opentype/lobstertwo/LobsterTwo-Italic.otf", "opentype/compagnon/Compagnon-Italic.otf",
    "truetype/aenigma/jmacscrl.ttf", "truetype/aenigma/madscrwl.ttf", "truetype/aenigma/draggle.ttf",
    "truetype/aenigma/jekyll.ttf", "truetype/aenigma/kurvatur.ttf")]
PRINTS = [TRUE + name + ".ttf" for name in (
    "osifont/osifont", "osifont/osifont", "routed-gothic/routed-gothic", "routed-gothic/routed-gothic-narrow",
    "liberation/LiberationSans-Regular", "liberation/LiberationSans-Bold", "liberation/LiberationSerif-Regular",
    "liberation/LiberationSerif-Italic", "liberation/LiberationMono-Regular", "dejavu/DejaVuSans",
    "andika/Andika-Regular")] + [OPEN + f"urw-base35/{name}.otf" for name in ("URWGothic-Book", "C059-Roman")]
CHINESE = TRUE + "droid/DroidSansFallbackFull.ttf"
EM = 96  # pixels, at which letters are traced
ORIGIN = (EM // 2, EM * 3 // 2)
NO_CHARACTER = "\U000f0001"


@dataclass(frozen=True)
class Glyph:
    """In heights of a figure, from the left end of its ink on the baseline."""

    rings: list[Array]
    centre_lines: list[Array]


def _printed(letter: str, typeface: str) -> Array:
    patch = Image.new("L", (5 * EM // 2, 5 * EM // 2))
    ImageDraw.Draw(patch).text(ORIGIN, letter, 255, _font(typeface), "ls")
    return np.asarray(np.array(patch) > 100, np.uint8)


@cache
def _font(typeface: str) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(typeface, EM)


@cache
def _band(typeface: str) -> tuple[float, float]:
    """The row of the figures' feet, and their height."""
    rows = np.array([np.nonzero(_printed(digit, typeface).any(1))[0][[0, -1]]
                     for digit in ("\u56fd" if typeface == CHINESE else "1234578")])
    return float(np.median(rows[:, 1])), float(np.median(rows[:, 1] - rows[:, 0]))


def _traced(mask: Array, left: int, typeface: str) -> list[Array]:
    feet, height = _band(typeface)
    rings, _ = cv2.findContours(mask, cv2.RETR_LIST, cv2.CHAIN_APPROX_NONE)
    return [(ring[::1 + min(3, len(ring) // 12), 0] - [left, feet]) * [1, -1] / height for ring in rings]


@cache
def glyph_of(letter: str, typeface: str) -> Glyph | None:
    """None if the typeface lacks it."""
    mask = _printed(letter, typeface)
    is_logo = "aenigma" in typeface and not letter.isascii()
    if is_logo or not mask.any() or np.array_equal(mask, _printed(NO_CHARACTER, typeface)):
        return None
    left = int(np.nonzero(mask.any(0))[0][0])
    return Glyph(_traced(mask, left, typeface), _traced(cv2.ximgproc.thinning(mask * 255), left, typeface))


def has_small_letters(typeface: str) -> bool:
    """False if they are only smaller capitals."""
    return not any(name in typeface for name in ("BecauseWe", "Humor", "Tomson"))
