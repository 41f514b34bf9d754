import shutil

import flask
import pytest

from components.server import cache as cache_module
from components.server.cache import ResultCache
from components.server.cache_folder import private_folder
from components.server.settings import Settings
from pass_model import InputError
from tests.support.processes import redis_server


def new_cache(**settings):
    return ResultCache(flask.Flask(__name__), Settings(**settings))


def test_workers_share_a_folder_that_stays_within_its_bytes(tmp_path):
    (tmp_path / "notes.txt").write_text("not ours")
    workers = [new_cache(cache_dir=tmp_path, cache_mb=1) for _ in range(2)]
    for number in range(300):
        workers[number % 2].put(str(number), bytes(20_000))
        assert sum(path.stat().st_size for path in tmp_path.iterdir()) <= 1e6
    assert (workers[0].get("299"), workers[0].get("0")) == (bytes(20_000), None)
    assert (tmp_path / "notes.txt").exists()


def test_another_version_never_sees_these_results(tmp_path, monkeypatch):
    cache = new_cache(cache_dir=tmp_path)
    cache.put("key", b"old")
    monkeypatch.setattr(cache_module, "code_version", lambda: "next")
    assert cache.get("key") is None


def corrupt(folder):
    for path in folder.iterdir():
        path.write_bytes(path.read_bytes().replace(b"1", b"7"))


@pytest.mark.parametrize("damage", [corrupt, shutil.rmtree])
def test_a_damaged_folder_is_a_miss_logged_once(tmp_path, caplog, damage):
    cache = new_cache(cache_dir=tmp_path / "cache")
    for key in "abc":
        cache.json(key, lambda: {"value": 1})
    damage(tmp_path / "cache")
    assert [cache.json(key, lambda: {"value": 2}) for key in "abc"] == [{"value": 2}] * 3
    assert len(caplog.records) == 1


def test_replicas_share_redis_and_outlive_it(caplog):
    with redis_server() as redis:
        first, second = (new_cache(redis_url=f"redis://127.0.0.1:{redis.port}") for _ in range(2))
        first.put("key", b"!shared")
        assert second.get("key") == b"!shared"
    assert [second.json("key", lambda: {"value": 2}) for _ in range(3)] == [{"value": 2}] * 3
    assert len(caplog.records) == 1


def test_a_full_redis_is_logged_once(caplog):
    with redis_server("--maxmemory", "1") as redis:
        cache = new_cache(redis_url=f"redis://127.0.0.1:{redis.port}")
        assert [cache.json(key, lambda: {"value": 1}) for key in "ab"] == [{"value": 1}] * 2
    assert ["maxmemory" in record.getMessage() for record in caplog.records] == [True]


def test_the_folder_is_private(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    assert private_folder(None).stat().st_mode & 0o777 == 0o700
    tmp_path.chmod(0o777)
    with pytest.raises(InputError, match="no one else may write"):
        private_folder(tmp_path)
