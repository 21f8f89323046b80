"""Imports the libraries without the work that the trainer has no use for."""

import builtins
import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from types import ModuleType

from lmtrainer.cli.quick_classes import quick_classes

_PLUGIN_LOADER = "pydantic.plugin._loader"


def _refuse_pydantic_plugins() -> None:
    """To find them it would load importlib.metadata, and read every installed package's entry points."""
    loader = ModuleType(_PLUGIN_LOADER)
    vars(loader)["get_plugins"] = tuple
    sys.modules.setdefault(_PLUGIN_LOADER, loader)


@contextmanager
def hurried_imports() -> Iterator[None]:
    _refuse_pydantic_plugins()
    collecting = gc.isenabled()
    gc.disable()  # importing makes many objects that live for ever, and no garbage
    try:
        with quick_classes():
            yield
    finally:
        if collecting:
            gc.enable()


def import_pyside() -> None:
    """Without its hook for `__feature__`, which reads the source of every module that is imported later."""
    import_module("PySide6")
    hooks = vars(builtins)
    if hooks["__import__"] is hooks.get("__feature_import__"):
        hooks["__import__"] = hooks.get("__orig_import__", hooks["__import__"])
    import_module("PySide6.QtWidgets")
