import pytest

from crew import start
from lmtrainer.devices.sdl import load_pygame
from lmtrainer.devices.sound import Sound


@pytest.fixture
def mixer():
    yield load_pygame().mixer
    load_pygame().mixer.quit()


@pytest.fixture
def alarmed():
    sim = start(switches={"pgns-mode": "att-hold"})
    sim.run("fail imu\nttca 1 0 0\nwait 1")
    return sim.snapshot().vehicle


def test_jets_and_the_master_alarm_sound_until_paused(mixer, alarmed, monkeypatch):
    monkeypatch.setenv("SDL_AUDIODRIVER", "dummy")
    sound = Sound(muted=False)
    sound.follow(alarmed, running=True)
    assert sound.looping == {"jets", "alarm"}
    assert mixer.get_busy()
    sound.follow(alarmed, running=False)
    assert not mixer.get_busy()


@pytest.mark.parametrize(("muted", "driver"), [(True, "dummy"), (False, "none-such")])
def test_it_is_silent_when_muted_or_without_audio(mixer, alarmed, monkeypatch, muted, driver):
    monkeypatch.setenv("SDL_AUDIODRIVER", driver)
    sound = Sound(muted)
    sound.click()
    sound.follow(alarmed, running=True)
    assert mixer.get_init() is None
