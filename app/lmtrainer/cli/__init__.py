"""The `lm-trainer` command.

Each module named in `_COMMANDS` has `add_commands(subparsers)`, whose parsers set `run` to a function of
the parsed arguments that returns the exit status. Only the module that is needed is imported.
"""

import argparse
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import TypeAlias

from lmcore.errors import InputError

Subparsers: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"

_COMMANDS = {
    "open": "window",
    "screenshot": "window",
    "console": "console",
    "list": "training",
    "check": "training",
    "run": "training",
    "report": "training",
    "ground": "ground",
}
_EXAMPLES = """\
With no command, or with only a lesson's name or a file, lm-trainer opens the window.

examples:
  lm-trainer                              choose a lesson
  lm-trainer my-drill.toml                open a drill, scenario or saved run
  lm-trainer list                         the course
  lm-trainer check my-drill.toml          find the mistakes in a file
  lm-trainer run my-drill.toml --demo     let the demonstrator fly it, and grade it
  lm-trainer console                      a text DSKY, or a script on standard input
  lm-trainer ground abort --fixes 10.9 13.3 14.6 --burn-after 2.5 --apoapsis 80
"""


def _parser(command: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="lm-trainer",
        description="An Apollo Lunar Module procedure trainer.",
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="store_true", help="print the version and exit")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND")
    for module in [_COMMANDS[command]] if command in _COMMANDS else dict.fromkeys(_COMMANDS.values()):
        import_module(f"{__name__}.{module}").add_commands(subparsers)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    if not words or words[0] not in (*_COMMANDS, "-h", "--help", "--version"):
        words.insert(0, "open")
    if words[0] == "--version":
        print("lm-trainer", import_module("importlib.metadata").version("lm-trainer"))
        return 0
    arguments = _parser(words[0]).parse_args(words)
    try:
        status: int = arguments.run(arguments)
        sys.stdout.flush()
    except InputError as error:
        print(f"lm-trainer: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # the reader has seen enough; keep Python from complaining again at exit
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    return status
