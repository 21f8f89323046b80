"""The debrief window: results, plots and timeline, from any moment of which the run can be flown on."""

from lmtrainer.panels.debrief.window import DebriefWindow

__all__ = ["DebriefWindow"]
