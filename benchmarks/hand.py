"""A page with a probe in it, and a hand that drags without waiting for the page."""

import asyncio
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path
from typing import Any

from playwright.async_api import Browser, Page

from tests.support.chromium import SETTLED

DRAG_S = 3.0
_MOVES_PER_S = 125
# What to take hold of, and how far to drag it in pixels.
DRAGS = {
    "Δf": (".group-offset input[type=range]", (110, 0)),
    "a PA": (".marker-pa >> nth=0", (0, -110)),
    "the user": (".marker-user >> nth=0", (-120, -90)),
}


@asynccontextmanager
async def opened(browser: Browser, url: str) -> AsyncIterator[Page]:
    async with await browser.new_context(viewport={"width": 1440, "height": 900}) as context:
        page = await context.new_page()
        await page.add_init_script(path=Path(__file__).with_name("probe.js"))
        await page.goto(url)
        await page.evaluate(SETTLED)
        await asyncio.sleep(1)
        yield page


async def drag(page: Page, selector: str, by_px: tuple[int, int]) -> dict[str, Any]:
    """Drag there and back at a steady pace, and give what the probe saw."""
    box = await page.locator(selector).bounding_box()
    assert box is not None
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    # Playwright's own mouse also runs scripts in the page at each move, to watch for drag-and-drop.
    session = await page.context.new_cdp_session(page)

    async def mouse(kind: str, share: float) -> None:
        at = {"x": x + share * by_px[0], "y": y + share * by_px[1]}
        await session.send(
            "Input.dispatchMouseEvent", {"type": kind, "button": "left", "clickCount": 1, **at}
        )

    await mouse("mousePressed", 0)
    start_ms, start_s = await page.evaluate("performance.now()"), time.perf_counter()
    async with asyncio.TaskGroup() as moves:
        while (elapsed_s := time.perf_counter() - start_s) < DRAG_S:
            share = 1 - abs(1 - 2 * (1.7 * elapsed_s / DRAG_S % 1))
            moves.create_task(mouse("mouseMoved", share))
            await asyncio.sleep(1 / _MOVES_PER_S - elapsed_s % (1 / _MOVES_PER_S))
        moves.create_task(mouse("mouseReleased", share))
    await asyncio.sleep(1)
    probe: dict[str, Any] = await page.evaluate("JSON.parse(JSON.stringify(probe))")
    return probe | {"span": (start_ms, probe["releasedAt"])}


async def slow_down(page: Page, delay_ms: int, cpu_times: int = 1) -> None:
    session = await page.context.new_cdp_session(page)
    if delay_ms:
        await session.send("Network.enable")
        speeds = {"offline": False, "downloadThroughput": -1, "uploadThroughput": -1}
        await session.send("Network.emulateNetworkConditions", {"latency": delay_ms, **speeds})
    await session.send("Emulation.setCPUThrottlingRate", {"rate": cpu_times})
