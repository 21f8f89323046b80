"""Reads a procedure file, and draws the lesson that it gives at a seed."""

import re
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar

from lmcore.basics.errors import InputError, naming, suggestion
from lmcore.reading.documents import Section, check_format, parse_toml, validate
from lmcore.reading.files import decode_word, read_text
from lmcore.reading.ranges import Sweep, draw_ranges
from lmcore.scenario import Scenario
from lmcore.training.measures import all_measures
from lmcore.training.placeholders import check_style, placeholders_in
from lmcore.training.procedure.figures import check_figures_allowed
from lmcore.training.procedure.model import Briefing, Fault, Heading, Kind, Lesson, Mistake, Step
from lmcore.training.procedure.parts import Part, gather_parts, parse_part
from lmcore.training.procedure.references import References
from lmcore.training.procedure.route import Draft, File, Route, drafts
from lmcore.training.procedure.shelf import Shelf
from lmcore.training.procedure.standing import limits_mentioned, standing_limits
from lmcore.training.procedure.step_ids import Scope
from lmcore.training.procedure.tables import (
    FORMAT,
    MOST_ITEMS,
    Table,
    inner_table,
    listed,
    lowered,
    require_format_2,
)
from lmcore.training.procedure.task import Goal, Terms
from lmcore.training.procedure.task_checks import check_keys_of_format, check_task
from lmcore.training.procedure.values import Values

_OWN_KEYS = ("format", "lesson", "values", "parts", "task", *MOST_ITEMS)
# Of a malfunction. A condition's min and max are limits, not a range.
_DRAWN_KEYS = ("fail", "do", "at_s", "delay_s", "lasts_s")
_SEEDS_CHECKED = 8
_SWEEP_STEPS = 16  # enough to pick each jet

Item = TypeVar("Item", bound=Section)


def _home_of(key: str) -> str:
    """The cure for a key that has lost the heading of its table."""
    tables = {"lesson": Briefing} | {name: field.annotation for name, field in Scenario.model_fields.items()}
    homes = [f"[{name}]" for name, model in tables.items() if key in getattr(model, "model_fields", ())]
    return f"put it under {' or '.join(homes)}" if homes else ""


