"""Scenario files: one module a table."""

from lmcore.scenario.model import Scenario

__all__ = ["Scenario"]
