"""A slip is named as it is made, with the way back; looking, and another honest way, are not slips."""

import json

import pytest

from lessons import do, written
from lmcore.training.procedure.asks import ENTER, PROCEED, Keying, read_words
from lmcore.training.run.checklist import StepState
from lmcore.training.run.follower import Follower
from lmcore.training.run.log import Mode
from lmcore.training.run.session import Session
from lmcore.training.storage.catalogue import open_procedure
from lmtrainer.cli import main

DRILL = written("""
[[step]]
line = "Monitor the gimbal angles: V16 N20 E"
done = { display = "V16 N20", r1 = { min = 0 } }
demo = ["keys V16N20E"]
[[step]]
line = "Call the maneuver: V49 E"
done = { display = "F V06 N22" }
demo = ["keys V49E"]
[[step]]
line = "Load V25 E +01000 E +02000 E +00500 E, then PRO"
done = { display = "F V50 N18" }
demo = ["keys V25E +01000E +02000E +00500E P"]
[[step]]
line = "MODE CONTROL to AUTO, then PRO"
done = { any = [{ display = "V06 N18", flashing = false }, { extended_verb = 0 }] }
demo = ["switch pgns-mode auto", "keys P"]
[[step]]
line = "Wait for V50 N18, then ENTR"
done = { extended_verb = 0 }
demo = [{ until = { flashing = true } }, "keys E"]
[[step]]
line = "Select P52: V37 E 52 E"
done = { program = 52 }
demo = ["keys V37E 52E"]
""")
ROUTE = ("keys V16N20E", "keys V49E", "keys V25E +01000E +02000E +00500E P", "switch pgns-mode auto\nkeys P")


def flown(steps, *lines, mode=Mode.PRACTISE):
    return do(Session(DRILL, mode=mode), *ROUTE[:steps], *lines, "wait 0.2")


@pytest.mark.parametrize(
    ("steps", "slip", "named"),
    [
        (0, "keys V08E", ("V08 E lit OPR ERR", "no verb 08", "RSET")),
        (0, "keys V16N22E", ("V16 N22 E showed", "asks for V16 N20 E")),
        (1, "keys V48E", ("Load the autopilot", "V34 E leaves it", "asks for V49 E")),
        (1, "keys V76E", ("Minimum impulse", "V77 E undoes it")),
        (1, "keys V36E", ("fresh start",)),
        (1, "keys V37E 51E", ("started P51", "V37 E 00 E")),
        (1, "keys V25N22E +00100E +00200E +00300E", ("into N22", "does not load here")),
        (2, "keys V25E +01000E +02500E +00500E", ("R2 should be +02000", "Key V22 N22 E +02000 E")),
        (2, "keys P", ("PRO at V06 N22 accepted +00000", "before +01000 was loaded")),
        (2, "keys V34E", ("ended V49",)),
        (3, "keys E", ("ENTR at V50 N18",)),
        (0, "switch eng-arm des", ("ENG ARM to DES", "back to OFF")),
        (4, "switch pgns-mode off", ("fires no jets", "back to AUTO")),
        (4, "ttca 0 1 0\nwait 0.2\nttca 0 0 0\nttca 0 1 0", ("TTCA", "orbit")),
        (0, "switch rcs-power off", ("QUAD TCA to OUT", "back to IN")),
        (0, "button engine-stop", ("STOP", "again")),
        (0, "mark x", ("MARK X lit PROG", "RSET")),
    ],
)
def test_a_slip_is_named_at_once_with_the_way_back(steps, slip, named):
    session = flown(steps, slip)
    (made,) = session.slips.made
    assert [words for words in named if words not in made.says] == []
    assert made.says in session.coaching.remark


@pytest.mark.parametrize(
    ("steps", "deeds"),
    [
        (0, "keys V16N36E V06N65E K R"),
        (0, "keys V82E\nwait 1\nkeys P\nwait 3\nkeys V34E"),
        (0, "keys V48E P V34E"),
        (0, "keys V16N2 V16N20E"),
        (0, "keys V37E 00E"),
        (0, "keys V77E V75E"),
        (0, "switch rate-scale 25\nswitch eng-arm off\nbutton master-alarm\naot detent 3"),
        (0, "switch pgns-mode att-hold\nswitch pgns-mode auto"),
        (0, "keys V49E V25E +01000E +02000E +00500E P\nswitch pgns-mode auto\nkeys P"),
        (2, "keys V21E +01000E V22E +02000E V23E +00500E V33E"),
    ],
)
def test_looking_and_other_honest_ways_are_not_slips(steps, deeds):
    assert flown(steps, deeds).slips.made == []


@pytest.mark.parametrize(
    "deeds",
    [
        "switch eng-arm des\nswitch eng-arm off",
        "keys V76E V77E",
        "keys V37E 51E P V37E 00E",
        "keys V55E V34E",
        "button engine-stop\nbutton engine-stop",
    ],
)
def test_the_way_back_is_not_another_slip(deeds):
    session = flown(1, deeds)
    assert len(session.slips.made) == 1 and not session.coaching.remark


def test_a_key_that_changes_nothing_is_explained_but_not_counted():
    session = flown(2, "keys V25E +01000E +02000E +00500E E")
    assert "ENTR is no answer to V06 N22" in session.coaching.remark and not session.slips.made


