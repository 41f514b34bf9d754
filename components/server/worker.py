"""A gunicorn worker that leaves HTTP to `http_front`. Gunicorn only keeps the processes alive."""

import time
from typing import Any

from gunicorn.workers.gthread import ThreadWorker
from waitress import wasyncore

from components.server.http_front import create_front


class BufferingWorker(ThreadWorker):  # type: ignore[misc]
    """Gunicorn's own worker gives each stalled connection a thread, and has no time limit."""

    def run(self) -> None:
        if self.cfg.is_ssl or self.cfg.accesslog or self.cfg.proxy_protocol not in (False, "off"):
            self.log.warning(
                "TLS, an access log or the proxy protocol need gunicorn's own HTTP server, "
                "which stalled connections can hold up. Put a buffering proxy in front."
            )
            super().run()
            return
        watched: dict[int, Any] = {}
        create_front(self.wsgi, self.cfg.threads, watched, sockets=[s.sock for s in self.sockets])
        while self.alive and self.is_parent_alive():
            self._serve_briefly(watched)

        for entry in watched.values():
            entry.accepting = False
        deadline = time.monotonic() + self.cfg.graceful_timeout
        while time.monotonic() < deadline and any(map(_owes_an_answer, watched.values())):
            self._serve_briefly(watched)

    def _serve_briefly(self, watched: dict[int, Any]) -> None:
        self.notify()
        wasyncore.loop(timeout=0.5, use_poll=True, map=watched, count=1)


def _owes_an_answer(entry: Any) -> bool:
    return bool(getattr(entry, "requests", None) or getattr(entry, "total_outbufs_len", 0))
