"""The scenario's [autopilot] table."""

from lmcore.documents import Section


class AutopilotSection(Section):
    """The autopilot's load at the start."""
