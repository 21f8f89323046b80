"""How long a radar pass takes to fit, from the text of its file to the converged site."""

import time
from dataclasses import replace

from lmcore.ground import determine_site
from lmcore.ground.site.spreadsheet import frames_csv, read_frames
from lmcore.scenario import Scenario
from lmcore.simulation import Simulation

_PASS_CS = 50_000
_RUNS = 7
_SCENARIO = {
    "vehicle": {"landed": True, "heading_deg": 270},
    "orbit": {"csm": {"apocynthion_nmi": 60, "past_site_deg": -12}},
    "site": {"true": {"latitude_deg": -3.1, "longitude_deg": -23.3}},
    "imu": {"orientation": "landing-site"},
}


def pass_fit_seconds(multiple: int = 1) -> float:
    """The best of several fits of a recorded pass of about 80 frames, or of `multiple` times as many."""
    simulation = Simulation(Scenario.model_validate(_SCENARIO))
    simulation.advance(_PASS_CS)
    frames = simulation.desk.site.snapshot().batches["r1"].frames
    # The copies are a hundredth of a second apart, so that each needs its own place in the ephemeris.
    text = frames_csv(
        [replace(frame, get_s=frame.get_s + n / 100) for frame in frames for n in range(multiple)]
    )
    times = []
    for _ in range(_RUNS):
        began = time.process_time()
        determine_site(read_frames(text, "pass.csv"), simulation.scenario)
        times.append(time.process_time() - began)
    return min(times)


def tenfold_ratio() -> float:
    """How many times as long ten times the observations take."""
    return pass_fit_seconds(10) / pass_fit_seconds()


if __name__ == "__main__":
    print(f"a radar pass is fitted in {pass_fit_seconds() * 1000:.1f} ms")
    print(f"ten times the observations take {tenfold_ratio():.1f} times as long")
