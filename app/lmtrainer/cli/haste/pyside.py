"""Imports PySide without the work that the trainer has no use for. What is not found here is left alone."""

import builtins
import sys
from importlib import import_module
from typing import Any

from lmtrainer.cli.haste.wrapping import Original, wrapping

# PySide compiles these from source at every start. They word its TypeErrors and write its type stubs.
_SELDOM_USED = tuple(
    f"shibokensupport/signature/{module}.py"
    for module in ("errorhandler", "layout", "parser", "lib/enum_sig", "lib/pyi_generator")
)
_UNTRIED = (6, 13)  # PySide aborts if its C++ looks into such a module itself, as it does into `mapping`
_RUN_AT_FIRST_USE = """
def __getattr__(name):
    import sys
    if name.startswith("__"):
        raise AttributeError(name)
    del globals()["__getattr__"]
    exec(compile({source!r}, __file__, "exec"), globals())
    return getattr(sys.modules[__name__], name)
"""


def _compile(original: Original, source: Any, filename: Any, *options: Any, **named: Any) -> Any:
    if filename in _SELDOM_USED and getattr(sys.modules["PySide6"], "__version_info__", (7,)) < _UNTRIED:
        source = _RUN_AT_FIRST_USE.format(source=source)
    return original(source, filename, *options, **named)


def import_pyside() -> None:
    with wrapping(builtins, "compile", _compile):
        import_module("PySide6")
    # Its hook for `from __feature__ import` reads the source of every module that is imported later.
    hooks = vars(builtins)
    if hooks["__import__"] is hooks.get("__feature_import__"):
        hooks["__import__"] = hooks.get("__orig_import__", hooks["__import__"])
    import_module("PySide6.QtWidgets")
