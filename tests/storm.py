"""Long random command sequences that get deep into the programs."""

import random

from lmcore.computer.rope.tables import TABLES
from lmcore.controls.malfunctions import MALFUNCTIONS
from lmcore.wiring.panel import SWITCHES
from lmcore.wiring.switches import PANEL_BUTTONS

SCENARIOS = [
    {},
    {
        "vehicle": {"configuration": "ascent", "lm_mass_lb": 6000},
        "switches": {"pgns-mode": "auto", "eng-arm": "asc"},
    },
    {"vehicle": {"configuration": "docked"}, "switches": {"pgns-mode": "auto", "eng-arm": "des"}},
    {
        "vehicle": {"configuration": "ascent", "landed": True, "tilt_deg": [4, -2]},
        "imu": {"orientation": "landing-site"},
    },
    {"switches": {"pgns-mode": "auto", "eng-arm": "des"}},
]


def _entry(rng, decimal):
    if decimal:
        return f"{rng.choice('++-')}{rng.choice([0, 1, rng.randrange(60), rng.randrange(36000), 99999])}E"
    return f"{rng.choice([0, 1, 2, 3, 4, rng.randrange(0o1000), rng.randrange(0o100000)]):o}E"


def _load(rng):
    verb, decimal = rng.choice([21, 22, 24, 25, 25]), rng.random() < 0.6
    return f"keys V{verb}E" + "".join(_entry(rng, decimal) for _ in range(max(verb - 22, 1)))


def _extended_verb(rng):
    number, noun = rng.choice(list(TABLES.extended_verbs))
    return f"keys V{number}{f'N{noun}' if noun else ''}E"


def _switch(rng):
    name = rng.choice(list(SWITCHES))
    kind = SWITCHES[name]
    return f"switch {name} {rng.choice([*kind.positions, kind.initial, kind.initial])}"


def _three(rng, most):
    return " ".join(str(rng.choice([0, rng.randint(-most, most)])) for _ in range(3))


def _change_bit(rng):
    address = rng.choice([*TABLES.flags, *TABLES.signals])
    return f"keys V25N07E{address:o}E{1 << rng.randrange(15):o}E{rng.randrange(2)}E"


_MOVES = [  # weight, and what makes the line
    (30, lambda rng: "keys P"),
    (8, lambda rng: "keys E"),
    (20, lambda rng: f"wait {rng.choice([0.03, 1, 3, 8])}"),
    (1, lambda rng: "wait 110"),
    (12, _load),
    (4, lambda rng: f"keys V37E{rng.choice(list(TABLES.programs)):02d}E"),
    (5, _extended_verb),
    (3, lambda rng: f"keys V{rng.choice([32, 32, 33, 34, 34, 35, 36])}E"),
    (
        3,
        lambda rng: f"keys V{rng.choice([1, 5, 6, 7, 16, 21, 25]):02d}N{rng.choice(list(TABLES.nouns)):02d}E",
    ),
    (1, _change_bit),
    (1, lambda rng: f"keys V21N01E{rng.choice(list(TABLES.words)):o}E{_entry(rng, False)}"),
    (4, lambda rng: "keys " + "".join(rng.choices("VNECRKP+-0123456789", k=rng.randint(1, 5)))),
    (2, lambda rng: "keys K"),
    (8, lambda rng: rng.choice(["mark x", "mark y", "mark reject", "mark x\nmark y"])),
    (4, _switch),
    (2, lambda rng: "switch lgc-power on"),  # or the rest of the storm would meet a dark DSKY
    (2, lambda rng: "hold-pro 2"),
    (2, lambda rng: f"aca {_three(rng, 42)}"),
    (1, lambda rng: f"ttca {_three(rng, 1)}"),
    (2, lambda rng: "aca 0 0 0\nttca 0 0 0"),
    (1, lambda rng: f"attitude {_three(rng, 90)}"),
    (0.5, lambda rng: f"rates {_three(rng, 20)}"),
    (0.5, lambda rng: f"button {rng.choice(PANEL_BUTTONS)}"),
    (0.5, lambda rng: f"fail {rng.choice(list(MALFUNCTIONS.values())).example}"),
    (1, lambda rng: f"aot detent {rng.randint(1, 7)}"),
    (1, lambda rng: "keys V25N07E 77E 10000E 1E"),
]


def _malfunction(rng):
    """Of any target, and as often as not at an end of its range."""
    kind = rng.choice(list(MALFUNCTIONS.values()))
    target = rng.choice(kind.target.choices) if kind.target else ""
    size = (
        rng.choice([kind.size.low, kind.size.high, kind.size.default, kind.size.default]) if kind.size else ""
    )
    return f"repair {kind.name}" if rng.random() < 0.3 else f"fail {kind.name} {target} {size}"


def _word(rng):
    return f"{rng.choice([0, 0, 1, 0o37777, 0o40000, 0o77776, 0o77777, rng.randrange(0o100000)]):o}E"