def test_an_error_that_the_step_asks_for_is_no_slip():
    lesson = written(
        '[[step]]\nline = "Err: V08 E, then RSET"\ndone = { keyed = "R" }\ndemo = ["keys V08E R"]'
    )
    assert [slip.what[:5] for slip in do(Session(lesson), "keys V08E V09E R").slips.made] == ["V09 E"]


def test_a_test_keeps_its_slips_for_the_debrief_and_a_replay_finds_the_same():
    session = flown(1, "keys V76E", "switch eng-arm asc", mode=Mode.TEST)
    assert len(session.slips.made) == 2 and not session.coaching.remark
    assert Follower(session.run()).finish().slips.made == session.slips.made


def test_a_free_flight_has_no_route_to_slip_from():
    session = do(Session(open_procedure("orbit")), "switch eng-arm des", "keys V76E V37E 52E V08E", "wait 1")
    assert [slip.what[:5] for slip in session.slips.made] == ["V08 E"]


def test_a_checklists_words_are_read_as_keys_and_switches():
    asks = read_words("At V50 N18: ENG ARM to DES, V25 N22 E +04500 E, -00010 E, PRO; ENTR at 108:05:00")
    assert asks.keyings == (Keying(25, 22, ("+04500", "-00010")), Keying(PROCEED), Keying(ENTER))
    assert asks.switches == (("eng-arm", "des"),)


def test_a_step_that_was_only_overtaken_is_not_ticked_and_costs_nothing():
    declined, done = flown(3, "keys E"), flown(4, "wait 60", "keys E")
    assert [line.state for line in declined.steps.lines()][2:] == [
        *(StepState.DONE, StepState.SKIPPED, StepState.SKIPPED, StepState.NOW)
    ]
    assert {line.state for line in done.steps.lines()[:5]} == {StepState.DONE}
    assert declined.grade().score == done.grade().score


@pytest.mark.parametrize(
    ("line", "doing"),
    [
        ("ENG ARM to DES", "switch eng-arm des"),
        ("V76 E", "keys V76E"),
        ("Press STOP", "button engine-stop"),
        ("PRO", "keys V48E P"),
    ],
)
def test_a_step_that_time_ends_is_ticked_only_if_its_line_was_done(line, doing):
    lesson = written(f'''[[step]]
line = "{line}"
done = {{ step_s = {{ min = 3 }} }}''')
    states = [do(Session(lesson), deed, "wait 4").steps.lines()[0].state for deed in ("", doing)]
    assert states == [StepState.SKIPPED, StepState.DONE]


@pytest.mark.parametrize(
    ("steps", "keys", "awaited"),
    [
        (0, "", "It is your turn. Monitor the gimbal angles"),
        (0, "keys V16N20", "nothing happens before ENTR"),
        (2, "keys V25E +01000E", "the figure in R2"),
        (2, "keys V16N36E", "KEY REL"),
        (3, "", "MODE CONTROL PGNS is at OFF, and this step needs AUTO"),
    ],
)
def test_after_a_while_the_coach_says_what_is_awaited(steps, keys, awaited):
    session = flown(steps, keys, "wait 10")
    assert not session.coaching.awaited
    assert awaited in do(session, "wait 15").coaching.awaited
    assert not flown(steps, keys, "wait 25", mode=Mode.TEST).coaching.awaited


def test_run_json_lists_them(tmp_path, capsys):
    (tmp_path / "keys.txt").write_text("wait 3\nswitch eng-arm des\nkeys V16N36E V08E")
    main(["run", "v49", "--commands", str(tmp_path / "keys.txt"), "--json"])
    slips = json.loads(capsys.readouterr().out)["slips"]
    assert [(slip["time_s"], slip["says"][:15]) for slip in slips] == [
        (3, "You put ENG ARM"),
        (7, "V08 E lit OPR E"),
    ]


@pytest.mark.parametrize(("line", "slips"), [("Select P52: V37 E 52 E", 1), ("Align the platform", 0)])
def test_a_drill_with_no_demonstration_is_judged_by_what_its_line_names(line, slips):
    lesson = written(f'[[step]]\nline = "{line}"\ndone = {{ program = 52 }}')
    assert len(do(Session(lesson), "switch pgns-mode auto", "wait 1").slips.made) == slips


@pytest.mark.parametrize(("code", "ticked"), [("15", True), ("12", False)])
def test_naming_another_star_does_not_tick_the_step(code, ticked):
    session = do(Session(open_procedure("p57-two-stars"), 1), "keys V37E 57E P V22E 2E P", "wait 3")
    naming = session.steps.current
    do(session, f"keys V21E {code}E P", "wait 3")
    assert "Sirius" in naming.step.line and (naming.completed, naming.ticked) == (True, ticked)


def test_a_click_of_des_rate_is_a_slip_only_if_it_takes_over_unasked():
    session = do(Session(open_procedure("redesignate")), "wait 3", "rod up", "wait 0.2")
    assert "not at ATT HOLD" in session.coaching.remark and not session.slips.made
    do(session, "wait 3", "switch pgns-mode att-hold", "wait 0.2", "rod up", "wait 0.2")
    assert "selects P66" in session.slips.made[-1].says
    asked = do(Session(open_procedure("last-500-feet")), "wait 3", "switch pgns-mode att-hold", "rod up")
    assert not do(asked, "wait 3", "rod down", "wait 1").slips.made
    assert "only P63 to P66" in flown(0, "rod down").coaching.remark
