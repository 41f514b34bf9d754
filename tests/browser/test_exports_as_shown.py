"""An export is the plot as the visitor sees it."""

import json
import re

from playwright.sync_api import expect

from tests.support.chromium import centre
from tests.support.pages import click, export


def exported(page, panel):
    """The export as SVG, and what it was drawn from."""
    with page.expect_response(lambda r: '"image"' in (r.request.post_data or "")) as answered:
        svg = export(page, panel, "svg").decode()
    (reply,) = json.loads(answered.value.text())["response"].values()
    return svg, reply["data"]["figure"]


def test_the_room_keeps_its_pas_whatever_the_window_rounds_to(visit):
    def round_the_window(route):
        request = route.request.post_data_json
        if size := request["inputs"][0]["value"].get("size"):
            size["window"][0] = 3e-16  # As some sizes of screen do.
        route.continue_(post_data=json.dumps(request))

    page = visit(size=(1366, 768))
    page.route("**/_dash-update-component", round_the_window)
    svg, _ = exported(page, "room")
    for colour in ("rgb(230, 159, 0)", "rgb(86, 180, 233)"):
        assert 'display="none"' not in re.search(f"<path [^>]*{re.escape(colour)}[^>]*>", svg)[0]


def test_a_study_keeps_its_zoom_and_its_hidden_curves(visit):
    page = visit("/compare")
    expect(page.locator("[data-text=status]")).to_contain_text("Done")
    page.locator("#study-graph .legendtoggle").first.click()
    expect(page.locator("#study-graph .scatterlayer .trace")).to_have_count(9)
    x, y = centre(page.locator("#study-graph .nsewdrag"))
    page.mouse.move(x - 100, y - 50)
    page.mouse.down()
    page.mouse.move(x + 100, y + 50, steps=4)
    page.mouse.up()
    svg, figure = exported(page, "study")
    assert ("No tuning" in svg, "Exact" in svg) == (False, True)
    low, high = figure["layout"]["xaxis"]["range"]
    assert 25 < low < 50 < high < 75


def test_the_room_on_design_keeps_its_zone_and_the_proposed_pas(visit):
    page = visit("/design")
    page.select_option("[data-name=users]", "zone")
    page.fill("#form-zone", "1 2 3 4")
    click(page, "Optimise")
    expect(page.locator("[data-text=positions]")).to_contain_text("PAs at")
    click(page, "Cancel")
    traces = {trace["name"]: trace for trace in exported(page, "room")[1]["data"]}
    assert (set(traces["Zone"]["x"]), set(traces["Zone"]["y"])) == ({1, 2}, {3, 4})
    assert f"{traces['Proposed PAs']['y'][0]:.4f}" in page.inner_text("[data-text=positions]")
