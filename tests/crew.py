"""Helpers for flying the simulation in tests."""

from lmcore.scenario import Scenario
from lmcore.simulation import Simulation


def start(seed=0, **tables):
    """A simulation on ideal hardware, from scenario tables: `start(vehicle={"gimbal_deg": [0, 10, 0]})`."""
    return Simulation(Scenario.model_validate({"hardware": {"ideal": True}} | tables), seed)


def display(simulation):
    """Such as `P52 F V06 N05 +00003`: blank fields and registers are left out."""
    dsky = simulation.computer.dsky.snapshot()
    fields = [f"{name}{text.strip()}" for name, text in (("V", dsky.verb), ("N", dsky.noun)) if text.strip()]
    parts = [f"P{dsky.prog}", "F" * dsky.flash, *fields, *dsky.registers]
    return " ".join(part.strip() for part in parts if part.strip())


def heading(simulation):
    """`display` without the registers."""
    return " ".join(word for word in display(simulation).split() if word[0] in "PFVN")


def registers(simulation):
    """The decimal registers that are not blank, as whole numbers."""
    return [int(text) for text in simulation.computer.dsky.registers if text.strip()]


def lamps(simulation):
    return set(simulation.computer.dsky.snapshot().lamps)


def fly(simulation, *lines):
    """Runs command lines and returns `display`."""
    simulation.run("\n".join(lines))
    return display(simulation)


def wait_for(simulation, wanted, most_s=400):
    """Seconds until the DSKY has that heading."""
    for tenths in range(most_s * 10):
        if heading(simulation) == wanted:
            return tenths / 10
        simulation.advance(10)
    raise AssertionError(f"no {wanted} within {most_s} s; the DSKY shows {heading(simulation)}")


def events(simulation, kind):
    return [event for event in simulation.journal.events if event.kind == kind]


def alarms(simulation):
    return [event.data["code"] for event in events(simulation, "alarm")]
