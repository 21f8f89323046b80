"""Judges whole entries at the DSKY against the route."""

from lmcore.computer.kernel.dsky.verbs import FIRST_PLEASE_PERFORM_VERB, LOAD_VERBS
from lmcore.computer.kernel.requests import Flash
from lmcore.computer.rope.tables import TABLES
from lmcore.training.procedure.asks import (
    ANSWER_NAMES,
    ANSWERS_BY_EVENT,
    CHANGE_PROGRAM,
    DATA,
    ENTER,
    PROCEED,
    RECYCLE,
    TERMINATE,
    Keying,
    same_figure,
)
from lmcore.training.run.checklist import Visit
from lmcore.training.run.slips.acts import MEMORY_NOUNS, Entered
from lmcore.training.run.slips.findings import UNDO, Finding, sentence
from lmcore.training.run.slips.route import Outlook

_AUTOPILOT_LOAD = 48
_LOOKING_VERBS = (48, 60, 61, 62, 63, 64, 67, 82, 83, 85, 90)  # by themselves they only show something
_OPPOSITES = {76: 77, 77: 76, 65: 75, 75: 65, 78: 79, 79: 78}
_CREWS_CHOICE = (70, 71, 79, 87, 88)  # any star will do, and readings are judged by the sky
_OPTION_NOUNS = (12, 16)  # what a display is to be about
_SECOND_TRIES = (5, 79)  # V32 here sights again, which a careful crew may always do


def _display(flash: Flash) -> str:
    return f"V{flash.verb:02d}" + ("" if flash.noun is None else f" N{flash.noun:02d}")


def _fits(wanted: Keying, noun: int, loaded: dict[int, str]) -> bool:
    """A load may be keyed a register at a time, or with registers that the route leaves alone."""
    if not wanted.loads or wanted.noun not in (None, noun):
        return False
    if not wanted.figures:
        return True
    if noun in MEMORY_NOUNS:
        return all(any(same_figure(noun, text, word) for word in wanted.figures) for text in loaded.values())
    shared = wanted.by_register.keys() & loaded.keys()
    return bool(shared) and all(same_figure(noun, loaded[r], wanted.by_register[r]) for r in shared)


