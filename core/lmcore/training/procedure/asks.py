"""What a step asks the crew to key, throw and press, read from its words and from its demonstration."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from lmcore.computer.kernel.dsky.verbs import LOAD_VERBS, components
from lmcore.training.procedure.actions import lines_and_skills
from lmcore.training.procedure.model import Step
from lmcore.training.situation import Situation
from lmcore.wiring.panel import BREAKERS, SWITCHES, as_legend

RECYCLE, PROCEED, TERMINATE, CHANGE_PROGRAM = 32, 33, 34, 37
ENTER, DATA = -1, -2  # in place of a verb: ENTR by itself, and figures keyed at the computer's request
ANSWER_NAMES = {PROCEED: "PRO", ENTER: "ENTR", RECYCLE: "V32 E", TERMINATE: "V34 E"}
ANSWERS_BY_EVENT = {"proceed": PROCEED, "enter": ENTER, "recycle": RECYCLE, "terminate": TERMINATE}

_ENTR = r" ?E(?![A-UW-Za-z])"
_TOKEN = re.compile(
    rf"(?<![A-DF-Z])V(\d\d)(?: ?N(\d\d))?{_ENTR}|(?<![\dVNP.:])([+-]?\d{{1,5}}){_ENTR}|\b(PRO|ENTR)\b",
    re.ASCII,
)
_ACA_SKILLS = {
    "fly_p66",
    "redesignate",
    "fly_to_gimbals",
    "fly_to_ball",
    "command_rate",
    "pulse_to_rate",
    "centre_body",
    "mark_line",
}
_TTCA_SKILLS = {"null_residuals", "gain_velocity"}
_SKILLS_BY_CONTROL = {
    "aca": _ACA_SKILLS,
    "ttca": _TTCA_SKILLS,
    "reticle": {"turn_reticle"},
    "rod": {"take_p66", "fly_p66"},
}
_KEYLESS_SKILLS = {"say", "until"}.union(*_SKILLS_BY_CONTROL.values())
_SKILL_WORDS = {  # what a skill does besides what its hint says
    "centre_body": "MODE CONTROL to ATT HOLD, V77 E",
    "mark_line": "MODE CONTROL to ATT HOLD, V76 E, V77 E",
    "sight_bodies": "ACA, MODE CONTROL to AUTO, MODE CONTROL to ATT HOLD, V76 E, V77 E",
}


@dataclass(frozen=True)
class Keying:
    """One entry at the DSKY, with the figures that follow it. PRO is verb 33."""

    verb: int
    noun: int | None = None
    figures: tuple[str, ...] = ()

    def __str__(self) -> str:
        if self.verb in ANSWER_NAMES:
            return ANSWER_NAMES[self.verb]
        head = f"V{self.verb:02d}" + ("" if self.noun is None else f" N{self.noun:02d}")
        return " ".join(f"{part} E" for part in (*[head] * (self.verb != DATA), *self.figures))

    @property
    def loads(self) -> bool:
        return self.verb in (DATA, *LOAD_VERBS)

    @property
    def by_register(self) -> dict[int, str]:
        places = components(self.verb) if self.verb in LOAD_VERBS else None
        return dict(zip(places or range(3), self.figures, strict=False))

    @property
    def program(self) -> int | None:
        """The program that it would select: V37 is often flashing already."""
        digits = self.figures[0] if self.figures and self.verb in (CHANGE_PROGRAM, DATA) else ""
        return int(digits) if len(digits) == 2 and digits.isdigit() else None


@dataclass(frozen=True)
class Asks:
    keyings: tuple[Keying, ...] = ()
    switches: tuple[tuple[str, str], ...] = ()  # name and position, in order
    controls: frozenset[str] = frozenset()  # "aca", "ttca", "reticle", "rod", and buttons by name
    improvised: bool = False  # a skill works the DSKY, with keys that only the flight will show

    def __or__(self, other: "Asks") -> "Asks":
        return Asks(
            self.keyings + other.keyings,
            self.switches + other.switches,
            self.controls | other.controls,
            self.improvised or other.improvised,
        )

    @property
    def verbs(self) -> set[int]:
        return {keying.verb for keying in self.keyings}


def together(many: Iterable[Asks]) -> Asks:
    whole = Asks()
    for asks in many:
        whole |= asks
    return whole


def figure_of(text: str) -> int | None:
    """A register's text as a number: decimal if it has a sign, else octal."""
    try:
        return int(text.replace(" ", ""), 10 if text.lstrip().startswith(("+", "-")) else 8)
    except ValueError:
        return None


