"""Times, counts, and what the crew has reported."""

from lmcore.training.measures import measure
from lmcore.training.observing.marks import Flaw, MarkRecord
from lmcore.training.plugins import Name
from lmcore.training.situation import Situation
from lmcore.wiring.switches import PANEL_BUTTONS, THRUSTER_PAIRS, pair_switch

_COUNTED = {
    "actions": ("action", "Keys, switches, marks and controller movements by the crew."),
    "key_presses": ("key", "DSKY keys pressed."),
    "switch_throws": ("switch", "Switches moved."),
    "aca_moves": ("aca", "Times the ACA was moved to a new deflection."),
    "ttca_moves": ("ttca", "Times the TTCA was moved to a new deflection."),
    "x_marks": ("mark-x", "Presses of MARK X."),
    "y_marks": ("mark-y", "Presses of MARK Y."),
    "rejects": ("mark-reject", "Presses of REJECT."),
    "reports": ("report", "Figures that the crew has reported."),
    "alarms": ("alarm", "Program alarms raised."),
    "operator_errors": ("operator-error", "Times that OPR ERR was lit."),
}


def _add_count(name: str, kind: str, meaning: str) -> None:
    @measure(name, meaning=meaning)
    def counted(situation: Situation) -> int:
        return situation.count(kind)


for _name, (_kind, _meaning) in _COUNTED.items():
    _add_count(_name, _kind, _meaning)


@measure()
def events(situation: Situation, kind: Name) -> int:
    """Entries in the simulation's journal `of` one kind, such as `"restart"`."""
    return situation.count(kind)


@measure(at_least=True)
def malfunctions(situation: Situation) -> int:
    """Malfunctions that have struck in the whole run. `malfunctions = 2` holds from the second on."""
    return situation.counts["fault"]


@measure()
def reached(situation: Situation) -> set[str]:
    """The id of a goal that has been reached, a question rightly answered, or a fault that has struck."""
    return set(situation.reached)


@measure(words=tuple(PANEL_BUTTONS))
def pressed(situation: Situation) -> set[str]:
    """A panel button that has been pressed, such as `"engine-start"`."""
    return {name for name in PANEL_BUTTONS if situation.count(f"button {name}")}


@measure()
def pairs_tried(situation: Situation) -> int:
    """Different thruster pairs that the crew has switched off, if only for a moment."""
    return sum(situation.count(f"switch {pair_switch(*pair)} disable") > 0 for pair in THRUSTER_PAIRS)


@measure(unit="s")
def ttca_s(situation: Situation) -> float:
    """Time for which the TTCA has been held, in the whole run."""
    return situation.ttca_cs / 100


@measure(unit="s")
def elapsed_s(situation: Situation) -> float:
    """Time since the lesson began."""
    return situation.elapsed_cs / 100


@measure(unit="s")
def step_s(situation: Situation) -> float:
    """Time since the step began."""
    return (situation.sim.now_cs - situation.since.time_cs) / 100


@measure(unit="s")
def get_s(situation: Situation) -> float:
    """True ground elapsed time."""
    return situation.sim.now_cs / 100


@measure()
def reported(situation: Situation, name: Name) -> float | None:
    """The crew's latest answer to the question `of` that name; see a step's `ask`."""
    return situation.reports.get(name)


@measure(unit="deg", wraps=True)
def reported_deg(situation: Situation, name: Name) -> float | None:
    """Like `reported`, for an angle: 359 is near 1."""
    return situation.reports.get(name)


@measure()
def remembered(situation: Situation, name: Name) -> float | None:
    """The number that a step's `remember` kept under the name given as `of`."""
    value = situation.remembered.get(name)
    return value if isinstance(value, int | float) else None


def kept_marks(situation: Situation) -> list[MarkRecord]:
    since_cs = situation.since.time_cs - situation.start.time_cs
    return [mark for mark in situation.marks if mark.elapsed_cs >= since_cs and not mark.rejected]


@measure(unit="deg")
def worst_mark_deg(situation: Situation) -> float | None:
    """True miss of the worst mark, rejected ones aside."""
    return max((mark.miss_deg for mark in kept_marks(situation) if mark.miss_deg is not None), default=None)


@measure(words=tuple(flaw.value for flaw in Flaw if flaw))
def mark_flaw(situation: Situation) -> set[str]:
    """What was truly wrong with a mark that was kept, such as `"wrong star"` or `"reticle off zero"`."""
    return {mark.flaw for mark in kept_marks(situation)}
