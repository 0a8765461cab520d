"""What is printed on a sheet, and the characters that the reader of sheets knows."""

from __future__ import annotations

import unicodedata
from functools import cache
from pathlib import Path
from random import Random

from ..accuracy.issued.phrases import PHRASES
from .phrases import LETTERS, WORDS

FOREIGN, TURNED = "□", "¿"  # any other Chinese character; and a row that is upside down
# As in vision/text/reader/sheet_reader.c, after the blank.
CHARACTERS = (" 0123456789" + LETTERS + ".,:/-+=()[]\"'*&#%_±°Ø⌴⌵↧ÄÖÜäöüßÉé贯穿完全通孔深沉锥厚度板比例名称图号材料单位"
              + FOREIGN + TURNED)
DICTIONARY = Path("/usr/share/dict/american-english")
LABELS = """drawn checked approved date name title dwg drawing no. number rev revision sheet of size scale weight
material finish tolerances unless otherwise specified dimensions are in millimeters inches part qty item description
surface treatment none projection angle third first by designed general iso din ansi asme aluminium stainless assembly
detail core ream bore drill tap thds per cast iron one required finished all over""".split() + WORDS
# A capital stands for: a figure, a digit, a count, a fraction, a word, a listed phrase, a code, a letter, a thread,
# a word for through, Chinese, or any characters at all.
FORMS = {"F": 26, "D": 5, "ØF": 8, "Ø F": 2, "rF": 6, "H": 4, "NØF": 3, "NØF thru": 2, "NrF": 2, "NH": 2.5,
         "NØF P": 2, "H - 6h ↧ F": 1, "H-6g": 0.5, "NØ F ↧ F": 2, "⌴ ØF ↧ F": 2, "⌴F↧F": 0.5, "⌵ Ø F x 90°": 1.5,
         "H ↧F": 1, "F°": 3, "Fx45°": 1.5, "cF": 0.5, "F±0.D": 1.5, "+0.0D": 1, "-0.D": 1, "(F)": 1, "ØF h7": 1,
         ".DDD": 2, "Ø.DD": 1, "r.DD": 0.5, "D.DDD": 1, 'D"': 3, 'D Q"': 10, 'Q"': 7, "D Q": 3, "Q": 3,
         "NH thru": 1, "ØF thru ⌴F ↧F": 1.5, "H*0.D": 0.5, "Q W": 1,
         "D'-D\"": 0.5, "F [D.DDD]": 1.5, "[F]": 0.7, "NØ F T": 2.5, "NH - 6h T": 1, "Ø F T": 1,
         "Q-D0 unc": 0.5, "#D-DD unf": 0.3, "L": 3, "L-L": 1, "W": 7, "W W": 6, "W: W": 2,
         "W W W": 3, "W, W.": 1, "D. W W": 1, "W & W": 0.3, "P": 8, "K": 5, "W K": 1, "D:D": 1.5, "scale D:D": 1,
         "D of D": 0.5, "DD/DD/DD": 1, "20DD-0D-DD": 0.5, "DD.DD.20DD": 0.5, "C": 2, "D.C": 1, "W (F)": 0.5, "?": 3}


@cache
def _dictionary() -> list[str]:
    return [word for word in DICTIONARY.read_text().split() if word.isascii() and word.isalpha() and len(word) < 10]


def _figure(dice: Random) -> str:
    places = dice.choice([0, 0, 0, 1, 1, 2, 2])
    value = 10 ** dice.uniform(-0.5 if places else 0, dice.choice([1.5, 2, 2, 3]))
    return f"{round(value) if dice.random() < 0.3 else value:.{places}f}".replace(".", dice.choice("..,"))


def _code(dice: Random) -> str:
    pieces = ["".join(dice.choices(dice.choice([LETTERS[:26], "0123456789", "0012"]), k=dice.randint(1, 5)))
              for _ in range(dice.randint(1, 4))]
    return dice.choice(["-", "-", "-", "_", ".", "", " "]).join(pieces)


def _token(token: str, case: int, dice: Random) -> str:
    if token == "W":
        word = dice.choice(LABELS if dice.random() < 0.35 else _dictionary())
        return [word.upper(), word.upper(), word.lower(), word.capitalize()][case]
    if token == "N":
        return str(dice.choice([2, 2, 3, 4, 4, 6, 8, dice.randint(2, 24)])) + dice.choice(
            ["x", "X", "X ", "x ", " x ", "×", "-", "*", "*"])
    if token == "H":
        return "M" + dice.choice(["2", "2.5", "3", "3", "4", "5", "6", "8", str(dice.randint(10, 48))]) + dice.choice(
            ["", dice.choice("xX×") + dice.choice(["0.5", "0.7", "0.4", "0.45", "0.8", "1", "1.0", "1.25", "1.5"])])
    if token == "P":
        phrases = dice.choice(list(PHRASES.values()) + [PHRASES["through"]] * 8)
        return dice.choice(dice.choice(phrases).split("|")).format(_figure(dice))
    if token == "T":
        return dice.choice(["贯穿", "贯穿", "完全贯穿", "完全贯穿", "通孔", "THRU ALL", "THRU"])
    if token == "Q":
        parts = dice.choice([2, 2, 2, 4, 4, 4, 4, 8, 8, 8, 8, 16, 16, 32, 64])
        return f"{dice.randrange(1, parts, 2)}/{parts}"
    if token == "C":
        return "".join(chr(0x4E00 + 41 * dice.randrange(450)) for _ in range(dice.randint(1, 7)))
    if token == "?":
        return "".join(dice.choices(CHARACTERS[1:-2], k=dice.randint(2, 7)))
    if token in "FK":
        return _figure(dice) if token == "F" else _code(dice)
    if token in "DL":
        return dice.choice("0123456789" if token == "D" else LETTERS[:26])
    return dice.choice("xX") if token == "x" else token.upper()


def phrase(dice: Random) -> str:
    case = dice.randrange(4)
    form = dice.choices(list(FORMS), list(FORMS.values()))[0]
    text = "".join(_token(token, case, dice) for token in form)
    return text[:26].strip()


def spelling(text: str) -> str:
    def known(letter: str) -> str:
        if letter in CHARACTERS or letter == "×":
            return letter.replace("×", "x")
        plain = unicodedata.normalize("NFKD", letter)[0]
        return plain if plain in CHARACTERS else FOREIGN

    return "".join(map(known, text))