@dataclass(frozen=True, eq=False)
class Procedure:
    """A lesson, drill or plain scenario as written. `source` names it in messages."""

    name: str
    text: str
    source: str
    listed: Heading | None = None  # its heading, if that is known without parsing the text
    shelf: Shelf = field(default_factory=Shelf)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Procedure):
            return NotImplemented
        return (self.name, self.text) == (other.name, other.text) and self.parts == other.parts

    def __hash__(self) -> int:
        return hash((self.name, self.text))

    @cached_property
    def _last_drawn(self) -> dict[int, Lesson]:
        return {}

    @cached_property
    def _parsed(self) -> Table:
        return lowered(parse_toml(self.text, self.source), self.source)

    @cached_property
    def format(self) -> int:
        return check_format(self._parsed, FORMAT, self.source)

    @property
    def is_part(self) -> bool:
        return "part" in self._parsed

    @cached_property
    def parts(self) -> dict[str, Part]:
        """Every part that it includes, read once. Those in its own `[parts]` come before the shelf's."""
        own = self.table.get("parts", {})
        if not isinstance(own, dict) or not all(isinstance(text, str) for text in own.values()):
            raise InputError(f"{self.source}: parts: should be one table, of each part's name and its text")
        shelf = replace(self.shelf, carried={**self.shelf.carried, **own})
        return gather_parts(self.table, self.format, self.source, shelf)

    def included(self) -> "Procedure":
        """To try a part: a procedure that does nothing but include it, with its defaults."""
        parse_part(self.text, self.source)
        key = re.sub(r"[^\w -]", "-", self.name[:100]) + ".toml"
        text = f'format = {FORMAT}\n[[step]]\ninclude = "{key}"'
        return replace(self, text=text, shelf=replace(self.shelf, carried={key: self.text}))

    @cached_property
    def table(self) -> Table:
        table, version = self._parsed, self.format
        if self.is_part:
            raise InputError(f"{self.source}: this is a part, not a lesson; include it in a [[step]] of one")
        if table.keys() & {"lecture", "scene"}:
            raise InputError(f"{self.source}: this is a lecture, not a lesson; open it in the window")
        for key in table.keys() & {"parts", "task"}:
            require_format_2(version, f"{self.source}: {key}")
        known = [*_OWN_KEYS, *Scenario.model_fields]
        for key in table:
            if key not in known:
                cure = _home_of(key) or suggestion(key, known)
                raise InputError(f"{self.source}: unknown key '{key[:40]}'; {cure}")
        if not isinstance(table.setdefault("lesson", {}), dict):
            raise InputError(f"{self.source}: lesson: should be one table, headed [lesson]")
        return table

    @cached_property
    def heading(self) -> Heading:
        if self.listed:
            return self.listed
        given = lowered(self.table["lesson"], f"{self.source}: lesson")
        given = {"title": self.name} | {key: given[key] for key in Heading.model_fields if key in given}
        if not self.graded:
            given["kind"] = Kind.SCENARIO
        return validate(Heading, given, f"{self.source}: lesson")

    @property
    def graded(self) -> bool:
        return self.listed.kind is not Kind.SCENARIO if self.listed else bool(self.table.get("step"))

    @property
    def has_variants(self) -> bool:
        """Whether its seeds may differ in their faults or goals, and not only in their figures."""
        tables = [table for kind in MOST_ITEMS for *_, table in listed(self.table, kind, self.source)]
        return any("only" in table or isinstance(table.get("fail"), dict) for table in tables)

    def draw(self, seed: int) -> Lesson:
        lesson = self._last_drawn.get(seed)  # followers, trials and rewinds all ask for the same one
        if lesson is None:
            self._last_drawn.clear()
            self._last_drawn[seed] = lesson = _Drawing(self, seed).lesson()
        return lesson

    def check(self) -> None:
        """Raises an InputError for the first mistake, trying several seeds and each range from end to end."""
        self.draw(0)
        texts = (self.text, *(part.text for part in self.parts.values()))
        if not any(re.search(r"\b(pick|min)\b", text, re.IGNORECASE) for text in texts):
            return
        sweeps = [Sweep(step / _SWEEP_STEPS) for step in range(_SWEEP_STEPS + 1)]
        seeds: list[int | Sweep] = [*range(1, _SEEDS_CHECKED), *sweeps]
        for seed in seeds:
            try:
                _Drawing(self, seed).lesson()
            except InputError as error:
                when = "with some seeds" if isinstance(seed, Sweep) else f"with seed {seed}"
                raise InputError(f"{error} ({when})") from None


def read_procedure(path: Path) -> Procedure:
    return Procedure(decode_word(path.stem), read_text(path), str(path), shelf=Shelf(path.absolute().parent))


