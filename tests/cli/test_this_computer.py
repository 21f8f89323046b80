"""`doctor`, `desktop` and the launcher."""

import configparser
import plistlib
import socket
import sys
from pathlib import Path
from unittest.mock import Mock

import pytest

from lmtrainer.cli import desktop, doctor, launcher, main

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="it would change this user's real desktop")


@pytest.fixture(autouse=True)
def any_port(monkeypatch):
    monkeypatch.setattr(doctor, "USUAL_PORT", 0)


@on_linux
def test_the_doctor_passes_a_silent_machine_and_finds_opengl_in_a_wayland_session(monkeypatch, capsys):
    monkeypatch.setenv("SDL_AUDIODRIVER", "none-such")
    monkeypatch.setenv("XDG_SESSION_TYPE", "wayland")
    assert main(["doctor"]) == 0
    lines = capsys.readouterr().out.splitlines()
    well = {line[8:].partition(":")[0] for line in lines if line.startswith("ok")}
    assert well == {"Window", "Fonts", "Keyboard", "OpenGL", "Joysticks", "Your folder", "Class port"}
    assert any("choose a loudspeaker" in line for line in lines)


def test_the_doctor_names_each_cure_and_fails_if_the_window_cannot_open(monkeypatch, tmp_path, capsys):
    (tmp_path / "file").touch()
    monkeypatch.setenv("LM_TRAINER_HOME", str(tmp_path / "file"))
    monkeypatch.setenv("QT_QPA_PLATFORM", "none-such")
    probe = doctor._probe
    monkeypatch.setattr(doctor, "_probe", lambda name: probe(name) if name == "Window" else [])
    with socket.create_server(("127.0.0.1", 0)) as taken:
        monkeypatch.setattr(doctor, "USUAL_PORT", taken.getsockname()[1])
        assert main(["doctor"]) == 1
    report = capsys.readouterr().out
    install = "apt install" if sys.platform == "linux" else "pip install"
    assert all(cure in report for cure in ("none-such", install, "Set LM_TRAINER_HOME", "--listen"))


@pytest.mark.skipif(sys.platform == "win32", reason="the stand-in is a shell script")
def test_the_doctor_does_not_wait_for_a_server_that_a_probe_starts(monkeypatch, tmp_path):
    (python := tmp_path / "python").write_text("""#!/bin/sh\nsleep 6 &\necho '["Sound", "loud"]'\n""")
    python.chmod(0o700)
    monkeypatch.setattr(sys, "executable", str(python))
    monkeypatch.setattr(doctor, "_LONGEST_PROBE_S", 5)
    assert doctor._probe("Sound") == [("Sound", "loud", "")]


@on_linux
def test_the_menu_entry_opens_runs_and_can_be_removed(monkeypatch, tmp_path):
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.delenv("XDG_DATA_HOME", raising=False)
    monkeypatch.setattr(sys, "executable", "/my $5 100%/python")
    assert main(["desktop"]) == 0
    share, file = tmp_path / ".local/share", configparser.RawConfigParser()
    file.read(share / "applications/lm-trainer.desktop")
    entry = file["Desktop Entry"]
    assert entry["Exec"] == r'"/my \\$5 100%%/python" -m lmtrainer.cli.launcher %f'
    types = (share / "mime/packages/lm-trainer.xml").read_text()
    assert entry["MimeType"].rstrip(";") in types and "*.lmrun" in types
    assert main(["desktop", "--remove"]) == 0
    assert not list(share.rglob("lm-trainer.*"))


def test_the_launcher_shows_why_a_run_cannot_be_opened(qapp, monkeypatch, tmp_path):
    shown = []
    monkeypatch.setattr("PySide6.QtWidgets.QMessageBox.exec", lambda box: shown.append(box.text()))
    monkeypatch.setattr("gc.freeze", lambda: None)
    (tmp_path / "a.lmrun").write_text("{")
    assert launcher.main([str(tmp_path / "a.lmrun")]) == 2
    assert "a.lmrun" in shown[0] and "damaged" in shown[0]


def test_windows_is_asked_for_a_link_and_a_file_type_with_no_console(monkeypatch, tmp_path):
    monkeypatch.setenv("APPDATA", str(tmp_path))
    monkeypatch.setitem(sys.modules, "winreg", registry := Mock())
    monkeypatch.setattr(desktop, "_call", call := Mock())
    with pytest.raises(ValueError, match="PowerShell did not make"):
        desktop.on_windows(remove=False)
    (link := Path(call.call_args.kwargs["LM_LINK"])).parent.mkdir(parents=True)
    link.touch()
    assert desktop.on_windows(remove=False) == link
    values = {made.args[1]: made.args[3] for made in registry.SetValue.call_args_list}
    command = values["Software\\Classes\\" + values[r"Software\Classes\.lmrun"] + r"\shell\open\command"]
    assert command == f'"{call.call_args.kwargs["LM_PYTHON"]}" -m lmtrainer.cli.launcher "%1"'
    assert "pythonw.exe" in command
    desktop.on_windows(remove=True)
    assert {gone.args[1] for gone in registry.DeleteKey.call_args_list} == set(values)


def test_a_mac_gets_an_applet_and_no_other_program_is_replaced(monkeypatch, tmp_path):
    info = tmp_path / "Applications/LM Trainer.app/Contents/Info.plist"

    def call(tool, *_):
        if tool == "osacompile":
            info.parent.mkdir(parents=True)
            info.write_bytes(plistlib.dumps({}))

    monkeypatch.setattr("pathlib.Path.home", lambda: tmp_path)
    monkeypatch.setattr(desktop, "_call", call)
    desktop.on_macos(remove=False)
    assert plistlib.loads(info.read_bytes())["CFBundleDocumentTypes"][0]["CFBundleTypeExtensions"] == [
        "lmrun"
    ]
    desktop.on_macos(remove=True)
    call("osacompile")
    with pytest.raises(ValueError, match="not made by this command"):
        desktop.on_macos(remove=False)
