"""The `lm-trainer` command.

Each module named in `_COMMANDS` has `add_commands(subparsers)`, whose parsers set `run` to a function of
the parsed arguments that returns the exit status. Only the module that is needed is imported.
"""

import argparse
import os
import sys
import traceback
from collections.abc import Sequence
from importlib import import_module

from lmcore.basics.errors import InputError
from lmcore.basics.release import RELEASE
from lmtrainer.cli.haste import hurried_imports, with_roomy_stack
from lmtrainer.cli.shell import complain, prepare_streams, telling_of_misread_files

_COMMANDS = {
    "open": "window",
    "screenshot": "window",
    "console": "console",
    "list": "training",
    "check": "check",
    "run": "training",
    "report": "report",
    "card": "card",
    "plot": "plot",
    "class": "classroom",
    "join": "classroom",
    "ground": "ground",
    "doctor": "doctor",
    "desktop": "desktop",
}
_EXAMPLES = """\
With no command, or with only a lesson's name or a file, lm-trainer opens the window.

examples:
  lm-trainer                              choose a lesson
  lm-trainer my-drill.toml                open a drill, scenario or saved run
  lm-trainer list                         the course
  lm-trainer check my-drill.toml          find the mistakes in a file
  lm-trainer run my-drill.toml --demo     let the demonstrator fly it, and grade it
  lm-trainer card v49 --out v49.pdf       a cue card to print
  lm-trainer console                      a text DSKY, or a script on standard input
  lm-trainer ground abort --fixes 10.9 13.3 14.6 --burn-after 2.5 --apoapsis 80
"""


def _version(_: argparse.Namespace) -> int:
    print("lm-trainer", RELEASE)
    return 0


def _parser(command: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="lm-trainer",
        description="An Apollo Lunar Module procedure trainer.",
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="store_true", help="print the version and exit")
    parser.set_defaults(run=_version)
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND")
    needed = [_COMMANDS[command]] if command in _COMMANDS else dict.fromkeys(_COMMANDS.values())
    for module in () if command == "--version" else needed:
        import_module(f"{__name__}.{module}").add_commands(subparsers)
    return parser


def _arguments(words: list[str]) -> argparse.Namespace:
    if words[:1] == ["help"]:
        words = [*words[1:], "--help"]
    if words and words[0].lower() in _COMMANDS:
        words = [words[0].lower(), *words[1:]]
    elif not words or words[0] not in ("-h", "--help", "--version"):
        words = ["open", *words]
    return _parser(words[0]).parse_args(words)


def _drop_output() -> None:
    """Keeps Python from trying to write it again at exit."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


@with_roomy_stack
def main(argv: Sequence[str] | None = None) -> int:
    """Only a lesson that was flown and failed gives 1, and only one that was passed gives 0."""
    prepare_streams()
    try:
        with hurried_imports():
            arguments = _arguments(list(sys.argv[1:] if argv is None else argv))
        with telling_of_misread_files(lambda text: complain(f"warning: {text}")):
            status: int = arguments.run(arguments)
        sys.stdout.flush()
    except InputError as error:
        complain(error)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # the reader has seen enough
        _drop_output()
        return 141
    except OSError as error:  # files have their own messages, so this is a stream
        complain(f"{error}; check where the input comes from, and that there is room for the output")
        _drop_output()
        return 2
    except Exception:
        complain(f"internal error; please report it with these details:\n{traceback.format_exc()}")
        return 70
    return status
