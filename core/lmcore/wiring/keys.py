"""The DSKY's 19 keys, by their one-character names, and the AOT's three buttons."""

from enum import StrEnum

KEY_LEGENDS = {
    "V": "VERB",
    "N": "NOUN",
    "E": "ENTR",
    "C": "CLR",
    "R": "RSET",
    "K": "KEY REL",
    "P": "PRO",
    "+": "+",
    "-": "-",
} | {digit: digit for digit in "0123456789"}
LONE_KEYS = "PRKC"  # each is an act of its own, and no part of an entry
ENDING_KEYS = "E" + LONE_KEYS


class MarkButton(StrEnum):
    X = "x"
    Y = "y"
    REJECT = "reject"
