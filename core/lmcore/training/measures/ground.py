"""The landing site and star vector desks, and the manual abort."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from lmcore.geometry.rotations import X_AXIS, angle_between, vector
from lmcore.ground.abort.calculator import DIALS
from lmcore.ground.abort.perturbation import MEMO_MILE
from lmcore.training.measures import measure
from lmcore.training.situation import Situation
from lmcore.units import DEGREE, FOOT, NAUTICAL_MILE

if TYPE_CHECKING:
    from lmcore.ground.abort.snapshot import AbortSnapshot
    from lmcore.ground.site.controller import Solution
    from lmcore.ground.site.estimate import Site
    from lmcore.ground.site.snapshot import SiteSnapshot
    from lmcore.ground.star.desk import StarSnapshot

_COUNTER_SLIP_NMI = 0.02
_RANGE_KEEPS_S = 600


def _site(situation: Situation) -> SiteSnapshot:
    return situation.sim.desk.site.snapshot()


def _star(situation: Situation) -> StarSnapshot:
    return situation.sim.desk.star.snapshot()


def _abort(situation: Situation) -> AbortSnapshot:
    return situation.sim.desk.abort.snapshot()


@measure()
def site_batches(situation: Situation) -> set[str]:
    """The names of the landing site desk's batches, once their pass is over."""
    site = _site(situation)
    return {name for name in site.batches if name != site.recording}


@measure()
def site_invalid_frames(situation: Situation) -> int:
    """Frames with any observation tagged invalid."""
    batches = _site(situation).batches.values()
    return sum(bool(frame.invalid) for batch in batches for frame in batch.frames)


@measure()
def site_solution(situation: Situation) -> str | None:
    """The name of the latest landing site solution."""
    latest = _site(situation).latest
    return latest.name if latest else None


_FIT_WORDS = ("radar", "optics", "offset", "sequential", "from optics", "clean")
_CLEAN_RMS = 2


def _fit_words(site: SiteSnapshot, solution: Solution) -> set[str]:
    choices, after = solution.choices, solution.fit.after
    carried = [site.solutions.get(name) for name in (choices.start, choices.covariance)]
    carried += [s for s in site.solutions.values() if s.landsite.site == site.vectors.get(choices.start)]
    names = list(site.solutions)
    earlier = {s.name: s for s in carried if s and names.index(s.name) < names.index(solution.name)}
    used = {
        "offset": choices.offset,
        "sequential": choices.sequential,
        "from optics": any({"optics", "from optics"} & _fit_words(site, s) for s in earlier.values()),
        "clean": after.rms <= _CLEAN_RMS,
    }
    return {after.working.batch.kind, *filter(used.get, used)}


@measure(words=_FIT_WORDS)
def site_fit(situation: Situation) -> set[str]:
    """What the latest landing site solution used; `"clean"` if its residuals are within 2 sigma."""
    site = _site(situation)
    return _fit_words(site, site.latest) if site.latest else set()


@measure(words=_FIT_WORDS)
def best_site_fit(situation: Situation) -> set[str]:
    """The same, of the solution that is tagged best."""
    site = _site(situation)
    tagged = [s for s in site.solutions.values() if s.landsite.site == site.vectors.get("best")]
    return _fit_words(site, tagged[-1]) if tagged else set()


@measure(unit="sigma")
def site_residuals(situation: Situation) -> float | None:
    """The root mean square of the latest solution's residuals; 1 is a good fit."""
    latest = _site(situation).latest
    return latest.fit.after.rms if latest else None


def _site_error(situation: Situation, place: Site | None) -> float | None:
    return math.hypot(*place.offset_to(_site(situation).true_site)) if place else None


@measure(unit="m")
def site_error_m(situation: Situation) -> float | None:
    """From the latest landing site solution to where the LM stands."""
    latest = _site(situation).latest
    return _site_error(situation, latest.landsite.site if latest else None)


@measure(unit="m")
def best_site_error_m(situation: Situation) -> float | None:
    """From the vector tagged best to where the LM stands."""
    return _site_error(situation, _site(situation).vectors.get("best"))


@measure(words=("cursor", "spiral", "solved"))
def star_desk(situation: Situation) -> set[str]:
    """The readings that the star vector desk holds, and whether it has solved them."""
    star = _star(situation)
    held = {"cursor": star.cursor, "spiral": star.spiral, "solved": star.result}
    return set(filter(held.get, held))


@measure(unit="s")
def star_gap_s(situation: Situation) -> float | None:
    """The time between the cursor and spiral readings."""
    star = _star(situation)
    return abs(star.spiral.get_s - star.cursor.get_s) if star.cursor and star.spiral else None


@measure(unit="deg")
def star_vector_error_deg(situation: Situation) -> float | None:
    """From the desk's star vector to the navigation star nearest it."""
    result = _star(situation).result
    return result.truth.timed_error / DEGREE if result and result.truth else None


