"""`lm-trainer report` on folders as instructors have them."""

import csv
import io
import json
import shutil
from pathlib import Path

import pytest

from lmtrainer.cli import main

RELEASED = Path(__file__).parent.parent / "released" / "runs"
DRILL = 'format = 2\n[[step]]\ninclude = "look.toml"\n'
PART = (
    'format = 2\n[part]\nsummary = "Look"\n[[step]]\nid = "go"\nline = "Go"\ndone = {{ aot_detent = {} }}\n'
)


@pytest.fixture(autouse=True)
def folders(tmp_path, monkeypatch):
    """The instructor's drill, and a student's copy with an easier part."""
    monkeypatch.chdir(tmp_path)
    for folder, detent in (("set", 1), ("eased", 3)):
        Path(folder).mkdir()
        Path(folder, "drill.toml").write_text(DRILL)
        Path(folder, "look.toml").write_text(PART.format(detent))


def hand_in(file, student, commands, lesson="set/drill.toml"):
    (path := Path("class", file)).parent.mkdir(parents=True, exist_ok=True)
    Path("commands").write_text(commands.replace(";", "\n"))
    main(["run", lesson, "--commands", "commands", "--student", student, "--save", str(path)])
    return path


@pytest.fixture
def report(capsys):
    def report(*words):
        capsys.readouterr()
        status = main(["report", "--csv", *words])
        out, err = capsys.readouterr()
        return status, list(csv.DictReader(io.StringIO(out))), err

    return report


def test_subfolders_like_names_and_damaged_files(report):
    for seat in (10, 2, 1):
        hand_in(f"Seat {seat}/run.lmrun", "", f"wait {seat};aot detent 1;wait 1")
    whole = Path("class/Seat 1/run.lmrun").read_text()
    Path("class/Seat 1/._run.lmrun").write_bytes(b"\0\5\26\7")
    Path("class/torn.lmrun").write_text(whole[:200])
    Path("class/Seat 2/odd.lmrun").write_text(json.dumps(json.loads(whole) | {"parts": {}}))
    status, rows, err = report("class", "class/Seat 1/run.lmrun", "missing.lmrun")
    assert [Path(row["file"]).parent.name for row in rows] == ["Seat 1", "Seat 2", "Seat 10"]
    assert {(row["passed"], row["passed_now"], row["flags"]) for row in rows} == {("yes", "yes", "")}
    assert status == 2 and len(err.splitlines()) == 3
    assert all(name in err for name in ("torn.lmrun", "odd.lmrun", "missing.lmrun"))


def test_seats_are_in_order_whatever_their_files_are_called(report):
    for file, seat in (("a", 10), ("b", 2)):
        hand_in(file, f"Seat {seat}", "wait 1")
    assert [(row["student"], row["flags"]) for row in report("class")[1]] == [("Seat 2", ""), ("Seat 10", "")]


def test_an_assist_and_a_borrowed_log_are_flagged(report):
    hand_in("a.lmrun", "Seat 1", "rates 0 0 0;aot detent 1;wait 1")
    run = json.loads(hand_in("b.lmrun", "Seat 2", "wait 2;aot detent 1;wait 1").read_text())
    padded = {"student": "Seat 3", "log": [*run["log"], [900, "crew", "press V"]], "elapsed_cs": 900}
    Path("class/c.lmrun").write_text(json.dumps(run | padded))
    status, (a, b, c), _ = report("class")
    assert status == 0 and "set the rates" in a["flags"] and a["passed"] == "no"
    assert "c.lmrun (Seat 3)" in b["flags"] and "b.lmrun (Seat 2)" in c["flags"]


def test_against_grades_by_the_instructors_file_and_its_parts(report):
    hand_in("a.lmrun", "Seat 1", "aot detent 1;wait 1")
    hand_in("b.lmrun", "Seat 2", "aot detent 3;wait 1", "eased/drill.toml")
    assert [row["passed"] for row in report("class")[1]] == ["yes", "yes"]
    status, (a, b), err = report("class", "--against", "set/drill.toml", "--against", "v49")
    assert (status, a["passed"], a["flags"]) == (0, "yes", "") and "no run is of a lesson named 'v49'" in err
    assert (b["passed"], b["saved_score"]) == ("no", "100")
    assert f"differs from {Path('set/drill.toml')}" in b["flags"]
    status, rows, err = report("class", "--against", "set/drill.toml", "--against", "eased/drill.toml")
    assert (status, rows) == (2, []) and "have one name" in err


def test_a_shipped_lesson_is_edited_only_if_no_release_had_it_so(report):
    Path("class").mkdir()
    run = json.loads(Path(shutil.copy(RELEASED / "v48.lmrun", "class/a.lmrun")).read_text("utf-8"))
    eased = run["procedure"].replace("[lesson]\n", "[lesson]\npass_score = 1\n")
    Path("class/b.lmrun").write_text(json.dumps(run | {"procedure": eased}))
    for words in ((), ("--against", "v48")):
        assert ["edited" in row["flags"] for row in report("class", *words)[1]] == [False, True]


@pytest.mark.parametrize("name", ["\x01=1+1", "\uff1d1+1", "\u200b@SUM(A1)"])
def test_a_formula_behind_any_character_stays_text(report, name):
    hand_in("a.lmrun", name, "wait 1")
    assert report("class")[1][0]["student"].startswith("'")


def test_what_systems_leave_on_a_memory_stick_is_passed_over(report):
    whole = hand_in("Ann.LMRUN", "Ann", "aot detent 1;wait 1").read_bytes()
    for name in (
        "$RECYCLE.BIN/$R1.lmrun",
        "__MACOSX/Ann.lmrun",
        "~$Ann.lmrun",
        "Ann.lmrun~",
        "Ann.lmrun.bak",
    ):
        (path := Path("class", name)).parent.mkdir(exist_ok=True)
        path.write_bytes(whole)
    Path("class/Bo.lmrun.txt").touch()
    status, rows, err = report("class")
    assert (status, [(row["student"], row["flags"]) for row in rows]) == (2, [("Ann", "")])
    assert len(err.splitlines()) == 1 and "Bo.lmrun.txt" in err and "it is empty" in err


def test_a_lesson_named_on_a_mac_is_graded_by_the_same_name_from_elsewhere(report):
    hand_in(
        "Ann.lmrun",
        "Ann",
        "aot detent 3;wait 1",
        str(Path("eased/drill.toml").rename("eased/re\u0301glage.toml")),
    )
    _, (row,), err = report("class", "--against", str(Path("set/drill.toml").rename("set/Réglage.toml")))
    assert (row["passed"], err) == ("no", "")
