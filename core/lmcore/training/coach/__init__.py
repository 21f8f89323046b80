"""Explains the DSKY from the computer's own tables, and says what is in the crew's way."""

from typing import TYPE_CHECKING

from lmcore.basics.late_names import late_names

if TYPE_CHECKING:
    from lmcore.training.coach.advice import Advice, advise
else:
    __getattr__ = late_names(__name__, Advice="advice", advise="advice")

__all__ = ["Advice", "advise"]
