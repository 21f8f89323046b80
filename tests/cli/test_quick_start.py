"""The ways by which the start is hurried change nothing but its speed."""

import copy
import dataclasses
import enum
import inspect
import pickle
from dataclasses import FrozenInstanceError, dataclass, field

import pytest

from lmcore.reading.documents import Section
from lmtrainer.cli.quick_classes import quick_classes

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
    before = dict(vars(dataclasses)), dict(vars(enum.EnumType))
    with pytest.raises(KeyError), quick_classes():
        raise KeyError
    assert (vars(dataclasses), vars(enum.EnumType)) == before


def test_a_table_that_is_left_out_is_as_an_empty_one():
    from lmcore.scenario import Scenario

    def check(section):
        for name in type(section).model_fields:
            if isinstance(inner := getattr(section, name), Section):
                assert inner == type(inner)(), name
                check(inner)

    check(Scenario())
