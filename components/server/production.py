"""Serve the app in gunicorn's processes, or in one process where there is no fork."""

import socket
import sys
from typing import Any

import flask

from components.server.http_front import create_front
from components.server.settings import Settings
from pass_model.errors import InputError


def serve(server: flask.Flask, settings: Settings, host: str, port: int) -> None:
    address = f"[{host}]:{port}" if ":" in host else f"{host}:{port}"
    print(f"FreqTune-PASS is at http://{address}{settings.url_prefix}", file=sys.stderr, flush=True)
    if sys.platform == "win32":
        serve_on_waitress(server, settings, address)
    else:
        _serve_on_gunicorn(server, settings, address)


def serve_on_waitress(server: flask.Flask, settings: Settings, address: str) -> None:
    create_front(server, settings.threads, {}, listen=address).run()


def gunicorn_options(settings: Settings) -> dict[str, Any]:
    return {
        "workers": settings.workers,
        "threads": settings.threads,
        "worker_class": "components.server.worker.BufferingWorker",
        # Load once and fork: workers share the compiled kernels, and a new one is ready at once.
        "preload_app": True,
        "graceful_timeout": 5,
        "control_socket_disable": True,
        "loglevel": "warning",
    }


def _serve_on_gunicorn(server: flask.Flask, settings: Settings, address: str) -> None:
    from gunicorn.app.base import BaseApplication

    class Application(BaseApplication):  # type: ignore[misc]
        def load_config(self) -> None:
            for name, value in {**gunicorn_options(settings), "bind": address}.items():
                self.cfg.set(name, value)

        def load(self) -> flask.Flask:
            return server

    Application().run()


def require_free(host: str, port: int) -> None:
    """Gunicorn would retry for seconds and then exit with no advice."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        socket.create_server((host, port), family=family).close()
    except OSError as error:
        reason = str(error.strerror).partition(" (")[0]
        problem = f"cannot listen on {host}:{port} ({reason}); choose another --host or --port"
        raise InputError(problem) from None
