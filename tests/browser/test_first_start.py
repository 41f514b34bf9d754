import urllib.error

import pytest
from playwright.sync_api import expect

from tests.support.processes import FREQTUNE, fetch, free_port, is_healthy, running


def test_a_first_start_shows_progress_then_opens_the_link(browser, tmp_path):
    port, page = free_port(), browser.new_page()
    with running(
        [*FREQTUNE, "serve", "--port", port], port, NUMBA_CACHE_DIR=str(tmp_path)
    ) as server:
        with pytest.raises(urllib.error.HTTPError, match="503") as refusal:
            fetch(f"{server.url}/healthz")
        assert b"<progress" in refusal.value.read()
        page.goto(f"{server.url}/explore?offset_hz=2.7e6")
        expect(page.locator("#readout-gain")).to_have_text("−37.9", timeout=240_000)
        assert is_healthy(server)
        assert "[2/3] Compiling the map" in server.log
        # This needs the search, which the first map did not wait for.
        page.get_by_role("button", name="Add a PA").click()
        expect(page.locator(".marker-pa")).to_have_count(3, timeout=240_000)
    page.close()
