"""`lm-trainer console`: the simulation on standard input and output."""

import argparse
import json
import sys

from lmcore.commands import Show
from lmcore.language import parse_line
from lmcore.scenario.reading import load_scenario
from lmcore.simulation import Simulation
from lmtrainer.cli import Subparsers


def add_commands(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser("console", help="run commands from standard input, with no window")
    parser.add_argument("--scenario", metavar="NAME_OR_FILE")
    parser.set_defaults(run=_run)


def _run(arguments: argparse.Namespace) -> int:
    simulation = Simulation(load_scenario(arguments.scenario) if arguments.scenario else None)
    for line in sys.stdin:
        for command in parse_line(line):
            simulation.apply(command)
            if isinstance(command, Show):
                print(json.dumps(simulation.snapshot().as_json()), flush=True)
    return 0
