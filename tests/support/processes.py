"""Real servers on loopback, for tests and benchmarks."""

import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

ROOT = Path(__file__).parents[2]
FREQTUNE = [sys.executable, "-m", "pass_cli"]
_PATIENCE_S = 120


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def wait_until(condition, what):
    deadline = time.monotonic() + _PATIENCE_S
    while not condition():
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.05)


def program(*names):
    """The path of a system program. A missing one is a failure, never a skip."""
    search = os.pathsep.join([os.environ["PATH"], "/usr/sbin"])
    found = next(filter(None, (shutil.which(name, path=search) for name in names)), None)
    assert found, f"{names[0]} is not installed; `make test` installs it"
    return found


@dataclass
class Running:
    process: subprocess.Popen
    port: int
    log_path: Path

    @property
    def url(self):
        return f"http://127.0.0.1:{self.port}"

    @property
    def log(self):
        return self.log_path.read_text()

    def children(self):
        return psutil.Process(self.process.pid).children()

    def kill(self):
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()


@contextmanager
def running(command, port=0, *, cwd=ROOT, **environment):
    """Start a program, wait for its port if it has one, and end all its processes afterwards."""
    with tempfile.TemporaryDirectory() as folder:
        log_path = Path(folder) / "log"
        with log_path.open("w") as log:
            process = subprocess.Popen(
                [str(part) for part in command],
                cwd=cwd,
                env=os.environ | {"XDG_CACHE_HOME": folder} | environment,
                stdout=log,
                stderr=log,
                start_new_session=True,
            )
        started = Running(process, port, log_path)
        try:
            wait_until(lambda: not port or _listens(started), f"{command} to listen")
            yield started
        finally:
            started.kill()


def _listens(started):
    assert started.process.poll() is None, started.log
    with suppress(OSError), socket.create_connection(("127.0.0.1", started.port), timeout=1):
        return True
    return False


@contextmanager
def dashboard(port=None, *, cwd=ROOT, **settings):
    """`freqtune serve` with a cache of its own. Keywords are FREQTUNE_* settings."""
    port = port or free_port()
    environment = {f"FREQTUNE_{name.upper()}": str(value) for name, value in settings.items()}
    with running([*FREQTUNE, "serve", "--port", port], port, cwd=cwd, **environment) as server:
        wait_until(lambda: is_healthy(server), "the dashboard to be ready")
        yield server


def is_healthy(server):
    assert server.process.poll() is None, server.log
    with suppress(OSError):
        return fetch(f"{server.url}/healthz") == b"OK"
    return False


def fetch(url):
    with urllib.request.urlopen(url, timeout=_PATIENCE_S) as response:
        return response.read()


def redis_server(*options):
    port = free_port()
    command = [program("redis-server"), "--bind", "127.0.0.1", "--port", port, "--save", ""]
    return running([*command, *options], port)


def dask_scheduler():
    port = free_port()
    options = ["--host", "127.0.0.1", "--port", port, "--dashboard-address", "127.0.0.1:0"]
    return running([sys.executable, "-m", "dask", "scheduler", "--no-dashboard", *options], port)


@contextmanager
def dask_worker(scheduler):
    address = f"tcp://127.0.0.1:{scheduler.port}"
    options = ["--host", "127.0.0.1", "--nthreads", 1, "--no-nanny", "--no-dashboard"]
    options += ["--dashboard-address", "127.0.0.1:0"]
    with running([sys.executable, "-m", "dask", "worker", address, *options]) as worker:
        wait_until(lambda: "Registered to" in worker.log, "a Dask worker to join")
        yield worker
