"""`lm-trainer desktop`: an entry in this user's menu, which also opens saved runs."""

import argparse
import os
import plistlib
import re
import shlex
import shutil
import subprocess
import sys
from contextlib import suppress
from importlib import import_module
from pathlib import Path

from lmcore.basics.errors import InputError
from lmcore.reading.files import write_atomically
from lmcore.reading.shipped import data_path
from lmtrainer.cli.shell import Subparsers, complain, say

_NAME, _LAUNCHER, _RUN_TYPE = "LM Trainer", "lmtrainer.cli.launcher", "application/x-lm-trainer-run"
_MIME_PACKAGE = f"""<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="{_RUN_TYPE}">
    <comment>{_NAME} run</comment>
    <glob pattern="*.lmrun"/>
  </mime-type>
</mime-info>
"""
_MAKE_LINK = (  # the paths come in variables, so that nothing in them needs quoting
    "$link = (New-Object -ComObject WScript.Shell).CreateShortcut($env:LM_LINK); "
    f"$link.TargetPath = $env:LM_PYTHON; $link.Arguments = '-m {_LAUNCHER}'; $link.Save()"
)
_BUNDLE = "lm-trainer.launcher"


def add_commands(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "desktop", help="add the trainer to your menu, and open .lmrun files with it"
    )
    parser.add_argument("--remove", action="store_true", help="take it out again")
    parser.set_defaults(run=_desktop)


def _call(*command: str | Path, **variables: str) -> None:
    done = subprocess.run(command, env=os.environ | variables, capture_output=True)
    if done.returncode:
        raise InputError(f"{command[0]} failed: {done.stderr.decode(errors='replace').strip()[:300]}")


def _exec_word(word: str) -> str:
    """Quoted as an argument, and then escaped as a value, as the Desktop Entry Specification asks."""
    quoted = re.sub(r'(["`$\\])', r"\\\1", word)
    return '"' + quoted.replace("\\", "\\\\").replace("%", "%%") + '"'


def on_linux(remove: bool) -> Path:
    share = Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share")
    entry = share / "applications" / "lm-trainer.desktop"
    lines = (
        "[Desktop Entry]",
        "Type=Application",
        f"Name={_NAME}",
        "Comment=Practise the Apollo Lunar Module's procedures",
        f"Exec={_exec_word(sys.executable)} -m {_LAUNCHER} %f",
        "Icon=lm-trainer",
        "Terminal=false",
        "Categories=Education;",
        f"MimeType={_RUN_TYPE};",
        "StartupWMClass=lm-trainer",
    )
    files: dict[Path, str | bytes] = {
        entry: "\n".join(lines) + "\n",
        share / "mime/packages/lm-trainer.xml": _MIME_PACKAGE,
        share / "icons/hicolor/scalable/apps/lm-trainer.svg": data_path("assets", "icon.svg").read_bytes(),
    }
    for path, content in files.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        if remove:
            path.unlink(missing_ok=True)
        else:
            write_atomically(path, content)
    for tool, folder, package in (
        ("update-mime-database", "mime", "shared-mime-info"),
        ("update-desktop-database", "applications", "desktop-file-utils"),
    ):
        if shutil.which(tool):
            _call(tool, share / folder)
        elif not remove:
            complain(f"warning: to open .lmrun files by a click, install {package} and do this again")
    return entry


def on_windows(remove: bool) -> Path:
    registry, python = import_module("winreg"), Path(sys.executable).with_name("pythonw.exe")
    link = Path(os.environ["APPDATA"], "Microsoft", "Windows", "Start Menu", "Programs", f"{_NAME}.lnk")
    values = {  # the deepest first, as they must be deleted
        r"LMTrainer.Run\shell\open\command": f'"{python}" -m {_LAUNCHER} "%1"',
        r"LMTrainer.Run\shell\open": "",
        r"LMTrainer.Run\shell": "open",
        "LMTrainer.Run": f"{_NAME} run",
        ".lmrun": "LMTrainer.Run",
    }
    for name, value in values.items():
        key = registry.HKEY_CURRENT_USER, rf"Software\Classes\{name}"
        if remove:
            with suppress(FileNotFoundError):
                registry.DeleteKey(*key)
        else:
            registry.SetValue(*key, registry.REG_SZ, value)
    if remove:
        link.unlink(missing_ok=True)
    else:
        _call("powershell", "-NoProfile", "-Command", _MAKE_LINK, LM_LINK=str(link), LM_PYTHON=str(python))
        if not link.exists():
            raise InputError(f"PowerShell did not make {link}; make a shortcut to lm-trainer-window by hand")
    return link


def on_macos(remove: bool) -> Path:
    """An AppleScript applet, since the Finder names a file by an event and not by an argument."""
    applet = Path.home() / "Applications" / f"{_NAME}.app"
    info = applet / "Contents" / "Info.plist"
    if applet.exists():
        if not (info.is_file() and _BUNDLE.encode() in info.read_bytes()):
            raise InputError(f"{applet} was not made by this command; move it away, and try again")
        shutil.rmtree(applet)
    if remove:
        return applet
    start = f"{shlex.quote(sys.executable)} -m {_LAUNCHER} ".replace("\\", "\\\\").replace('"', '\\"')
    start, detach = f'do shell script "{start}"', '" >/dev/null 2>&1 &"'
    script = (
        f"on run\n{start} & {detach}\nend run\n"
        f"on open chosen\n{start} & quoted form of POSIX path of item 1 of chosen & {detach}\nend open"
    )
    applet.parent.mkdir(exist_ok=True)
    _call("osacompile", "-o", applet, "-e", script)
    runs = {"CFBundleTypeExtensions": ["lmrun"], "CFBundleTypeRole": "Viewer", "LSHandlerRank": "Owner"}
    own = {"CFBundleIdentifier": _BUNDLE, "CFBundleDocumentTypes": [runs]}
    write_atomically(info, plistlib.dumps(plistlib.loads(info.read_bytes()) | own))
    _call("codesign", "--force", "--sign", "-", applet)  # the change has broken its seal
    return applet


def _desktop(arguments: argparse.Namespace) -> int:
    try:
        entry = {"win32": on_windows, "darwin": on_macos}.get(sys.platform, on_linux)(arguments.remove)
    except OSError as error:
        raise InputError(f"the menu cannot be changed ({error}); start the trainer as lm-trainer") from error
    say(f"Removed {entry}" if arguments.remove else f"{_NAME} is in your menu, as {entry}")
    return 0
