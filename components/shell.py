"""The document and the frame around every page."""

from collections.abc import Iterable
from typing import Any

from dash import html
from dash.development.base_component import Component

from components.controls.elements import box
from components.controls.header import header
from components.controls.sidebar import sidebar
from components.live.page import Page
from components.live.page_settings import page_settings
from components.server.channel import Channel
from components.server.delivery import ASSETS


def document(assets_url: str) -> str:
    modules = sorted(path.relative_to(ASSETS).as_posix() for path in ASSETS.glob("js/*/[!.]*.mjs"))
    preloads = "".join(
        f'<link rel="modulepreload" href="{assets_url}/{path}">'
        for path in modules
        if "/saved/" not in path
    )
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
{{%metas%}}
<title>{{%title%}}</title>
<link rel="icon" href="{assets_url}/icon.svg">
<script src="{assets_url}/js/theme.js"></script>
{{%css%}}
{preloads}
</head>
<body>
<noscript>FreqTune-PASS needs JavaScript.</noscript>
{{%app_entry%}}
{{%config%}}
{{%scripts%}}
{{%renderer%}}
<script type="module" src="{assets_url}/js/main.mjs"></script>
</body>
</html>"""


def shell(url_prefix: str, pages: Iterable[Page], channels: Iterable[Channel[Any]]) -> Component:
    return box(
        "app",
        header(url_prefix, {page.name: page.title for page in pages if page.is_in_header}),
        sidebar(),
        html.Main(id="page"),
        box("notices", role="status"),
        *(store for channel in channels for store in channel.stores()),
        data_widget="app",
        data_settings=page_settings(url_prefix),
    )
