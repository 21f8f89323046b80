"""Notes a row after each pass of the autopilot. This is in the 10 Hz loop, so it converts nothing."""

import struct
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from lmcore.geometry.rotations import ZERO
from lmcore.simulation import Simulation
from lmcore.snapshot import Snapshot
from lmcore.snapshot.autopilot import AutopilotSnapshot
from lmcore.telemetry.columns import NOTED
from lmcore.telemetry.path import FlownPath, PathPoint
from lmcore.telemetry.samples import Samples
from lmcore.vehicle.contact import flight_snapshot
from lmcore.vehicle.motion import Motion

SAMPLE_CS = 10
LONGEST_SPAN_S = 1800

_ROW = struct.Struct(f"{len(NOTED)}d")
_SAMPLES_TO_A_POINT = 10  # of a descent's or an ascent's path
_FIRST_ROWS = 8_192
_IDLE_PLANES = (0.0,) * 9


@dataclass(frozen=True, eq=False)
class Recording:
    """All that a plot needs of a run: its samples, and how things stood at the last of them."""

    name: str
    samples: Samples
    autopilot: AutopilotSnapshot
    has_trim: bool  # a descent engine
    under_ags: bool
    path: Sequence[PathPoint] = ()

    @classmethod
    def at(cls, snapshot: Snapshot, samples: Samples, name: str) -> "Recording":
        vehicle = snapshot.vehicle
        under_ags = vehicle.switches["guid-cont"] == "ags"
        return cls(name, samples, snapshot.autopilot, vehicle.configuration != "ascent", under_ags)

    def kept(self, name: str) -> "Recording":
        """A copy that stays as it is while the run moves on."""
        return replace(self, name=name, samples=self.samples.copy())


class Telemetry:
    """It only watches, so a run is the same with or without it. Time and propellant count from its making.

    It keeps the latest `span_s` in fixed memory, or everything if that is None.
    """

    def __init__(self, simulation: Simulation, span_s: int | None = LONGEST_SPAN_S) -> None:
        self._vehicle, self._autopilot = simulation.vehicle, simulation.computer.autopilot
        self._powered, self.path = simulation.computer.powered, FlownPath()
        self._most = None if span_s is None else span_s * 100 // SAMPLE_CS
        self._rows = np.empty((self._most * 9 // 8 + 2 if self._most else _FIRST_ROWS, len(NOTED)))
        self._buffer = self._rows.data  # asking numpy for it is slow
        self._count = 0
        self._start_cs = simulation.now_cs
        self._due_cs = self._start_cs + (simulation.scenario.clock.start_cs - self._start_cs) % SAMPLE_CS
        now = self._vehicle.now()
        self._used_before = now.rcs.used
        self._on_s = now.rcs.on_seconds(now.time_s)
        self._stuck = self._working = 0  # the jets that have been so at some time since the last row
        self._vehicle.watcher = self

    @classmethod
    def of(cls, simulation: Simulation, span_s: int | None = LONGEST_SPAN_S) -> "Telemetry":
        """The run's one recorder, which starts at the first call."""
        watcher = simulation.vehicle.watcher
        return watcher if isinstance(watcher, cls) else cls(simulation, span_s)

    def __call__(self, time_cs: int, motion: Motion) -> None:
        rcs = motion.rcs
        if time_cs >= self._due_cs:
            self._on_s = self._note(time_cs, motion)
            if motion.engine.thrust and self._count % _SAMPLES_TO_A_POINT == 0 and self._powered.program:
                flight = flight_snapshot(motion, self._vehicle.terrain)
                self.path.note((time_cs - self._start_cs) / 100, self._powered.program, flight)
            self._due_cs += SAMPLE_CS
            self._stuck = self._working = 0
            self._count += 1
            if self._count == len(self._rows):
                self._make_room()
        self._stuck |= rcs.stuck_firing
        self._working |= rcs.working

    @property
    def latest_s(self) -> float:
        """The time of the latest sample."""
        pending = self._vehicle.latest[0] >= self._due_cs
        return (self._due_cs - self._start_cs - SAMPLE_CS * (not pending)) / 100

    def samples(self) -> Samples:
        """All that is kept, up to the present. They are valid until the run moves on."""
        count, (time_cs, motion) = self._count, self._vehicle.latest
        if time_cs >= self._due_cs:  # a command may yet change this state, so its row is not counted
            self._note(time_cs, motion)
            count += 1
        return Samples(self._rows[max(count - self._most - 1, 0) if self._most else 0 : count])

    def _make_room(self) -> None:
        if self._most:
            self._count = self._most + 1
            self._rows[: self._count] = self._rows[-self._count :]
        else:
            full, self._rows = self._rows, np.empty((2 * self._count, len(NOTED)))
            self._rows[: self._count], self._buffer = full, self._rows.data

    def _note(self, time_cs: int, motion: Motion) -> tuple[float, ...]:
        """Fills the next row, and gives each jet's time commanded on."""
        rcs, trim, engine, attitude = motion.rcs, motion.trim, motion.engine, motion.ref_from_nb
        on_s, commanded = rcs.on_seconds(motion.time_s), 0
        if on_s is not self._on_s:
            for bit, before in enumerate(self._on_s):
                if on_s[bit] > before + 1e-6:
                    commanded |= 1 << bit
        state, channels = self._autopilot.state, self._autopilot.channels
        errors = rates = ZERO
        planes: tuple[float, ...] = _IDLE_PLANES
        if channels:
            (p, u, v), (yaw, pitch, roll) = channels, state.errors
            errors, rates = (yaw, pitch, roll), (state.p.rate, state.q.rate, state.r.rate)
            planes = p.error, p.rate, p.tjet, u.error, u.rate, u.tjet, v.error, v.rate, v.tjet
        _, pitch_offset, roll_offset = motion.offset_acceleration if engine.thrust else ZERO
        _ROW.pack_into(
            self._buffer,
            self._count * _ROW.size,
            time_cs - self._start_cs,
            time_cs,
            *motion.imu.gimbals(attitude),
            *attitude,
            *errors,
            *motion.rates,
            *rates,
            pitch_offset,
            roll_offset,
            state.q.offset,
            state.r.offset,
            *trim.angles,
            *trim.balanced,
            *planes,
            state.docked_deadband if state.docked else state.deadband,
            rcs.used - self._used_before,
            sum(rcs.tanks),
            engine.propellant,
            engine.thrust,
            motion.airframe.mass,
            sum(on_s),
            commanded,
            commanded & self._working | self._stuck,
        )
        return on_s
