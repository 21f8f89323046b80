"""Scenario files: one module a table."""

from lmcore.scenario.model import SCENARIO_FORMAT, Scenario

__all__ = ["SCENARIO_FORMAT", "Scenario"]
