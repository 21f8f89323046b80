"""The instructor's window: the truth, the malfunctions, and the links with the ground."""

from lmtrainer.panels.instructor.window import InstructorWindow

__all__ = ["InstructorWindow"]