def same_figure(noun: int | None, keyed: str, wanted: str) -> bool:
    """A star may be named with its detent or without."""
    if noun in (70, 71) and len(wanted) == 2:
        return keyed.strip().zfill(2).endswith(wanted)
    return figure_of(keyed) == figure_of(wanted)


def _keyings(text: str) -> Iterator[Keying]:
    in_hand: Keying | None = None
    for verb, noun, figure, answer in _TOKEN.findall(text):
        if figure and in_hand and (in_hand.loads or in_hand.verb == CHANGE_PROGRAM):
            in_hand = replace(in_hand, figures=(*in_hand.figures, figure))
            continue
        if in_hand:
            yield in_hand
        if figure:
            in_hand = Keying(DATA, None, (figure,))
        elif answer:
            in_hand = Keying(PROCEED if answer == "PRO" else ENTER)
        else:
            in_hand = Keying(int(verb), int(noun) if noun else None)
    if in_hand:
        yield in_hand


def _switches(text: str) -> Iterator[tuple[str, str]]:
    """A checklist names a switch by its legend, as in `ENG ARM to DES`, and may leave off a third word."""
    for name, switch in SWITCHES.items():
        short = " ".join(switch.legend.split()[:2])
        alone = sum(other.legend.startswith(f"{short} ") for other in SWITCHES.values()) < 2
        legends = [switch.legend, *[short] * (alone or name == "pgns-mode")]
        if name in BREAKERS and (breaker := re.search(rf"(Push|Pull) the {switch.legend} breaker", text)):
            yield name, "on" if breaker[1] == "Push" else "off"
        for position in switch.positions:
            if any(re.search(rf"\b{re.escape(f'{x} to {as_legend(position)}')}\b", text) for x in legends):
                yield name, position


@lru_cache(maxsize=1024)
def read_words(text: str) -> Asks:
    """What a sentence written in the checklist's manner asks for."""
    controls = {
        "ACA": "aca",
        "TTCA": "ttca",
        "START": "engine-start",
        "STOP": "engine-stop",
        "DES RATE": "rod",
    }
    named = frozenset(name for legend, name in controls.items() if re.search(rf"\b{legend}\b", text))
    return Asks(
        tuple(_keyings(text)), tuple(_switches(text)) if " to " in text or "breaker" in text else (), named
    )


def spelled(keys: str) -> str:
    """`V37E52EP` as a checklist writes it: `V37 E 52 E PRO`."""
    lone = {"P": "PRO", "E": "ENTR", "R": "RSET", "K": "KEY REL", "C": "CLR", "V": "VERB", "N": "NOUN"}
    words = re.findall(r"[VN+-]?\d+E?|.", keys)
    return " ".join(lone.get(word) or word.replace("E", " E") for word in words)


def _read_command(line: str) -> Asks:
    match line.partition("#")[0].lower().split():
        case ["keys" | "press", *keys]:
            return read_words(spelled("".join(keys).upper()))
        case ["switch", name, position]:
            return Asks(switches=((name, position),))
        case ["button", name] | [("aca" | "ttca" | "rod") as name, *_]:
            return Asks(controls=frozenset((name,)))
        case ["hold-pro", *_]:
            return Asks((Keying(PROCEED),))
    return Asks()


def _read_skill(name: str, hint: str) -> Asks:
    hands = {control for control, skills in _SKILLS_BY_CONTROL.items() if name in skills}
    own = Asks(controls=frozenset(hands), improvised=name not in _KEYLESS_SKILLS)
    return own | read_words(f"{hint} {_SKILL_WORDS.get(name, '')}")


def written(step: Step, situation: Situation) -> Asks:
    """What the step's line says in so many words."""
    return read_words(situation.fill(step.line))


def needs_hands(step: Step) -> bool:
    """Whether the demonstrator flies it, or turns the reticle."""
    _, skills = lines_and_skills(step.demo)
    return any(skill.name in names for skill in skills for names in _SKILLS_BY_CONTROL.values())


def asked(step: Step, situation: Situation) -> Asks:
    """That, and all that the demonstrator might do for it."""
    lines, skills = lines_and_skills(step.demo)
    shown = [_read_command(situation.fill(line)) for line in lines]
    return together((written(step, situation), *shown, *(_read_skill(s.name, s.hint) for s in skills)))
