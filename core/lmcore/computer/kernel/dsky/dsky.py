"""The DSKY's face, and how the crew and the programs share it (PINBALL's DSPLOCK and NVSUB)."""

from collections.abc import Callable, Sequence
from typing import Any, Protocol

from lmcore.basics.agenda import Agenda, Timer
from lmcore.basics.journal import Journal
from lmcore.computer.kernel.alarms import Alarms
from lmcore.computer.kernel.dsky.formats import BLANK_REGISTER, natural_texts, octal_text
from lmcore.computer.kernel.dsky.verbs import (
    ADDRESS,
    FIRST_PLEASE_PERFORM_VERB,
    LOAD_VERBS,
    MONITOR_VERBS,
    components,
    register_texts,
)
from lmcore.computer.kernel.nouns import AnyNoun, NounValues, Register
from lmcore.computer.kernel.requests import Answer, Blank, Display, Flash, Show
from lmcore.computer.kernel.subsystem import Subsystem
from lmcore.computer.kernel.words import WORD_MASK
from lmcore.snapshot.dsky import DskySnapshot

LAMPS = (
    *("UPLINK ACTY", "NO ATT", "STBY", "KEY REL", "OPR ERR", "PRIO DISP", "NO DAP", "TEMP"),
    *("GIMBAL LOCK", "PROG", "RESTART", "TRACKER", "ALT", "VEL", "ISS"),
)
_LATCHED_LAMPS = {"NO ATT", "PRIO DISP", "NO DAP", "GIMBAL LOCK", "PROG", "TRACKER", "ALT", "VEL"}  # relays
_RESET_LAMPS = {"UPLINK ACTY", "STBY", "OPR ERR", "PROG", "RESTART", "TRACKER", "ALT", "VEL"}
_CHECKLIST_NOUN = 25
_REFRESH_CS = 100
_LAMP_TEST_CS = 500
_ACTIVITY_CS = 15


def _refreshes(display: Display | None) -> bool:
    """Whether the routine keeps the display up. A steady monitor is only started, like the crew's own."""
    if isinstance(display, Flash) and display.verb in MONITOR_VERBS:
        return True
    return isinstance(display, Show | Flash) and display.refresh


class Routines(Protocol):
    """What the DSKY needs of the executive."""

    program: int | None

    @property
    def display(self) -> Display | None: ...

    def answer(self, answer: Answer) -> None: ...


class Keying(Protocol):
    """What the DSKY needs of the keyboard."""

    def abandon_entry(self) -> None: ...

    def request_entry(self, address: int) -> None: ...


