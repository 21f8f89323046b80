"""Records each pass of the CSM over a landed LM, and sleeps between passes."""

import math
from collections.abc import Callable
from dataclasses import replace

from lmcore.geometry.rotations import Matrix, angle_between, norm, vector
from lmcore.ground.site.batches import Frame, Instrument
from lmcore.ground.site.estimate import Site
from lmcore.ground.site.telemetry import cm_refsmmat, optics_frame, radar_frame
from lmcore.ground.world import World
from lmcore.sky.moon import moon_from_ref
from lmcore.sky.orbits import StateVector
from lmcore.units import DEGREE, NAUTICAL_MILE

FRAME_PERIOD_CS = 600
_LOWEST_TRACK, _LOWEST_MARK = 10 * DEGREE, 40 * DEGREE  # the CSM's elevation
_LONGEST_RANGE = 400 * NAUTICAL_MILE
_SIDE_LOBE = 6 * DEGREE
_MOST_FRAMES = 250  # a CSM that stays in view longer begins another batch
_MARKS, _OFFSET_MARK, _FRAMES_PER_MARK = 5, 2, 5
_LANDMARK_FROM_SITE = vector(1800, -2400, 0)  # a crater that is easier to hold in the sextant than the LM


class PassRecorder:
    """Gives `store` the batch's name, the frame and its REFSMMAT. Pass n makes the batches `rn` and `on`."""

    def __init__(
        self, world: World, store: Callable[[str, Frame, Matrix], None], ended: Callable[[str], None]
    ) -> None:
        self._world, self._store, self._ended = world, store, ended
        self._noise = world.noise("pass")
        self._frames = self._marks = self._next_mark_frame = 0
        self._lm_refsmmat = self._cm_refsmmat = world.computer.imu.refsmmat  # as each pass began
        self.passes = 0

    def start(self) -> None:
        self._world.agenda.after(0, self._look)

    @property
    def recording(self) -> bool:
        return self._frames > 0

    def _look(self) -> None:
        world = self._world
        now = world.vehicle.now()
        csm, site_ref = now.csm_state, now.lm_state.r
        line = csm.r - site_ref
        elevation = math.pi / 2 - angle_between(site_ref, line)
        in_view = now.landed and elevation > _LOWEST_TRACK and 1000 < norm(line) < _LONGEST_RANGE
        if self.recording and (not in_view or self._frames == _MOST_FRAMES):
            self._frames = 0
            self._ended(f"r{self.passes}")
        if in_view:
            self._record(csm, Site.at(moon_from_ref(now.epoch_s) @ site_ref), elevation)
        if now.landed:
            out_of_range_s = (norm(line) - _LONGEST_RANGE) / (1.5 * norm(csm.v) + 100)
            world.agenda.after(
                FRAME_PERIOD_CS * max(1, int(out_of_range_s * 100) // FRAME_PERIOD_CS), self._look
            )

    def _record(self, csm: StateVector, site: Site, elevation: float) -> None:
        world = self._world
        if not self.recording:
            self.passes += 1
            self._marks = self._next_mark_frame = 0
            self._lm_refsmmat, self._cm_refsmmat = world.computer.imu.refsmmat, cm_refsmmat(csm)
        now = world.vehicle.now()
        frame = radar_frame(world.get_s, csm, site.position_moon, now.nb_from_ref, now.gimbals, self._noise)
        locked_s = self._frames * FRAME_PERIOD_CS / 100 - world.scenario.ground.side_lobe_after_s
        if 0 <= locked_s < world.scenario.ground.side_lobe_for_s:
            frame = replace(frame, trunnion=frame.trunnion + _SIDE_LOBE)
        self._frames += 1
        self._store(f"r{self.passes}", frame, self._lm_refsmmat)
        if elevation > _LOWEST_MARK and self._marks < _MARKS and self._frames >= self._next_mark_frame:
            self._mark(csm, site)

    def _mark(self, csm: StateVector, site: Site) -> None:
        offset, refsmmat = self._marks == _OFFSET_MARK, self._cm_refsmmat
        target = site if offset else site.moved(_LANDMARK_FROM_SITE)
        frame = optics_frame(
            self._world.get_s, csm, target.position_moon, refsmmat, Instrument.SEXTANT, self._noise
        )
        self._marks, self._next_mark_frame = self._marks + 1, self._frames + _FRAMES_PER_MARK
        self._store(f"o{self.passes}", replace(frame, offset=offset), refsmmat)
