"""One study gives the same numbers wherever it is taken."""

import csv
import io
import subprocess

from playwright.sync_api import expect

from pass_model import load_study
from tests.support.chromium import enter
from tests.support.pages import click, copied, downloaded, export, upload
from tests.support.processes import FREQTUNE
from tests.support.reference import DATA


def numbers(records):
    keys = ("metric", "deployment", "scheme")
    return [
        (*map(r.get, keys), float(r["loss_db_per_m"]), float(r["mean"]), float(r["ci95"]))
        for r in records
    ]


def from_csv(content):
    return numbers(csv.DictReader(io.StringIO(content.decode())))


def results(page, drops="3,000"):
    expect(page.locator("[data-text=status]")).to_contain_text(f"Done: {drops} drops")
    return export(page, "study", "csv")


def from_menu(page, item):
    page.locator("summary", has_text="Open/Save").click()
    return downloaded(page, page.get_by_role("button", name=item).click)


def opened(visit, content):
    page = visit("/users?height_m=9")
    page.locator("summary", has_text="Open/Save").click()
    upload(page, "Open study…", content)
    return page


def test_page_link_file_csv_python_and_command_line_agree(visit, tmp_path):
    page = visit("/compare?height_m=2.5")
    click(page, "Pin as A")
    enter(page, "pa-1", "2.2")
    page.select_option("[data-name=sweep]", "loss_db_per_m")
    expect(page.locator("#form-sweep_values")).to_have_value("0 0.08 0.25 0.5 1 2")
    for name, text in {"sweep_values": "0:0.5:1", "drops": "3000", "seed": "3"}.items():
        page.fill(f"#form-{name}", text)
    click(page, "Run")
    exported = results(page)
    expected = from_csv(exported)
    assert {(row[1], row[3]) for row in expected} == {
        (d, v) for d in ("fixed", "pinned") for v in (0, 0.5, 1)
    }

    assert from_csv(results(visit(copied(page, "Copy link")))) == expected
    saved = from_menu(page, "Save study")
    for content in (saved, exported):
        assert from_csv(results(opened(visit, content))) == expected
    namespace = {}
    exec(copied(page, "Copy as Python"), namespace)
    assert numbers(namespace["results"].records()) == expected
    (tmp_path / "study.json").write_bytes(saved)
    command = [*FREQTUNE, "simulate", "--study", tmp_path / "study.json", "--format", "csv"]
    assert from_csv(subprocess.check_output(command)) == expected


def test_a_saved_link_opens_whole(visit, tmp_path):
    page = visit((DATA / "format_1/study/study.link").read_text().strip())
    (tmp_path / "study.json").write_bytes(from_menu(page, "Save study"))
    assert load_study(tmp_path / "study.json") == load_study(DATA / "format_1/study/study.json")


def test_a_link_with_an_unknown_part_says_so_and_does_not_run(visit):
    page = visit(
        "/compare?study.deployments=full,quarter&study.schemes=none&study.sweep=x&goal.seed=1"
    )
    expect(page.locator(".notice")).to_contain_text("deployments = quarter; sweep = x")
    expect(page.locator("[data-text=status]")).to_contain_text("Not run")


def test_the_page_saves_the_channel(visit):
    page = visit()
    assert from_menu(page, "MATLAB").startswith(b"MATLAB 5.0")
    assert b"frequency_hz.npy" in from_menu(page, "NumPy")