class Dsky:
    def __init__(
        self,
        nouns: NounValues[Any],
        alarms: Alarms,
        subsystems: Sequence[Subsystem],
        agenda: Agenda,
        journal: Journal,
    ) -> None:
        self.verb_text = self.noun_text = "  "
        self.verb = self.noun = 0
        self.registers = [BLANK_REGISTER] * 3
        self.meanings: list[Register | None] = [None] * 3  # what each register holds, for the coach
        self.flash = False
        self.lit: set[str] = set()  # the lamps that the DSKY itself remembers
        self.error_cause = ""  # why OPR ERR was last lit
        self.crew_keying = False  # a key was pressed, and the display not released since
        self.flashing: Flash | None = None  # shown and awaiting its answer, though the crew may cover it
        self.painted: Display | None = None  # the last that a routine put up
        self.held_back = False  # a routine's display waits for KEY REL
        self.powered = True
        self.driven = True  # by a computer that is running
        self._tested_lamps: set[str] = set()
        self._nouns, self._alarms, self._subsystems = nouns, alarms, subsystems
        self._agenda, self._journal = agenda, journal
        self._monitor: Timer | None = None
        self._crew_monitor = False  # it keeps routines off the display until KEY REL
        self._refresh: Timer | None = None
        self._active_until_cs = 0

    def connect(self, routines: Routines, keyboard: Keying) -> None:
        """Both are made from the DSKY, so they come after it."""
        self._routines, self._keyboard = routines, keyboard

    # The face

    def set_verb(self, verb: int | None) -> None:
        self.verb, self.verb_text = verb or 0, "  " if verb is None else f"{verb:02d}"

    def set_noun(self, noun: int | None) -> None:
        self.noun, self.noun_text = noun or 0, "  " if noun is None else f"{noun:02d}"

    def set_registers(self, texts: list[str], meanings: Sequence[Register] = ()) -> None:
        """Fills registers from R1 down, and leaves the rest as they are."""
        self.registers[: len(texts)] = texts
        self.meanings[: len(texts)] = [*meanings, None, None, None][: len(texts)]
        self._active_until_cs = self._agenda.now_cs + _ACTIVITY_CS

    def show_noun(self, verb: int, noun: AnyNoun) -> None:
        """What a display or monitor verb does."""
        used = components(verb) or range(len(noun.registers))
        meanings = [] if verb % 10 == 7 else [noun.registers[index] for index in used]
        self.set_registers(register_texts(verb, noun, self._nouns.of(noun)), meanings)

    def show_address(self, address: int) -> None:
        self.registers[2], self.meanings[2] = octal_text(address & WORD_MASK), ADDRESS

    def operator_error(self, cause: str) -> None:
        self.lit.add("OPR ERR")
        self.error_cause = cause
        self._journal.record("operator-error", cause)

    def snapshot(self) -> DskySnapshot:
        lit = self.lit | self._tested_lamps
        for subsystem in self._subsystems:
            lit.update(subsystem.lamps())
        if not self.driven:
            lit &= {"STBY", *_LATCHED_LAMPS} if self.powered else set()
            lamps, blank = tuple(lamp for lamp in LAMPS if lamp in lit), BLANK_REGISTER
            return DskySnapshot("  ", "  ", "  ", blank, blank, blank, False, lamps, False, dark=True)
        program = self.program_shown
        return DskySnapshot(
            "  " if program is None else f"{program:02d}",
            self.verb_text,
            self.noun_text,
            self.registers[0],
            self.registers[1],
            self.registers[2],
            self.flash,
            tuple(filter(lit.__contains__, LAMPS)) if lit else (),
            self._agenda.now_cs < self._active_until_cs,
        )

    @property
    def program_shown(self) -> int | None:
        if not self.driven:
            return None
        return 88 if self._tested_lamps else self._routines.program

    @property
    def lamp_test(self) -> bool:
        return bool(self._tested_lamps)

    def reset(self) -> None:
        """RSET."""
        self.lit -= _RESET_LAMPS
        self._tested_lamps -= _RESET_LAMPS

    def test_lamps(self) -> None:
        """V35. The eights are left on the display afterwards."""
        self._stop_monitor()
        self.flash = True
        self._light_for_test(True)
        self.verb_text = self.noun_text = "88"
        self.set_registers(["+88888"] * 3)
        self._agenda.after(_LAMP_TEST_CS, self._end_lamp_test)

    def _end_lamp_test(self) -> None:
        if self.lamp_test:
            self.flash = self._alarms.lamp = False
            self.lit &= {"RESTART"}
            self._light_for_test(False)
            self.key_release()

    def _light_for_test(self, on: bool) -> None:
        self._tested_lamps = set(LAMPS) if on else set()
        for subsystem in self._subsystems:
            subsystem.test_lamps(on)

    # The crew's side

    @property
    def covered(self) -> bool:
        """Whether the crew has the display, so that a routine must wait for it."""
        return self.crew_keying or self._crew_monitor

    def seize(self) -> None:
        """Any key but RSET."""
        self.crew_keying = True
        if self.flashing or self._monitor or self._refresh:
            self.lit.add("KEY REL")

    def start_monitor(self, paint: Callable[[], None]) -> None:
        def repaint() -> None:
            if self.crew_keying:
                self.lit.add("KEY REL")
            else:
                paint()

        paint()
        self._stop_monitor()
        self._monitor = self._agenda.every(_REFRESH_CS, repaint)
        self._crew_monitor = True
        self._unsuspend()

    def key_release(self) -> None:
        """The KEY REL key: back to a suspended monitor first, then to the routine's display."""
        self.lit.discard("UPLINK ACTY")
        if self.crew_keying and self._crew_monitor:
            self._unsuspend()
            return
        self.release()
        if self.flashing or self._refresh:
            self._paint(self._routines.display, over_crew=True)

    def release(self) -> None:
        """Gives the display back to the routines. One that was held back takes it at once."""
        self.crew_keying = self._crew_monitor = False
        self.lit.discard("KEY REL")
        if self.held_back:
            self._paint(self._routines.display, over_crew=True)

    def answer(self, answer: Answer) -> None:
        """V32, V33, V34, PRO, ENTR on a request, or the end of a load."""
        if answer is not Answer.LOADED:
            self._stop_monitor()
        flashing, self.flashing, self.flash = self.flashing, None, False
        self.release()
        if flashing:
            self._routines.answer(answer)

    def yield_to_verb(self) -> None:
        """An extended verb, or V37, ends a monitor and frees the display."""
        self._stop_monitor()
        self.release()

    def _unsuspend(self) -> None:
        self.crew_keying = False
        if not (self.flashing or self.held_back):
            self.lit.discard("KEY REL")

    def _stop_monitor(self) -> None:
        if self._monitor:
            self._monitor.cancel()
        self._monitor, self._crew_monitor = None, False

    # The routines' side

    def post(self, display: Display | None) -> None:
        """Shows a routine's display, or lights KEY REL if the crew has the DSKY. None is nothing to show."""
        if not self.covered:
            self._paint(display)
            return
        self._forget_display()
        self.held_back = isinstance(display, Show | Flash)
        if self.held_back:
            self.lit.add("KEY REL")

    def restore(self) -> None:
        """After a verb that shows nothing: the waiting display again, or a blank one (PINBRNCH)."""
        if not self.covered:
            display = self._routines.display
            waiting = isinstance(display, Flash) or _refreshes(display)
            self._paint(display if waiting else None, over_crew=True)

    def clear(self) -> None:
        """A program change or a restart (STARTSB2)."""
        self.lit -= {"OPR ERR", "UPLINK ACTY"}
        self.take_back()

    def take_back(self) -> None:
        """Blanks the display, whoever has it."""
        self.crew_keying = False
        if self.lamp_test:
            self._light_for_test(False)
        self._paint(None)

    def _forget_display(self) -> None:
        if self._refresh:
            self._refresh.cancel()
        self._refresh, self.flashing, self.held_back = None, None, False

    def _paint(self, display: Display | None, over_crew: bool = False) -> None:
        """Coming back `over_crew`'s display, it leaves the registers that it neither fills nor blanks."""
        self._forget_display()
        self._stop_monitor()
        self.lit.discard("KEY REL")
        self._keyboard.abandon_entry()
        self.painted = display
        self.flashing = display if isinstance(display, Flash) else None
        self.flash = self.flashing is not None
        if not (over_crew and isinstance(display, Show | Flash) and display.verb < FIRST_PLEASE_PERFORM_VERB):
            self.set_registers([BLANK_REGISTER] * 3)
        if display is None or isinstance(display, Blank):
            self.set_verb(None)
            self.set_noun(None)
            return
        self._write(display)
        if isinstance(display, Flash) and (display.verb in LOAD_VERBS or display.verb == 37):
            self._keyboard.request_entry(display.address)
            if display.address:
                self.show_address(display.address)
        elif _refreshes(display):
            self._refresh = self._agenda.every(_REFRESH_CS, lambda: self._redraw(display))
        elif display.verb in MONITOR_VERBS:
            self.start_monitor(lambda: self._write(display))
            self._crew_monitor = False

    def _redraw(self, display: Show | Flash) -> None:
        if self.covered:
            self.lit.add("KEY REL")
        else:
            self._stop_monitor()
            self.set_registers([BLANK_REGISTER] * 3)
            self._write(display)

    def _write(self, display: Show | Flash) -> None:
        self.set_verb(display.verb)
        self.set_noun(display.noun)
        if display.noun is None or display.verb in LOAD_VERBS:
            return
        if isinstance(display, Flash) and display.address:
            self._keyboard.request_entry(display.address)
            return
        noun = self._nouns.table[display.noun]
        if display.verb < LOAD_VERBS[0] and components(display.verb):
            self.show_noun(display.verb, noun)
        elif display.noun == _CHECKLIST_NOUN:  # GOPERF1 shows the code alone
            self.show_noun(1, noun)
        else:
            self.set_registers(natural_texts(noun, self._nouns.of(noun)), noun.registers)
        for number in display.blank:
            self.registers[number - 1] = BLANK_REGISTER
