"""The fonts of a PDF: Helvetica, an embedded subset for drafting signs, and a standard Chinese font."""

from __future__ import annotations

import io
import itertools
from functools import cache

from fontTools import subset
from fontTools.ttLib import TTFont

from ..pen import FONTS
from .marks import FIRST_WIDE

SIGNS = "⌀∅⌴⌵↧"
LATIN, SIGN, CHINESE = "F1", "F2", "F3"
METRICS = ("/Flags 4 /FontBBox [0 -200 1000 900] /ItalicAngle 0 /Ascent 900 /Descent -200 /CapHeight 720 /StemV 80")


def _font_of(letter: str) -> str:
    return SIGN if letter in SIGNS else LATIN if letter < FIRST_WIDE else CHINESE


def _code(letter: str) -> str:
    if letter in SIGNS:
        return f"{SIGNS.index(letter) + 1:04x}"
    return letter.encode("cp1252" if letter < FIRST_WIDE else "utf-16-be").hex()


def runs(words: str) -> list[tuple[str, str]]:
    """Each font's name, with its stretch of the words in hexadecimal."""
    return [(font, "".join(map(_code, letters))) for font, letters in itertools.groupby(words, _font_of)]


def _stream(text: str, entries: str = "") -> str:
    return f"<< /Length {len(text)} {entries}>>\nstream\n{text}\nendstream"


def _binary(data: bytes) -> str:
    return _stream(data.hex() + ">", "/Filter /ASCIIHexDecode ")


@cache
def _sign_subset() -> tuple[bytes, bytes]:
    """The font file, and the glyph for each code."""
    font, file = TTFont(FONTS + "osifont/osifont.ttf", recalcTimestamp=False), io.BytesIO()
    cutter = subset.Subsetter(subset.Options(drop_tables=["FFTM", "GPOS", "GSUB", "GDEF", "kern"]))
    cutter.populate(text=SIGNS)
    cutter.subset(font)
    font.save(file)
    glyphs = [0, *(font.getGlyphID(font.getBestCmap()[ord(sign)]) for sign in SIGNS)]
    return file.getvalue(), b"".join(glyph.to_bytes(2, "big") for glyph in glyphs)


def _sign_font(number: int) -> list[str]:
    file, glyphs = _sign_subset()
    pairs = " ".join(f"<{_code(sign)}> <{ord(sign):04x}>" for sign in SIGNS)
    return [f"<< /Type /Font /Subtype /Type0 /BaseFont /osifont /Encoding /Identity-H /ToUnicode {number + 1} 0 R "
            "/DescendantFonts [<< /Type /Font /Subtype /CIDFontType2 /BaseFont /osifont /DW 1000 "
            "/CIDSystemInfo << /Registry (Adobe) /Ordering (Identity) /Supplement 0 >> "
            f"/CIDToGIDMap {number + 2} 0 R /FontDescriptor {number + 3} 0 R >>] >>",
            _stream("/CIDInit /ProcSet findresource begin 12 dict begin begincmap /CMapName /Signs def "
                    f"1 begincodespacerange <0000> <ffff> endcodespacerange {len(SIGNS)} beginbfchar {pairs} "
                    "endbfchar endcmap CMapName currentdict /CMap defineresource pop end end"),
            _binary(glyphs), f"<< /Type /FontDescriptor /FontName /osifont {METRICS} /FontFile2 {number + 4} 0 R >>",
            _binary(file)]


def _chinese_font(number: int) -> list[str]:
    return ["<< /Type /Font /Subtype /Type0 /BaseFont /STSong-Light /Encoding /UniGB-UCS2-H "
            "/DescendantFonts [<< /Type /Font /Subtype /CIDFontType0 /BaseFont /STSong-Light /DW 1000 "
            "/CIDSystemInfo << /Registry (Adobe) /Ordering (GB1) /Supplement 2 >> "
            f"/FontDescriptor {number + 1} 0 R >>] >>",
            f"<< /Type /FontDescriptor /FontName /STSong-Light {METRICS} >>"]


def resources(words: str, first: int) -> tuple[str, list[str]]:
    """The entries of the page's font dictionary, and the objects that `words` need, numbered from `first`."""
    names = f"/{LATIN} {first} 0 R"
    objects = ["<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>"]
    for name, font in (SIGN, _sign_font), (CHINESE, _chinese_font):
        if name in map(_font_of, words):
            names += f" /{name} {first + len(objects)} 0 R"
            objects += font(first + len(objects))
    return names, objects
