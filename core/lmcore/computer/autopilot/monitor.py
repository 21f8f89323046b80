"""The RCS failure monitor (GSOP 3.6.1.4). It detects no failures: it only reads the crew's pair switches."""

from collections.abc import Mapping

from lmcore.spacecraft.jets import PAIRS, jet_mask

_HIGHEST_BIT_FIRST = tuple((f"jets-{a}-{b}", jet_mask(a, b)) for a, b in reversed(PAIRS))


def disabled_after_one_look(switches: Mapping[str, str], disabled: int) -> int:
    """The disabled jets, with at most one changed switch taken in."""
    for name, pair in _HIGHEST_BIT_FIRST:
        if (switches[name] == "disable") != (disabled & pair != 0):
            return disabled ^ pair
    return disabled
