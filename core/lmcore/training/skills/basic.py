"""Speaking, waiting, and reading the DSKY."""

from typing import Annotated

from pydantic import Field

from lmcore.training.conditions import Condition
from lmcore.training.skills import Crew, Doing, skill


@skill()
def say(crew: Crew, text: Annotated[str, Field(max_length=2_000)]) -> Doing:
    """Changes the caption. Follow it with a `wait` if it needs time to be read."""
    crew.say(text)
    yield from ()


@skill(hint="Let the computer and the LM finish what they are doing.")
def until(crew: Crew, condition: Condition) -> Doing:
    """Waits for a condition to hold."""
    yield from crew.until(lambda: condition.holds(crew.situation), most_s=float("inf"))


def tidy_display(crew: Crew) -> Doing:
    """Clears what a student's keying may have left: an operator error, or a hidden display."""
    if "OPR ERR" in crew.situation.dsky.lamps:
        yield from crew.do("keys R")
    computer = crew.sim.computer
    hidden = computer.dsky.covered and computer.executive.display is not None
    if hidden or "KEY REL" in crew.situation.dsky.lamps:
        yield from crew.do("keys K")
