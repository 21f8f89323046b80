"""Every program, verb, noun, alarm, checklist code and erasable word, by number."""

from importlib import import_module

from lmcore.computer.computer import Computer
from lmcore.computer.kernel.tables import LateTables

# Each module has a TABLE. The first key or alarm imports them; the start has no need of any.
AREAS = tuple(
    f"{__package__}.{module}"
    for module in (
        "general",
        "imu.table",
        "autopilot.table",
        "maneuver.table",
        "alignment.table",
        "navigation.table",
        "service.table",
        "burns.table",
        "radar.table",
        "updates.table",
        "memory.table",
        "power.table",
        "powered.table",
    )
)
TABLES = LateTables[Computer](lambda: [import_module(area).TABLE for area in AREAS])
