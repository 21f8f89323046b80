"""Turns TOML into checked models, with messages that name the file, the key and the cure."""

import re
import tomllib
from collections.abc import Mapping
from enum import StrEnum
from typing import Any, Self, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError, model_validator
from pydantic_core import ErrorDetails

from lmcore.basics.errors import InputError, suggestion

MOST_NESTING = 24
_MOST_ERRORS_SHOWN = 5
_SYNTAX_CURES = (  # each pattern is tried on the parser's complaint, a newline, and the line
    ("^Cannot (declare|overwrite|mutate)|^Duplicate", "this is given twice; keep one"),
    ("^Unescaped|^Invalid hex", "a backslash in text must be doubled"),
    ("[\u201c\u201d\u201e\u2018\u2019]", 'it has curly quotes; type straight ones (")'),
    ("^Unterminated string|^Illegal character '.n'", "this text has no closing quotes; add them"),
    ("[\u00a0\u2212\u2013]", "it has a typographic dash or space; type a plain one"),
    (r"\n *```", "this is a code fence, not part of the file; delete it"),
    (r"\n[^=]*= *[-+]?\d+,\d", "write a number with a decimal point and no commas, such as 33500.5"),
    ("", '{}. Write key = value, with text in "quotes" and a point in decimals'),
)
_TEXT_OR_BOOLEAN = re.compile(  # strings and comments are matched only to be passed over
    r'"""(?:\\.|[^\\])*?(?:"{3,5}|\Z)|"(?:\\.|[^"\\\n])*"?'
    r"|'''.*?(?:'{3,5}|\Z)|'[^'\n]*'?|#[^\n]*|=[ \t]*(true|false)\b",
    re.IGNORECASE | re.DOTALL,
)

Model = TypeVar("Model", bound=BaseModel)


class Word(StrEnum):
    """A choice of words in a file, taken in any letter case."""

    @classmethod
    def _missing_(cls, value: object) -> Self | None:
        wanted = str(value).strip().lower()
        return next((member for member in cls if member.value.lower() == wanted), None)


class Section(BaseModel):
    """A table in a file. Its keys are taken in any letter case, and unknown ones are refused."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    @classmethod
    def omitted(cls) -> Self:
        """The table of a file that leaves it out. Unlike `cls()`, this need not build a validator."""
        return cls.model_construct()

    @model_validator(mode="before")
    @classmethod
    def _check_keys(cls, table: Any) -> Any:
        if not isinstance(table, Mapping):
            return table
        fields = {field.alias or name: field for name, field in cls.model_fields.items()}
        lowered: dict[str, Any] = {}
        for key, value in table.items():
            name = str(key).strip().lower()
            if name not in fields:
                raise ValueError(f"unknown key '{key}'; {suggestion(name, fields)}")
            if name in lowered:
                raise ValueError(f"'{name}' is given twice, in different letter case; keep one")
            if isinstance(value, bool) and fields[name].annotation in (float, int, float | None, int | None):
                raise ValueError(f"'{name}' must be a number, not {str(value).lower()}")
            if isinstance(value, list) and _holds_flag(value) and "float" in str(fields[name].annotation):
                raise ValueError(f"'{name}' must hold numbers, not true or false")
            lowered[name] = value
        return lowered


def _holds_flag(items: list[Any]) -> bool:
    return any(isinstance(item, bool) or (isinstance(item, list) and _holds_flag(item)) for item in items)


def parse_toml(text: str, source: str) -> dict[str, Any]:
    too_deep = InputError(f"{source}: nested more than {MOST_NESTING} levels deep; flatten it")
    if re.search(rf"^[ \t\[]*(?:[\w\"' -]+\.){{{MOST_NESTING * 4}}}", text, re.MULTILINE):
        raise too_deep  # the parser takes quadratic time over a dotted key
    try:
        table = tomllib.loads(_TEXT_OR_BOOLEAN.sub(_lower_boolean, text))
    except RecursionError:
        raise too_deep from None
    except ValueError as error:
        raise InputError(f"{source}: {_explain_syntax(text, error)}") from None
    if is_too_deep(table):
        raise too_deep
    return table


def _lower_boolean(match: re.Match[str]) -> str:
    """TOML itself takes only `true` and `false`."""
    return match[0].lower() if match[1] else match[0]


def is_too_deep(value: Any, levels_left: int = MOST_NESTING) -> bool:
    if not isinstance(value, dict | list):
        return False
    children = value.values() if isinstance(value, dict) else value
    return levels_left == 0 or any(is_too_deep(child, levels_left - 1) for child in children)


def _explain_syntax(text: str, error: ValueError) -> str:
    problem = str(error).partition(" (at ")[0][:120]
    place = re.search(r" \(at line (\d+), column \d+\)", str(error))
    lines = text.rstrip("\n").split("\n")
    number = min(int(place[1]), len(lines)) if place else len(lines)
    if not place and problem == "Unterminated string":  # the parser names the end of the file
        number = text.count("\n", 0, list(_TEXT_OR_BOOLEAN.finditer(text))[-1].start()) + 1
    line = lines[number - 1]
    cures = (cure for pattern, cure in _SYNTAX_CURES if re.search(pattern, f"{problem}\n{line}"))
    return f"line {number}: {line.strip()[:60]}: {next(cures).format(problem)}"


def validate(model: type[Model], table: Mapping[str, Any], source: str) -> Model:
    """`table` as a `model`, or an InputError with a line for each of the first few mistakes."""
    try:
        return model.model_validate(table)
    except ValidationError as error:
        details = error.errors(include_url=False)[:_MOST_ERRORS_SHOWN]
        lines = (": ".join(filter(None, (source, _key_path(d), _explain(d)))) for d in details)
        raise InputError("\n".join(lines)) from None


def _key_path(detail: ErrorDetails) -> str:
    """Such as `step[3].done`; items are counted from one, as people do."""
    parts = (f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in detail["loc"])
    return "".join(parts).removeprefix(".")


def _explain(detail: ErrorDetails) -> str:
    given = repr(detail["input"])[:60]
    match detail["type"]:
        case "value_error":
            return detail["msg"].removeprefix("Value error, ")
        case "missing":
            return "is missing; add it"
        case "enum" | "literal_error":
            choices = re.findall(r"'([^']*)'", str(detail.get("ctx", {}).get("expected", "")))
            if choices:
                return f"{given} is not valid here; {suggestion(str(detail['input']), choices)}"
        case "float_type" | "int_type" if isinstance(detail["input"], dict):
            return f"should be a number or a range, such as {{ min = 1, max = 5 }}; the file has {given}"
        case "float_parsing" | "int_parsing":
            return f"{given} is not a number; write it like 2.5, with no quotes, commas or unit"
        case "model_type" | "dict_type":
            return f"should be a table of keys, not {given}"
        case "tuple_type" | "list_type":
            return f"should be a list in [square brackets], not {given}"
    return f"{re.sub('^(Input|Tuple|List|String) ', '', detail['msg'])}; the file has {given}"


def check_format(table: Mapping[str, Any], newest: int, source: str) -> int:
    """The file's `format` number, which is 1 if absent. A later release's file is refused."""
    version = next((value for key, value in table.items() if key.lower() == "format"), 1)
    if not isinstance(version, int) or isinstance(version, bool) or version < 1:
        raise InputError(f"{source}: format: should be a whole number, such as {newest}")
    if version > newest:
        raise InputError(f"{source}: format {version} is from a later release; upgrade lm-trainer to open it")
    return version
