"""`freqtune serve`. The port opens before anything slow is even imported."""

import socket
import subprocess
import sys
from contextlib import ExitStack, suppress

from pass_cli.starting_page import starting_page


def run(host: str, port: int) -> None:
    listener = _listen(host, port)
    address = f"http://{f'[{host}]' if ':' in host else host}:{port}"
    print(f"Starting at {address}…", file=sys.stderr, flush=True)
    from pass_model.warm_up import FIRST_MAP_STEPS, warm_up, was_compiled_before

    with ExitStack() as stack:
        if is_first := not was_compiled_before():
            _compile_the_rest_aside()
            announce = stack.enter_context(starting_page(listener, len(FIRST_MAP_STEPS) + 1))
            for title, step in FIRST_MAP_STEPS.items():
                announce(title)
                step()
            announce("Loading the pages")
        from components.factory import create_app
        from components.server import production
        from components.server.settings import Settings

        settings = Settings.from_environment()
        server = create_app(settings, prepare=(lambda: None) if is_first else warm_up).server
    print(f"FreqTune-PASS is at {address}{settings.url_prefix}", file=sys.stderr, flush=True)
    production.serve(server, settings, listener)


def _listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server(
            (host, port),
            family=family,
            backlog=2048,
            dualstack_ipv6=host == "::" and socket.has_dualstack_ipv6(),
        )
    except OSError as error:
        from pass_model.errors import InputError

        reason = str(error.strerror).partition(" (")[0]
        problem = f"cannot listen on {host}:{port} ({reason}); choose another --host or --port"
        raise InputError(problem) from None


def _compile_the_rest_aside() -> None:
    """Into the disk cache. A worker that needs a kernel sooner compiles it itself."""
    with suppress(OSError):
        subprocess.Popen(
            [sys.executable, "-m", "pass_model.warm_up"],
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