def _live_address(rng):
    return f"{rng.choice(list(TABLES.words)):o}E"


def _load_quantity(rng):
    """All the words of a vector or a matrix alike: one word alone cannot make it zero."""
    word = _word(rng)
    return f"keys V21N01E{_live_address(rng)}{word}N15E{word}" + f"E{word}" * rng.choice([0, 4, 4, 16])


def _load_noun(rng):
    decimal = rng.random() < 0.7
    return f"keys V25N{rng.choice(list(TABLES.nouns)):02d}E" + "".join(_entry(rng, decimal) for _ in range(3))


_LANDING_SWITCHES = ("pgns-mode", "thr-cont", "eng-arm", "guid-cont", "ldg-ant")
LANDING = [
    *((weight / 6, make) for weight, make in _MOVES),
    (22, lambda rng: f"wait {rng.choice([0.01, 0.5, 2, 2, 6, 15])}"),
    (8, lambda rng: f"keys {rng.choice('PPPEKR')}"),
    (3, lambda rng: f"keys V37E{rng.choice([63, 63, 64, 66, 68, 68, 70, 70, 71, 71, 12, 12, 0, 47])}E"),
    (3, lambda rng: f"keys V{rng.choice([32, 34, 36, 48, 57, 57, 58, 59, 69, 76, 77, 82, 83, 96])}E"),
    (3, lambda rng: f"keys V16N{rng.choice([43, 44, 60, 61, 62, 63, 64, 68, 74, 76, 77, 85, 92, 94])}E"),
    (1, lambda rng: "keys V25N69E" + "".join(_entry(rng, True) for _ in range(3))),
    (
        4,
        lambda rng: (
            f"switch {(name := rng.choice(_LANDING_SWITCHES))} {rng.choice(SWITCHES[name].positions)}"
        ),
    ),
    (3, lambda rng: f"button {rng.choice(PANEL_BUTTONS)}"),
    (1.5, lambda rng: f"button {rng.choice(['abort', 'abort-stage'])}"),
    (4, lambda rng: "\n".join([f"rod {rng.choice(['up', 'down'])}"] * rng.choice([1, 1, 5, 60]))),
    (3, lambda rng: f"aca {_three(rng, 57)}\nwait {rng.choice([0.3, 3])}\naca 0 0 0"),
    (1, lambda rng: f"throttle {rng.choice([10, 35, 65, 100])}"),
    (2, _malfunction),
]
MEMORY = [
    *((weight / 5, make) for weight, make in _MOVES),
    (12, lambda rng: f"keys V21N01E{_live_address(rng)}{_word(rng)}"),
    (4, _load_quantity),
    (2, lambda rng: f"keys V25N0{rng.randint(1, 3)}E{rng.randrange(0o100000):o}E" + _word(rng) * 3),
    (2, lambda rng: f"keys V21N0{rng.randint(1, 3)}E{_live_address(rng)}{_entry(rng, True)}"),
    (4, lambda rng: f"keys V21N01E{rng.choice(list(TABLES.flags)):o}E{_word(rng)}"),
    (3, lambda rng: f"keys V21N10E{rng.choice([*TABLES.signals, rng.randrange(0o1000)]):o}E{_word(rng)}"),
    (4, _change_bit),
    (4, _load_noun),
    (
        3,
        lambda rng: (
            f"keys V{rng.choice([1, 4, 5, 6, 7, 11, 15, 16]):02d}N0{rng.randint(1, 3)}E{_live_address(rng)}"
        ),
    ),
    (3, lambda rng: f"keys V37E{rng.choice(list(TABLES.programs)):02d}E\nwait 2\nkeys P\nwait 2\nkeys P"),
    (3, _extended_verb),
    (8, lambda rng: f"wait {rng.choice([1, 2, 5])}"),
]
EVERY_NOUN = [f"keys V06N{number:02d}E" for number in TABLES.nouns]


def storm(seed, length, moves=_MOVES):
    rng = random.Random(seed)
    weights, makers = zip(*moves, strict=True)
    return [make(rng) for make in rng.choices(makers, weights, k=length)]


WRONG_VALUES = (None, True, -1, 0, 1.5, 2**31, 10**400, float("nan"), float("inf"), "", "<b>=1", [], [[]], {})


def places_in(table, place=()):
    """The path to every value of a JSON file, however deep."""
    items = table.items() if isinstance(table, dict) else enumerate(table) if isinstance(table, list) else ()
    return [path for key, item in items for path in ((*place, key), *places_in(item, (*place, key)))]


def with_value(table, place, value):
    changed = table.copy()
    changed[place[0]] = with_value(table[place[0]], place[1:], value) if place[1:] else value
    return changed


def spoilt(table, rng):
    return with_value(table, rng.choice(places_in(table)), rng.choice(WRONG_VALUES))
