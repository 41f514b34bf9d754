"""Serve the app in gunicorn's processes, or in one process where there is no fork."""

import socket
import sys
from typing import Any

import flask

from components.server.http_front import create_front
from components.server.settings import Settings


def serve(server: flask.Flask, settings: Settings, listener: socket.socket) -> None:
    if sys.platform == "win32":
        serve_on_waitress(server, settings, listener)
    else:
        _serve_on_gunicorn(server, settings, f"fd://{listener.detach()}")


def serve_on_waitress(server: flask.Flask, settings: Settings, listener: socket.socket) -> None:
    create_front(server, settings.threads, {}, sockets=[listener]).run()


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
