"""The cockpit's instruments. The layout is worked out from these rows."""

import inspect
import pkgutil
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Instrument:
    """Its widget is a `Canvas` with `show_snapshot`, and perhaps `show_command` and `set_aids_allowed`.

    Its constructor is given whichever of `send`, `controllers` and `keyboard` it names.
    """

    name: str  # a lesson's `view` of this name makes it the largest
    widget: str  # "module:Class"
    least_height: int  # pixels, at which it can be read; its share of the room follows from this
    easy_height: int  # at which its smallest lettering is read without effort
    cue: str = ""  # a pattern: a lesson whose steps match it, or name one of its controls, needs it in view
    rings: str = ".*"  # a pattern: the legends of the controls that are ringed when a step names them
    exact: bool = False  # its plate is hardly stretched to fit, since it is all face
    basic: bool = False  # in view in every lesson
    fluid: bool = False  # it draws to any shape near its own
    usual: bool = True  # part of the whole cockpit; otherwise it is built only for a landing or an ascent


INSTRUMENTS: tuple[Instrument, ...] = (  # roughly from left to right
    Instrument(
        "window", "lmtrainer.instruments.landing.window:CommandersWindow", 370, 370, fluid=True, usual=False
    ),
    Instrument("meters", "lmtrainer.instruments.landing.meters:LandingMeters", 200, 240, usual=False),
    Instrument("descent", "lmtrainer.instruments.landing.descent_panel:DescentPanel", 180, 220, usual=False),
    Instrument("fdai", "lmtrainer.instruments.fdai.panel:FdaiPanel", 270, 270, exact=True, basic=True),
    Instrument("dsky", "lmtrainer.instruments.dsky.unit:Dsky", 260, 260, rings="", exact=True, basic=True),
    Instrument(
        "guidance",
        "lmtrainer.instruments.switches:GuidancePanel",
        155,
        190,
        r"ATT HOLD|pgns-mode|guid-cont|imu-|-power|into the field",
    ),
    Instrument(
        "thrusters", "lmtrainer.instruments.switches:ThrusterPanel", 180, 225, r"QUAD|switch jets-", rings=""
    ),
    Instrument("engine", "lmtrainer.instruments.engine:EnginePanel", 180, 225, r"(?m)^throttle|V99|eng-arm"),
    Instrument(
        "aot",
        "lmtrainer.instruments.aot:AotPanel",
        320,
        400,
        r"AOT|COAS|telescope|reticle|into the field|(?m:^aot |^mark )",
        rings="MARK .|REJECT|ZERO|COARSE|FINE",
        exact=True,
    ),
    Instrument(
        "sticks",
        "lmtrainer.instruments.sticks:ControllerPanel",
        135,
        165,
        r"(?i)\bACA\b|TTCA|\bstick\b|arrows|into the field",
        rings="",
    ),
)


def build_widget(path: str, **offered: Any) -> Any:
    """The widget named as "module:Class", given those of `offered` that its constructor names."""
    kind = pkgutil.resolve_name(path)
    wanted = inspect.signature(kind.__init__).parameters
    return kind(**{name: given for name, given in offered.items() if name in wanted})
