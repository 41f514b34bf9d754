"""Removing a PA or a user never touches another one."""

import pytest
from playwright.sync_api import expect

from tests.support.chromium import centre, settle
from tests.support.pages import click, drag, value

THREE = "/users?users_m=1,1;2,2;3,3&pa_positions_m=1,2.5,4"


@pytest.mark.parametrize(
    ("marker", "left"),
    [(".marker-user", "users_m=2,2;3,3"), (".marker-pa", "pa_positions_m=2.5,4&")],
)
def test_delete_during_a_drag_ends_the_drag(visit, marker, left):
    page = visit(THREE)
    drag(page, page.locator(marker).first, (0, -15), release=False)
    x, y = centre(page.locator(marker).first)
    page.keyboard.press("Delete")
    page.mouse.move(x, y + 10)
    settle(page)
    page.mouse.move(x, y + 30, steps=3)
    page.mouse.up()
    settle(page)
    assert left in page.url


def test_two_removals_before_an_answer_remove_those_two(visit):
    page, held = visit(THREE), []
    page.route("**/_dash-update-component", lambda route: held.append(route), times=1)
    for name in ("Remove User 1", "Remove User 2"):
        page.get_by_role("button", name=name).click()
    held[0].continue_()
    settle(page)
    assert "users_m=3,3" in page.url


def test_the_selection_stays_with_its_user(visit):
    page = visit(f"{THREE}&user=2")
    click(page, "Remove User 1")
    assert value(page, "user_x_m") == 2
    expect(page.locator("tr.selected")).to_contain_text("User 1")
    click(page, "Undo")
    expect(page.locator("tr.selected")).to_contain_text("User 2")
    assert value(page, "user_x_m") == 2
