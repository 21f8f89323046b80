"""What the LM pilot says in a descent or an ascent. The figures are those on the meters, not the truth."""

import math
from typing import NamedTuple

from lmcore.snapshot import Snapshot
from lmcore.spacecraft.landing_gear import hover_time
from lmcore.units import FOOT

_DUST_FT = 60
_STANDS_S = 9.0  # a call is shown this long
_URGENT_S, _REMARK_S = 4.0, 2.5  # figures do not follow these calls sooner
_PAUSES_S = (
    (300, 3.5),
    (1500, 5.0),
    (8000, 9.0),
    (math.inf, 25.0),
)  # between figures, under each height in ft
_PROGRAMS = {
    64: "P64. Pitching over",
    65: "P65. Coming straight down",
    66: "P66. You have it",
    67: "P67. The throttle is yours",
    70: "P70. Aborting on the descent engine",
    71: "P71. Aborting on the ascent engine",
}


class Call(NamedTuple):
    words: str
    urgent: bool = False


_DUST = Call("Picking up some dust")


def is_burning(snapshot: Snapshot) -> bool:
    """The last of the tail-off does not count."""
    return snapshot.vehicle.thrust_fraction > 0.02


def hover_seconds(snapshot: Snapshot) -> float:
    """How long what is in the engine's tanks would hold the LM up."""
    return hover_time(snapshot.vehicle.mass, snapshot.vehicle.propellant, snapshot.flight.has_gear)


def _rounded(feet: float) -> str:
    """To two figures, as it would be said."""
    return f"{round(feet, min(0, 1 - math.floor(math.log10(max(feet, 1))))):,.0f}"


def figures(snapshot: Snapshot) -> str:
    """Such as "300 feet, down 3½, 47 forward". Nothing while the tapes are not driven."""
    meters, guidance = snapshot.meters, snapshot.guidance
    if meters.altitude is None or meters.climb is None:
        return ""
    feet, rate = max(meters.altitude / FOOT, 0), abs(meters.climb / FOOT)
    halves = round(2 * rate)
    speed = _rounded(rate) if rate >= 6 else f"{halves // 2 or ''}{'½' * (halves % 2)}"
    parts = [
        f"{_rounded(feet)} feet",
        f"{'up' if meters.climb > 0 else 'down'} {speed}" if speed else "level",
    ]
    if guidance.program == 64 and guidance.look_angle is not None and feet > 350:
        parts.append(f"{math.degrees(guidance.look_angle):.0f} degrees")
    elif guidance.program in (64, 65, 66, 67):
        for drift, ways, least in (
            (meters.forward, ("back", "forward"), 1),
            (meters.right, ("left", "right"), 2),
        ):
            if drift is not None and abs(drift / FOOT) >= least:
                parts.append(f"{_rounded(abs(drift / FOOT))} {ways[drift > 0]}")
    return ", ".join(parts)


def _news(snapshot: Snapshot) -> list[Call]:
    """All that is worth one call for as long as it is true, the most pressing first."""
    flight, program = snapshot.flight, snapshot.guidance.program
    if flight.wrecked or program is None:
        return []
    if not is_burning(snapshot):
        down = flight.touchdown if flight.standing and program != 12 else None
        if not down:
            return [Call("Engine off")]
        manner = "We are down" if down.verdict == "good" else "A hard landing"
        return [Call(f"Engine stop. {manner}, {_rounded(down.site_miss / FOOT)} feet from the site")]
    calls = [Call("Contact light", True)] if flight.contact else []
    if program in (63, 64, 65, 66, 67) and not flight.standing:
        left_s = hover_seconds(snapshot)
        calls += [Call(f"{mark} seconds of fuel", True) for mark in (15, 30, 60) if left_s <= mark][:1]
        if "DES QTY" in snapshot.vehicle.caution_lamps:
            calls.append(Call("Quantity light", True))
        if flight.altitude < _DUST_FT * FOOT:
            calls.append(_DUST)
    if program in _PROGRAMS:
        calls.append(Call(_PROGRAMS[program]))
    if program == 63 and (snapshot.guidance.burn_s or 0) > 40 and snapshot.vehicle.thrust_fraction < 0.8:
        calls.append(Call("Throttle down"))
    return [*calls, Call("Lift-off" if program == 12 else "Ignition")]


class Callouts:
    """Give it every snapshot. After a rewind, or a leap in time or to another site, it starts afresh."""

    def __init__(self) -> None:
        self.standing: Call | None = None
        self._said: set[Call] = set()
        self._site: object = None
        self._heard_s = self._called_s = self._quiet_until_s = -math.inf

    def listen(self, snapshot: Snapshot) -> Call | None:
        """The call that this snapshot brings, if any."""
        now_s, burning = snapshot.get_s, is_burning(snapshot)
        news = _news(snapshot)
        if not 0 <= now_s - self._heard_s <= 60 or snapshot.flight.terrain != self._site:
            self.standing, self._said, self._quiet_until_s = None, set(news), now_s
        self._heard_s, self._site = now_s, snapshot.flight.terrain
        if now_s - self._called_s > _STANDS_S:
            self.standing = None
        call, due = (
            next((call for call in news if call not in self._said), None),
            now_s >= self._quiet_until_s,
        )
        must_wait = burning and not due and self.standing is not None and self.standing.urgent
        if call and (call.urgent or not must_wait):
            self._said = {said for said in self._said if said in news or said.urgent or said == _DUST} | {
                call
            }
            self._quiet_until_s = now_s + (_URGENT_S if call.urgent else _REMARK_S)
        elif burning and due and not snapshot.flight.standing and (words := figures(snapshot)):
            call, feet = Call(words), (snapshot.meters.altitude or 0) / FOOT
            self._quiet_until_s = now_s + next(pause_s for under, pause_s in _PAUSES_S if feet < under)
        else:
            return None
        self.standing, self._called_s = call, now_s
        return call
