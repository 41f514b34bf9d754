"""The pages in headless Chromium at 1440 × 900, sharing the machine with their server.

This drives the browser asynchronously, since a hand does not wait for the page between moves.
"""

import asyncio
import statistics
import time
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager
from pathlib import Path
from typing import Any

from playwright.async_api import Browser, Page, async_playwright

from benchmarks.figures import Figure
from tests.support.chromium import SETTLED, launch_options
from tests.support.processes import dashboard

_DRAG_S = 3.0
_MOVES_PER_S = 125
_REPEATS = 5
_DELAY_MS = 100
# What to take hold of, and how far to drag it in pixels.
_DRAGS = {
    "Δf": (".group-offset input[type=range]", (110, 0)),
    "a PA": (".marker-pa >> nth=0", (0, -110)),
    "the user": (".marker-user", (-120, -90)),
}
_RUN_UNTIL_DRAWN = """() => new Promise((done) => {
    const start = performance.now();
    document.querySelector("#study-graph .js-plotly-plot")
        .once("plotly_afterplot", () => done(performance.now() - start));
    document.querySelector("[data-action=run]").click();
})"""


def pages() -> Iterator[Figure]:
    async def measure(url: str) -> list[Figure]:
        async with async_playwright() as playwright:
            browser = await playwright.chromium.launch(**launch_options())
            groups = (_page_load, _drags, _delayed_drags, _first_curve)
            return [figure for group in groups async for figure in group(browser, url)]

    with dashboard() as server:
        yield from asyncio.run(measure(server.url))


@asynccontextmanager
async def _opened(browser: Browser, url: str) -> AsyncIterator[Page]:
    async with await browser.new_context(viewport={"width": 1440, "height": 900}) as context:
        page = await context.new_page()
        await page.add_init_script(path=Path(__file__).with_name("probe.js"))
        await page.goto(url)
        await page.evaluate(SETTLED)
        await asyncio.sleep(1)
        yield page


async def _drag(page: Page, selector: str, by_px: tuple[int, int]) -> dict[str, Any]:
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
        while (elapsed_s := time.perf_counter() - start_s) < _DRAG_S:
            share = 1 - abs(1 - 2 * (1.7 * elapsed_s / _DRAG_S % 1))
            moves.create_task(mouse("mouseMoved", share))
            await asyncio.sleep(1 / _MOVES_PER_S - elapsed_s % (1 / _MOVES_PER_S))
        moves.create_task(mouse("mouseReleased", share))
    await asyncio.sleep(1)
    probe: dict[str, Any] = await page.evaluate("JSON.parse(JSON.stringify(probe))")
    return probe | {"span": (start_ms, probe["releasedAt"])}


def _frame_rate(measure: str, probe: dict[str, Any], target: float) -> Figure:
    start_ms, end_ms = probe["span"]
    rate, most, moves = (
        1e3 * sum(start_ms <= at_ms <= end_ms for at_ms in times_ms) / (end_ms - start_ms)
        for times_ms in (probe["paints"]["new close-up"], probe["ticks"], probe["moves"])
    )
    baseline = f"of {most:.0f} browser frames" + f" and {moves:.0f} pointer moves" * bool(moves)
    return Figure(measure, rate, "a second", baseline, at_least=target)


def _settled_ms(probe: dict[str, Any]) -> float:
    return float(max(max(map(max, probe["paints"].values())) - probe["releasedAt"], 0))


async def _page_load(browser: Browser, url: str) -> AsyncIterator[Figure]:
    loads_s = []
    for _ in range(7):
        async with _opened(browser, url) as page:
            loads_s.append(await page.evaluate("probe.firstMapAt") / 1e3)
    # The first two warm the server.
    yield Figure(
        "Page load to first map, empty browser cache",
        statistics.median(loads_s[2:]),
        "s",
        at_most=1.5,
    )


async def _drags(browser: Browser, url: str) -> AsyncIterator[Figure]:
    probes: dict[str, list[dict[str, Any]]] = {name: [] for name in _DRAGS}
    for name in [*_DRAGS] * _REPEATS:
        async with _opened(browser, url) as page:
            probes[name].append(await _drag(page, *_DRAGS[name]))
    for name, drags in probes.items():
        measure, target = f"Close-up frames, dragging {name}", 50 if name == "Δf" else 25
        rates = sorted(_frame_rate(measure, probe, target) for probe in drags)
        median, spread = rates[_REPEATS // 2], f"{rates[0].value:.0f} to {rates[-1].value:.0f}"
        yield median._replace(baseline=f"{median.baseline}; drags gave {spread}")
    settled_ms = max(statistics.median(map(_settled_ms, drags)) for drags in probes.values())
    yield Figure(
        "Every plot settled after release, slowest of those", settled_ms, "ms", at_most=150
    )

    async with _opened(browser, url) as page:
        await page.click("[data-action=sweep]")
        await asyncio.sleep(_DRAG_S)
        probe = await page.evaluate("({...probe, span: [probe.releasedAt, performance.now()]})")
    yield _frame_rate("Close-up frames, playing the sweep", probe, 50)


async def _delayed_drags(browser: Browser, url: str) -> AsyncIterator[Figure]:
    lags_ms, settled_ms = [], []
    for name, (selector, by_px) in _DRAGS.items():
        async with _opened(browser, url) as page:
            network = await page.context.new_cdp_session(page)
            await network.send("Network.enable")
            speeds = {"offline": False, "downloadThroughput": -1, "uploadThroughput": -1}
            await network.send("Network.emulateNetworkConditions", {"latency": _DELAY_MS, **speeds})
            follow = "() => { probe.followCursor() }" if name == "Δf" else "probe.followMarker"
            await page.locator(selector).evaluate(follow)
            probe = await _drag(page, selector, by_px)
        lags_ms.append(statistics.quantiles(probe["lags"], n=20)[-1])
        settled_ms.append(_settled_ms(probe))
    delayed = f"With {_DELAY_MS} ms of network delay:"
    yield Figure(
        f"{delayed} marker or cursor behind the pointer, 95th percentile",
        max(lags_ms),
        "ms",
        at_most=34,
    )
    # The request in flight, then one with the last value: any more would be a backlog.
    trips = f"{max(settled_ms) / _DELAY_MS:.1f} × the delay"
    yield Figure(
        f"{delayed} settled after release", max(settled_ms), "ms", trips, at_most=3 * _DELAY_MS
    )


async def _first_curve(browser: Browser, url: str) -> AsyncIterator[Figure]:
    waits_s = []
    async with _opened(browser, f"{url}/compare") as page:
        await page.wait_for_selector("#study-graph .scatterlayer .trace")
        await page.fill("#form-drops", "1000000")
        for seed in range(1, 6):
            await page.fill("#form-seed", str(seed))
            await page.locator("#form-seed").blur()
            await asyncio.sleep(0.5)
            waits_s.append(await page.evaluate(_RUN_UNTIL_DRAWN) / 1e3)
            await page.click("[data-action=cancel]")
    yield Figure(
        "Run to first curve, a million drops", statistics.median(waits_s), "s", at_most=0.5
    )
