import io
import sys

import numpy as np
import pandas as pd
import pytest

from lmcore.api import load_run, start_run
from lmtrainer.cli import main

LESSON = """
[switches]
pgns-mode = "auto"
[vehicle]
rate_deg_s = [2, 0, 0]
[[step]]
line = "Wait"
done = { display = "V16 N36" }
demo = ["wait 2", "keys V16N36E"]
"""


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "lesson.toml").write_text(LESSON)


@pytest.fixture
def runs():
    for name, deadband in (("_narrow $x^$", 0.3), ("wide &", 3)):
        flight = start_run("ascent-stage", overrides={"autopilot": {"deadband_deg": deadband}})
        flight.run("rates 1 1 0\nwait 5")
        flight.save(f"{name}.lmrun")
    return ["wide &.lmrun", "_narrow $x^$.lmrun"]


def console(monkeypatch, script, *words):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(script.encode())))
    return main(["console", "--scenario", "lesson.toml", *words])


def test_a_runs_trace_is_that_of_its_saved_file_and_changes_no_result(capsys):
    words = ["run", "lesson.toml", "--demo", "--json"]
    plain = main(words), capsys.readouterr().out
    assert (main([*words, "--trace", "t.csv", "--save", "r.lmrun"]), capsys.readouterr().out) == plain
    table = pd.read_csv("t.csv")
    assert table["propellant_lb"].iloc[-1] > 0
    np.testing.assert_allclose(table, pd.DataFrame(load_run("r.lmrun").trace()), atol=1e-7, rtol=0)


def test_the_console_keeps_the_trace_up_to_a_bad_line(monkeypatch):
    assert console(monkeypatch, "wait 2\nwiat 1\n", "--trace", "t.csv") == 2
    assert pd.read_csv("t.csv")["time_s"].to_list() == pytest.approx(np.arange(21) / 10)


@pytest.mark.parametrize("trace", ["lesson.toml", "missing/t.csv", "."])
def test_a_trace_that_cannot_be_written_is_refused_before_the_flight(monkeypatch, capsys, tmp_path, trace):
    assert console(monkeypatch, "show\n", "--trace", trace) == 2
    assert not capsys.readouterr().out and (tmp_path / "lesson.toml").read_text() == LESSON


def test_plot_names_each_run_on_a_light_background(runs, tmp_path):
    assert main(["plot", *runs, "--what", "phase-plane", "--axis", "p", "--out", "p.SVG"]) == 0
    drawing = (tmp_path / "p.SVG").read_text("utf-8")
    assert all(text in drawing for text in ("wide &amp;", "brake, _narrow $x^$", "P: yaw", "fill: #ffffff"))
    assert "U′" not in drawing


def test_a_saved_descents_profile_ends_at_its_altitude(runs, tmp_path, capsys):
    hover = {"start": "hover", "program": 66, "altitude_ft": 200, "climb_ft_s": -5, "pitch_deg": 0}
    flight = start_run("orbit", overrides={"descent": hover, "hardware": {"ideal": True}})
    flight.run("wait 4.5")
    flight.save("down.lmrun")
    assert main(["plot", "down.lmrun", "--what", "profile", "--out", "p.svg"]) == 0
    drawing = (tmp_path / "p.svg").read_text("utf-8")
    assert all(text in drawing for text in ("Altitude by range: 180 ft", "-5 ft/s", "Nominal", "100 nmi"))
    assert main(["plot", runs[0], "--what", "profile", "--out", "p.svg"]) == 2
    assert "no run has a descent" in capsys.readouterr().err


def test_the_ending_chooses_the_format(runs, tmp_path):
    assert main(["plot", *runs, "--what", "jets", "--out", "p.pdf", "--from", "1", "--to", "4"]) == 0
    assert (tmp_path / "p.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize(
    ("words", "complaint"),
    [
        (["--what", "phase"], "phase-plane"),
        (["--out", "p.jpg"], ".png, .svg or .pdf"),
        (["--axis", "pitch"], "no axis 'pitch'"),
        (["--from", "9"], "ends at 5 s"),
        (["--to", "nan"], "--to"),
        (["lesson.toml"], "lesson.toml"),
    ],
)
def test_plot_says_what_is_wrong(runs, capsys, tmp_path, words, complaint):
    assert main(["plot", "--out", "p.png", runs[0], *words]) == 2
    assert complaint in capsys.readouterr().err and not list(tmp_path.glob("p.*"))
