"""What the crew has before it in a manual abort."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from lmcore.geometry.rotations import Triple
from lmcore.ground.abort.calculator import Calculator
from lmcore.ground.abort.perturbation import FIX_INTERVAL, MEMO_MILE, PERIOD, Perturbation
from lmcore.units import DEGREE, FOOT, NAUTICAL_MILE


class Fix(NamedTuple):
    get_s: float
    disc_angle: float
    altitude: float
    error: float  # one sigma


class Ranging(NamedTuple):
    get_s: float
    behind: float  # the range to the CSM, negative when the LM leads it
    out_of_plane: float  # to the right of the CSM's orbit


class TrackPoint(NamedTuple):
    get_s: float
    altitude: float
    csm_altitude: float
    range: float


def _path(get_s: float, altitude: float, orbit: Perturbation) -> list[tuple[float, float]]:
    """For one revolution, or until it strikes the Moon."""
    span = orbit.time_to_climb(-altitude) or PERIOD
    return [(get_s + span * n / 100, altitude + orbit.climb(span * n / 100)) for n in range(101)]


@dataclass(frozen=True)
class AbortSnapshot:
    calculator: Calculator
    last_fix_get_s: float  # of the fix in the third counter
    fixes: tuple[Fix, ...]
    next_fix_get_s: float | None  # while a series is being taken
    ranging: Ranging | None
    plane_change: tuple[float, float] | None  # its GET, and the impulse to the right
    metered: Calculator | None  # the dials as they stood when the meter was last set
    track: tuple[TrackPoint, ...]  # the truth

    @property
    def burn_get_s(self) -> float:
        return self.last_fix_get_s + 60 * self.calculator.minutes

    def predicted(self) -> list[tuple[float, float]]:
        """GET and altitude for one uncorrected orbit from the middle fix."""
        calculator = self.calculator
        return _path(self.last_fix_get_s - FIX_INTERVAL, calculator.middle_altitude, calculator.determined)

    def predicted_after_burn(self) -> list[tuple[float, float]]:
        return _path(self.burn_get_s, self.calculator.burn_altitude, self.calculator.required)

    def as_json(self) -> dict[str, Any]:
        return {
            "fixes_nmi": [fix.altitude / NAUTICAL_MILE for fix in self.fixes[-3:]],
            "behind_nmi": self.ranging.behind / NAUTICAL_MILE if self.ranging else None,
            "dials": self.calculator.settings,
            "burn_altitude_nmi": self.calculator.burn_altitude / MEMO_MILE,
            "delta_v_ft_s": self.calculator.correction.delta_v / FOOT,
            "pitch_deg": self.calculator.correction.pitch / DEGREE,
        }


@dataclass(frozen=True)
class WindowReading:
    """The marks on the windows (section 3), and the meter."""

    pitch: float  # of the thrust axis, up from the forward horizontal
    yaw: float  # of the thrust axis, to the right of the orbit plane
    to_go_nb: Triple | None  # the velocity still to be gained, once the meter is set
