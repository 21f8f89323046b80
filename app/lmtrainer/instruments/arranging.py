"""Which instruments a lesson needs in view, and where each goes in a window of a given shape."""

import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace

from PySide6.QtCore import QRectF, QSizeF

from lmcore.training.procedure.actions import gist
from lmcore.training.procedure.model import Kind, Lesson, View
from lmtrainer.instruments.table import INSTRUMENTS
from lmtrainer.painting.tiling import Fit, Tile, fit

USUAL = tuple(row.name for row in INSTRUMENTS if row.usual)
BASIC = tuple(row.name for row in INSTRUMENTS if row.basic)
_SWITCH_PANELS = ("guidance", "engine", "thrusters")
_MOST_IN_VIEW = 8
_TIGHTEST = 0.85  # of the view: if the least sizes add up to more, no tiling is worth seeking
_EMPHASIS = 1.7  # the largest's weight, over that of the next
_SIGHT_SHARE = 0.9  # of all the others' weight, for one that is flown by; a DSKY gains little from size
_SPARE_ROW = 1.25  # times their least size, for those that are scrolled to


@dataclass(frozen=True)
class Plan:
    wanted: tuple[str, ...]  # in view; the last are the first to go if there is no room
    largest: str = ""

    def led_by(self, name: str) -> "Plan":
        return Plan(_once((name, *self.wanted)), name)

    def keeping(self, names: Iterable[str]) -> "Plan":
        """Those are now among the last to go."""
        return Plan(_once((*self.wanted[:1], *names, *self.wanted)), self.largest)


WHOLE = Plan(tuple(dict.fromkeys(("dsky", *BASIC, "guidance", "sticks", *USUAL))))
LANDING = Plan(("window", "dsky", "meters", "fdai", "engine", "descent", "guidance", "sticks"), "window")


def _once(names: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(names))


def named_in(text: str, legends: Collection[str]) -> list[str]:
    """ABORT STAGE does not name ABORT."""
    longest_first = "|".join(map(re.escape, sorted(legends, key=len, reverse=True)))
    found = set(re.findall(rf"\b(?:{longest_first})\b", text))
    return [legend for legend in legends if legend in found]


def plan_for(lesson: Lesson, legends: Mapping[str, Collection[str]]) -> Plan:
    """`legends` are those of each instrument's controls. The layout does not give a fault's cure away."""
    view = lesson.briefing.view
    if not lesson.steps:
        return {View.WHOLE: WHOLE, View.WINDOW: LANDING}.get(view) or WHOLE.led_by(view)
    text = "\n".join(line for step in lesson.steps for line in (step.line, *step.hints, *gist(step.demo)))
    used = [
        row.name
        for row in INSTRUMENTS
        if row.usual and ((row.cue and re.search(row.cue, text)) or named_in(text, legends[row.name]))
    ]
    troubled = any(fault.fail or lesson.briefing.kind is Kind.DRILL for fault in lesson.faults)
    cures = (*_SWITCH_PANELS, "sticks") if troubled else ()
    if view is View.WINDOW:
        unused = {"guidance", "sticks"} - {*used, *cures}
        return Plan(tuple(name for name in LANDING.wanted if name not in unused), LANDING.largest)
    plan = Plan(_once(("dsky", *BASIC, *cures, *used)))
    return plan.led_by("dsky" if view is View.WHOLE else view)


def arrange(plan: Plan, tiles: Mapping[str, Tile], view: QSizeF) -> dict[str, QRectF]:
    """The place of every tile. Those that the plan does not want, or has no room for, lie below `view`."""
    wanted = list(plan.wanted[:_MOST_IN_VIEW])
    room = view.width() * view.height()
    while len(wanted) > 1 and sum(tiles[name].least_area for name in wanted) > _TIGHTEST * room:
        wanted.pop()
    while not (best := _snuggest(wanted, plan, tiles, view)).legible and len(wanted) > 1:
        wanted.pop()
    spare = [tile for name, tile in tiles.items() if name not in best.cells]
    return best.cells | _rows_below(spare, view)


def _snuggest(wanted: list[str], plan: Plan, tiles: Mapping[str, Tile], view: QSizeF) -> Fit:
    """Where the wanted ones leave a gap, small panels of switches fill it."""
    largest = plan.largest
    spare = [name for name in _SWITCH_PANELS if name not in wanted][: _MOST_IN_VIEW - len(wanted)]
    others = [tiles[name].weight for name in wanted if name != largest]
    weighted = {name: replace(tiles[name], filler=True) for name in spare}
    if largest:
        sight = 0 if largest == "dsky" else _SIGHT_SHARE * sum(others)
        weight = max(tiles[largest].weight, _EMPHASIS * max(others, default=0), sight)
        weighted[largest] = replace(tiles[largest], weight=weight)
    fits = []
    for count in range(len(spare) + 1):
        chosen = (weighted.get(name, tile) for name, tile in tiles.items() if name in wanted + spare[:count])
        fits.append(fit(tuple(chosen), view, largest))
        if fits[-1].good:
            break
    return max(fits, key=lambda found: found.rank)


def _rows_below(spare: list[Tile], view: QSizeF) -> dict[str, QRectF]:
    rows: list[list[Tile]] = []
    for tile in spare:
        last = [*rows[-1], tile] if rows else []
        if last and _row_height(last, view) >= max(each.least_height for each in last):
            rows[-1] = last
        else:
            rows.append([tile])
    places, top = {}, view.height()
    for row in rows:
        ample = _SPARE_ROW * max(max(tile.least_height for tile in row), 0.35 * view.height())
        height, left = min(_row_height(row, view), ample, view.height()), 0.0
        for tile in row:
            width = tile.aspect * _row_height(row, view)
            places[tile.name] = QRectF(left, top, width, height)
            left += width
        top += height
    return places


def _row_height(row: list[Tile], view: QSizeF) -> float:
    return view.width() / sum(tile.aspect for tile in row)
