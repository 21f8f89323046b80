"""What the autopilot believes and is doing."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class AutopilotSnapshot:
    """The autopilot after its latest pass."""
