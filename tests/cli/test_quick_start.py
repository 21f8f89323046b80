"""The ways by which the start is hurried change nothing but its speed."""

import copy
import dataclasses
import enum
import importlib.util
import inspect
import json
import os
import pickle
import py_compile
import re
import subprocess
import sys
import typing
from dataclasses import FrozenInstanceError, dataclass, field
from functools import partial

import pytest

from lmcore.reading.documents import Section
from lmcore.scenario import Scenario
from lmcore.simulation import LATE_MODULES
from lmtrainer.cli.haste import hurried_imports
from lmtrainer.cli.haste.classes import quick_classes
from lmtrainer.cli.haste.own_modules import OwnModules

with quick_classes():

    @dataclass(frozen=True, slots=True, order=True)
    class Fix:
        get_s: float
        names: tuple = field(default_factory=tuple)

    @dataclass(frozen=True)
    class Star:
        code: int

    class Named(Star):
        pass


def test_a_hurried_dataclass_is_an_ordinary_one():
    fix = Fix(1.0)
    assert repr(fix) == "Fix(get_s=1.0, names=())"
    assert fix == Fix(get_s=1.0, names=()) != Fix(2.0) > fix
    assert {fix: "found"}[pickle.loads(pickle.dumps(copy.deepcopy(fix)))] == "found"
    assert dataclasses.asdict(dataclasses.replace(fix, get_s=3.0)) == {"get_s": 3.0, "names": ()}
    assert list(inspect.signature(Fix).parameters) == ["get_s", "names"]
    with pytest.raises(FrozenInstanceError):
        fix.get_s = 2.0
    with pytest.raises(TypeError, match=r"Fix.__init__\(\) missing 1"):
        Fix()


def test_a_method_first_called_by_a_subclass_settles_in_its_own_class():
    assert Named(5).code == 5
    assert inspect.isfunction(vars(Star)["__init__"]) and "__init__" not in vars(Named)


@pytest.mark.parametrize("kind", [enum.Enum, enum.IntEnum, enum.Flag])
@pytest.mark.parametrize("last", ["Alias", "value"])
def test_a_hurried_enumeration_is_as_python_makes_it(kind, last):
    def described(made):
        members = {name: (vars(member) | {"__objclass__": 0}) for name, member in made.__members__.items()}
        return members, [repr(member) for member in made], made(4) is made.Left is made[last], made.Up == 1

    members = [("Left", 4), ("Up", 1), (last, 4)]
    with quick_classes():
        hurried = kind("Key", members)
    assert described(hurried) == described(kind("Key", members))
    with pytest.raises(ValueError):
        hurried("Down")
    with pytest.raises(AttributeError):
        hurried.Up = 2


def test_python_is_left_as_it_was():
    before = dict(vars(dataclasses)), dict(vars(enum.EnumType)), dict(vars(typing))
    with pytest.raises(KeyError), quick_classes():
        raise KeyError
    assert (vars(dataclasses), vars(enum.EnumType), vars(typing)) == before


def test_pydantics_plugin_loader_comes_back_for_whatever_else_is_wanted_of_it(monkeypatch):
    monkeypatch.delitem(sys.modules, "pydantic.plugin._loader", raising=False)
    with hurried_imports():
        from pydantic.plugin._loader import PYDANTIC_ENTRY_POINT_GROUP
    assert PYDANTIC_ENTRY_POINT_GROUP == "pydantic"


def test_a_table_that_is_left_out_is_as_an_empty_one():

    def check(section):
        for name in type(section).model_fields:
            if isinstance(inner := getattr(section, name), Section):
                assert inner == type(inner)(), name
                check(inner)

    check(Scenario())


def test_our_own_modules_are_found_only_while_their_bytecode_is_fresh(tmp_path):
    source = tmp_path / "probe.py"
    find = partial(OwnModules().find_spec, "lmcore.probe", [str(tmp_path)])
    source.write_text("VERB = 37")
    assert find() is None
    py_compile.compile(str(source), invalidation_mode=py_compile.PycInvalidationMode.TIMESTAMP)
    module = importlib.util.module_from_spec(spec := find())
    spec.loader.exec_module(module)
    assert (module.VERB, module.__file__, module.__package__) == (37, str(source), "lmcore")
    source.write_text("VERB = 490")
    assert find() is None


_LAUNCH = """
import json, sys, time
from lmtrainer.cli.window import start_window

window = start_window(None, "practise", 0)
window.grab()
loaded = list(sys.modules)
from PySide6.QtTest import QTest

try:
    window.resize("wide")
except TypeError as error:
    complaint = str(error)
QTest.keyClicks(window, "v16")
window.flight.session.advance(20)
verb, began = window.flight.session.snapshot().dsky.verb, time.time()
while "lmcore.training.coach.advice" not in sys.modules and time.time() < began + 20:
    QTest.qWait(10)
print(json.dumps([loaded, complaint, verb, list(sys.modules)]))
"""
_NOT_FOR_THE_FIRST_FRAME = (
    r"(asyncio|erfa|importlib\.metadata|matplotlib|OpenGL\.GL|pygame|pyqtgraph|tomlkit|websockets)\b"
    r"|lmcore\.(classroom|training\.(lecture|results|coach\.advice)|computer\.rope\..*\.table|ground\..*\.desk)"
    r"|lmtrainer\.(devices|panels\.(?!lesson|captions)|.*(landing|callouts))"
)


def test_the_first_frame_waits_for_nothing_heavy_and_takes_the_first_key(tmp_path):
    own = {
        "PYTHONPATH": os.pathsep.join(sys.path),
        "LM_TRAINER_HOME": str(tmp_path),
        "QT_QPA_PLATFORM": "offscreen",
    }
    printed = subprocess.check_output([sys.executable, "-c", _LAUNCH], env=os.environ | own, timeout=120)
    loaded, complaint, verb, loaded_later = json.loads(printed.splitlines()[-1])
    assert [name for name in loaded if re.match(_NOT_FOR_THE_FIRST_FRAME, name)] == []
    assert "Supported signatures" in complaint, "PySide's helpers still load when they are wanted"
    assert verb == "16"
    assert {*LATE_MODULES, "lmcore.training.coach.advice"} <= set(loaded_later)
