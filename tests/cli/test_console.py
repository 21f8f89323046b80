import io
import json

import pytest

from lmtrainer.cli import main


class Input(io.TextIOWrapper):
    def __init__(self, data, terminal=False):
        super().__init__(io.BytesIO(data))
        self.isatty = lambda: terminal


@pytest.fixture
def console(monkeypatch, capsys):
    def run(data, *arguments, terminal=False):
        monkeypatch.setattr("sys.stdin", Input(data, terminal))
        return main(["console", *arguments]), *capsys.readouterr()

    return run


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_show_prints_one_line_of_json(console, encoding):
    status, out, _ = console("# café\r\nKEYS v06n36e\r\nwait 2.2\r\nshow\r\n".encode(encoding))
    state = json.loads(out)
    assert (status, state["get_s"], state["dsky"]["r1"], state["dsky"]["r3"]) == (
        0,
        388805,
        "+00108",
        "+00240",
    )
    assert len(state["jet_on_s"]) == 16


def test_a_bad_command_exits_2_and_names_its_line(console):
    status, _, error = console(b"wait 1\nswich pgns-mode auto\n")
    assert status == 2
    assert "line 2" in error and "did you mean 'switch'" in error


def test_a_bad_scenario_exits_2(console):
    status, _, error = console(b"", "--scenario", "orbt")
    assert (status, "did you mean 'orbit'" in error) == (2, True)


def test_on_a_terminal_it_is_a_text_dsky_that_survives_mistakes(console):
    status, out, _ = console(b"nonsense\nv49e\nquit\n", terminal=True)
    assert status == 0
    assert "there is no command 'nonsense'" in out
    assert "VERB 06 NOUN 22" in out and "Desired gimbal angles" in out


def test_help_has_examples(capsys):
    with pytest.raises(SystemExit):
        main(["--help"])
    assert "lm-trainer check my-drill.toml" in capsys.readouterr().out
