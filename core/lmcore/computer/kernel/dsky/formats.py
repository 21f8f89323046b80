"""Turns a noun's values into the characters of a register, and keyed characters back into values."""

import math
from collections.abc import Mapping, Sequence

from lmcore.basics.timecodes import time_parts
from lmcore.computer.kernel.clock import OVERFLOW_CS
from lmcore.computer.kernel.nouns import LONGEST_COUNTDOWN_S, AnyNoun, Form, Style
from lmcore.computer.kernel.requests import OperatorError
from lmcore.computer.kernel.words import FULL_SCALE_COUNTS, WORD_MASK, from_word, to_word

BLANK_REGISTER = " " * 6
_MOST_COUNTS = 99_999


def _bounded(value: float) -> float:
    return value if abs(value) < 1e15 else 0.0 if math.isnan(value) else math.copysign(1e15, value)


def _is_minus_zero(value: float) -> bool:
    return value == 0 and math.copysign(1, value) < 0


def decimal_text(form: Form, value: float) -> str:
    counts = round(_bounded(value / form.si_per_count))
    sign = "-" if counts < 0 else "+"
    match form.style:
        case Style.SIGNED:  # the commonest, and so the first
            pass
        case Style.WORD if _is_minus_zero(value):
            sign = "-"
        case Style.CIRCLE:
            return f"+{counts % round(math.tau / form.si_per_count):05d}"
        case Style.MINUTES_SECONDS:
            minutes, seconds = divmod(min(abs(counts), LONGEST_COUNTDOWN_S), 60)
            return f"{'-' if value < 0 else '+'}{minutes:02d} {seconds:02d}"
        case Style.TWO_NUMBERS:
            return f"+{counts // 100 % 100:02d} {counts % 100:02d}"
        case Style.ROLLING:
            return f"{sign}{abs(counts) % (_MOST_COUNTS + 1):05d}"
    return f"{sign}{min(abs(counts), _MOST_COUNTS):05d}"


def octal_word(noun: AnyNoun, index: int, values: Sequence[float]) -> int:
    form = noun.registers[index].form
    if form.si_per_octal is None or not noun.takes_octal:
        raise OperatorError(f"N{noun.number:02d} is decimal only. Show it with V06 or V16.")
    counts = round(_bounded(values[index] / form.si_per_octal))
    if form.paired:
        return to_word(math.fmod(counts, FULL_SCALE_COUNTS))
    if form.style is Style.WORD and not counts and math.copysign(1, values[index]) < 0:
        return WORD_MASK
    return counts & WORD_MASK if form.style in (Style.OCTAL, Style.CIRCLE) else to_word(counts)


def word_value(form: Form, word: int) -> float:
    """The inverse of `octal_word`."""
    if form.style is Style.WORD and word == WORD_MASK:
        return -0.0
    unsigned = form.style in (Style.OCTAL, Style.CIRCLE) and not form.paired
    value = (word if unsigned else from_word(word)) * (form.si_per_octal or 0)
    return value % math.tau if form.style is Style.CIRCLE else value


def octal_text(word: int) -> str:
    return f" {word:05o}"


def natural_texts(noun: AnyNoun, values: Sequence[float]) -> list[str]:
    """Each register of the noun in its own base."""
    if noun.is_time:
        sign = "-" if values[0] < 0 else "+"
        return [f"{sign}{min(part, _MOST_COUNTS):05d}" for part in time_parts(_bounded(values[0]))]
    return [
        octal_text(octal_word(noun, index, values))
        if register.form.style is Style.OCTAL
        else decimal_text(register.form, values[index])
        for index, register in enumerate(noun.registers)
    ]


def entered_values(noun: AnyNoun, entries: Mapping[int, str], present: Sequence[float]) -> list[float]:
    """The noun's values after a load. `entries` holds the keyed text, sign first, by register index."""
    if len({text[0] == " " for text in entries.values()}) > 1:
        raise OperatorError(
            "Octal and decimal were mixed in one load. Begin every entry with + or -, or none."
        )
    if noun.is_time and len(entries) < 3:
        raise OperatorError(
            "A time is loaded whole. Key hours, minutes and hundredths of a second, each with its sign."
        )
    keyed = {index: _entered_value(noun, index, text) for index, text in entries.items()}
    if noun.is_time:
        if abs(time_s := sum(keyed.values())) >= OVERFLOW_CS / 100:
            raise OperatorError("A time must be less than 745 h 39 min 14.56 s. Load it again.")
        return [time_s]
    return [keyed.get(index, value) for index, value in enumerate(present)]


def _entered_value(noun: AnyNoun, index: int, text: str) -> float:
    form, digits = noun.registers[index].form, text[1:].strip() or "0"
    if text[0] == " ":
        if not noun.takes_octal:
            raise OperatorError(f"N{noun.number:02d} is decimal only. Begin each entry with + or -.")
        return word_value(form, int(digits, 8))
    if form.style is Style.OCTAL:
        raise OperatorError(f"N{noun.number:02d} is octal only. Key it without a sign.")
    if form.limit is not None and int(digits) >= round(form.limit * 10**form.decimals):
        raise OperatorError(
            f"{noun.registers[index].label} must be less than {form.limit:g} {form.unit}".rstrip()
            + ". Load it again from the first register."
        )
    counts = float(text[0] + digits) if form.style is Style.WORD else int(text[0] + digits)
    value = counts * form.si_per_count
    return value % math.tau if form.style is Style.CIRCLE else value
