"""The scenario's [hardware] table."""

from lmcore.documents import Section


class HardwareSection(Section):
    """How the hardware departs from the ideal."""

    ideal: bool = False
