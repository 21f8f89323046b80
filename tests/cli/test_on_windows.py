"""The command line as real processes, and what only Windows can show. scripts/wine.py runs these."""

import csv
import io
import json
import os
import subprocess
import sys
import threading
from pathlib import Path

import pytest

from classes import SOURCE
from lmcore.reading.files import write_atomically

pytestmark = pytest.mark.skipif(sys.platform != "win32", reason="needs Windows, or scripts/wine.py")


@pytest.fixture
def trainer(tmp_path):
    def call(*words, typed="", **variables):
        """What `lm-trainer WORDS > file` leaves in the file."""
        with (tmp_path / "said.txt").open("wb") as said:
            subprocess.run(
                [sys.executable, "-m", "lmtrainer", *words],
                cwd=tmp_path,
                env=os.environ | {"PYTHONPATH": SOURCE} | variables,
                input=typed.encode(),
                stdout=said,
                timeout=600,
                check=True,
            )
        return (tmp_path / "said.txt").read_text("utf-8")

    return call


def test_a_lesson_is_listed_flown_and_reported_in_utf_8(trainer):
    assert "manual-abort" in trainer("list")
    assert "✓ met" in trainer("run", "v48", "--demo", "--student", "Юрий", "--save", "полёт.lmrun")
    assert ',"yes",100,' in (sheet := trainer("report", "*.lmrun", "--csv")) and "Юрий" in sheet


def test_the_console_takes_windows_line_ends(trainer):
    assert json.loads(trainer("console", typed="keys V16N36E\r\nwait 5\r\nshow\r\n"))["dsky"]["noun"] == "36"


@pytest.mark.skipif("LM_TRAINER_LINUX_RUNS" not in os.environ, reason="scripts/wine.py saves them")
def test_runs_saved_on_linux_replay_with_the_same_grade(trainer):
    folder = os.environ["LM_TRAINER_LINUX_RUNS"]
    rows = list(csv.DictReader(io.StringIO(trainer("report", folder, "--csv").lstrip("\ufeff"))))
    assert len(rows) == len(list(Path(folder).iterdir())) > 0
    for row in rows:
        assert (row["passed_now"], row["score_now"], row["replay"]) == ("yes", row["saved_score"], ""), row


def test_the_doctor_finds_the_window_and_qts_own_opengl(trainer):
    well = [line[8:] for line in trainer("doctor", QT_OPENGL="software").splitlines() if line[:2] == "ok"]
    assert {line.partition(":")[0] for line in well} >= {"Window", "Keyboard", "OpenGL", "Your folder"}


@pytest.mark.parametrize("opengl", [{}, {"QT_OPENGL": "software"}], ids=["driver", "no driver"])
def test_the_window_draws_the_outside_view(trainer, tmp_path, capfd, opengl):
    from PySide6.QtGui import QImage

    trainer("screenshot", "v49", "--dock", "outside", "--size", "1280x720", "--out", "a.png", **opengl)
    assert "OpenGL 3.3" not in capfd.readouterr().err
    picture = QImage(str(tmp_path / "a.png"))
    colours = [picture.pixelColor(x, y) for x in range(0, 420, 2) for y in range(480, 670, 2)]
    assert sum(c.red() > c.green() > 2 * c.blue() and c.red() > 90 for c in colours) > 150, "the gold foil"


def test_a_save_waits_for_a_file_that_is_really_held(tmp_path):
    (path := tmp_path / "progress.json").write_text("old")
    threading.Timer(0.2, path.open("rb").close).start()
    write_atomically(path, "new")
    assert path.read_text() == "new"
