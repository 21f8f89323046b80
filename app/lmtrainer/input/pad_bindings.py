"""What a joystick's or gamepad's controls do. Controls are named as SDL does: `a0`, `b3`, `h0.1`.

`t2` is axis 2 used as a trigger: at rest at one end of its travel. `+a1` and `-a1` are halves of an axis.
"""

import math
from collections.abc import Mapping
from typing import Annotated

from pydantic import Field

from lmcore.reading.documents import Section
from lmcore.wiring.hardware import ACA_SOFT_STOP_COUNTS

AXES = {  # each with the names of its two directions
    "pitch": ("Pitch up", "pitch down"),
    "roll": ("Roll right", "roll left"),
    "yaw": ("Yaw left", "yaw right"),
    "x": ("Translate up", "translate down"),
    "y": ("Translate right", "translate left"),
    "z": ("Translate forward", "translate aft"),
    "throttle": ("Throttle up", "throttle down"),
}
HARDOVER = "hardover hold"
BUTTONS = {
    HARDOVER: "Hardover: hold it, then full stick",
    "mark x": "MARK X",
    "mark y": "MARK Y",
    "mark reject": "REJECT",
    "dsky P": "PRO",
    "dsky E": "ENTR",
    "mode toggle": "ATT HOLD or AUTO",
    "rod -1": "DES RATE: sink faster",
    "rod 1": "DES RATE: sink slower",
    "guarded abort": "ABORT: press twice",
    "guarded abort-stage": "ABORT STAGE: press twice",
    "button engine-start": "Engine START",
    "button engine-stop": "Engine STOP",
    "guarded engine-stop": "Engine STOP: press twice",
    "button master-alarm": "MASTER ALARM",
    "pause toggle": "Pause or go on",
}
SWITCHING_TRAVEL = 0.5  # where the TTCA's switches close

ControlName = Annotated[str, Field(pattern=r"^(([bt]|[+-]?a)\d{1,3}|h\d\.[1248])$")]


class Binding(Section):
    control: ControlName
    opposite: ControlName | None = None  # for the other direction, when `control` has only one
    inverted: bool = False

    def travel(self, positions: Mapping[str, float]) -> float:
        """-1 to 1."""
        travel = positions.get(self.control, 0.0) - positions.get(self.opposite or "", 0.0)
        return max(-1.0, min(-travel if self.inverted else travel, 1.0))


class Profile(Section):
    bindings: dict[str, Binding] = Field(default_factory=dict)  # by the keys of AXES and BUTTONS
    dead_zone: Annotated[float, Field(ge=0.01, le=0.5)] = 0.12
    hysteresis: Annotated[float, Field(ge=0, le=0.2)] = 0.03

    def aca_counts(self, travel: float, before: int) -> int:
        """Leaves the detent beyond the dead zone, and comes back only when well inside it."""
        edge = max(self.dead_zone - self.hysteresis, self.dead_zone / 4) if before else self.dead_zone
        if abs(travel) <= edge:
            return 0
        exact = max((abs(travel) - self.dead_zone) / (1 - self.dead_zone) * ACA_SOFT_STOP_COUNTS, 1)
        exact = math.copysign(exact, travel)
        jitter = (
            before and abs(exact - before) <= self.hysteresis * ACA_SOFT_STOP_COUNTS and abs(travel) < 0.99
        )
        return before if jitter and exact * before > 0 else round(exact)

    def switch(self, travel: float, before: int) -> int:
        """-1, 0 or 1."""
        direction = 1 if travel > 0 else -1
        edge = (
            SWITCHING_TRAVEL - self.hysteresis if before == direction else SWITCHING_TRAVEL + self.hysteresis
        )
        return direction if abs(travel) > edge else 0


# By SDL's names for a gamepad's standard layout: the control, its opposite, and whether it is inverted.
_GAMEPAD = {
    "pitch": ("righty", None, False),
    "roll": ("rightx", None, False),
    "yaw": ("leftx", None, True),
    "x": ("rightshoulder", "leftshoulder", False),
    "y": ("dpright", "dpleft", False),
    "z": ("dpup", "dpdown", False),
    "mark x": ("x", None, False),
    "mark y": ("y", None, False),
    "mark reject": ("b", None, False),
    "dsky P": ("a", None, False),
    "mode toggle": ("leftstick", None, False),
    "rod -1": ("lefttrigger", None, False),
    "rod 1": ("righttrigger", None, False),
    "guarded engine-stop": ("rightstick", None, False),
    "pause toggle": ("start", None, False),
    HARDOVER: ("back", None, False),
}


def _joystick() -> dict[str, Binding]:
    return {
        "pitch": Binding(control="a1"),
        "roll": Binding(control="a0"),
        "yaw": Binding(control="a2", inverted=True),
        "y": Binding(control="h0.2", opposite="h0.8"),
        "z": Binding(control="h0.1", opposite="h0.4"),
        "x": Binding(control="b4", opposite="b3"),
        "mark x": Binding(control="b0"),
        "mark y": Binding(control="b1"),
        "mark reject": Binding(control="b2"),
        HARDOVER: Binding(control="b5"),
        "rod -1": Binding(control="b6"),
        "rod 1": Binding(control="b7"),
        "mode toggle": Binding(control="b8"),
        "guarded engine-stop": Binding(control="b9"),
    }


def default_profile(layout: Mapping[str, str]) -> Profile:
    """For a gamepad whose `layout` SDL knows; without one, for a flight stick with a twist grip and a hat."""
    if not layout:
        return Profile(bindings=_joystick())
    bindings = {}
    for function, (name, opposite, inverted) in _GAMEPAD.items():
        control = layout.get(name, "")
        if not control and f"+{name}" in layout:  # a stick that is really two buttons
            control, opposite = layout[f"+{name}"], f"-{name}"
        if name.endswith("trigger") and control.startswith("a"):
            control = control.replace("a", "t")
        try:
            bindings[function] = Binding(
                control=control.rstrip("~"),
                opposite=layout.get(opposite or ""),
                inverted=inverted != control.endswith("~"),
            )
        except ValueError:  # the pad lacks this control
            continue
    return Profile(bindings=bindings)
