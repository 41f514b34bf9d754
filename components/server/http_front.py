"""HTTP by waitress, on every system.

It reads a whole request before a thread takes it, and sends the answer after the thread has gone.
So a visitor whose Wi-Fi drops, or an idle browser, costs a socket and holds up nobody.
"""

import logging
import sys
from contextlib import suppress
from typing import Any
from wsgiref.types import WSGIApplication

import waitress
from waitress.channel import HTTPChannel

from components.server.guards import MAX_BODY_BYTES

SILENCE_LIMIT_S = 15
"""A connection that is neither served nor heard from for this long is closed."""

_WANTED_FILES = 4096
_WINDOWS_SOCKETS = 500
"""Python's `select` takes 512 there."""

log = logging.getLogger("freqtune")


class _Connection(HTTPChannel):  # type: ignore[misc]
    request: object

    def handle_close(self) -> None:
        if self.request is not None:
            log.warning("Dropped a request from %s that never arrived whole.", self.addr[0])
            self.request = None
        super().handle_close()


def create_front(app: WSGIApplication, threads: int, watched: dict[int, Any], **where: Any) -> Any:
    """A server for `listen=` or `sockets=`. It enters its connections in `watched`."""
    # It would log every moment at which a request waits for a thread.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    server = waitress.create_server(
        app,
        map=watched,
        threads=threads,
        connection_limit=_connection_limit(),
        channel_timeout=SILENCE_LIMIT_S,
        cleanup_interval=2,
        asyncore_use_poll=True,
        log_socket_errors=False,
        # A little past our own limit, so that most refusals are in our words.
        max_request_body_size=2 * MAX_BODY_BYTES,
        **where,
    )
    for listener in watched.values():
        listener.channel_class = _Connection
    return server


def _connection_limit() -> int:
    """A browser holds six connections. Each may need a second file, to buffer a large body."""
    if sys.platform == "win32":
        return _WINDOWS_SOCKETS
    import resource

    allowed, most = resource.getrlimit(resource.RLIMIT_NOFILE)
    if 0 <= allowed < _WANTED_FILES:
        with suppress(OSError, ValueError):
            raised = _WANTED_FILES if most < 0 else min(_WANTED_FILES, most)
            resource.setrlimit(resource.RLIMIT_NOFILE, (raised, most))
            allowed = raised
    return (_WANTED_FILES if allowed < 0 else min(allowed, _WANTED_FILES)) // 2 - 32
