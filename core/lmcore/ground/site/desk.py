"""The landing site controller's desk in a running simulation."""

from collections.abc import Callable
from functools import partial

from lmcore.basics.errors import InputError
from lmcore.geometry.rotations import Matrix
from lmcore.ground.site.batches import Frame
from lmcore.ground.site.controller import site_controller
from lmcore.ground.site.controls import SiteControls
from lmcore.ground.site.estimate import Site
from lmcore.ground.site.recorder import PassRecorder
from lmcore.ground.site.snapshot import SiteSnapshot
from lmcore.ground.words import Actions
from lmcore.ground.world import World


class SiteDesk:
    def __init__(self, world: World) -> None:
        self._world = world
        self._controller = site_controller(world.scenario)
        self._pgns_site = self._controller.vector("pgns")
        self._recorder = PassRecorder(world, self._store, self._pass_ended)
        self._snapshot: SiteSnapshot | None = None
        controls = SiteControls(self._controller).actions
        self.actions: Actions = {usage: partial(self._control, action) for usage, action in controls.items()}

    def record_passes(self) -> None:
        self._recorder.start()

    def snapshot(self) -> SiteSnapshot:
        """The same object until something changes."""
        controller = self._controller
        self._snapshot = self._snapshot or SiteSnapshot(
            dict(controller.batches),
            f"r{self._recorder.passes}" if self._recorder.recording else None,
            dict(controller.solutions),
            controller.vector_table(),
            controller.reviews,
            controller.multipliers,
            controller.manual_sigmas,
            Site.at(self._world.scenario.site.true_moon),
        )
        return self._snapshot

    def _control(self, action: Callable[..., str], *words: str) -> str:
        controller = self._controller
        unread = controller.refsmmat, dict(controller.csm_vectors), dict(controller.vectors), self._pgns_site
        self._read_downlink()
        try:
            sentence = action(*words)
        except InputError:
            controller.refsmmat, controller.csm_vectors, controller.vectors, self._pgns_site = unread
            raise
        self._snapshot = None
        return sentence

    def _read_downlink(self) -> None:
        computer, controller = self._world.computer, self._controller
        controller.refsmmat = computer.imu.refsmmat
        controller.csm_vectors["pgns"] = computer.navigation.csm.stored
        if (site := Site.at(computer.navigation.site_moon)) != self._pgns_site:
            controller.vectors["pgns"] = self._pgns_site = site

    def _store(self, name: str, frame: Frame, refsmmat: Matrix) -> None:
        if name not in self._controller.batches and name.startswith("r"):
            # The ground's own tracking of the CSM is taken as exact.
            self._controller.csm_vectors["anchor"] = self._world.vehicle.now().csm_state
            self._world.announce("site", f"The radar has the CSM: recording batch {name}.")
        self._controller.store(name, [frame], refsmmat)
        self._snapshot = None

    def _pass_ended(self, name: str) -> None:
        self._world.announce("site", f"The CSM has set: batch {name} is complete.")
        self._snapshot = None
