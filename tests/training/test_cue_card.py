"""A lesson on paper tells what the window would, and no more."""

import html
import re

import pytest

from lessons import written
from lmcore.basics.errors import InputError
from lmcore.training.results.cue_card import cue_card
from lmcore.training.storage.catalogue import open_procedure

DRILL = written("""
format = 2
[values]
angle = { min = 10, max = 80 }
[lesson]
title = "<b>Turn</b> & hold"
briefing = "Turn to {angle:.2f}."
pad = { "Outer <angle>" = "{angle:dsky2}" }
[[step]]
id = "load"
line = "Load {angle:dsky2}"
why = "Because jet 4 will stick"
hints = "Watch jet 4"
done = { aot_detent = 1 }
[[step]]
line = "Disable jet 4"
secret = true
done = { aot_detent = 3 }
[[step]]
line = "Note {platform_error_deg:.2f} for {body_name}"
done = { aot_detent = 4 }
repeat = { from = "load", times = 3 }
[[malfunction]]
fail = "jet-on 4"
at_s = 5
""")


def words(page):
    return " ".join(html.unescape(re.sub("<.*?>", " ", page.partition("<body>")[2])).split())


@pytest.mark.parametrize("seed", [0, 12])
def test_it_has_the_seeds_figures_and_nothing_of_the_secret(seed):
    angle, card = DRILL.draw(seed).values["angle"], words(cue_card(DRILL, seed))
    keyed = f"+{round(angle * 100):05d}"
    assert card.startswith("<b>Turn</b> & hold") and f"seed {seed}." in card
    assert f"Turn to {angle:.2f}. PAD Outer <angle> {keyed}" in card
    assert f"☐ 1 Load {keyed} ☐ 2 Note ______ for the star (steps 1 to 2, 3 times)" in card
    assert "jet 4" not in card and "stuck" not in card


def test_a_card_for_a_test_keeps_the_pad_and_the_task():
    card = words(cue_card(DRILL, 0, with_checklist=False))
    assert "PAD" in card and "To pass" in card and "Load" not in card


def test_the_card_of_a_surprise_is_alike_whatever_will_fail():
    surprise = open_procedure("surprise")
    assert len({str(surprise.draw(seed).faults) for seed in range(4)}) > 1
    assert len({re.sub(r"[\d.+-]+", "", words(cue_card(surprise, seed))) for seed in range(4)}) == 1


def test_a_bare_scenario_has_no_card():
    with pytest.raises(InputError, match="no briefing, PAD or steps"):
        cue_card(written("[vehicle]"), 0)


def test_it_prints_a_bracketed_key_as_a_us_keyboard_has_it():
    card = cue_card(written('[lesson]\nbriefing = "Hold [A], [Home] or [comma], but not [this]."'), 0)
    assert "Hold A, Home or comma, but not [this]." in card
