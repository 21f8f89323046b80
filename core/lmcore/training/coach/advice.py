"""What the display means, and what each response to it will do."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from lmcore.computer.computer import Computer
from lmcore.computer.kernel import luminary
from lmcore.computer.kernel.dsky.entry import Entry
from lmcore.computer.kernel.dsky.verbs import (
    FIRST_EXTENDED_VERB,
    FIRST_PLEASE_PERFORM_VERB,
    LOAD_VERBS,
    VERBS,
)
from lmcore.computer.kernel.keyboard import Field
from lmcore.computer.kernel.nouns import Style
from lmcore.computer.kernel.requests import Blank, Flash, Show
from lmcore.computer.rope.tables import TABLES
from lmcore.controls.commands import Command
from lmcore.simulation import Simulation
from lmcore.snapshot import Snapshot
from lmcore.training.coach.landing import landing_displays
from lmcore.training.coach.obstacles import Note, obstacles
from lmcore.training.coach.power import dark_dsky, word_from_the_csm, work_out_of_sight
from lmcore.training.coach.registers import explain_registers, pattern

Rows = tuple[tuple[str, str], ...]

_AGAIN = "Show this display again."
_USUAL_LOADS = {  # the verb with which crews change a flashing noun
    **dict.fromkeys((46, 70, 71), "V21E"),
    **dict.fromkeys((6, 12), "V22E"),
    **dict.fromkeys((47, 48, 73, 76, 79, 87), "V24E"),
    **dict.fromkeys((16, 22, 33, 34, 81, 84, 88, 89, 99), "V25E"),
}
_AUTOPILOT_MODES = {
    "idle": "Idle: it fires no jets",
    "attitude hold": "Holding the attitude",
    "automatic steering": "Flying by itself (AUTO)",
    "rate command": "Turning as the ACA asks (V77)",
    "x-axis override": "In AUTO, yawing as the ACA asks",
    "minimum impulse": "Drifting; a tap is one pulse (V76)",
}
_NEEDLE_MODES = {
    "rates": "Rates, to 1.25°/s (V60)",
    "following error": "The autopilot's own error (V61)",
    "total error": "The way to N22 (V62)",
}


@dataclass(frozen=True)
class Advice:
    title: str
    about: str
    responses: Rows = ()  # keys, and what they will do
    registers: Rows = ()  # label, and reading
    warnings: tuple[Note, ...] = ()  # the most pressing first
    modes: Rows = ()  # what the autopilot and the needles are doing, which no display says


def advise(simulation: Simulation, lately_tried: Sequence[Command] = (), awaited: str = "") -> Advice:
    """`lately_tried` is what the crew has just done, latest first; `awaited` is for one who is idle."""
    computer, snapshot = simulation.computer, simulation.snapshot()
    entry = computer.keyboard.entry
    registers = explain_registers(
        computer.dsky, entry.register if entry else None, computer.executive.program
    )
    warnings = obstacles(computer, snapshot, lately_tried)
    warnings += (Note("What is awaited", awaited),) * bool(awaited)
    modes = (
        *landing_displays(snapshot),
        *_modes(snapshot),
        *work_out_of_sight(computer),
        *word_from_the_csm(simulation),
    )
    return replace(_explain(computer), registers=registers, warnings=warnings, modes=modes)


def _modes(snapshot: Snapshot) -> Rows:
    if snapshot.vehicle.landed:
        return ()
    autopilot = snapshot.autopilot
    backup = snapshot.vehicle.switches["guid-cont"] != "pgns"
    return (
        (
            "Autopilot",
            "Cut off: the backup (AGS) has the jets" if backup else _AUTOPILOT_MODES[autopilot.mode],
        ),
        ("Needles", _NEEDLE_MODES[autopilot.needle_mode]),
    )


def _explain(computer: Computer) -> Advice:
    dsky, keyboard, display = computer.dsky, computer.keyboard, computer.executive.display
    if not computer.running:
        title, about, response = dark_dsky(computer)
        return Advice(title, about, (response,))
    if dsky.lamp_test:
        return Advice(
            "V35: lamp test",
            "The lamps and segments are lit for five seconds, with the ISS and LGC warnings. "
            "Press MASTER ALARM to silence it. The eights stay afterwards.",
        )
    if keyboard.entry:
        return _explain_load(computer, keyboard.entry)
    if keyboard.field is Field.PROGRAM:
        return _explain_program_choice(computer)
    if keyboard.field:
        return _explain_keying(computer, keyboard.field)
    if isinstance(display, Flash) and not dsky.covered:
        return Advice(
            _title(display.verb, display.noun),
            _with_checklist(computer, display),
            _responses(computer, display),
        )
    if isinstance(shown := dsky.painted, Show) and (dsky.verb, dsky.noun) == (shown.verb, shown.noun or 0):
        return Advice(_title(shown.verb, shown.noun) if shown.noun else f"V{shown.verb}", shown.about)
    if dsky.verb and (dsky.verb >= FIRST_EXTENDED_VERB or any(dsky.meanings)):
        return _explain_crew_display(computer)
    return _explain_blank(computer)


def _verb(number: int, noun: int | None) -> tuple[str, str]:
    """A verb's title and explanation."""
    verbs = TABLES.extended_verbs
    verb = VERBS.get(number) or verbs.get((number, noun))
    verb = verb or next((row for row in verbs.values() if row.number == number), None)
    if verb:
        return verb.title, verb.about
    if known := luminary.VERBS.get(number):
        return known.title, known.text
    return "No such verb", "Press VERB, and key the right two digits."


def _title(verb: int, noun: int | None) -> str:
    if noun is None or noun not in TABLES.nouns:
        return f"V{verb:02d}: {_verb(verb, noun)[0]}"
    return f"V{verb:02d} N{noun:02d}: {TABLES.nouns[noun].title}"


