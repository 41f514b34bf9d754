import pytest

from components.server.settings import Settings
from pass_model import InputError


def test_settings_come_from_the_environment():
    environment = {
        "FREQTUNE_WORKERS": "4",
        "FREQTUNE_URL_PREFIX": "lab/pass",
        "FREQTUNE_SCHEDULER": "",
        "FREQTUNE_SERVICE_HOST": "x",
    }
    assert Settings.from_environment(environment) == Settings(workers=4, url_prefix="/lab/pass/")


@pytest.mark.parametrize(
    ("name", "text", "reason"),
    [
        ("WORKERS", "0", "FREQTUNE_WORKERS: must be from 1 to 256, not 0"),
        ("WORKRES", "2", "did you mean 'FREQTUNE_WORKERS'"),
        ("CACHE_MB", "lots", "FREQTUNE_CACHE_MB: must be a number, not 'lots'"),
        ("URL_PREFIX", "/a/../b", "FREQTUNE_URL_PREFIX: must be a plain path"),
        ("REDIS_URL", "localhost", "FREQTUNE_REDIS_URL: must look like"),
        ("SCHEDULER", "tcp://localhost:port", "FREQTUNE_SCHEDULER: must look like"),
        ("LESSONS_DIR", "nowhere", "FREQTUNE_LESSONS_DIR: must be a folder"),
        ("STUDY_SLOTS", "8", "must be below FREQTUNE_THREADS"),
    ],
)
def test_a_bad_setting_stops_the_start(name, text, reason):
    with pytest.raises(InputError, match=reason):
        Settings.from_environment({f"FREQTUNE_{name}": text})
