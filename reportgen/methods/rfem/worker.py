"""The program of a worker process: pickled batches in, pickled samples out."""

import os
import pickle
import sys
import threading
from queue import SimpleQueue

from reportgen.methods.rfem.batch import Batch, Samples, run_batch


def serve() -> None:
    requests: SimpleQueue[Batch] = SimpleQueue()
    threading.Thread(target=_listen, args=(requests,), daemon=True).start()
    while True:
        answer: Samples | Exception
        try:
            answer = run_batch(requests.get())
        except Exception as error:
            answer = error
        try:
            pickle.dump(answer, sys.stdout.buffer)
            sys.stdout.buffer.flush()
        except OSError:
            os._exit(0)


def _listen(requests: SimpleQueue[Batch]) -> None:
    """The pipe closes when the parent ends, however it ends, and that stops this process even in mid-solve."""
    try:
        while True:
            requests.put(pickle.load(sys.stdin.buffer))
    finally:
        os._exit(0)
