"""Run chunks on a Dask cluster. Needs the `cluster` extra."""

import logging
import time
from collections.abc import Callable
from concurrent.futures import Executor, Future
from typing import Any, TypeVar

from pass_model.errors import InputError, quoted
from pass_model.version import VERSION

Result = TypeVar("Result")

CONNECT_TIMEOUT_S = 3
_PATIENCE_S = 10
"""How long a cluster may be without workers before a waiting chunk gives up."""


class ClusterError(InputError):
    def __init__(self, problem: str, field: str = "scheduler") -> None:
        super().__init__(problem, field)


class Cluster(Executor):
    """A Dask client as an executor that reports a lost cluster, where Dask would wait forever."""

    def __init__(self, address: str) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise ClusterError("needs Dask; install this package's 'cluster' extra") from None
        # Every failure is reported once, as a ClusterError, not also as a logged traceback.
        logging.getLogger("distributed.client").setLevel(logging.CRITICAL)
        self._address = quoted(address)
        try:
            self._client = Client(address, timeout=CONNECT_TIMEOUT_S, set_as_default=False)
        except TypeError:  # How Dask says that it has no certificates.
            raise ClusterError(
                f"{self._address} needs certificates; name them in Dask's configuration, under "
                "distributed.comm.tls, or use tcp:// on a private network"
            ) from None
        except (OSError, ValueError, AssertionError, RuntimeError):
            problem = f"no Dask scheduler answers at {self._address}; check that it is running"
            raise ClusterError(f"{problem}, and give it as tcp://HOST:PORT") from None
        self.thread_count = self._count_threads()
        if not self.thread_count:
            self.shutdown()
            raise ClusterError(f"the scheduler at {self._address} has no workers; start some")

    def submit(self, fn: Callable[..., Result], /, *args: Any, **kwargs: Any) -> Future[Result]:
        try:
            remote = self._client.submit(_on_worker, VERSION, fn, args, kwargs, pure=False)
        except Exception as error:
            raise self._lost(error) from None
        return _RemoteFuture(remote, self._wait_for)

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        self._client.close()

    def _wait_for(self, remote: Any) -> Any:
        last_staffed = time.monotonic()
        while time.monotonic() - last_staffed < _PATIENCE_S:
            try:
                return remote.result(timeout=1)
            except TimeoutError:
                if self._count_threads():
                    last_staffed = time.monotonic()
            except InputError:
                raise
            except Exception as error:
                raise self._lost(error) from None
        raise ClusterError(f"the scheduler at {self._address} has lost all its workers")

    def _count_threads(self) -> int:
        try:
            return sum(self._client.nthreads(callback_timeout=CONNECT_TIMEOUT_S).values())
        except Exception as error:
            raise self._lost(error) from None

    def _lost(self, error: Exception) -> ClusterError:
        return ClusterError(f"the cluster at {self._address} failed ({type(error).__name__})")


class _RemoteFuture(Future[Result]):
    """Fetches its result when asked, which is all that a study needs of a future."""

    def __init__(self, remote: Any, wait_for: Callable[[Any], Result]) -> None:
        super().__init__()
        self._remote, self._wait_for = remote, wait_for

    def result(self, timeout: float | None = None) -> Result:
        return self._wait_for(self._remote)

    def done(self) -> bool:
        return bool(self._remote.done())


def _on_worker(version: str, function: Callable[..., Result], args: Any, kwargs: Any) -> Result:
    if version != VERSION:
        raise ClusterError(f"a worker runs release {VERSION}, not {version}; upgrade them together")
    return function(*args, **kwargs)
