"""The figures that a briefing, a step or a debrief can show. The window draws them."""

from collections.abc import Iterable, Mapping
from typing import Annotated, Any, TypeAlias

from pydantic import PlainValidator

from lmcore.basics.errors import InputError, suggestion
from lmcore.training.procedure.tables import require_format_2

NO_FIGURE = "none"  # for a step that hides the lesson's
FIGURES = {
    "gimbals": "The platform in its three gimbals, with the LM turning about it, and the way to gimbal lock",
    "platform": "The true platform against the believed one, and where each puts the stars",
    "spiral": "The telescope's cursor and spiral, and the direction that their two readings give",
    "deadband": "The LM swinging in its deadband, its limit cycle, and the propellant that it costs",
    "orbit": "The orbit's near and far sides, and what a burn has done to them",
    "thrust": "The engine's line of thrust, and how far it passes from the centre of gravity",
    "descent": "The LM leaning against its speed, what its window shows, and the three phases of the descent",
}
CUMULATIVE_FIGURES = ("deadband",)  # what they show builds up as they watch
_KEYS = ("figure", "figure_controls", "debrief_figure")


def _figure_name(given: Any) -> str:
    name = given.strip().lower() if isinstance(given, str) else None
    if name is None:
        raise InputError('should be the name of a figure in quotes, such as "platform"')
    if name not in (*FIGURES, NO_FIGURE, ""):
        cure = suggestion(name, FIGURES, "`lm-trainer list --figures` names them")
        raise InputError(f"there is no figure '{name[:40]}'; {cure}")
    return name


FigureName: TypeAlias = Annotated[str, PlainValidator(_figure_name)]


def check_figures_allowed(tables: Iterable[tuple[Mapping[str, Any], str]], version: int) -> None:
    """Each table comes with its place, for the message."""
    for table, place in tables:
        for key in _KEYS:
            if key in table:
                require_format_2(version, f"{place}: {key}")
