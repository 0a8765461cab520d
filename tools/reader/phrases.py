"""What people write on a drawing, and the characters that the reader knows."""

from __future__ import annotations

from random import Random

# As in vision/text/reader/characters.h, after the blank. A small letter that only differs in size is its capital.
CHARACTERS = " 0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabdefghijklmnpqrty.,/Ø°±\"=-+:()"
LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
WORDS = """thick thk thickness mm cm in inch dia rad thru through deep dp holes hole typ front top side plan left right
view end elevation section steel plate sheet alu brass slot wide pcd csk cbore all corners tap drill bore scale off
base bracket shaft make from not to on ep dicke tief mild bush spacer""".split()
FORMS = {"#": 36, "Ø#": 12, "R#": 5, "M#": 2, "N Ø#": 6, "N R#": 1, "N M#": 1, "N DIA #": 2, "DIA #": 2, "# DIA": 1,
         "t=#": 3, "T=#": 2, "t = #": 1, "# THK": 3, "# mm thick": 2, "# MM THICK": 1, "#mm": 1, "#°": 2, "#x45°": 1,
         "#±0.D": 1, '#"': 1, "F": 1, 'D F"': 1, 'F"': 1, "Ø# W": 2, "W": 4, "W W": 2, "W #": 1, "# W": 1, "?": 4}


def _figure(dice: Random) -> str:
    whole = str(dice.randint(*dice.choice([(1, 9), (1, 20), (10, 99), (10, 99), (10, 99), (100, 199), (100, 999)])))
    whole = whole[:-1] + "0" if len(whole) > 1 and dice.random() < 0.15 else whole
    if dice.random() < 0.88:
        return whole
    return dice.choice([whole, whole, "0"]) + dice.choice("..,") + dice.choice(["5", "5", str(dice.randint(1, 99))])


def _word(dice: Random) -> str:
    word = dice.choice(WORDS)
    return dice.choice([word, word.upper(), word.upper(), word.capitalize()])


def _token(token: str, dice: Random) -> str:
    if token == "N":
        return str(dice.choice([2, 2, 3, 4, 4, 6, 8, dice.randint(2, 19)])) + dice.choice(["x", "x", "X", " x"])
    if token == "F":
        parts = dice.choice([2, 4, 8, 16, 32])
        return f"{dice.randrange(1, parts, 2)}/{parts}"
    if token == "?":
        return "".join(dice.choices(LETTERS + CHARACTERS[1:], k=dice.randint(2, 6)))
    return _figure(dice) if token == "#" else _word(dice) if token == "W" else token


def phrase(dice: Random) -> str:
    form = dice.choices(list(FORMS), list(FORMS.values()))[0].replace("D F", f"{dice.randint(1, 9)} F")
    return "".join(_token(token, dice) for token in form.replace("0.D", f"0.{dice.randint(1, 5)}"))


def lone_character(dice: Random) -> str:
    return dice.choice(LETTERS[:26] * 2 + LETTERS[26:] + "0123456789" * 3 + "Ø")


def spelling(text: str) -> str:
    return "".join(letter if letter in CHARACTERS else letter.upper() for letter in text)
