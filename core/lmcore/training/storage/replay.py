"""Flies a saved run again for its time series, which the file does not hold."""

from dataclasses import replace

from lmcore.telemetry import Recording, Telemetry
from lmcore.training.run.follower import Follower
from lmcore.training.run.log import Run


class Replay(Follower):
    """A follower that records the whole flight."""

    def __init__(self, run: Run) -> None:
        super().__init__(run)
        self._telemetry = Telemetry(self.session.simulation, span_s=None)

    def recording(self, name: str) -> Recording:
        recording = Recording.at(self.finish().snapshot(), self._telemetry.samples(), name)
        return replace(recording, path=self._telemetry.path.points())
