"""A station and its seats as real processes, through a cut connection and a kill of each side."""

import csv
import json
import os
import subprocess
import sys
import time
from contextlib import closing
from pathlib import Path

import pytest

from classes import DRILL, SOURCE, Wire, wait_for
from lmtrainer.cli import main


@pytest.fixture
def launch(tmp_path):
    started = []
    environment = os.environ | {"PYTHONPATH": SOURCE, "PYTHONDONTWRITEBYTECODE": ""}  # compiled only once

    def start(*words):
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        command = [sys.executable, "-m", "lmtrainer", *words]
        started.append(subprocess.Popen(command, cwd=tmp_path, env=environment, encoding="utf-8", **pipes))
        return started[-1]

    yield start
    for process in started:
        with process:
            process.kill()


def tell(station, line):
    print(line, file=station.stdin, flush=True)


def seats(station):
    tell(station, "show")
    return {seat["student"]: seat for seat in json.loads(station.stdout.readline())["seats"]}


def seen(station, student, **wanted):
    """The seat, once it has those values; a function among them is a test of its value."""

    def ready():
        seat = seats(station).get(student)
        fits = seat and all(v(seat[k]) if callable(v) else seat[k] == v for k, v in wanted.items())
        return fits and seat

    return wait_for(ready, tend=lambda: time.sleep(0.05))


def test_a_class_loses_nothing_to_a_cut_and_a_kill_of_each_side(launch, tmp_path):
    (tmp_path / "clock.toml").write_text(DRILL)
    (tmp_path / "slow.txt").write_text("keys V16N20E\nwait 359000\n")
    (tmp_path / "rest.txt").write_text("keys V16N36E\nwait 5\n")
    options = ["class", "--folder", "runs", "--listen", "127.0.0.1:0", "--assign", "clock.toml"]
    station = launch(*options, "--mode", "test", "--no-window")
    opening = json.loads(station.stdout.readline())
    tell(station, "pause")
    with closing(Wire(int(opening["address"].rpartition(":")[2]))) as wire:

        def join(address, student, *crew):
            return launch("join", str(address), "--code", opening["code"], "--student", student, *crew)

        def runs():
            return (tmp_path / "runs").glob("*.lmrun")

        cut = join(wire.address, "../Cut", "--demo")
        killed = join(opening["address"], "Killed", "--commands", "slow.txt")
        seen(station, "../Cut", step=1)
        seen(station, "Killed", step=1, passed=None)
        tell(station, "dance")
        tell(station, 'to "Killed" fail jet-off 4')

        wire.cut()  # which frees that seat from the pause
        seen(station, "../Cut", connected=False, passed=None)
        tell(station, "start")
        reached_s = seen(station, "Killed", time_s=lambda time_s: time_s > 10)["time_s"]
        killed.kill()
        assert seen(station, "Killed", connected=False)["passed"] is None
        wait_for(lambda: any(json.loads(run.read_text())["elapsed_cs"] / 100 >= reached_s for run in runs()))
        station.kill()
        assert "there is no command 'dance'" in station.stderr.read()
        assert cut.poll() is None, "it waits to hand in"

        station = launch(*options, "--mode", "test", "--no-window")
        assert json.loads(station.stdout.readline()) == opening
        wire.whole = True
        resumed = join(opening["address"], "Killed", "--commands", "rest.txt", "--json")
        assert (cut.wait(60), resumed.wait(60)) == (0, 0)

    assert json.loads(resumed.stdout.read())["elapsed_s"] > reached_s
    shown = [
        (seat["lesson"], seat["step"], seat["passed"], seat["score"]) for seat in seats(station).values()
    ]
    assert shown == [("clock", 1, True, 100)] * 2
    assert station.communicate("", 60) == ("", "")
    assert station.returncode == 0

    assert main(["report", str(tmp_path / "runs"), "--out", str(tmp_path / "class.csv")]) == 0
    rows = {
        row["student"]: row for row in csv.DictReader((tmp_path / "class.csv").open(encoding="utf-8-sig"))
    }
    assert [(row["passed"], row["passed_now"], row["mode"]) for row in rows.values()] == [
        ("yes", "yes", "test")
    ] * 2
    assert rows["Killed"]["flags"] == ""
    assert "demonstrator" in rows["../Cut"]["flags"]
    assert rows["Killed"]["seed"] != rows["../Cut"]["seed"]
    log = json.loads(Path(rows["Killed"]["file"]).read_text())["log"]
    assert [deed for _, actor, deed in log if actor == "instructor"] == ["fail jet-off 4"]
    assert "".join(deed[-1] for *_, deed in log if deed.startswith("press")) == "V16N20EV16N36E"
