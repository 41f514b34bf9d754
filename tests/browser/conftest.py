"""Real Chromium against `freqtune serve` on two gunicorn workers."""

import os

import pytest
from playwright.sync_api import expect

from tests.support.chromium import chromium, settle
from tests.support.processes import dashboard

PATIENCE_MS = int(os.environ.get("PATIENCE_MS", 60_000))
"""Long enough for a slow machine. Lower it to see a failure sooner."""
expect.set_options(timeout=PATIENCE_MS)
_HAS_BEEN_HERE = "try { localStorage.setItem('freqtune-introduced', '') } catch {}"


@pytest.fixture(scope="session")
def server():
    with dashboard(workers=2) as started:
        yield started


@pytest.fixture(scope="session")
def browser():
    with chromium() as started:
        yield started


@pytest.fixture
def visit(browser, server):
    """Open an address as a new visitor. Any console error or outside request fails the test."""
    contexts, faults = [], []

    def visit(address="/", *, size=(1440, 900), loses_server=False, is_first=False, **options):
        url = address if address.startswith("http") else server.url + address
        origin = "/".join(url.split("/")[:3])
        viewport = dict(zip(("width", "height"), size, strict=True))
        context = browser.new_context(
            viewport=viewport, permissions=["clipboard-read", "clipboard-write"], **options
        )
        contexts.append(context)
        if not is_first:
            context.add_init_script(_HAS_BEEN_HERE)
        context.set_default_timeout(PATIENCE_MS)
        page = context.new_page()

        def check_console(message):
            if message.type == "error" and not (loses_server and "Failed to load" in message.text):
                faults.append(message.text)

        def check_request(request):
            if not request.url.startswith((origin, "data:", "blob:")):
                faults.append(request.url)

        page.on("console", check_console)
        page.on("request", check_request)
        page.on("pageerror", lambda error: faults.append(error.stack))
        page.goto(url)
        settle(page)
        return page

    yield visit
    for context in contexts:
        context.close()
    assert faults == []
    assert "Traceback" not in server.log