def _with_checklist(computer: Computer, flash: Flash) -> str:
    checklist = TABLES.checklists.get(int(computer.nouns[25][0])) if flash.noun == 25 else None
    return (
        f"{checklist.code:05o}: {checklist.meaning.rstrip('.')}. {flash.about}" if checklist else flash.about
    )


def _responses(computer: Computer, flash: Flash) -> Rows:
    verb = computer.executive.verb
    ending = f"End V{verb.number}." if verb else "End the program."
    if flash.verb >= FIRST_PLEASE_PERFORM_VERB:
        return (
            ("PRO", flash.proceed),
            ("ENTR", flash.enter or _AGAIN),
            ("V32E", "The same as ENTR."),
            ("V34E", flash.terminate or ending),
        )
    load = _USUAL_LOADS.get(flash.noun or 0)
    return (
        ("PRO", flash.proceed),
        *([(load, flash.loaded or "Load new values.")] if load else []),
        ("V32E", flash.recycle or _AGAIN),
        ("V34E", flash.terminate or ending),
        ("ENTR", "No answer: it only repeats the verb."),
    )


def _explain_load(computer: Computer, entry: Entry) -> Advice:
    dsky = computer.dsky
    register = dsky.meanings[entry.register]
    if register is None:
        return Advice(_title(dsky.verb, dsky.noun), VERBS[25].about)
    if dsky.noun == 2 and entry.register == 0:
        how = "as + or - and a whole number, or in octal with no sign"
    elif register.form.style is Style.OCTAL or dsky.noun in (1, 2, 15):
        how = "in octal: digits 0 to 7, with no sign"
    else:
        how = f"as + or -, then five digits with no point, read as {pattern(register.form)}"
    asked = dsky.flashing if dsky.flashing and dsky.flashing.verb in LOAD_VERBS else None
    responses = (
        ("ENTR", "Take this register. Nothing is stored until the last."),
        ("CLR", "Blank it; again, go back one."),
        ("V33E", asked.proceed) if asked else ("VERB", "Give up the load."),
    )
    about = f"{asked.about if asked else ''} Key R{entry.register + 1}, {register.label}, {how}."
    return Advice(_title(dsky.verb, dsky.noun), about.strip(), responses)


def _explain_program_choice(computer: Computer) -> Advice:
    dsky, title = computer.dsky, "V37: Change program"
    if " " in dsky.noun_text:
        ended = "The program has ended. " if computer.executive.program_ended else ""
        choices = ", ".join(f"{number:02d}" for number in sorted(TABLES.programs))
        about = f"{ended}Key the two digits of a program, then ENTR. There are {choices}."
        return Advice(title, about, (("00E", "Go to the idle program."),))
    program = TABLES.programs.get(dsky.noun)
    if program is None:
        return Advice(title, luminary.absence("program", dsky.noun), (("V37E", "Start again."),))
    return Advice(title, program.about, (("ENTR", f"Start P{program.number:02d}: {program.title}."),))


def _explain_keying(computer: Computer, field: Field) -> Advice:
    dsky = computer.dsky
    if field is Field.VERB and " " in dsky.verb_text:
        return Advice("VERB", "Key two digits. The verb says what to do; nothing happens before ENTR.")
    if field is Field.NOUN and " " in dsky.noun_text:
        return Advice("NOUN", "Key two digits. The noun says which data; nothing happens before ENTR.")
    title, about = _verb(dsky.verb, dsky.noun)
    noun = TABLES.nouns.get(dsky.noun)
    if dsky.verb > LOAD_VERBS[-1]:
        return Advice(f"V{dsky.verb:02d}: {title}", about, (("ENTR", "Do it."),))
    responses = [("NOUN", "Choose the data.")]
    if noun:
        responses.insert(0, ("ENTR", f"Do it with N{noun.number:02d}: {noun.title}."))
    elif field is Field.NOUN:
        about = luminary.absence("noun", dsky.noun)
    return Advice(f"V{dsky.verb:02d}: {title}", about, tuple(responses))


def _explain_crew_display(computer: Computer) -> Advice:
    dsky = computer.dsky
    noun = TABLES.nouns.get(dsky.noun)
    verb_title, verb_about = _verb(dsky.verb, dsky.noun)
    if dsky.verb not in VERBS or dsky.verb > LOAD_VERBS[-1]:
        return Advice(f"V{dsky.verb:02d}: {verb_title}", verb_about)
    about = f"{verb_title}. {noun.about if noun else luminary.absence('noun', dsky.noun)}"
    waiting = computer.executive.display is not None and not isinstance(computer.executive.display, Blank)
    responses = (("KEY REL", "Go back to the computer's display."),) if waiting else ()
    return Advice(_title(dsky.verb, dsky.noun), about, responses)


def _explain_blank(computer: Computer) -> Advice:
    executive = computer.executive
    busy = executive.display.about if executive.display else ""
    if executive.verb:
        return Advice(
            f"V{executive.verb.number}: {executive.verb.title}", busy or "The computer is at work. Wait."
        )
    if executive.program is None:
        return Advice(
            "No program", "A fresh start has ended everything.", (("V37E 00E", "Go to the idle program."),)
        )
    program = TABLES.programs[executive.program]
    title = f"P{program.number:02d}: {program.title}"
    if not executive.idle:
        return Advice(title, busy or "The computer is at work. Wait for the next display.")
    starters = (
        ("V16 N36E", "Show the clock."),
        ("V16 N20E", "Show the gimbal angles."),
        ("V37E", "Start a program."),
    )
    return Advice(
        title, f"{program.about} A command is VERB, two digits, often NOUN and two more, then ENTR.", starters
    )
