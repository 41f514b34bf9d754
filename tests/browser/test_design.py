import pytest
from playwright.sync_api import expect

from tests.support.chromium import enter, settle
from tests.support.pages import click, copied, drag, plot, value


def test_the_analysis_follows_the_layout(visit):
    page = visit("/design")
    expect(page.locator("[data-text=spans]")).to_contain_text("0 of 1 pairs cannot")
    expect(page.locator("[data-table=facts]")).to_contain_text("0.857")
    enter(page, "pa-2", "1.5")
    expect(page.locator("[data-table=neighbours] .flag")).to_have_count(1)
    page.fill("#form-goal_percent", "75")
    page.press("#form-goal_percent", "Enter")
    expect(page.locator("[data-text=range]")).to_contain_text("to 75% of the bound")
    expect(page.locator(".heatmaplayer image")).to_have_count(4)


def test_optimise_for_a_drawn_zone_cancel_and_apply(visit):
    page = visit("/design")
    page.select_option("[data-name=users]", "zone")
    click(page, "Optimise")
    expect(page.locator("#form-zone-refusal")).to_contain_text("Drag across the room")
    drag(page, plot(page, "room"), (-60, -90))
    page.fill("#form-pa_count", "32")
    page.click("[data-action=optimise]")
    expect(page.locator("[data-text=status]")).to_contain_text("Round")
    click(page, "Cancel")
    expect(page.locator("[data-text=status]")).to_contain_text("Cancelled. The best layout so far")
    page.fill("#form-pa_count", "2")
    page.click("[data-action=optimise]")
    expect(page.locator(".verdict")).to_contain_text("beats equal spacing by")
    expect(page.locator("[data-table=scores]")).to_contain_text("With 1 mm error")
    click(page, "Apply layout")
    settle(page)
    assert (value(page, "pa-1") + value(page, "pa-2")) / 2 == pytest.approx(3.5, abs=0.7)
    expect(page.locator(".stale-badge")).to_be_hidden()
    enter(page, "max_offset_hz", "10")
    expect(page.locator(".stale-badge")).to_be_visible()
    click(page, "Undo")
    click(page, "Undo")
    click(page, "Check on Compare")
    expect(page.locator(".compare .verdict")).to_contain_text("“Exact, pinned A” has the highest")
    expect(page.locator("[data-text=conditions]")).to_contain_text("B: 2 PAs at 1, 4 m")
    expect(page.locator("[data-text=conditions]")).to_contain_text("users within x =")


def test_the_goal_is_in_the_link(visit):
    page = visit("/design")
    page.select_option("[data-name=objective]", "p5")
    page.select_option("[data-name=users]", "zone")
    typed = {"zone": "1 2 3 4", "seed": "7", "pa_count": "3", "goal_percent": "75"}
    for name, text in typed.items():
        page.fill(f"#form-{name}", text)
        page.press(f"#form-{name}", "Tab")
    other = visit(copied(page, "Copy link"))
    for name, text in typed.items():
        expect(other.locator(f"#form-{name}")).to_have_value(text)
    assert other.input_value("[data-name=objective]") == "p5"
