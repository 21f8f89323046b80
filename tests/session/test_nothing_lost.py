import shutil
from dataclasses import replace
from pathlib import Path

import pytest
from PySide6.QtWidgets import QFileDialog, QLineEdit, QMessageBox, QProgressDialog, QPushButton

from lmcore.reading.user_folder import user_path
from lmcore.training.run.follower import Follower
from lmcore.training.run.log import Mode
from lmcore.training.storage.catalogue import open_procedure
from lmcore.training.storage.run_file import load_run
from lmtrainer.window.dialogs.rewind import RewindDialog


def in_mid_maneuver(student):
    student.flip("pgns-mode", "auto")
    student.type("V49E V25E +03000E +04000E +01000E P P")
    student.wait(10)
    return student.session.snapshot().as_json()


def test_a_saved_run_opens_where_it_was(sit, qtbot, tmp_path):
    student, path = sit(), tmp_path / "vol à moitié.lmrun"
    state = in_mid_maneuver(student)
    student.window.runs.save_file(path)
    student.choose("Reset")
    with qtbot.waitSignal(student.flight.replaced):
        student.window.runs.open_file(path)
    assert student.session.snapshot().as_json() == state
    assert student.flight.paused


def test_rewinding_goes_back_to_the_chosen_second(sit, qtbot):
    student = sit()
    in_mid_maneuver(student)
    student.wait((3000 - student.session.elapsed_cs) / 100)
    state = student.session.snapshot().as_json()
    student.wait(30)
    student.choose("Rewind")
    with qtbot.waitSignal(student.flight.replaced):
        student.window.findChild(RewindDialog).accept()
    assert student.session.snapshot().as_json() == state


def test_a_long_replay_shows_its_progress_and_can_be_cancelled(sit, qtbot):
    student = sit()
    session = student.session
    student.window.runs.resume(replace(session.run(), elapsed_cs=3_600_000))
    progress = student.window.findChild(QProgressDialog)
    qtbot.waitUntil(progress.isVisible)
    with qtbot.waitSignal(progress.destroyed):
        student.click(progress.findChild(QPushButton))
    assert student.session is session and student.flight.paused


def test_a_bad_file_or_folder_gives_a_message_and_leaves_the_run(sit, tmp_path):
    student, bad = sit(), tmp_path / "bad.toml"
    session = student.session
    bad.write_text("[vehicel]\n")
    student.window.runs.open_file(bad)
    student.window.runs.save_file(tmp_path / "missing" / "run.lmrun")
    texts = [box.text() for box in student.window.findChildren(QMessageBox)]
    assert "bad.toml" in texts[0] and "'vehicle'" in texts[0]
    assert "cannot be written" in texts[1]
    assert student.session is session


def test_a_run_is_offered_after_a_kill_but_not_while_its_window_lives(sit, qtbot):
    victim = sit()
    state = in_mid_maneuver(victim)
    saved = victim.window.runs.autosave.path
    victim.window.runs.autosave.save()
    qtbot.waitUntil(saved.exists)
    student = sit("docked")
    assert student.window.runs.offer_left_over() == ("", [])

    left = Path(shutil.copy(saved, saved.with_stem("20000101-000000")))  # a file whose process is gone
    student.window.side.notify(*student.window.runs.offer_left_over())
    (notice,) = student.window.side.notices
    assert "Free flight in lunar orbit" in notice.text
    with qtbot.waitSignal(student.flight.replaced):
        notice.buttons["Resume"].click()
    assert student.session.snapshot().as_json() == state
    assert not left.exists() and student.window.runs.autosave.path.exists()


@pytest.mark.parametrize(("target", "kept"), [("v49", True), ("orbit", False)])
def test_closing_keeps_an_unfinished_lesson_but_not_a_free_flight(sit, target, kept):
    student = sit(target)
    student.type("V49E")
    student.window.close()
    assert student.window.runs.autosave.path.exists() == kept


def test_an_unexpected_exception_pauses_saves_and_says_where_once(sit):
    student = sit()
    state = in_mid_maneuver(student)
    student.session.advance(7)  # the frame in which it strikes is never finished
    for _ in range(2):
        student.window.runs.rescue(ZeroDivisionError("a bug"))
    (box,) = student.window.findChildren(QMessageBox)
    (path,) = user_path("").glob("rescued-*.lmrun")
    assert student.flight.paused and str(path) in box.text()
    assert "a bug" in path.with_suffix(".txt").read_text()
    assert Follower(load_run(path)).finish().snapshot().as_json() == state


def test_the_file_dialogs_stop_time_and_remember_the_folder(sit, qtbot, tmp_path):
    def answer(menu_item, typed):
        student.choose(menu_item)
        (dialog,) = (each for each in student.window.findChildren(QFileDialog) if each.isVisible())
        assert student.flight.paused
        if typed:
            dialog.findChild(QLineEdit).setText(typed)
            dialog.accept()
        else:
            dialog.reject()

    student = sit()
    student.type("V16N36E")
    answer("Save the run", str(tmp_path / "clock"))
    assert (tmp_path / "clock.lmrun").exists() and not student.flight.paused
    answer("Open", "")
    assert not student.flight.paused
    student.choose("Reset")
    with qtbot.waitSignal(student.flight.replaced):
        answer("Open", "clock.lmrun")
    assert student.display == "V16 N36" and student.flight.paused


def test_the_name_inside_a_saved_run_does_not_choose_where_files_are_saved(sit, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    student = sit("v49")
    elsewhere = replace(open_procedure("v49"), name=str(tmp_path.parent / "elsewhere"))
    student.window.runs.start(elsewhere, Mode.PRACTISE)
    for menu_item in ("Save the run", "Cue card"):
        student.choose(menu_item)
        (dialog,) = (each for each in student.window.findChildren(QFileDialog) if each.isVisible())
        assert Path(dialog.selectedFiles()[0]).parent.samefile(tmp_path)
        dialog.reject()


def test_going_to_another_lesson_offers_the_unfinished_one_but_a_reset_does_not(sit, qtbot):
    student = sit("v49")
    student.type("V16N36E")
    student.choose("Reset")
    assert not student.window.side.notices
    student.type("V49E")
    state = student.session.snapshot().as_json()
    student.window.runs.start(open_procedure("v48"), Mode.PRACTISE)
    (notice,) = student.window.side.notices
    assert sit().window.runs.offer_left_over()[0] == notice.text, "the next launch offers it too"
    with qtbot.waitSignal(student.flight.replaced):
        notice.buttons["Resume"].click()
    assert (student.session.procedure.name, student.session.snapshot().as_json()) == ("v49", state)
    assert student.window.runs.offer_left_over() == ("", [])


def test_a_run_that_no_longer_ends_as_it_was_saved_says_so(sit, qtbot):
    student = sit()
    student.type("V16N36E")
    run = student.session.run()
    with qtbot.waitSignal(student.flight.replaced):
        student.window.runs.resume(replace(run, entries=run.entries[:-1]))
    (notice,) = student.window.side.notices
    student.choose("Debrief")
    assert student.window.satellites.debrief.results.toPlainText().startswith(notice.text)
