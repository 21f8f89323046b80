import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def own_home(tmp_path_factory, monkeypatch):
    """Keeps settings, progress and autosaves out of the real user's folders."""
    monkeypatch.setenv("LM_TRAINER_HOME", str(tmp_path_factory.mktemp("home")))
