"""How wrong the computer's clock and state vectors are, and the PADs that put them right."""

import math

from lmcore.ground.uplinks import Update, refsmmat_update, state_vector_update
from lmcore.training.measures import measure
from lmcore.training.situation import Situation
from lmcore.units import FOOT, NAUTICAL_MILE

_COLUMN_GAP = "\N{NO-BREAK SPACE}" * 6  # rich text would run plain spaces together


@measure(unit="s")
def clock_error_s(situation: Situation) -> float:
    """Error of the computer's clock, fast or slow."""
    return abs(situation.sim.computer.clock.get_s - situation.sim.now_cs / 100)


@measure(unit="nmi")
def lm_position_error_nmi(situation: Situation) -> float:
    """Error in where the computer thinks the LM is now."""
    computer = situation.sim.computer
    believed = computer.navigation.lm_at(computer.clock.epoch_s)
    return believed.distance_to(situation.truth.lm_state) / NAUTICAL_MILE


@measure(unit="nmi")
def csm_position_error_nmi(situation: Situation) -> float:
    """Error in where the computer thinks the CSM is now."""
    computer = situation.sim.computer
    believed = computer.navigation.csm_at(computer.clock.epoch_s)
    return believed.distance_to(situation.truth.csm_state) / NAUTICAL_MILE


@measure(unit="ft/s")
def lm_velocity_error_ft_s(situation: Situation) -> float:
    """Error in how the computer thinks the LM is moving now."""
    computer, true = situation.sim.computer, situation.truth.lm_state
    return math.dist(computer.navigation.lm_at(computer.clock.epoch_s).about(true.body).v, true.v) / FOOT


@measure(unit="ft/s")
def vectors_apart_ft_s(situation: Situation) -> float:
    """The difference between the computer's velocities for the LM and the CSM. V66 makes it zero."""
    navigation, epoch_s = situation.sim.computer.navigation, situation.sim.computer.clock.epoch_s
    lm = navigation.lm_at(epoch_s)
    return math.dist(navigation.csm_at(epoch_s).about(lm.body).v, lm.v) / FOOT


def starting_update(situation: Situation, subject: str) -> Update:
    """The true `refsmmat`, or `lm` state vector, as it was at the start."""
    scenario = situation.sim.scenario
    if subject == "refsmmat":
        return refsmmat_update(scenario.true_sm_from_ref())
    return state_vector_update(situation.first_lm_state, scenario.clock.launch_epoch_s, for_lm=True)


def _numbered(update: Update) -> str:
    """Two words a line, each after the octal number by which P27 corrects it."""
    words = [f"{number:02o}) {word:05o}" for number, word in enumerate(update.words, 1)]
    return "".join("\n" + _COLUMN_GAP.join(words[first : first + 2]) for first in range(0, len(words), 2))


@measure()
def lm_vector_pad(situation: Situation) -> str:
    """For a PAD: the V71 words of the LM's true state vector at the start."""
    return _numbered(starting_update(situation, "lm"))


@measure()
def refsmmat_pad(situation: Situation) -> str:
    """For a PAD: the V71 words of the platform's true orientation at the start."""
    return _numbered(starting_update(situation, "refsmmat"))
