import atexit
import gc
import os
import sys
from contextlib import ExitStack
from itertools import count

import pytest
from hypothesis import HealthCheck, settings

from lmtrainer import display

if "PYTEST_XDIST_WORKER" in os.environ and sys.platform == "linux" and display.can_start_virtual_display():
    # On a shared screen another worker's window takes the focus, which centres the hand controllers.
    screen = ExitStack()
    os.environ["DISPLAY"] = screen.enter_context(display.virtual_display(3840, 2160))["DISPLAY"]
    atexit.register(screen.close)  # before Qt is imported, so that it runs after Qt's own clean-up

os.environ["SDL_AUDIODRIVER"] = "dummy"  # no sounds and no speech

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

_homes = count()  # pytest's own numbering lists the folder each time


def pytest_collection_finish():
    gc.freeze()  # or every full collection, and every fork, goes through all that has been imported


@pytest.fixture(scope="session")
def qapp_cls(qapp_cls):
    """The tests cannot type into the system's own dialogs, or reach the menu bar of macOS."""
    from PySide6.QtCore import Qt

    qapp_cls.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    qapp_cls.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeMenuBar)
    return qapp_cls


@pytest.fixture(autouse=True)
def own_home(tmp_path_factory, monkeypatch):
    """Keeps settings, progress and autosaves out of the real user's folders."""
    monkeypatch.setenv("LM_TRAINER_HOME", str(tmp_path_factory.mktemp(f"home{next(_homes)}", numbered=False)))
