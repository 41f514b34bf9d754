import base64
import hashlib
import urllib.error

import pytest
from playwright.sync_api import expect

from tests.support.chromium import enter
from tests.support.pages import click, export, value
from tests.support.processes import ROOT, dashboard, fetch, free_port, program, running

NGINX = """
daemon off; master_process off; pid {folder}/pid; error_log stderr;
events {{}}
http {{
    access_log off;
    client_body_temp_path {folder}; proxy_temp_path {folder}; fastcgi_temp_path {folder};
    uwsgi_temp_path {folder}; scgi_temp_path {folder};
    server {{ listen 127.0.0.1:{port}; location / {{ return 404; }} {location} }}
}}
"""


def test_behind_nginx_under_a_prefix_with_a_login(visit, tmp_path):
    digest = base64.b64encode(hashlib.sha1(b"secret").digest()).decode()
    (tmp_path / "freqtune.htpasswd").write_text(f"class:{{SHA}}{digest}\n")
    port = free_port()
    with dashboard(url_prefix="/freqtune/") as app:
        location = (ROOT / "deploy/nginx.conf").read_text().replace("8050", str(app.port))
        location = location.replace("# auth_basic", "auth_basic").replace(
            "/etc/nginx", str(tmp_path)
        )
        (tmp_path / "nginx.conf").write_text(
            NGINX.format(folder=tmp_path, port=port, location=location)
        )
        with running(
            [program("nginx"), "-e", "stderr", "-c", tmp_path / "nginx.conf"], port
        ) as nginx:
            with pytest.raises(urllib.error.HTTPError, match="401") as refusal:
                fetch(f"{nginx.url}/freqtune/")
            refusal.value.close()
            page = visit(
                f"{nginx.url}/freqtune/?carrier_hz=15e9",
                http_credentials={"username": "class", "password": "secret"},
            )
            click(page, "Tune")
            expect(page.locator("#readout-gain")).to_have_text("−10.8")
            assert export(page, "curve", "png").startswith(b"\x89PNG")
            page.click("nav >> text=Compare")
            page.reload()
            expect(page.locator("#study-graph .scatterlayer .trace").first).to_be_attached()
            assert page.url.startswith(f"{nginx.url}/freqtune/compare?format=1&offset_hz=-29.68")
            page.close()


def test_the_page_says_when_the_server_is_gone_and_recovers_by_itself(visit):
    with dashboard() as first:
        page = visit(first.url, loses_server=True)
        enter(page, "carrier_hz", "28")
    page.fill("#pa-1", "2")
    page.press("#pa-1", "Enter")
    expect(page.locator(".notice-offline")).to_contain_text("not answering")
    with dashboard(port=first.port):
        expect(page.locator(".notice-offline")).to_be_hidden()
        expect(page.locator(".marker-pa").first).to_have_attribute("aria-valuenow", "2")
        assert value(page, "carrier_hz") == 28


def test_a_visitor_who_must_wait_for_a_study_is_told(visit):
    with dashboard(workers=1, study_slots=1) as server:
        pages = [visit(f"{server.url}/compare") for _ in range(2)]
        for seed, page in enumerate(pages, start=1):
            expect(page.locator("[data-text=status]")).to_contain_text("Done")
            page.fill("#form-drops", "50000000")
            page.fill("#form-seed", str(seed))
        for page in pages:
            page.click("[data-action=run]")
        pages[1].wait_for_selector("[data-text=status]:has-text('Waiting for a turn')")
        click(pages[0], "Cancel")
        expect(pages[1].locator("[data-text=status]")).to_contain_text("of 50,000,000 drops")
        for page in pages:
            page.close()
