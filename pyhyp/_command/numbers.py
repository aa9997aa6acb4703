"""Reads numbers as people type them."""

import math
import re
from argparse import ArgumentTypeError
from collections.abc import Sequence

NUMBER_FORMS = """\
Numbers may be written as -0.5, -1e-3, 1.5d0, 1/3, -1+2j, 1+2i, 1 + 2i or '(1,2)'."""

_SIGNS = "+", "-", "\N{MINUS SIGN}"
_DECIMAL = r"(?:\d+\.?\d*|\.\d+)(?:[ed][+-]?\d+)?"
_MAGNITUDE = rf"{_DECIMAL}(?: ?/ ?{_DECIMAL})?"
_REAL = rf"[+-]? ?{_MAGNITUDE}"
_IMAGINARY = rf"[+-]? ?(?:{_MAGNITUDE} ?\*? ?)?[ij]"
_FORMS = [
    rf"\( ?(?P<re>{_REAL}) ?, ?(?P<im>{_REAL}) ?\)",
    rf"(?P<re>{_REAL})(?: ?(?=[+-])(?P<im>{_IMAGINARY}))?",
    rf"(?P<im>{_IMAGINARY})(?: ?(?=[+-])(?P<re>{_REAL}))?",
]


def regrouped(words: Sequence[str]) -> list[str]:
    """The command line with `1 + 2i` as one word, and no negative number taken for an option."""
    result: list[str] = []
    for word in words:
        after_value = bool(result) and not result[-1].startswith("--")
        joins = word in _SIGNS and after_value and _match(result[-1])
        if joins or (result and result[-1].endswith(tuple(f" {sign}" for sign in _SIGNS))):
            result[-1] += f" {word}"
        elif re.match(r"-(?!-|h?$)", word):
            result.append(f" {word}")  # argparse tells an option by its first character
        else:
            result.append(word)
    return result


def complex_number(word: str) -> complex:
    word = word.strip()
    if match := _match(word):
        return complex(_part(match["re"], word), _part(match["im"], word))
    if re.fullmatch(rf"{_REAL} ?, ?{_REAL}", word):
        raise ArgumentTypeError(
            f"{word!r} is ambiguous: write a decimal with a point, or a pair as '({word})'"
        )
    raise ArgumentTypeError(f"{word!r} is not a finite number such as -0.5, 1/3 or 1+2i")


def real_number(word: str) -> float:
    number = complex_number(word)
    if number.imag:
        raise ArgumentTypeError(f"{word.strip()!r} is not real")
    return number.real


def whole_number(word: str) -> int:
    number = real_number(word)
    if number < 0 or not number.is_integer():
        raise ArgumentTypeError(f"{word.strip()!r} is not a whole number, 0 or more")
    return int(number)


def _match(word: str) -> re.Match[str] | None:
    text = " ".join(word.replace("\N{MINUS SIGN}", "-").lower().split())
    if "," not in text and text.startswith("(") and text.endswith(")"):
        text = text[1:-1].strip()
    return next(filter(None, (re.fullmatch(form, text) for form in _FORMS)), None)


def _part(text: str | None, word: str) -> float:
    if text is None:
        return 0.0
    text = re.sub("[ *ij]", "", text).replace("d", "e")
    if text in ("", "+", "-"):
        text += "1"
    top, _, bottom = text.partition("/")
    if not re.match("[^e]*[1-9]", bottom or "1"):
        raise ArgumentTypeError(f"{word!r} divides by zero")
    value = float(top) / (float(bottom or "1") or math.nan)
    if not math.isfinite(value) or (value == 0 and re.match("[^e]*[1-9]", top)):
        raise ArgumentTypeError(f"{word!r} is outside the range of double precision")
    return value
