"""The fonts of a PDF: Helvetica, and embedded subsets for drafting signs and for Chinese."""

from __future__ import annotations

import io
import itertools
import zlib
from functools import cache

from fontTools import subset
from fontTools.ttLib import TTFont

from ..pen import FONTS
from .marks import FIRST_WIDE

SIGNS = "⌀∅⌴⌵↧"
LATIN, SIGN, CHINESE = "F1", "F2", "F3"
EMBEDDED = {SIGN: "osifont/osifont.ttf", CHINESE: "droid/DroidSansFallbackFull.ttf"}
METRICS = ("/Flags 4 /FontBBox [0 -200 1000 900] /ItalicAngle 0 /Ascent 900 /Descent -200 /CapHeight 720 /StemV 80")


def _font_of(letter: str) -> str:
    return SIGN if letter in SIGNS else LATIN if letter < FIRST_WIDE else CHINESE


def _code(letter: str) -> str:
    return letter.encode("cp1252" if _font_of(letter) == LATIN else "utf-16-be").hex()


def runs(words: str) -> list[tuple[str, str]]:
    """Each font's name, with its stretch of the words in hexadecimal."""
    return [(font, "".join(map(_code, letters))) for font, letters in itertools.groupby(words, _font_of)]


def _stream(text: str, entries: str = "") -> str:
    return f"<< /Length {len(text)} {entries}>>\nstream\n{text}\nendstream"


def _binary(data: bytes) -> str:
    return _stream(data.hex() + ">", "/Filter /ASCIIHexDecode ")


@cache
def _subset(path: str, letters: str) -> tuple[bytes, bytes]:
    """The font file, and the glyph for each code, deflated."""
    font, file = TTFont(FONTS + path, recalcTimestamp=False), io.BytesIO()
    cutter = subset.Subsetter(subset.Options(drop_tables=["FFTM", "GPOS", "GSUB", "GDEF", "kern"]))
    cutter.populate(text=letters)
    cutter.subset(font)
    font.save(file)
    glyphs = {code: font.getGlyphID(name) for code, name in font.getBestCmap().items()}
    table = b"".join(glyphs.get(code, 0).to_bytes(2, "big") for code in range(ord(max(letters)) + 1))
    return file.getvalue(), zlib.compress(table)


def _embedded_font(name: str, letters: str, number: int) -> list[str]:
    file, glyphs = _subset(EMBEDDED[name], letters)
    pairs = " ".join(f"1 beginbfchar <{_code(letter)}> <{_code(letter)}> endbfchar" for letter in letters)
    return [f"<< /Type /Font /Subtype /Type0 /BaseFont /{name} /Encoding /Identity-H /ToUnicode {number + 1} 0 R "
            f"/DescendantFonts [<< /Type /Font /Subtype /CIDFontType2 /BaseFont /{name} /DW 1000 "
            "/CIDSystemInfo << /Registry (Adobe) /Ordering (Identity) /Supplement 0 >> "
            f"/CIDToGIDMap {number + 2} 0 R /FontDescriptor {number + 3} 0 R >>] >>",
            _stream(f"/CIDInit /ProcSet findresource begin 12 dict begin begincmap /CMapName /{name} def "
                    f"1 begincodespacerange <0000> <ffff> endcodespacerange {pairs} "
                    "endcmap CMapName currentdict /CMap defineresource pop end end"),
            _stream(glyphs.hex() + ">", "/Filter [/ASCIIHexDecode /FlateDecode] "),
            f"<< /Type /FontDescriptor /FontName /{name} {METRICS} /FontFile2 {number + 4} 0 R >>", _binary(file)]


def resources(words: str, first: int) -> tuple[str, list[str]]:
    """The entries of the page's font dictionary, and the objects that `words` need, numbered from `first`."""
    names = f"/{LATIN} {first} 0 R"
    objects = ["<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>"]
    for name in EMBEDDED:
        letters = "".join(sorted({letter for letter in words if _font_of(letter) == name}))
        if letters:
            names += f" /{name} {first + len(objects)} 0 R"
            objects += _embedded_font(name, letters, first + len(objects))
    return names, objects
