"""Batches on a Dask cluster. The scheduler gives a lost worker's batches to the others."""

import time
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any

from reportgen.methods.rfem.batch import Batch, Samples, run_batch
from reportgen.methods.rfem.errors import ClusterError, SimulationError
from reportgen.version import __version__

CONNECT_SECONDS = 10.0
WORKER_SECONDS = 60.0  # How long a cluster may be without workers.

_POLL_SECONDS = 1.0
_INSTALL = f"install reportgen {__version__} with its `cluster` extra on the scheduler and on every worker"


class Cluster:
    def __init__(self, client: Any, address: str) -> None:
        self._client = client
        self._address = address
        self._checked: set[str] = set()
        self._last_look = self._last_worker = time.monotonic()
        self.capacity = 1

    def submit(self, batch: Batch) -> Callable[[], Samples]:
        return partial(self._result, self._client.submit(_run_remotely, batch, __version__, pure=False))

    def wait_for_workers(self) -> None:
        while not self._look_at_workers():
            time.sleep(0.1)

    def _result(self, future: Any) -> Samples:
        while True:
            if time.monotonic() - self._last_look >= _POLL_SECONDS:
                self._look_at_workers()
            with suppress(TimeoutError):
                answer: Samples | SimulationError = future.result(timeout=_POLL_SECONDS)
                break
        if isinstance(answer, SimulationError):
            raise answer
        return answer

    def _look_at_workers(self) -> bool:
        """Check any that have joined, size the queue to match, and say whether there are any."""
        if self._client.status != "running":
            raise ConnectionError("the connection closed")
        threads: dict[str, int] = self._client.nthreads()
        self._last_look = time.monotonic()
        if threads:
            self._last_worker = self._last_look
            self.capacity = sum(threads.values())
        elif self._last_look - self._last_worker > WORKER_SECONDS:
            raise ClusterError(
                f"the Dask scheduler at {self._address} has had no workers for {WORKER_SECONDS:g} s; "
                f"start some with `dask worker {self._address}`"
            )
        if joined := sorted(threads.keys() - self._checked):
            for worker, version in self._client.run(_version_probe(), workers=joined, on_error="ignore").items():
                if version != __version__:
                    found = f"has reportgen {version}" if version else "does not have reportgen"
                    raise ClusterError(f"the Dask worker at {worker} {found}; {_INSTALL}")
            self._checked.update(joined)
        return bool(threads)


@contextmanager
def connect(address: str) -> Iterator[Cluster]:
    """Closing the connection withdraws the batches that are still queued."""
    try:
        import distributed
    except ImportError as error:
        raise ClusterError(
            "a Dask cluster needs the `cluster` extra: in reportgen's source folder, run `pip install '.[cluster]'`"
        ) from error
    if not address.strip():  # Dask would take this as a request to find or start a cluster of its own.
        raise ClusterError("the scheduler's address is empty; give one such as tcp://127.0.0.1:8786")
    client_type: Any = distributed.Client
    try:
        client = client_type(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except Exception as error:  # Dask has no one type for a bad address.
        raise ClusterError(
            f"cannot reach a Dask scheduler at {address} ({error}); "
            "check that it is running and that the address has the form tcp://HOST:PORT"
        ) from error
    try:
        cluster = Cluster(client, address)
        cluster.wait_for_workers()
        yield cluster
    except SimulationError:
        raise
    except distributed.KilledWorker as error:
        raise ClusterError(
            f"a batch stopped every worker that tried it on the Dask cluster at {address}; give them more memory"
        ) from error
    except (OSError, CancelledError) as error:
        raise ClusterError(f"lost the Dask scheduler at {address} ({error}); check it and run again") from error
    except Exception as error:  # Whatever went wrong remotely is raised here as its own type.
        raise ClusterError(f"the Dask cluster at {address} could not run a batch ({error}); {_INSTALL}") from error
    finally:
        with suppress(OSError):
            client.close()


def _version_probe() -> Callable[[], str | None]:
    # A nested function is sent as code, so it runs on a worker that cannot import this module.
    def probe() -> str | None:
        try:
            from reportgen.version import __version__ as version
        except ImportError:
            return None
        return version

    return probe


def _run_remotely(batch: Batch, version: str) -> Samples | SimulationError:
    """Errors are returned, so that the worker does not log them as faults of its own."""
    if version != __version__:  # A worker may join and take a batch before it has been checked.
        return ClusterError(f"a Dask worker has reportgen {__version__}; install reportgen {version} on every worker")
    try:
        return run_batch(batch)
    except SimulationError as error:
        return error