class _Drawing:
    def __init__(self, procedure: Procedure, seed: int | Sweep) -> None:
        self._table, self._source, self._seed = procedure.table, procedure.source, seed
        self._heading, self._format = procedure.heading, procedure.format
        self._values = Values(self._table.get("values", {}), seed, self._source)
        self._file = File(self._table, self._source, self._values, Scope())
        self._route = Route(self._file, procedure.parts)
        self._text = procedure.text
        self._goals = self._once_each([d for file in self._route.files for d in drafts(file, "goal")], "")
        self._faults = list(drafts(self._file, "malfunction"))
        ids = [str(d.table.get("id", "")).strip().lower() for d in (*self._goals, *self._faults)]
        asked = [name for name, goal in zip(ids, self._goals, strict=False) if "ask" in goal.table]
        names_in = self._route.names_in
        self._references = References([*names_in("ask"), *asked], names_in("remember"), [*filter(None, ids)])

    def lesson(self) -> Lesson:
        sections = {key: item for key, item in self._table.items() if key not in _OWN_KEYS}
        drawn = draw_ranges(self._filled(sections, self._source, in_flight=False), self._seed, self._source)
        place, route = f"{self._source}: lesson", self._route
        briefing = self._filled(lowered(self._table["lesson"], place), place)
        briefing = {"title": self._heading.title} | briefing | {"kind": self._heading.kind}
        check_figures_allowed([(briefing, place), *((s.table, s.place) for s in route.steps)], self._format)
        scenario, briefed = (
            validate(Scenario, drawn | {"format": self._format}, self._source),
            validate(Briefing, briefing, place),
        )
        steps = [self._item(draft, "step", Step) for draft in route.steps]
        goals = [(self._item(draft, "goal", Goal), draft.place) for draft in self._goals]
        faults = [(self._item(draft, "malfunction", Fault), draft.place) for draft in self._faults]
        mistakes = [self._item(d, "mistake", Mistake) for d in self._once_each(route.mistakes, "mistake")]
        check_keys_of_format(briefing, "lesson", place, self._format)
        if self._format > 1:
            check_task(goals, faults)
        terms = self._terms()
        if not steps and (goals or self._table.get("step")):
            raise InputError(
                f"{self._source}: there is no step to fly; add a [[step]], which ends the lesson"
            )
        return Lesson(
            self._format,
            scenario,
            briefed,
            self._values.drawn,
            tuple(step.model_copy(update={"id": name}) for step, name in zip(steps, route.ids, strict=True)),
            tuple(route.origins),
            tuple(goal for goal, _ in goals),
            tuple(fault for fault, _ in faults),
            tuple(mistakes),
            terms,
            standing_limits(terms.waive if self._format > 1 else limits_mentioned(self._text)),
        )

    def _once_each(self, found: list[Draft], linked_as: str) -> list[Draft]:
        """A part that is used twice does not set one goal twice, nor charge twice for one mistake."""
        kept, seen = [], []
        for draft in found:
            table = self._route.linked(draft, linked_as) if linked_as else draft.table
            if not draft.file.key or table not in seen:
                kept.append(draft)
            seen.append(table)
        return kept

    def _terms(self) -> Terms:
        """The procedure's own, with what its parts waive."""
        found = []
        for file in self._route.files:
            place = f"{file.source}: task"
            table = file.values.filled(inner_table(file.table, "task", file.source, "[task]"), place)
            found.append(validate(Terms, table, place))
        return found[0].model_copy(update={"waive": tuple(limit for terms in found for limit in terms.waive)})

    def _item(self, draft: Draft, kind: str, model: type[Item]) -> Item:
        self._check(draft.table, draft.place, draft.file.values)
        check_keys_of_format(draft.table, kind, draft.place, self._format)
        table = draft.table if kind == "goal" and self._format > 1 else self._route.linked(draft, kind)
        for key in _DRAWN_KEYS if model is Fault else ():
            if key in table:
                stream = f"{kind}[{draft.number}].{key}"
                table[key] = draw_ranges(table[key], self._seed, self._source, stream)
        return validate(model, table, draft.place)

    def _filled(self, table: Table, place: str, in_flight: bool = True) -> Table:
        filled = self._values.filled(table, place)
        self._check(filled, place, self._values, in_flight)
        return filled

    def _check(self, filled: Table, place: str, values: Values, in_flight: bool = True) -> None:
        """What the values have left unfilled must be something that can be read in flight."""
        for key, item in filled.items():
            with naming(f"{place}: {key}"):
                for _, name, style in placeholders_in(item):
                    check_style(style)
                    self._check_name(name, values.drawn, in_flight)
        with naming(place):
            self._references.check(filled)

    def _check_name(self, name: str, drawn: dict[str, Any], in_flight: bool) -> None:
        readable = [key for key, measure in all_measures().items() if not measure.takes_of]
        later = [*self._references.remembered, *readable] if in_flight else []
        first = name.partition(".")[0]
        if first in drawn:
            whole = str(drawn[first])[:200]
            raise InputError(f"'{{{name}}}': the value '{first}' has no such part; it is {whole}")
        if first not in later:
            known = [*drawn, *later]
            cure = suggestion(name, known) if known else "define it in [values]"
            raise InputError(f"there is no value '{{{name}}}'; {cure}")
