"""Lets a package offer names from its modules without importing those with it."""

from collections.abc import Callable
from importlib import import_module
from typing import Any


def late_names(package: str, **homes: str) -> Callable[[str], Any]:
    """The package's `__getattr__`. Each name is given with the module of the package that has it."""

    def find(name: str) -> Any:
        if name not in homes:
            raise AttributeError(f"module '{package}' has no attribute '{name}'")
        return getattr(import_module(f"{package}.{homes[name]}"), name)

    return find
