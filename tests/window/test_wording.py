"""Lessons name keys as this keyboard has them, and tell good news from bad."""

import re

from lmcore.controls.commands import AotDetent
from lmcore.reading.shipped import data_path
from lmtrainer import theme

BARE_KEY = re.compile(
    r"\b(?:[Pp]ress|[Hh]old|[Tt]ap) (?:[A-Z]|F1[02])\b|\b(?:[A-Z]|Home|End|semicolon|apostrophe) key\b"
    r"|\(F1[02]\)|\b(?:[A-Z] (?:for left|adds|moves)|Space pauses)"
)
BRANCHING = """
[[step]]
line = "Detent 3"
done = { aot_detent = 3 }
branches = [
    { when = { aot_detent = 4 }, goto = "next", say = "✓ Four will do." },
    { when = { aot_detent = 5 }, goto = "next", say = "Five is wrong." },
]
[[step]]
id = "next"
line = "Detent 1"
done = { aot_detent = 1 }
"""


def test_no_lesson_names_a_key_without_its_brackets():
    files = [path for folder in ("procedures", "lectures") for path in data_path(folder).rglob("*.toml")]
    assert len(files) > 70
    assert [
        (path.name, *found) for path in files if (found := BARE_KEY.findall(path.read_text("utf-8")))
    ] == []


def test_a_branch_that_is_good_news_is_no_warning(sit):
    student, said = sit(BRANCHING), {}
    student.window.narrator.narrated.connect(said.__setitem__)
    for detent, words, colour in ((4, "✓ Four will do.", theme.GOOD), (5, "Five is wrong.", theme.CAUTION)):
        student.window.runs.reset()
        student.flight.send(AotDetent(detent))
        student.wait(1)
        assert said[f"{words} Now: Detent 1"] == colour
        assert ("⚠" in student.lesson.checklist.toPlainText()) == (colour == theme.CAUTION)
