"""What the port answers during a first start: 503, with a page that shows progress."""

import socket
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

_PAGE = """<!DOCTYPE html><html lang="en"><meta charset="utf-8">
<title>Starting · FreqTune-PASS</title>
<meta name="viewport" content="width=device-width"><meta name="color-scheme" content="light dark">
<meta http-equiv="refresh" content="1"><link rel="icon" href="data:,">
<main style="font: 1.1rem/1.5 system-ui; max-width: 26rem; margin: 30vh auto 0; padding: 0 1rem">
<h1 style="font-size: 1.5rem">FreqTune-PASS is starting</h1>
<progress aria-label="Progress" value="{done}" max="{total}" style="width: 100%"></progress>
<p>{title}… Only the first start takes this long, and the page will open by itself.</p></main>"""
_PATIENCE_S = 0.1


@contextmanager
def starting_page(listener: socket.socket, step_count: int) -> Iterator[Callable[[str], None]]:
    """Gives a function that announces each step. Its thread ends on exit, so forks are safe."""
    titles, is_over = ["Starting"], threading.Event()

    def announce(title: str) -> None:
        titles.append(title)
        print(f"[{len(titles) - 1}/{step_count}] {title}…", file=sys.stderr, flush=True)

    def answer() -> None:
        while not is_over.is_set():
            with suppress(OSError), listener.accept()[0] as visitor:
                visitor.settimeout(_PATIENCE_S)
                visitor.recv(65_536)
                page = _PAGE.format(title=titles[-1], done=len(titles) - 1, total=step_count + 1)
                visitor.sendall(_unavailable(page.encode()))

    listener.settimeout(_PATIENCE_S)
    thread = threading.Thread(target=answer, daemon=True)
    thread.start()
    try:
        yield announce
    finally:
        is_over.set()
        thread.join()
        listener.settimeout(None)


def _unavailable(body: bytes) -> bytes:
    head = (
        "HTTP/1.1 503 Service Unavailable",
        "Content-Type: text/html; charset=utf-8",
        f"Content-Length: {len(body)}",
        "Retry-After: 1",
        "Cache-Control: no-store",
        "Connection: close",
    )
    return "\r\n".join([*head, "", ""]).encode() + body
