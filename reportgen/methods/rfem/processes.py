"""Worker processes on this machine.

They are plain subprocesses, because `multiprocessing` would run a caller's unguarded script again in each worker, and
refuses to start from one of its own daemon workers. Threads would queue for the interpreter between the short array
operations.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import contextmanager, suppress
from functools import partial
from queue import SimpleQueue

from reportgen.methods.rfem.batch import Batch, Samples
from reportgen.methods.rfem.errors import WorkerLost

# The worker finds reportgen wherever this process found it.
_PROGRAM = "import sys; sys.path[:] = sys.argv[1:]; from reportgen.methods.rfem.worker import serve; serve()"
_THREAD_SETTINGS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")
_ADVICE = "run with one job (--jobs 1) to do without worker processes"


class Processes:
    """Each batch goes to whichever process is idle, by a thread that waits for the answer."""

    def __init__(self, count: int) -> None:
        self.capacity = count
        self._started: list[subprocess.Popen[bytes]] = []
        self._idle: SimpleQueue[subprocess.Popen[bytes]] = SimpleQueue()
        self._threads = ThreadPoolExecutor(count, thread_name_prefix="simulation")

    def start(self) -> None:
        for _ in range(self.capacity):
            try:
                process = subprocess.Popen(
                    [sys.executable, "-c", _PROGRAM, *map(str, sys.path)],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    env=os.environ | dict.fromkeys(_THREAD_SETTINGS, "1"),
                    # Ctrl-C must reach only this process, which then stops the workers.
                    start_new_session=True,
                    creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
                )
            except OSError as error:
                raise WorkerLost(f"a worker process could not start ({error}); {_ADVICE}") from error
            self._started.append(process)
            self._idle.put(process)

    def submit(self, batch: Batch) -> Callable[[], Samples]:
        return partial(_result, self._threads.submit(self._exchange, batch))

    def stop(self) -> None:
        for process in self._started:
            process.kill()
        self._threads.shutdown(cancel_futures=True)
        for process in self._started:
            with suppress(OSError), process:  # Closes the pipes and collects the exit status.
                pass

    def _exchange(self, batch: Batch) -> Samples:
        process = self._idle.get()
        assert process.stdin
        assert process.stdout
        try:
            pickle.dump(batch, process.stdin)
            process.stdin.flush()
            answer: Samples | Exception = pickle.load(process.stdout)
        except (OSError, EOFError, pickle.UnpicklingError) as error:
            raise WorkerLost(f"a worker process stopped early, perhaps for lack of memory; {_ADVICE}") from error
        finally:
            self._idle.put(process)
        if isinstance(answer, Exception):
            raise answer
        return answer


@contextmanager
def start_processes(count: int) -> Iterator[Processes]:
    processes = Processes(count)
    try:
        processes.start()
        yield processes
    finally:
        processes.stop()


def _result(future: Future[Samples]) -> Samples:
    # On Windows, Ctrl-C does not break a wait that has no timeout.
    while not future.done():
        wait([future], timeout=0.2)
    return future.result()
