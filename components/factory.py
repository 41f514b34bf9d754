"""Build the Dash app."""

from typing import Any

from dash import Dash

from components.compare.callbacks import COMPARE_CHANNELS
from components.design.analysis import ANALYSIS_CHANNELS
from components.design.optimising import OPTIMISE
from components.learn.library import load_lessons
from components.live.callbacks import LIVE
from components.live.exports import EXPORT
from components.routing import PAGES, page_channel
from components.server.cache import ResultCache
from components.server.channel import Channel, Services
from components.server.delivery import ASSETS, assets_url_path, install_delivery
from components.server.guards import install_guards
from components.server.heavy_work import HeavyWork
from components.server.settings import Settings
from components.shell import document, shell
from pass_model.warm_up import warm_up


def create_app(settings: Settings | None = None) -> Dash:
    """The dashboard, with its kernels compiled. Settings default to the environment's."""
    settings = settings or Settings.from_environment()
    channels: list[Channel[Any]] = [
        page_channel(load_lessons(settings.lessons_dir)),
        LIVE,
        EXPORT,
        OPTIMISE,
        *COMPARE_CHANNELS,
        *ANALYSIS_CHANNELS,
    ]
    assets_path = assets_url_path()
    app = Dash(
        __name__,
        title="FreqTune-PASS",
        update_title=None,
        index_string=document(settings.url_prefix + assets_path),
        assets_folder=str(ASSETS),
        assets_url_path=assets_path,
        # The document loads the scripts itself, as modules that import one another.
        assets_ignore=r"\.m?js$",
        routes_pathname_prefix="/",
        requests_pathname_prefix=settings.url_prefix,
        health_endpoint="healthz",
        shared_storage=None,
        enable_mcp=False,
    )
    app.layout = shell(settings.url_prefix, channels)
    services = Services(settings, ResultCache(app.server, settings), HeavyWork(settings))
    for channel in channels:
        channel.connect(app, services)
    install_guards(app, channels, PAGES)
    install_delivery(app.server, settings.url_prefix)

    warm_up()
    # Dash finishes its set-up during the first request, and concurrent first requests race it.
    app.server.test_client().get("/")
    return app
