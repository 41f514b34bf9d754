"""A short visit in Firefox and in Safari's engine, over plain HTTP as a lab would serve it."""

import pytest

from tests.support.other_engines import CONTROL, DELETE, firefox, webkit

ADD_A_TEXT_AREA = """document.body.append(Object.assign(document.createElement("textarea"),
    { id: "pasted", style: "position: fixed; top: 300px; z-index: 99" }))"""
UPLOAD = """(() => {
    const [files, picker] = [new DataTransfer(), document.querySelector("input[type=file]")];
    files.items.add(new File(["x,y\\n1,1\\n2,2\\n3,3\\n"], "three.csv"));
    picker.files = files.files;
    picker.dispatchEvent(new Event("change"));
})()"""


@pytest.fixture(scope="module", params=[firefox, webkit])
def driver(request, server):
    with request.param(server.port) as started:
        yield started


def text_of(driver, selector):
    return driver.value_of(f"document.querySelector({selector!r}).textContent")


def count_of(driver, selector):
    return driver.value_of(f"document.querySelectorAll({selector!r}).length")


@pytest.mark.xdist_group("engines")
def test_tune_drag_copy_upload_and_delete(driver):
    driver.open("http://lab.test/explore")
    assert driver.value_of("isSecureContext") is False
    driver.click("[data-action=tune]")
    assert text_of(driver, "#readout-gain") == "−10.8"

    driver.drag(".marker-pa", (0, -40))
    assert float(driver.value_of("document.querySelector('#pa-1').value")) > 1.3
    selectable = "getComputedStyle(document.querySelector('.plot')).webkitUserSelect"
    assert (driver.value_of(selectable), driver.value_of("getSelection().isCollapsed")) == (
        "none",
        True,
    )

    driver.click(".menu:has([data-action=copy-python]) > summary")
    driver.wait_for("document.querySelector('[data-action=copy-python][data-ready]')")
    driver.click("[data-action=copy-python]")
    assert text_of(driver, ".notice") == "Python copied."
    driver.value_of(ADD_A_TEXT_AREA)
    driver.click("#pasted")
    driver.press(CONTROL, "v")
    driver.wait_for("document.querySelector('#pasted').value.includes('solve\\n\\nscenario = ')")

    driver.open("http://lab.test/users")
    # No driver can work the system's dialog, so the file is handed to the input that would open it.
    driver.value_of("void (HTMLInputElement.prototype.click = () => {})")
    driver.click("[data-open=user_file]")
    driver.value_of(UPLOAD)
    driver.wait_for("document.querySelectorAll('.marker-user').length === 3")
    driver.click("[data-user='1']")
    driver.press(DELETE)
    assert count_of(driver, ".marker-user") == 2

    driver.open("http://lab.test/compare")
    driver.wait_for("document.querySelector('#study-graph .scatterlayer .trace')")
