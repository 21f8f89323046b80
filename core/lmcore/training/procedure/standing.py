"""The standing limits: what no instructor would pass, whatever the lesson is about."""

import re
from collections.abc import Collection
from functools import cache
from typing import Any, NamedTuple

from lmcore.training.procedure.task import Goal, Limit


class _Row(NamedTuple):
    goal: dict[str, Any]
    mentioned_by: str  # a format 1 file with these words has its own say on the matter


_ROWS = {
    Limit.ORBIT: _Row(
        {
            "title": "stay in a safe orbit or land safely",
            "holds": {"safe_orbit": True},
            "missed": "{orbit_trouble}",
        },
        "pericynthion_nmi|abort_altitude_nmi|impact",
    ),
    Limit.THRUST: _Row(
        {
            "title": "make no burn",
            "holds": {"thrust_lbf": {"max": 50}, "ttca_s": {"max": 10}},
            "over": "always",
            "missed": "the engine or the TTCA made a burn that nobody had asked for",
        },
        "eng-arm|ttca|_lbf|_ft_s",
    ),
    Limit.GIMBAL_LOCK: _Row(
        {
            "title": "keep out of gimbal lock",
            "holds": {"events": {"of": "gimbal-lock", "max": 0}},
            "over": "always",
            "missed": "the platform went into gimbal lock",
        },
        "gimbal_margin_deg|gimbal.lock",
    ),
    Limit.ALIGNMENT: _Row(
        {
            "title": "do not spoil the platform's alignment",
            "holds": {"aligned": True, "platform_error_deg": {"max": 1}},
            "missed": "the platform's alignment was lost",
        },
        r"platform_error_deg|aligned\s*=",
    ),
    Limit.NAVIGATION: _Row(
        {
            "title": "do not spoil the computer's idea of where it is",
            "holds": {"lm_position_error_nmi": {"max": 5}},
            "missed": "the computer had the LM in the wrong place, by {lm_position_error_nmi:.0f} nmi",
        },
        "position_error_nmi",
    ),
    Limit.PROPELLANT: _Row(
        {
            "title": "use under 100 lb of jet propellant",
            "holds": {"propellant_lb": {"max": 100}},
            "over": "always",
            "missed": "the jets had burnt over 100 lb of propellant",
        },
        "propellant_lb",
    ),
    Limit.CONTROL: _Row(
        {
            "title": "leave the LM under control",
            "holds": {"out_of_hand": ""},
            "missed": "the LM was not flyable: {out_of_hand}",
        },
        "(?!)",
    ),
}
BROKEN_IN_PASSING = (Limit.CONTROL.value,)  # by any turn left unfinished, so seldom the cause of a failure


@cache
def _goal(limit: Limit) -> Goal:
    return Goal.model_validate(_ROWS[limit].goal | {"id": limit.value})


def standing_limits(waived: Collection[Limit]) -> tuple[Goal, ...]:
    return tuple(_goal(limit) for limit in Limit if limit not in waived)


def limits_mentioned(text: str) -> set[Limit]:
    return {limit for limit, row in _ROWS.items() if re.search(row.mentioned_by, text, re.IGNORECASE)}
