"""The RCS failure monitor (GSOP 3.6.1.4). It detects no failures: it only reads the crew's pair switches."""

from collections.abc import Mapping
from operator import itemgetter

from lmcore.spacecraft.jets import PAIRS, jet_mask
from lmcore.wiring.switches import pair_switch

_HIGHEST_BIT_FIRST = tuple((pair_switch(a, b), jet_mask(a, b)) for a, b in reversed(PAIRS))
_positions = itemgetter(*(name for name, _ in _HIGHEST_BIT_FIRST))


class PairMonitor:
    """It acts on changes alone, so a jet that the crew has masked through the DSKY stays masked."""

    def __init__(self) -> None:
        self._switched_off = 0

    def look(self, switches: Mapping[str, str], disabled: int) -> int:
        """The disabled jets, with at most one moved switch taken in."""
        if not self._switched_off and "disable" not in _positions(switches):
            return disabled
        for name, pair in _HIGHEST_BIT_FIRST:
            off = switches[name] == "disable"
            if off != (self._switched_off & pair != 0):
                self._switched_off ^= pair
                return disabled | pair if off else disabled & ~pair
        return disabled
