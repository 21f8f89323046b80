"""The scenario's [radar] table."""

from lmcore.documents import Section


class RadarSection(Section):
    """The radars and their routines at the start."""
