"""`check` flies a drill, and warns of a task that does not do its job."""

import re
from pathlib import Path

import pytest

from lmtrainer.cli import main

MANUAL = (Path(__file__).parents[2] / "docs" / "writing-drills.md").read_text("utf-8")
EXAMPLE = re.search(r"```toml\n(.*?)```", MANUAL, re.DOTALL)[1]
QUICK = EXAMPLE.replace("[lesson]", "[lesson]\ntime_limit_s = 40")
ANSWER = 'answers = "jet"\nwithin_s = 10'
SLOW_AND_EARLY = (  # the task takes time, but less than there is before the fault
    QUICK.replace(ANSWER, 'holds = { jets-1-3 = "disable" }')
    .replace("{ min = 5, max = 20 }", "15")
    .replace('"switch jets', '"aot detent 4", "wait 3", "aot detent 1", "switch jets')
    + '[[goal]]\ntitle = "Look aft"\nholds = { aot_detent = 4, for_s = 2 }\nover = "ever"\n'
)
OLD = '[lesson]\ntime_limit_s = 20\n[[step]]\nline = "Go"\ndone = { aot_detent = 1 }\n'


def checked(tmp_path, capsys, text, *flags):
    (tmp_path / "d.toml").write_text(text, "utf-8")
    return main(["check", *flags, str(tmp_path / "d.toml")]), capsys.readouterr().out


def test_the_manuals_example_is_short_and_sound(tmp_path, capsys):
    assert len(EXAMPLE.splitlines()) < 30
    assert checked(tmp_path, capsys, EXAMPLE, "--strict")[0] == 0


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (QUICK.replace('"switch jets', '"wait 11", "switch jets'), "the demonstrator fails. At 0:"),
        (QUICK.replace("at_s = {", "when = { program = 52 }\nat_s = {"), "never strikes"),
        (QUICK.replace(ANSWER, 'holds = { jets-1-3 = "disable" }'), "can be met before the fault"),
        (QUICK.replace('fail = "jet-on 1"', 'do = ["rates 0 1 0"]'), "can never be met"),
        (SLOW_AND_EARLY, "can be met before the fault"),
        (OLD, "never ends"),
        (OLD.replace("= 1 }", "= 2 }"), "an idle crew passes"),
    ],
    ids=range(7),
)
def test_a_warning_fails_only_a_strict_check(tmp_path, capsys, text, words):
    status, said = checked(tmp_path, capsys, text)
    assert status == 0 and words in said
    assert checked(tmp_path, capsys, text, "--strict")[0] == 1
