"""`lm-trainer doctor`."""

import argparse
import json
import os
import platform
import socket
import subprocess
import sys
import tempfile
from contextlib import suppress
from importlib import metadata
from pathlib import Path

from lmcore.basics.release import RELEASE
from lmcore.classroom.addresses import USUAL_PORT
from lmcore.reading.user_folder import user_path
from lmtrainer.cli.probes import Finding
from lmtrainer.cli.shell import Subparsers, say
from lmtrainer.display import CANNOT_START

_LIBRARIES = ("PySide6-Essentials", "PyOpenGL", "pygame-ce", "pyqtgraph", "numpy", "pydantic")
_LONGEST_PROBE_S = 90
_CURES_FOR_A_CRASH = {
    "Window": f"It seems that {CANNOT_START}",
    "OpenGL": "Update the graphics driver.",
    "Sound": "Unplug any joystick or sound device, and try again.",
}


def add_commands(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser("doctor", help="check this computer, and say how to mend what is wrong")
    parser.set_defaults(run=_doctor)


def _probe(name: str) -> list[Finding]:
    command, cure = [sys.executable, "-m", "lmtrainer.cli.probes", name], _CURES_FOR_A_CRASH[name]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path), "PYTHONIOENCODING": "utf-8"}
    with tempfile.TemporaryFile() as said:  # a pipe would be held open by any server that the probe starts
        try:
            done = subprocess.run(
                command, env=environment, stdout=said, stderr=said, timeout=_LONGEST_PROBE_S
            )
            failure = f"it ended with status {done.returncode}" if done.returncode else ""
        except subprocess.TimeoutExpired:  # as when Qt waits behind a box on Windows
            failure = f"no answer in {_LONGEST_PROBE_S} s"
        said.seek(0)
        lines = said.read().decode(errors="replace").splitlines()
    findings = [Finding(*json.loads(line)) for line in lines if line.startswith('["')]
    if failure and not findings:
        details = " ".join([line for line in lines if CANNOT_START not in line][-6:])[-500:]
        findings.append(Finding(name, f"{failure}. {details}", cure))
    return findings


def _folder() -> Finding:
    folder = user_path("settings.json").parent
    try:
        (trial := folder / f".doctor-{os.getpid()}").touch()  # on Windows, tempfile would try for ever
        trial.unlink()
    except OSError as error:
        cure = "No result can be kept. Set LM_TRAINER_HOME to a folder that you may write in."
        return Finding("Your folder", f"{folder} cannot be written ({error.strerror})", cure)
    return Finding("Your folder", str(folder))


def _port() -> Finding:
    """On loopback, so that no firewall asks anything."""
    try:
        socket.create_server(("127.0.0.1", USUAL_PORT)).close()
    except OSError:
        cure = "Only a class's station needs it. Close the program that has it, or give `class` --listen."
        return Finding("Class port", f"{USUAL_PORT} is taken or forbidden", cure)
    return Finding("Class port", f"{USUAL_PORT} is free here; a station's firewall must let it in too")


def _version(library: str) -> str:
    try:
        return f"{library} {metadata.version(library)}"
    except metadata.PackageNotFoundError:
        return f"no {library}"


def _tell(finding: Finding) -> None:
    """Without the user's name, for a bug report."""
    lines = [f"{'PROBLEM' if finding.cure else 'ok':8}{finding.part}: {finding.found}"]
    text = "\n".join(lines + [f"{'':8}{line}" for line in finding.cure.splitlines()])
    with suppress(RuntimeError):  # there may be no home
        text = text.replace(f"{Path.home()}{os.sep}", f"~{os.sep}")
    say(text)
    sys.stdout.flush()


def _doctor(_: argparse.Namespace) -> int:
    say(f"lm-trainer {RELEASE}, Python {platform.python_version()}, {platform.platform()}")
    say(", ".join(map(_version, _LIBRARIES)))
    window = _probe("Window")
    opens = bool(window) and not window[0].cure
    untried = [Finding("OpenGL and fonts", "not tried", "Mend the window first.")]
    for finding in (*window, *(_probe("OpenGL") if opens else untried), *_probe("Sound"), _folder(), _port()):
        _tell(finding)
    say("The window can open." if opens else "The window cannot open. `console` and `run` need none.")
    return 0 if opens else 1
