"""Spares the start the work of libraries that it does not need. Only speed depends on any of this."""

import gc
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib import import_module
from types import FunctionType, ModuleType
from typing import Any, TypeVar, cast

from lmtrainer.cli.haste.classes import quick_classes
from lmtrainer.cli.haste.own_modules import OwnModules

_PLUGIN_LOADER = "pydantic.plugin._loader"
_ROOMY_FRAME = 2**16  # words: half a megabyte, which with its heading makes Python take a whole one

Function = TypeVar("Function", bound=Callable[..., Any])


def _refuse_pydantic_plugins() -> None:
    """To find them it would load importlib.metadata, and read every installed package's entry points."""

    def from_the_real_one(name: str) -> Any:  # a later pydantic may want more of it
        if name.startswith("__"):
            raise AttributeError(name)
        if sys.modules.get(_PLUGIN_LOADER) is loader:
            del sys.modules[_PLUGIN_LOADER]
        return getattr(import_module(_PLUGIN_LOADER), name)

    loader = ModuleType(_PLUGIN_LOADER)
    vars(loader).update(get_plugins=tuple, __getattr__=from_the_real_one)
    sys.modules.setdefault(_PLUGIN_LOADER, loader)


@contextmanager
def hurried_imports() -> Iterator[None]:
    _refuse_pydantic_plugins()
    collecting, finder = gc.isenabled(), OwnModules()
    gc.disable()  # importing makes many objects that live for ever, and no garbage
    sys.meta_path.insert(0, finder)
    try:
        with quick_classes():
            yield
    finally:
        sys.meta_path.remove(finder)
        if collecting:
            gc.enable()


def with_roomy_stack(function: Function) -> Function:
    """Python keeps its frames in chunks of 16 kB, and asks the system for one each time that calls nest past
    the last: 2,000 times in a launch. A frame that claims much room gets a chunk that holds all above it.
    """
    cast(FunctionType, function).__code__ = function.__code__.replace(co_stacksize=_ROOMY_FRAME)
    return function
