"""What to tell the student of the marks: of each as it is made, and of all in the debrief."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace

from lmcore.controls.commands import Command, Key, Mark
from lmcore.geometry.optics import COAS
from lmcore.simulation import Simulation
from lmcore.sky.stars import BODY_NAMES, NAVIGATION_STARS
from lmcore.snapshot.eyepiece import EyepieceSnapshot, FieldPosition
from lmcore.training.observing.marks import GOOD_MISS_DEG, Flaw, MarkBook, MarkRecord, missed_by
from lmcore.training.observing.sightings import eyepiece, reading_miss, stage_of

_PARTS = ("cursor", "spiral")
_NEAR_DEG = 0.5  # on the sky: near enough to tell what a reading was really of

_CURES = {
    Flaw.WRONG_DETENT: "Key the detent that you look through as the middle digit of N71.",
    Flaw.WRONG_BODY: "Know the star by its neighbours, and check its code in N71 before you mark.",
    Flaw.RETICLE: "Turn the reticle to zero before marking in flight.",
    Flaw.WIDE: "Zoom in, let the star come slowly onto the line, and reject a mark that you doubt.",
    Flaw.CALIBRATION: "That is bad data, not bad marking: use another detent.",
}


@dataclass(frozen=True, eq=False)
class Verdict:
    """On one mark or reading, as it is made."""

    good: bool
    says: str


def verdict_on_one(record: MarkRecord) -> Verdict | None:
    """A fault of calibration, or a star that the aids misname, is left to show itself in N05."""
    if record.miss_deg is None:
        return None
    if (miss_deg := record.as_named_deg) is not None:
        flaw = Flaw.WIDE if miss_deg > GOOD_MISS_DEG else Flaw.NONE
        record = replace(record, miss_deg=miss_deg, flaw=flaw, remark=missed_by(miss_deg))
    if record.flaw in (Flaw.NONE, Flaw.CALIBRATION):
        return Verdict(True, f"A good {record.line} mark: {record.miss_deg:.2f}° from {record.body}.")
    return Verdict(False, f"A poor {record.line} mark. {record.remark} REJECT takes it back.")


def _miss_deg(place: FieldPosition, keyed: dict[int, float]) -> float:
    """What the readings keyed so far cost, if any still to come is perfect."""
    cursor, spiral = (keyed.get(part, perfect) for part, perfect in enumerate(place.readings))
    return math.degrees(reading_miss(place, cursor, spiral))


def _aimed_at(view: EyepieceSnapshot, code: int, detent: int, keyed: dict[int, float]) -> FieldPosition:
    """The body, or the neighbour that the aids call by its name."""
    places = view.locate(code, detent), view.as_named(code, detent)
    return min(places, key=lambda place: _miss_deg(place, keyed))


def _why_poor(view: EyepieceSnapshot, code: int, part: int, angle: float) -> str:
    """The usual ways to misread the reticle."""
    place = view.as_named(code)

    def fits(where: FieldPosition, as_part: int, reading: float) -> bool:
        return _miss_deg(where, {as_part: reading}) < GOOD_MISS_DEG

    if _miss_deg(place, {part: angle}) < _NEAR_DEG:
        return "Zoom in, and centre the star between the two lines."
    if fits(place, 1 - part, angle):
        return f"That is the {_PARTS[1 - part]}'s reading: the cursor's goes in R1 and the spiral's in R2."
    if part == 0 and any(fits(place, 0, angle + quarter * math.pi / 2) for quarter in (1, 2, 3)):
        return "That was a single line of the cross. The cursor is the double one."
    if any(fits(place, part, angle * scale) for scale in (10, 100)):
        return "Key all five digits of the reticle counter."
    places = ((star, view.as_named(star)) for star in NAVIGATION_STARS)
    other = next((star for star, where in places if where.visible and fits(where, part, angle)), None)
    return f"It fits {BODY_NAMES[other]}." if other else "Check it against the reticle counter."


class SightingJudge:
    """Judges a mark in flight as it is made, and on the surface each reading as it is keyed into N79."""

    def __init__(self, sim: Simulation, book: MarkBook, stood_at: Callable[[float], bool]) -> None:
        """`stood_at` says whether the reticle has been at so many degrees."""
        self._sim, self._records, self._stood_at = sim, book.records, stood_at
        self._misnaming = book.misnaming
        self._marked: EyepieceSnapshot | None = None  # the view at the surface mark in hand
        self._keyed: dict[int, float] = {}  # the crew's own readings for it, in radians
        self.latest: Verdict | None = None
        self.fault: tuple[str, str] | None = None  # what the last key spoiled, and the way back

    @contextmanager
    def watching(self, command: Command) -> Iterator[None]:
        """Wraps the carrying out of a command, and the making of its record."""
        sim, records, self.fault = self._sim, len(self._records), None
        reading = isinstance(command, Key) and self._marked is not None and stage_of(sim) == "readings"
        dsky, entry, events = sim.computer.dsky, sim.computer.keyboard.entry, sim.journal.events
        part = entry.register if reading and entry and dsky.noun == 79 and command == Key("E") else None
        text, seen, code = dsky.registers[part or 0], len(events), sim.computer.alignment.code
        held = tuple(sim.computer.nouns[79]) if reading else ()
        yield
        if isinstance(command, Mark) and len(self._records) > records:
            self.latest = verdict_on_one(self._records[-1]) or self.latest
            on_surface = self._records[-1].miss_deg is None and code.detent != COAS
            self._marked, self._keyed = self._misnaming.applied(eyepiece(sim)) if on_surface else None, {}
        elif reading and self._marked:
            answers = {event.data["answer"] for event in events[seen:] if event.kind == "answer"}
            if sim.vehicle.aot.detent == code.detent:  # perhaps only since the mark, which does no harm
                self._marked = replace(self._marked, detent=code.detent)
            if part in (0, 1):
                self._judge_reading(self._marked, code.detent, code.body, part, text)
            elif answers & {"proceed", "recycle"}:
                self._judge_keeping(self._marked, code.detent, code.body, held)

    def _judge_reading(self, view: EyepieceSnapshot, detent: int, code: int, part: int, text: str) -> None:
        name, star, digits = _PARTS[part], BODY_NAMES[code], text[1:].strip() or "0"
        self._keyed[part] = angle = math.radians(int(text[0].strip() + digits) / 100)
        place, way_back = (
            _aimed_at(view, code, detent, self._keyed),
            "Read it again, and load both with V24 E.",
        )
        own_deg, both_deg = _miss_deg(place, {part: angle}), _miss_deg(place, self._keyed)
        if text[0] == " ":
            flaw = "With no sign it is taken as octal."
        elif not place.in_field or (view.detent != detent and own_deg > GOOD_MISS_DEG):
            flaw = f"N71 says {star} in detent {detent}, and " + (
                f"the telescope was in detent {view.detent}."
                if place.in_field
                else "it cannot be seen there."
            )
            way_back = "Press REJECT and ENTR, and name the star and its detent again."
        elif own_deg > GOOD_MISS_DEG:
            flaw = f"It misses {star} by {own_deg:.2f}°. {_why_poor(view, code, part, angle)}"
        elif not self._stood_at(math.degrees(angle)):
            flaw = f"The reticle has not been there, so it does not count: turn the {name} onto {star}."
        elif part == 1 and both_deg > GOOD_MISS_DEG:
            what = f"That spiral reading is good, but with the cursor's it misses {star} by {both_deg:.2f}°."
            self.latest = Verdict(False, f"{what} {way_back}")
            return
        else:
            miss_deg = both_deg if part == 1 else own_deg
            self.latest = Verdict(True, f"A good {name} reading: {miss_deg:.2f}° from {star}.")
            return
        self._spoil(f"A poor {name} reading, {text.strip() or '0'}. {flaw}", way_back)

    def _judge_keeping(self, view: EyepieceSnapshot, detent: int, code: int, n79: Sequence[float]) -> None:
        """PRO and V32 keep whatever N79 holds."""
        kept = dict(enumerate(n79))
        miss_deg = _miss_deg(_aimed_at(view, code, detent, kept), kept)
        self._marked = None
        if miss_deg > GOOD_MISS_DEG or len(self._keyed) < len(_PARTS):
            what = f"You kept readings that miss {BODY_NAMES[code]} by {miss_deg:.2f}°."
            if len(self._keyed) < len(_PARTS):
                what = "You kept the computer's prediction in N79, which tells it nothing new."
            self._spoil(what, "Undo the step, or refuse N05 with V32 E and sight again.")

    def _spoil(self, what: str, way_back: str) -> None:
        self.latest, self.fault = Verdict(False, f"{what} {way_back}"), (what, way_back)


def flawed_marks(records: list[MarkRecord]) -> list[str]:
    """A sentence or two for each kind of flaw among the marks that were kept, the gravest first."""
    kept = [record for record in records if not record.rejected]
    findings = []
    for flaw, cure in _CURES.items():
        if flawed := [record for record in kept if record.flaw is flaw]:
            worst = max(flawed, key=lambda record: record.miss_deg or 0)
            findings.append(f"{len(flawed)} of {len(kept)} marks: {flaw}. {worst.remark} {cure}")
    return findings


def verdict_on_marks(records: list[MarkRecord], platform_error_deg: float) -> str:
    misses = [record.miss_deg for record in records if not record.rejected and record.miss_deg is not None]
    if not misses:
        return ""
    if findings := flawed_marks(records):
        return " ".join(findings)
    good = f"The marks were good: the worst missed by {max(misses):.3f}°."
    if platform_error_deg <= 3 * GOOD_MISS_DEG:
        return good
    return (
        f"{good} The platform is still {platform_error_deg:.2f}° from the computer's REFSMMAT, and the marks "
        "are not to blame: it was not torqued, it has moved since, or the computer was given bad data."
    )
