# %% [markdown]
# # How far does a crooked platform carry the landing?
#
# The computer knows what the engine has done only from three accelerometers on the platform. If the platform
# is turned a little about the vertical, some of the braking goes sideways unnoticed. Here the computer lands
# by itself, with perfect hardware and no radar, from a platform that is out by a few hundredths of a degree.

# %%
import os

import matplotlib.pyplot as plt
import numpy as np

from lmcore.api import Simulation, load_scenario

SMALL = "LM_TRAINER_SMALL_LABS" in os.environ  # a quick look, as the tests take
errors_deg = np.array([0.04] if SMALL else [0, 0.01, 0.02, 0.04, 0.07, 0.1])

# %% [markdown]
# ## The flights
#
# At the site the platform's X axis points up, Y to the right and Z ahead. The crew only answers the DSKY,
# and the state is noted every two seconds from ignition to the ground.


# %%
def land(misalignment_deg):
    overrides = {"imu": {"misalignment_deg": misalignment_deg}, "hardware": {"ideal": True}, "terrain": None}
    lm = Simulation(load_scenario("descent", overrides=overrides))
    answers = {"0661": ["P"], "5025": ["E"], "5018": ["P", "E"], "9962": ["P"]}  # by verb and noun, in turn
    lm.run("keys V37E 63E")
    states = []
    for _ in range(1000):
        lm.run("wait 2")
        now = lm.snapshot().as_json()
        dsky, flight = now["dsky"], now["flight"] | {"get_s": now["get_s"]}
        if dsky["flash"] and (keys := answers.get(dsky["verb"] + dsky["noun"])):
            lm.run(f"keys {keys.pop(0)}")
        if states or flight["thrust_lbf"]:
            states.append(flight)
        if flight["touchdown"]:
            return states
    raise RuntimeError("the LM has not come down")


flights = [land([error, 0, 0]) for error in errors_deg]
measured_ft = np.array([states[-1]["site_miss_ft"] for states in flights])

# %% [markdown]
# ## The theory
#
# Near the Moon gravity is $-n^2\mathbf{r}$, with $n$ nearly constant, so each of the platform's axes is an
# oscillator of its own. Along the track, $\ddot z = -n^2 z + a_z$, where $a_z$ is the engine's braking. A
# platform that is out by $\epsilon$ hides a sideways push of $\epsilon a_z$, so the computer's error obeys
# $\ddot y = -n^2 y + \epsilon a_z$: the same equation. The miss is therefore $\epsilon$ times all that the
# engine has changed $z$, which is how far past the site the LM would have been had it never lit.
#
# A LM that lights at speed $V$ and height $h$, a distance $D$ short of the site, and lands $T$ later, gives
#
# $$ \text{miss} = \epsilon\,(R + h) \sin\left(\frac{VT}{R + h} - \frac{D}{R}\right). $$

# %%
radius_ft = 1_735_500 / 0.3048
ignition, touchdown = flights[0][0], flights[0][-1]
orbit_ft, burn_s = radius_ft + ignition["altitude_ft"], touchdown["get_s"] - ignition["get_s"]
past_site = ignition["ground_speed_ft_s"] * burn_s / orbit_ft - ignition["site_miss_ft"] / radius_ft
miss_ft_per_deg = np.radians(orbit_ft * np.sin(past_site))
theory_ft = miss_ft_per_deg * errors_deg

print("error (°)  flown (ft)  theory (ft)  touchdown")
for row in zip(errors_deg, measured_ft, theory_ft, (s[-1]["touchdown"] for s in flights), strict=True):
    print("{:9.2f}  {:10.0f}  {:11.0f}  {}".format(*row))

# %%
figure, axes = plt.subplots(figsize=(8, 4.5), layout="constrained")
axes.plot(errors_deg, measured_ft, "o", label="flown")
axes.plot([0, errors_deg.max()], [0, miss_ft_per_deg * errors_deg.max()], label="theory")
axes.set(xlabel="Platform error about the vertical (°)", ylabel="Miss (ft)")
axes.legend()
figure.savefig("landing-miss.png")
plt.show()

# %% [markdown]
# ## Questions
#
# 1. A first guess is the error times the distance flown, $\epsilon D$. By how much is it wrong, and why is
#    the miss the larger?
# 2. The computer believes that it lands with no sideways speed. Work out the true one from the same
#    equation, and compare it with `ground_speed_ft_s` just before touchdown. Which limits the platform's
#    error first: a miss of half a mile, or the 4 ft/s that the legs were built for?
# 3. Turn the platform about Y instead, with `land([0, 0.01, 0])` and then -0.01. What goes wrong now?
# 4. Add V57 to the crew's work, so that the landing radar is used. It measures height and velocity, but not
#    place. Which of the two errors does it cure?
# 5. Take the error of an alignment on stars 60° apart from `star_angle.py`. Could the LM land without radar?
