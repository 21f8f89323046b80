"""Progress between launches."""

import shutil
from datetime import date, timedelta
from pathlib import Path

import pytest

from lessons import do
from lmcore.training.procedure.reader import Procedure
from lmcore.training.run.follower import Follower
from lmcore.training.run.log import Mode
from lmcore.training.run.session import Session
from lmcore.training.run.unattended import fly_commands, fly_demonstration
from lmcore.training.storage.catalogue import course, open_procedure
from lmcore.training.storage.editions import fingerprint, is_shipped, released
from lmcore.training.storage.progress import Progress
from lmcore.training.storage.review import suggest_review

FIRST, SECOND = (procedure.name for procedure in course()[:2])
TEXT = '[[step]]\nline = "Go"\ndone = { aot_detent = 1 }\ndemo = ["aot detent 1"]'


def passed(name=FIRST, mode=Mode.PRACTISE):
    return do(Session(Procedure(name, TEXT, name), mode=mode), "wait 1", "aot detent 1", "wait 1")


@pytest.fixture(autouse=True)
def an_earlier_release(monkeypatch):
    """It shipped TEXT as the first two lessons."""
    editions = dict.fromkeys((FIRST, SECOND), fingerprint(Procedure("", TEXT, "")))
    monkeypatch.setitem(released(), "0.9", editions)


@pytest.fixture
def path(tmp_path):
    return tmp_path / "progress.json"


def test_a_pass_is_kept_and_the_next_lesson_suggested(path):
    assert (Progress(path).suggest_next().name, Progress(path).notice) == (FIRST, "")
    Progress(path).record(passed())
    Progress(path).record(fly_commands(Procedure(FIRST, TEXT, FIRST), []))
    standing = Progress(path).standing(FIRST)
    assert (standing.attempts, standing.practised, standing.tested, standing.best_score) == (
        2,
        True,
        False,
        100,
    )
    assert Progress(path).suggest_next().name == SECOND


def test_the_weakest_lesson_is_offered_for_review_and_then_the_stalest(path):
    def offered(days_on=0):
        review = suggest_review(Progress(path), date.today() + timedelta(days_on))
        return review and (review.procedure.name, review.reason)

    assert offered() is None
    Progress(path).record(passed(SECOND))
    assert offered() is None and offered(10) == (SECOND, "last flown 10 days ago")
    Progress(path).record(passed())
    Progress(path).record(fly_commands(Procedure(FIRST, TEXT, FIRST), []))
    assert offered(10) == (FIRST, "your weakest, with a score of 0")
    clumsy = do(Session(Procedure(FIRST, TEXT, FIRST)), "keys V08E V09E V10E", "aot detent 1", "wait 1")
    Progress(path).record(clumsy)
    assert offered() == (FIRST, "in which you made 3 slips")


def test_watching_is_no_pass_and_a_rewound_test_is_practice(path):
    progress = Progress(path)
    progress.record(fly_demonstration(Procedure(FIRST, TEXT, FIRST)))
    assert (progress.standing(FIRST).watched, progress.standing(FIRST).passed) == (True, False)
    progress.record(do(Follower(passed(mode=Mode.TEST).run().until(50)).finish(), "aot detent 1", "wait 1"))
    assert (progress.standing(FIRST).practised, progress.standing(FIRST).tested) == (True, False)
    progress.record(passed(mode=Mode.TEST))
    assert progress.standing(FIRST).tested


def test_two_windows_lose_nothing_of_each_others(path):
    one, other = Progress(path), Progress(path)
    one.record(passed(FIRST))
    other.record(passed(SECOND))
    assert Progress(path).standing(FIRST).passed and Progress(path).standing(SECOND).passed


@pytest.mark.parametrize(
    "damage", [b"", b'{"format": 1, "less', b"\xff\x00\x00\x07", b'{"format": 1, "lessons": {"a": 3}}']
)
def test_a_damaged_file_is_set_aside_each_time(path, damage):
    for number in (1, 2):
        path.write_bytes(damage)
        progress = Progress(path)
        assert f"damaged-{number}" in progress.notice
        progress.record(passed())
    assert [file.read_bytes() for file in path.parent.glob("*.damaged-*")] == [damage, damage]
    assert Progress(path).standing(FIRST).passed


def test_a_later_releases_file_is_left_alone(path):
    path.write_text('{"format": 3}')
    progress = Progress(path)
    assert "later release" in progress.notice
    progress.record(passed())
    assert progress.standing(FIRST).passed
    assert path.read_text() == '{"format": 3}'


def test_a_folder_that_cannot_be_written_gives_a_notice(path):
    path.write_text("a file where the folder should be")
    progress = Progress(path / "progress.json")
    progress.record(passed())
    assert "could not be saved" in progress.notice


def test_a_file_of_format_1_still_opens(path):
    shutil.copy(Path(__file__).parent / "data" / "progress-1.json", path)
    standing = Progress(path).standing("v49")
    assert (standing.attempts, standing.tested, standing.best_score) == (3, True, 92)


def test_ones_own_file_is_not_the_shipped_lesson_of_its_name(path):
    session = passed("p52", Mode.TEST)
    Progress(path).record(session)
    progress = Progress(path)
    assert progress.standing(session.procedure).tested and not progress.standing("p52").attempts
    assert not progress.standing(Procedure("p52", TEXT.replace("1", "2"), "another")).attempts


def test_a_copy_with_other_comments_is_still_the_shipped_lesson():
    text = open_procedure("v49").text
    assert is_shipped(Procedure("V49", f"# My copy\n{text}\n\n", "copy"))
    assert not is_shipped(Procedure("v48", text, "renamed"))


def test_an_assist_is_shown_and_makes_a_test_practice(path):
    session = Session(Procedure(FIRST, TEXT, FIRST), mode=Mode.TEST)
    session.note_instructor_window()
    Progress(path).record(do(session, "aot detent 1", "wait 1"))
    standing = Progress(path).standing(FIRST)
    assert (standing.practised, standing.tested) == (True, False)
    assert "instructor's window" in standing.assists[0]


def test_format_1_keeps_the_record_of_ones_own_lesson_apart_from_a_later_shipped_one(path):
    path.write_text('{"format": 1, "lessons": {"mine": {"attempts": 4}, "v49": {"tested": true}}}')
    Progress(path).record(session := passed("mine"))
    progress = Progress(path)
    assert (progress.standing(session.procedure).attempts, progress.standing("mine").attempts) == (5, 0)
    assert progress.standing("v49").tested


def test_every_lesson_of_release_2_is_known_as_shipped():
    assert released()["2.0.0"].keys() >= {*released()["1.0.0"], "go-or-abort", "lift-off"}
