"""Judges switches, buttons and hand controllers against the route."""

from lmcore.controls.commands import AT_REST, Aca, AotReticle, Button, Command, Rod, Switch, Ttca
from lmcore.geometry.optics import COAS
from lmcore.simulation import Simulation
from lmcore.training.run.checklist import Visit
from lmcore.training.run.slips.findings import UNDO, Finding
from lmcore.training.run.slips.route import Outlook
from lmcore.wiring.panel import SWITCHES, as_legend, position_legend

_ONLY_SHOWING = ("rate-scale", "master-alarm")
_EFFECTS = {
    ("pgns-mode", "off"): "The autopilot now fires no jets.",
    ("pgns-mode", "att-hold"): "The computer may now hold the attitude, but not turn the LM.",
    ("pgns-mode", "auto"): "The computer now flies, and the ACA commands only yaw.",
    ("guid-cont", "ags"): "The computer is cut off from the jets and the engine.",
    ("eng-arm", "des"): "The descent engine can now be lit.",
    ("eng-arm", "asc"): "The ascent engine can now be lit.",
    ("eng-arm", "off"): "Neither engine can now burn.",
    ("eng-gmbl", "off"): "The engine can no longer swivel.",
    ("thr-cont", "man"): "The computer can no longer throttle the engine.",
    ("imu-cage", "on"): "That loses the platform's alignment.",
    ("imu-power", "off"): "That loses the platform's alignment.",
    ("imu-standby", "off"): "The platform has lost its heaters.",
    ("lgc-power", "off"): "The computer has stopped.",
    ("rcs-power", "off"): "No jet can now fire.",
    ("aca-prop", "disable"): "The ACA is cut off.",
    ("ttca-transl", "disable"): "The TTCA is cut off.",
}
_BEYOND_SWITCHING_BACK = ("imu-cage", "imu-power")


class HandJudge:
    """Each command is judged before it is carried out."""

    def __init__(self, sim: Simulation) -> None:
        self._sim = sim
        self._belongs_at: dict[str, str] = {}  # of each switch that a slip has moved
        self._told: dict[str, tuple[Visit, ...]] = {}  # a stick or a knob is named once in a step

    def judge(self, command: Command, outlook: Outlook) -> Finding | None:
        if not outlook.known or command in AT_REST:
            return None
        match command:
            case Switch(name, position) if name not in _ONLY_SHOWING:
                return self._switch(name, position, outlook)
            case Button(name) if name not in _ONLY_SHOWING:
                return self._button(name, outlook)
            case Aca() | Ttca():
                return self._stick("aca" if isinstance(command, Aca) else "ttca", outlook)
            case Rod():
                return self._rate_of_descent(outlook)
            case AotReticle(angle_deg):
                return self._reticle(angle_deg, outlook)
        return None

    def _switch(self, name: str, position: str, outlook: Outlook) -> Finding | None:
        was = self._sim.vehicle.switches.get(name, position)
        if position == was or self._needs(name, was, position, outlook):
            if (name, position) in set(outlook.later.switches) - set(
                outlook.soon.switches + outlook.earlier.switches
            ):
                outlook.note_ahead()
            self._belongs_at.pop(name, None)
            return None
        written = dict(outlook.written.switches).get(name)
        home = self._belongs_at.setdefault(name, was)
        effect = "Those two jets can no longer fire." if name.startswith("jets-") else ""
        effect = _EFFECTS.get((name, position), effect if position == "disable" else "")
        back = (
            f"This step needs {position_legend(name, written)}."
            if written
            else f"Put it back to {position_legend(name, home)}."
        )
        if name in _BEYOND_SWITCHING_BACK and effect:
            back = f"Put it back to {position_legend(name, home)} and align again, or undo the step."
        return Finding(
            f"You put {SWITCHES[name].legend} to {position_legend(name, position)}. {effect}".strip(), back
        )

    def _needs(self, name: str, was: str, position: str, outlook: Outlook) -> bool:
        """A switch may be set early, unless an earlier step has set it otherwise."""
        wanted = [to for switch, to in (outlook.soon | outlook.advised).switches if switch == name]
        standing = dict(outlook.earlier.switches).get(name)
        wanted += (
            [standing] if standing else [to for switch, to in outlook.later.switches if switch == name][:1]
        )
        wanted += filter(None, (self._belongs_at.get(name),))
        order = SWITCHES[name].positions
        here, there = order.index(was), order.index(position)
        ends = [order.index(to) for to in wanted if to in order]
        return any(here < there <= end or end <= there < here for end in ends)  # it may pass through

    def _button(self, name: str, outlook: Outlook) -> Finding | None:
        if name in (outlook.soon | outlook.advised).controls:
            return None
        vehicle = self._sim.snapshot().vehicle
        if name == "engine-stop":
            latched = Finding(
                "You pressed STOP, which latches the engine off.", "Press it again to release it."
            )
            return None if vehicle.engine_stop_lit else latched
        if name == "engine-start" and vehicle.switches["eng-arm"] == "off":
            return Finding("START did nothing, since no engine is armed.", counts=False)
        if name == "engine-start":
            return Finding(
                "You pressed START, which lights the armed engine.", "Press STOP, or undo the step."
            )
        return Finding(f"You pressed {as_legend(name)}, which the checklist does not ask for.", UNDO)

    def _stick(self, name: str, outlook: Outlook) -> Finding | None:
        if not self._first_in_step(name, outlook):
            return None
        vehicle = self._sim.vehicle
        idle = vehicle.switches["pgns-mode"] == "off" and vehicle.switches["guid-cont"] == "pgns"
        if idle or vehicle.now().landed or name in outlook.anywhere.controls:
            return None
        if name == "aca":
            return Finding(
                "You moved the ACA, which turns the LM. This lesson does not need it.", "Let it go."
            )
        what = "You moved the TTCA, which pushes the LM and changes its orbit. This lesson does not need it."
        return Finding(what, "Push the other way for as long, or undo the step.")

    def _rate_of_descent(self, outlook: Outlook) -> Finding | None:
        program, switches = self._sim.computer.powered.program, self._sim.vehicle.switches
        if program == 66:
            return None
        if program not in (63, 64, 65):
            return Finding("DES RATE did nothing, since only P63 to P66 heed it.", counts=False)
        if switches["pgns-mode"] != "att-hold":
            return Finding("DES RATE did nothing, since MODE CONTROL is not at ATT HOLD.", counts=False)
        if "rod" in outlook.soon.controls:
            return None
        return Finding(
            "You clicked DES RATE in ATT HOLD, which selects P66 and ends the automatic landing.",
            "Land by hand, or undo the step.",
        )

    def _reticle(self, angle_deg: float, outlook: Outlook) -> Finding | None:
        vehicle = self._sim.vehicle
        leaves_zero = angle_deg % 360 and not vehicle.aot.reticle and vehicle.aot.detent != COAS
        marking = self._sim.computer.executive.program in (51, 52)
        if not (leaves_zero and marking and self._first_in_step("reticle", outlook)):
            return None
        return Finding("You turned the reticle. In flight it must stand at zero for marks.", "Press ZERO.")

    def _first_in_step(self, control: str, outlook: Outlook) -> bool:
        first, self._told[control] = self._told.get(control) != outlook.visits, outlook.visits
        return first
