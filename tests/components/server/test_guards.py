import gzip
import re
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from components.live import loop
from components.server.heavy_work import BusyError, HeavyWork
from components.server.settings import Settings
from tests.support.visitor import envelope

CALLBACK = "/_dash-update-component"


@pytest.mark.parametrize(
    ("path", "status"),
    [
        *((f"/{page}", 200) for page in ("", "explore", "theory", "healthz")),
        *(
            (path, 404)
            for path in ("/nowhere", "/explore/x", "/assets/x", "/_dash-component-suites/os/x.js")
        ),
    ],
)
def test_routes(client, path, status):
    response = client.get(path)
    assert response.status_code == status
    assert response.headers["X-Content-Type-Options"] == "nosniff"
    scripts = re.search("script-src ([^;]*)", response.headers["Content-Security-Policy"])[1]
    assert "unsafe" not in scripts


def test_static_files_are_compressed_and_kept(client):
    sources = re.findall(r'<script[^>]* src="([^"]+)"', client.get("/").text)
    for source in (sources[-1], next(source for source in sources if "react-dom" in source)):
        with (
            client.get(source) as plain,
            client.get(source, headers={"Accept-Encoding": "gzip"}) as packed,
        ):
            assert packed.cache_control.max_age == 365 * 24 * 3600
            assert (
                packed.data == plain.data
                if len(plain.data) < 1000
                else gzip.decompress(packed.data) == plain.data
            )
    assert len(packed.data) < len(plain.data) / 2


def nested(depth):
    return [nested(depth - 1)] if depth else 0


@pytest.mark.parametrize(
    ("request_options", "status", "reason"),
    [
        ({"json": envelope("live", "x" * 2_000_000)}, 413, "2,000,000 bytes"),
        ({"json": envelope("live", nested(20))}, 400, "nested at most 12"),
        ({"json": envelope("live", [0] * 30_000)}, 400, "at most 20,000 values"),
        ({"json": envelope("nothing", {})}, 400, "not a request of this app"),
        ({"json": envelope("live", {}) | {"streamCancel": {}}}, 400, "not a request of this app"),
        ({"data": "[" * 100_000, "content_type": "application/json"}, 400, "not valid JSON"),
        ({"json": envelope("live", {}), "headers": {"Content-Encoding": "gzip"}}, 400, "plain"),
    ],
)
def test_a_bad_body_is_refused(client, request_options, status, reason):
    response = client.post(CALLBACK, **request_options)
    assert (response.status_code, reason in response.text) == (status, True)


def test_a_fault_is_logged_and_not_shown(client, monkeypatch, caplog):
    monkeypatch.setattr(loop, "to_query", lambda scenario: 1 / 0)
    text = client.post(CALLBACK, json=envelope("live", {})).text
    assert "went wrong" in text
    assert "ZeroDivisionError" in caplog.text
    assert "division" not in text.lower()


def test_heavy_work_past_its_slots_is_told_to_wait():
    work, started, release = (
        HeavyWork(Settings(study_slots=1)),
        threading.Event(),
        threading.Event(),
    )
    with ThreadPoolExecutor() as visitors:
        first = visitors.submit(work.run, lambda: started.set() or release.wait(60))
        started.wait(60)
        with pytest.raises(BusyError):
            work.run(int)
        release.set()
    assert (first.result(), work.run(int)) == (True, 0)
