"""Helpers for watching the autopilot fly."""

import math

from crew import start


def lm(configuration="descent", mass=33500, n46=None, mode="auto", gimbals=(10, 20, 15), **vehicle):
    """An ideal vehicle whose autopilot has been running for a second."""
    vehicle |= {"configuration": configuration, "lm_mass_lb": mass, "gimbal_deg": gimbals}
    simulation = start(vehicle=vehicle, autopilot={"n46": n46})
    simulation.run(f"switch pgns-mode {mode}\nwait 1")
    return simulation


def jet_seconds(simulation, *lines):
    """How long each jet that fired was commanded on while these commands ran."""
    before = simulation.snapshot().vehicle.jet_on_s
    simulation.run("\n".join(lines))
    after = simulation.snapshot().vehicle.jet_on_s
    return {n: b - a for n, (a, b) in enumerate(zip(before, after, strict=True), start=1) if b - a > 1e-6}


def jets(simulation, *lines):
    return set(jet_seconds(simulation, *lines))


def jet_time(simulation, *lines):
    return sum(jet_seconds(simulation, *lines).values())


def rates(simulation):
    return [math.degrees(rate) for rate in simulation.vehicle.now().rates]


def gimbals(simulation):
    """Each within ±180°."""
    return [math.degrees(angle) for angle in simulation.vehicle.now().gimbals]


def autopilot(simulation):
    return simulation.computer.autopilot.snapshot()
