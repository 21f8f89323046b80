"""Explains the DSKY from the computer's own tables, and says what is in the crew's way."""

from lmcore.training.coach import reference
from lmcore.training.coach.advice import Advice, advise
from lmcore.training.coach.obstacles import Note

__all__ = ["Advice", "Note", "advise", "reference"]