@measure()
def star_vector_code(situation: Situation) -> str | None:
    """That star's two octal digits, such as `"13"`."""
    result = _star(situation).result
    return f"{result.truth.code:02o}" if result and result.truth else None


@measure(unit="deg")
def simultaneous_error_deg(situation: Situation) -> float | None:
    """The error that the star vector would have if its readings were taken as simultaneous."""
    result = _star(situation).result
    return result.truth.simultaneous_error / DEGREE if result and result.truth else None


@measure()
def abort_fixes(situation: Situation) -> int:
    """Sextant fixes taken."""
    return len(_abort(situation).fixes)


@measure()
def abort_series(situation: Situation) -> bool:
    """Whether a fix is being taken every five minutes."""
    return _abort(situation).next_fix_get_s is not None


@measure(unit="s")
def abort_to_burn_s(situation: Situation) -> float:
    """Time to the burn at the calculator's pointer."""
    return _abort(situation).burn_get_s - situation.sim.now_cs / 100


@measure(unit="nmi")
def abort_fix_nmi(situation: Situation) -> float | None:
    """The latest sextant fix."""
    fixes = _abort(situation).fixes
    return fixes[-1].altitude / NAUTICAL_MILE if fixes else None


@measure()
def abort_fixes_entered(situation: Situation) -> bool:
    """Whether the calculator's counters hold the last three fixes."""
    abort = _abort(situation)
    return len(abort.fixes) >= 3 and all(
        abs(fix.altitude / NAUTICAL_MILE - counter) <= _COUNTER_SLIP_NMI
        for fix, counter in zip(abort.fixes[-3:], abort.calculator.counters, strict=True)
    )


def _add_dial(name: str) -> None:
    dial = DIALS[name]

    @measure(
        f"dial_{name.replace('-', '_')}", unit=dial.unit, meaning=f"Hand calculator: {dial.meaning.lower()}."
    )
    def setting(situation: Situation) -> float:
        return _abort(situation).calculator.settings[name]


for _name in ("time", "required-rate", "required-excess"):
    _add_dial(_name)


@measure(unit="nmi")
def abort_burn_altitude_nmi(situation: Situation) -> float:
    """The altitude at the calculator's pointer."""
    return _abort(situation).calculator.burn_altitude / MEMO_MILE


@measure(unit="nmi")
def abort_apoapsis_nmi(situation: Situation) -> float:
    """The apoapsis of the calculator's required orbit."""
    calculator = _abort(situation).calculator
    return (calculator.burn_altitude + calculator.required.climb_to_apoapsis) / MEMO_MILE


@measure(unit="nmi")
def abort_gain_nmi(situation: Situation) -> float:
    """What the calculator's required orbit gains on the CSM in one revolution."""
    return _abort(situation).calculator.required.advance_per_orbit / MEMO_MILE


@measure(unit="nmi")
def abort_behind_nmi(situation: Situation) -> float | None:
    """The range to the CSM as last measured, negative if the LM leads."""
    ranging = _abort(situation).ranging
    return ranging.behind / NAUTICAL_MILE if ranging else None


@measure(words=("range", "meter"))
def abort_desk(situation: Situation) -> set[str]:
    """Whether the range was taken in the last ten minutes, and the meter holds the calculator's burn."""
    abort = _abort(situation)
    ranged = abort.ranging is not None and situation.sim.now_cs / 100 - abort.ranging.get_s < _RANGE_KEEPS_S
    held = {"range": ranged, "meter": abort.metered == abort.calculator}
    return set(filter(held.get, held))


@measure(unit="ft/s")
def abort_to_go_ft_s(situation: Situation) -> float | None:
    """The velocity still to be gained on the meter."""
    to_go = situation.sim.desk.abort.window().to_go_nb
    return math.hypot(*to_go) / FOOT if to_go else None


@measure(unit="deg")
def abort_aim_deg(situation: Situation) -> float | None:
    """From the thrust axis to the burn on the meter."""
    to_go = situation.sim.desk.abort.window().to_go_nb
    return angle_between(X_AXIS, vector(*to_go)) / DEGREE if to_go else None


@measure(unit="nmi")
def abort_range_nmi(situation: Situation) -> float | None:
    """The true range to the CSM, taken twice a minute once the abort desk is in use."""
    track = _abort(situation).track
    return track[-1].range / NAUTICAL_MILE if track else None


@measure(unit="nmi")
def abort_altitude_nmi(situation: Situation) -> float | None:
    """The true altitude, taken likewise."""
    track = _abort(situation).track
    return track[-1].altitude / NAUTICAL_MILE if track else None


@measure(unit="nmi")
def abort_closest_nmi(situation: Situation) -> float | None:
    """The least of those ranges."""
    closest = situation.sim.desk.abort.closest_range
    return closest / NAUTICAL_MILE if math.isfinite(closest) else None


@measure()
def abort_opening(situation: Situation) -> bool:
    """Whether those ranges have begun to grow."""
    track = _abort(situation).track
    return len(track) > 1 and track[-1].range > track[-2].range
