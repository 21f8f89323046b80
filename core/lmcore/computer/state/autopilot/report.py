"""The autopilot's part of the snapshot."""

from lmcore.computer.state.autopilot.channels import JetChannel
from lmcore.computer.state.autopilot.loop import ControlLoop
from lmcore.computer.state.autopilot.settings import Masses
from lmcore.computer.state.autopilot.state import ControlState
from lmcore.computer.state.autopilot.trim import TrimGimbal
from lmcore.geometry.rotations import ZERO
from lmcore.snapshot.autopilot import AutopilotSnapshot, ControlAxis, GimbalLaw, Mode, NeedleMode
from lmcore.spacecraft.jets import jet_numbers

_AXIS_NAMES = ("P", "U′", "V′")
_AT_REST = (JetChannel(0, 0.0),) * 3


def autopilot_snapshot(
    state: ControlState, loop: ControlLoop | None, masses: Masses, mode: Mode, needle_mode: NeedleMode
) -> AutopilotSnapshot:
    return AutopilotSnapshot(
        mode=mode,
        n46=f"{state.settings.word:05o}",
        configuration=state.settings.configuration,
        lm_mass=masses.lm,
        csm_mass=masses.csm,
        deadband=state.docked_deadband if state.docked else state.deadband,
        minimum_impulse=state.minimum_impulse,
        spare_jets=state.spare_jets,
        needle_mode=needle_mode,
        powered=state.powered,
        ullage=state.ullage,
        disabled_jets=jet_numbers(state.disabled) if state.disabled else (),
        reference=state.reference.angles,
        errors=(state.errors[0], state.errors[1], state.errors[2]) if loop else ZERO,
        rates=(state.p.rate, state.q.rate, state.r.rate) if loop else ZERO,
        offsets=(state.q.offset, state.r.offset),
        gimbal_law=_gimbal_law(state.trim) if loop else "off",
        axes=_axes(state, loop.channels if loop else _AT_REST),
    )


def _gimbal_law(trim: TrimGimbal) -> GimbalLaw:
    if not trim.usable:
        return "off"
    return "attitude" if trim.steering else "nulling"


def _axes(state: ControlState, channels: tuple[JetChannel, ...]) -> tuple[ControlAxis, ...]:
    axes = []
    all_planes = state.yaw_planes, state.u_planes, state.v_planes
    for name, channel, planes in zip(_AXIS_NAMES, channels, all_planes, strict=True):
        plane = planes.single if channel.single else planes.couple
        firing = (channel.tjet > 0) - (channel.tjet < 0)
        axes.append(ControlAxis(name, channel.error, channel.rate, firing, None if state.docked else plane))
    return tuple(axes)
