"""Reads a scenario from TOML."""

from pathlib import Path

from lmcore.documents import check_format, parse_toml, validate
from lmcore.files import read_text
from lmcore.ranges import draw_ranges
from lmcore.scenario.model import SCENARIO_FORMAT, Scenario


def parse_scenario(text: str, seed: int = 0, source: str = "scenario") -> Scenario:
    table = parse_toml(text, source)
    check_format(table, SCENARIO_FORMAT, source)
    return validate(Scenario, draw_ranges(table, seed, source), source)


def load_scenario(path: str | Path, seed: int = 0) -> Scenario:
    """The scenario in a file, with its ranges drawn by `seed`."""
    return parse_scenario(read_text(Path(path)), seed, str(path))
