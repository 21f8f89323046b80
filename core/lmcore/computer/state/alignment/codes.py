"""The codes that the crew keys: orientation, technique, and the `00DSS` of N70 and N71."""

from enum import IntEnum
from typing import NamedTuple

from lmcore.geometry.optics import COAS, DETENT_NAMES
from lmcore.sky.stars import BODY_NAMES, PLANET_CODE

COAS_CALIBRATION = 0
CHOOSE_METHOD, CHECK_ALIGNMENT, ACQUIRE_STARS = 0o13, 0o14, 0o15  # the checklist codes of V50 N25


class Option(IntEnum):
    """The orientation to align to."""

    PREFERRED = 1
    NOMINAL = 2
    REFSMMAT = 3
    LANDING_SITE = 4


class Technique(IntEnum):
    """P57's two directions."""

    STORED_ATTITUDE = 0
    GRAVITY_AND_ATTITUDE = 1
    TWO_BODIES = 2
    GRAVITY_AND_BODY = 3


class SightingCode(NamedTuple):
    detent: int
    body: int

    @classmethod
    def from_word(cls, word: int) -> "SightingCode":
        return cls(word >> 6 & 0o7, word & 0o77)

    @property
    def word(self) -> int:
        return self.detent << 6 | self.body

    @property
    def sight_name(self) -> str:
        if self.detent in DETENT_NAMES:
            return f"AOT detent {self.detent} ({DETENT_NAMES[self.detent]})"
        return "the COAS" if self.detent == COAS else "COAS calibration"

    @property
    def body_name(self) -> str:
        if self.body == PLANET_CODE:
            return "a planet"
        return BODY_NAMES.get(self.body, "no known body")
