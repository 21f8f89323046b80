"""The orbit in which the flight software's figures were taken on an emulator, and ways to burn in it."""

from crew import fly, start

LM = {"position_m": [-509409.0, 1470260.0, 967169.0], "velocity_m_s": [1525.14, 595.35, -65.6]}
CSM = {"position_m": [-380119.0, 1553549.0, 929907.0], "velocity_m_s": [1549.78, 470.08, -161.44]}
REFSMMAT = [
    [-0.60929948, 0.50523387, 0.61114064],
    [0.12614658, -0.69915021, 0.70375849],
    [0.78284174, 0.50589298, 0.36225833],
]


def in_orbit(gimbal_deg=(0, 0, 0), lm=LM, vehicle=None, imu=None, **tables):
    return start(
        vehicle={"gimbal_deg": list(gimbal_deg)} | (vehicle or {}),
        orbit={"lm": lm, "csm": CSM},
        site={"radius_m": 1_736_000},
        imu={"refsmmat": REFSMMAT} | (imu or {}),
        **tables,
    )


def counting_down(program, ft_s, arm=None, **vehicle):
    """In the countdown to a forward burn at 108:01:10, already pointing along it."""
    stage = {"configuration": "ascent", "lm_mass_lb": 10_800} if program == 42 else {}
    simulation = start(
        vehicle={"gimbal_deg": [0, 266, 0]} | stage | vehicle,
        orbit={"lm": {"apocynthion_nmi": 60}},
        imu={"orientation": "nominal"},
        navigation={"ignition_get": "108:01:10", "delta_v_ft_s": [ft_s, 0, 0]},
        switches={"pgns-mode": "auto", "eng-arm": arm or ("asc" if program == 42 else "des")},
    )
    fly(simulation, f"keys V37E 30E PPPP {program}E E")
    return simulation


def wait_until(simulation, from_ignition_s):
    """For a simulation from `counting_down`."""
    simulation.advance(round((108 * 3600 + 70 + from_ignition_s) * 100) - simulation.now_cs)
