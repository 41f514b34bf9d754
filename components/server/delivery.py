"""Getting bytes to the browser: asset addresses, compression, caching and a path prefix."""

import gzip
import hashlib
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path, PurePosixPath
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

import flask

import components

_PACKAGE = Path(components.__path__[0])
# A wheel carries the assets inside the package; a checkout has them beside it.
ASSETS = _PACKAGE / "assets" if (_PACKAGE / "assets").is_dir() else _PACKAGE.parent / "assets"

_STATIC_PATHS = ("/assets/", "/_dash-component-suites/")
# Python asks the system for these, and a Windows registry may say that scripts are plain text.
_TYPES = {
    ".js": "text/javascript",
    ".mjs": "text/javascript",
    ".css": "text/css",
    ".svg": "image/svg+xml",
    ".woff2": "font/woff2",
}
_SMALLEST_COMPRESSED_BYTES = 1000


def assets_url_path() -> str:
    """A path that changes with any asset, so that browsers may keep them all for good."""
    digest = hashlib.sha256()
    for path in sorted(ASSETS.rglob("*.*")):
        digest.update(path.read_bytes())
    return f"assets/{digest.hexdigest()[:12]}"


def install_delivery(server: flask.Flask, url_prefix: str) -> None:
    server.after_request(_compress_and_cache)
    server.wsgi_app = _without_prefix(server.wsgi_app, url_prefix.rstrip("/"))  # type: ignore[assignment]


def _compress_and_cache(response: flask.Response) -> flask.Response:
    request = flask.request
    is_static = request.path.startswith(_STATIC_PATHS)
    if response.status_code != 200:
        return response
    if is_static:
        response.mimetype = (
            _TYPES.get(PurePosixPath(request.path).suffix) or response.mimetype or ""
        )
    if request.path.startswith("/assets/"):
        response.headers["Cache-Control"] = "public, max-age=31536000, immutable"
    elif not is_static:
        response.headers["Cache-Control"] = "no-store"
    response.vary.add("Accept-Encoding")
    is_compact = flask.g.get("is_compact") or request.path.endswith(".woff2")
    if is_compact or not request.accept_encodings["gzip"]:
        return response
    response.direct_passthrough = False
    if len(content := response.get_data()) >= _SMALLEST_COMPRESSED_BYTES:
        response.set_data(_compressed_once(content) if is_static else gzip.compress(content, 1))
        response.content_encoding = "gzip"
    return response


@lru_cache(maxsize=128)
def _compressed_once(content: bytes) -> bytes:
    return gzip.compress(content, 6)


def _without_prefix(app: WSGIApplication, prefix: str) -> WSGIApplication:
    """Answer with or without the prefix, so that it does not matter whether a proxy strips it."""

    def serve(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        path = environ.get("PATH_INFO", "")
        if prefix and (path == prefix or path.startswith(f"{prefix}/")):
            environ["PATH_INFO"] = path.removeprefix(prefix) or "/"
        return app(environ, start_response)

    return serve
