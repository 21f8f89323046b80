"""The scenario's [alignment] table."""

from lmcore.documents import Section


class AlignmentSection(Section):
    """What the alignment programs know at the start."""
