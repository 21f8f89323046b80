"""The orbital guidance calculator of section 4: three faces geared to counters, a pointer and knobs."""

from dataclasses import dataclass, replace

from lmcore.ground.abort.corrections import CIRCULAR, HIGHEST_FIX, Correction
from lmcore.ground.abort.perturbation import FIX_INTERVAL, MEMO_MILE, PERIOD, Perturbation, from_fixes
from lmcore.units import FOOT


@dataclass(frozen=True)
class Dial:
    """Its stops and its finest division are in the unit engraved on it."""

    legend: str
    unit: str
    low: float
    high: float
    division: float
    meaning: str


def _counter(number: int, which: str) -> Dial:
    meaning = f"The {which} of three altitudes measured five minutes apart"
    return Dial(f"FIX {number}", "nmi", 0, round(HIGHEST_FIX / MEMO_MILE), 0.01, meaning)


_BY_POINTER = "extrapolation film. The time pointer carries it along the orbit; this knob moves it from there"
DIALS = {
    "fix-1": _counter(1, "first"),
    "fix-2": _counter(2, "middle"),
    "fix-3": _counter(3, "last"),
    "time": Dial("TIME", "min", 0, PERIOD // 60, 0.01, "When to burn, counted from the last fix"),
    "rate": Dial("RATE", "ft/s", -540, 540, 0.1, f"The altitude rate {_BY_POINTER}"),
    "excess": Dial("EXCESS", "ft/s", -270, 270, 0.1, f"The velocity excess {_BY_POINTER}"),
    "required-rate": Dial("RATE", "ft/s", -540, 540, 0.1, "The altitude rate wanted after the burn"),
    "required-excess": Dial(
        "EXCESS", "ft/s", -270, 270, 0.1, "The speed over circular wanted after the burn"
    ),
}
_COUNTERS = ("fix-1", "fix-2", "fix-3")


@dataclass(frozen=True)
class Calculator:
    """One setting of the instrument. Like gears, it answers whatever is dialled."""

    counters: tuple[float, ...] = (0.0, 0.0, 0.0)  # nmi
    minutes: float = 0.0
    extrapolated: Perturbation = CIRCULAR
    required: Perturbation = CIRCULAR

    @property
    def determined(self) -> Perturbation:
        """The orbit determination films: the orbit at the middle fix."""
        return from_fixes(*(counter * MEMO_MILE for counter in self.counters))

    @property
    def middle_altitude(self) -> float:
        return self.counters[1] * MEMO_MILE

    @property
    def burn_altitude(self) -> float:
        """Where the extrapolation films stand."""
        return self.middle_altitude + self.extrapolated.tip[1] - self.determined.tip[1]

    @property
    def correction(self) -> Correction:
        """The rear face."""
        return Correction(self.extrapolated, self.required)

    @property
    def settings(self) -> dict[str, float]:
        """What each of `DIALS` reads."""
        return dict(zip(_COUNTERS, self.counters, strict=True)) | {
            "time": self.minutes,
            "rate": self.extrapolated.altitude_rate / FOOT,
            "excess": self.extrapolated.velocity_excess / FOOT,
            "required-rate": self.required.altitude_rate / FOOT,
            "required-excess": self.required.velocity_excess / FOOT,
        }

    def turned(self, dial: str, setting: float) -> "Calculator":
        settings = self.settings | {dial: setting}
        turned = Calculator(
            tuple(settings[name] for name in _COUNTERS),
            settings["time"],
            Perturbation(settings["rate"] * FOOT, settings["excess"] * FOOT),
            Perturbation(settings["required-rate"] * FOOT, settings["required-excess"] * FOOT),
        )
        if dial not in (*_COUNTERS, "time"):
            return turned
        # The time scale's index hides the five minutes from the middle fix to the last.
        return replace(turned, extrapolated=turned.determined.after(FIX_INTERVAL + 60 * turned.minutes))

    def entered(self, fix_nmi: float) -> "Calculator":
        """With the counters moved along by one and a new last fix (Fig. 5-2, step 2)."""
        return replace(self, counters=(*self.counters[1:], 0.0)).turned("fix-3", fix_nmi)