class KeyJudge:
    """It remembers where a slip has led, so that neither what follows there nor the way back is another."""

    def __init__(self) -> None:
        self._stray_program: int | None = None
        self._stray_verb: int | None = None
        self._undoing_verb: int | None = None
        self._broken_off: int | None = None  # the program that a slip ended
        self._overwritten: dict[int, tuple[float, ...] | None] = {}
        self._loaded_in: tuple[Visit, ...] = ()
        self._out_of_step_in: tuple[Visit, ...] = ()  # the DSKY was led on by a slip

    def judge(self, entered: Entered, outlook: Outlook) -> Finding | None:
        before = entered.before
        if before.routine != self._stray_verb:
            self._stray_verb = None
        if entered.event("operator-error"):
            return self._error(entered, outlook)
        if not outlook.known:
            return None
        if entered.event("fresh-start"):
            back = "Select the program again, and load the autopilot with V48 E."
            return None if 36 in outlook.soon.verbs else Finding(f"{entered} made a fresh start.", back)
        if entered.loaded:
            return self._load(entered, outlook)
        if started := entered.event("verb"):
            return self._verb(entered, started.data["number"], outlook)
        if started := entered.event("program"):
            return self._program(entered, started.data["number"], outlook)
        if (answer := entered.event("answer")) and before.flash:
            return self._answer(
                entered, before.flash, ANSWERS_BY_EVENT.get(answer.data["answer"], RECYCLE), outlook
            )
        if before.verb == CHANGE_PROGRAM and (alarm := entered.event("alarm")):
            return Finding(
                f"{entered} was refused. {sentence(alarm.text)}", "Press RSET, wait, and try again."
            )
        return self._look(entered, outlook)

    def _error(self, entered: Entered, outlook: Outlook) -> Finding | None:
        before, error = entered.before, entered.event("operator-error")
        on_purpose = any(
            str(keying) == str(entered) for keying in outlook.written.keyings if keying.verb < 20
        )
        if error is None or (on_purpose and outlook.visits):
            return None
        meant = None if before.loading is not None else outlook.meant(before.verb, before.noun)
        cause, program = error.text, _program_asked(outlook)
        if before.verb == CHANGE_PROGRAM and program is not None:
            cause, meant = cause.partition(" Key V37E")[0], Keying(CHANGE_PROGRAM, None, (f"{program:02d}",))
        wanted = f" This step asks for {meant}." if meant else ""
        return Finding(f"{entered} lit OPR ERR. {cause}", f"RSET puts the lamp out.{wanted}", evident=True)

    def _program(self, entered: Entered, number: int, outlook: Outlook) -> Finding | None:
        left = entered.before.program
        returning = self._stray_program is not None and number in (0, self._broken_off)
        was_stray, self._stray_program = self._stray_program, None
        now = {keying.program for keying in outlook.soon.keyings}
        idle_anyway = number == 0 and not left and entered.before.routine in (None, *_LOOKING_VERBS)
        if number in now or returning or idle_anyway or (number == 0 and self._stray_verb):
            return None
        wanted = _program_asked(outlook)
        elsewhere = {keying.program for keying in (outlook.later | outlook.advised).keyings}
        if not left and wanted is None and (number in elsewhere or number == self._broken_off):
            outlook.note_ahead()
            return None
        what = f"{entered} started P{number:02d}, {TABLES.programs[number].title}"
        if number == left:
            return Finding(f"{entered} began P{number:02d} again from its first display.")
        self._stray_program = number
        if was_stray is None:
            self._broken_off = left
        what += f", and ended P{left:02d}." if left else "."
        if wanted is not None:
            return Finding(what, f"Key V37 E {wanted:02d} E.")
        return Finding(what, "" if left else "V37 E 00 E ends it.")

    def _verb(self, entered: Entered, number: int, outlook: Outlook) -> Finding | None:
        verbs = TABLES.extended_verbs
        verb = verbs.get((number, entered.before.noun)) or verbs[number, None]
        if number in outlook.now.verbs or number == self._undoing_verb:
            self._undoing_verb = None
            return None
        meant = outlook.meant(number, entered.before.noun if "N" in entered.keys else None)
        if number in outlook.soon.verbs or (not meant and number in outlook.anywhere.verbs):
            if verb.routine:
                outlook.note_ahead()
            return None
        if number in (*_LOOKING_VERBS, *entered.before.in_force) and not meant:
            return None
        self._stray_verb, self._undoing_verb = number if verb.routine else None, _OPPOSITES.get(number)
        if number in entered.before.in_force:
            self._undoing_verb = None
        back = "V34 E leaves it." if verb.routine else ""
        if self._undoing_verb and not (meant and meant.verb == self._undoing_verb):
            back = f"V{self._undoing_verb} E undoes it."
        if meant:
            back = f"{back} This step asks for {meant}.".strip()
        return Finding(f"{entered} is another verb: {sentence(verb.title)}", back)

    def _load(self, entered: Entered, outlook: Outlook) -> Finding | None:
        before, loaded, noun = entered.before, entered.loaded, entered.before.noun
        self._loaded_in = outlook.visits
        restored = noun in self._overwritten and self._overwritten[noun] == entered.values
        astray = self._stray_verb or (self._stray_program and before.program == self._stray_program)
        if astray or restored or noun == 79 or (noun in _OPTION_NOUNS and before.routine in _LOOKING_VERBS):
            return None
        keyings = [k for k in outlook.now.keyings if k.loads and k.program is None]
        exact = [k for k in keyings if k.figures]
        if fitting := [k for k in exact or keyings if _fits(k, noun, loaded)]:
            named = {k.noun for k in keyings} - {None}
            if before.flash or not named or noun in named or any(k.verb != DATA for k in fitting):
                return None
            self._overwritten.setdefault(
                noun, before.values
            )  # the right figures, in the noun that was showing
            return self._wrong_load(noun, loaded, outlook, needed=True)
        if any(k.figures and _fits(k, noun, loaded) for k in outlook.anywhere.keyings if k not in keyings):
            outlook.note_ahead()
            return None
        unchanged = entered.values is not None and entered.values == before.values
        if not exact and (unchanged or outlook.now.improvised or noun in _CREWS_CHOICE):
            return None
        if not exact and any(
            k.loads and not k.figures and _fits(k, noun, loaded) for k in outlook.soon.keyings
        ):
            return None
        self._overwritten.setdefault(noun, before.values)
        return self._wrong_load(noun, loaded, outlook, needed=bool(exact))

    def _wrong_load(self, noun: int, loaded: dict[int, str], outlook: Outlook, needed: bool) -> Finding:
        title = f"N{noun:02d} ({TABLES.nouns[noun].title})" if noun in TABLES.nouns else f"N{noun:02d}"
        what = f"You loaded {' '.join(loaded.values())} into {title}"
        named = [k.noun for k in outlook.now.keyings if k.loads and k.noun is not None]
        shown = [k for k in outlook.written.keyings if k.loads and k.figures]
        if not needed or (named and noun not in named):
            wanted = f" This step loads N{named[0]:02d}." if named else ""
            return Finding(f"{what}, which the checklist does not load here.", UNDO + wanted)
        right = shown[0].by_register if len(shown) == 1 and noun not in MEMORY_NOUNS else {}
        wrong = [r for r in loaded if r in right and not same_figure(noun, loaded[r], right[r])]
        if not wrong:
            return Finding(
                f"{what}, which is not what this step needs.", "Check the figures, and load it again."
            )
        first = wrong[0]
        octal = " With no sign it was taken as octal." * (
            right[first][0] in "+-" and loaded[first][0] not in "+-"
        )
        again = Keying(LOAD_VERBS[first], noun, (right[first],))
        if len(wrong) > 1 or TABLES.nouns[noun].is_time:
            again = Keying(
                LOAD_VERBS[len(right) + 1] if len(right) > 1 else again.verb, noun, shown[0].figures
            )
        return Finding(f"{what}, but R{first + 1} should be {right[first]}.{octal}", f"Key {again}.")

    def _answer(self, entered: Entered, flash: Flash, answer: int, outlook: Outlook) -> Finding | None:
        before, now = entered.before, outlook.now.verbs
        loads_in_earnest = before.routine == _AUTOPILOT_LOAD and _AUTOPILOT_LOAD in outlook.anywhere.verbs
        aside = before.routine in _LOOKING_VERBS and not loads_in_earnest
        astray = self._stray_verb or (self._stray_program and before.program == self._stray_program)
        if aside or astray or flash.verb == CHANGE_PROGRAM:
            return None
        done = f"{entered} at {_display(flash)}"
        if answer == PROCEED and (unloaded := self._unloaded(entered, outlook)):
            self._out_of_step_in = outlook.visits
            return Finding(f"{done} accepted {unloaded}", certain=True)
        alike = {ENTER, RECYCLE} if flash.verb >= FIRST_PLEASE_PERFORM_VERB and answer == ENTER else {answer}
        alarm = entered.event("alarm")
        if alike & (outlook.soon.verbs if outlook.ahead else now) or (
            answer == RECYCLE and flash.noun in _SECOND_TRIES
        ):
            return None
        if answer != TERMINATE and not alarm:
            if outlook.now.improvised or outlook.ahead or self._out_of_step_in == outlook.visits:
                return None
            if entered.asked_again:
                return Finding(f"{done} only asked again.", _wanted_answer(outlook), counts=False)
        self._out_of_step_in = outlook.visits
        if answer == TERMINATE and not flash.terminate:
            if not before.routine:
                self._broken_off = before.program
            ended = f"V{before.routine}" if before.routine else f"P{before.program or 0:02d}"
            return Finding(f"{done} ended {ended}.")
        if alarm:
            return Finding(f"{done} lit PROG. {sentence(alarm.text)}", "RSET puts the lamp out.")
        meaning = {PROCEED: flash.proceed, ENTER: flash.enter, RECYCLE: flash.recycle}.get(answer)
        meaning = meaning or flash.terminate or "Go on"
        what = f"{done} means “{meaning.rstrip('.')}”, which this step does not ask for."
        return Finding(what, only_if_led_off=not now and answer in outlook.later.verbs)

    def _unloaded(self, entered: Entered, outlook: Outlook) -> str:
        """The figure on the DSKY, if the step says to load another before PRO."""
        first = next((k for k in outlook.written.keyings if k.figures or k.verb == PROCEED), None)
        if first is None or not first.loads or (first.verb == DATA and first.program is not None):
            return ""
        if outlook.ahead or outlook.visits in (self._loaded_in, self._out_of_step_in):
            return ""
        flash, shown = entered.before.flash, entered.before.registers
        if flash is None or flash.verb >= FIRST_PLEASE_PERFORM_VERB or first.noun not in (None, flash.noun):
            return ""
        for register, wanted in first.by_register.items():
            if shown[register].strip() and not same_figure(flash.noun, shown[register], wanted):
                return f"{shown[register].strip()} in R{register + 1}, before {wanted} was loaded."
        return ""

    def _look(self, entered: Entered, outlook: Outlook) -> Finding | None:
        """A display is no slip, unless it is the step's own with a digit wrong."""
        before = entered.before
        if entered.keys == "P":
            return Finding("PRO did nothing, since no display is flashing.", counts=False)
        if entered.keys == "E" and before.flash and PROCEED in outlook.now.verbs:
            what = f"ENTR is no answer to {_display(before.flash)}: it only repeats the verb."
            return Finding(what, _wanted_answer(outlook), counts=False)
        mine = (before.verb, before.noun)
        if before.loading is not None or any((k.verb, k.noun) == mine for k in outlook.soon.keyings):
            return None
        meant = outlook.meant(*mine) if before.verb < LOAD_VERBS[0] and entered.keys != "E" else None
        if meant is None or meant.noun is None or before.noun not in TABLES.nouns:
            return None
        title = TABLES.nouns[before.noun].title
        return Finding(f"{entered} showed {title}, which does no harm.", f"This step asks for {meant}.")


def _program_asked(outlook: Outlook) -> int | None:
    return next((k.program for k in outlook.written.keyings if k.program is not None), None)


def _wanted_answer(outlook: Outlook) -> str:
    wanted = next((k for k in outlook.written.keyings if k.verb in ANSWER_NAMES), None)
    return f"This step asks for {wanted}." if wanted else ""
