"""A function run in a fresh process that never outlives this one."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable
from typing import Any

_SECONDS_TO_TIDY_UP = 2


class Child:
    """Runs `work(pipe, *arguments)`. The other end of its pipe is `pipe`, which closes when the child ends."""

    def __init__(self, work: Callable[..., None], *arguments: object) -> None:
        context = multiprocessing.get_context("spawn")
        self.pipe, theirs = context.Pipe()
        self._process = context.Process(target=_run, args=(work, theirs, *arguments), daemon=True)
        # Ctrl-C is for the parent, which then stops the child. Ignoring it is inherited, so it holds from the start.
        on_main_thread = threading.current_thread() is threading.main_thread()
        handler = signal.signal(signal.SIGINT, signal.SIG_IGN) if on_main_thread else None
        try:
            self._process.start()
        finally:
            if handler is not None:
                signal.signal(signal.SIGINT, handler)
            theirs.close()

    def stop(self) -> None:
        self._process.terminate()
        self._process.join(_SECONDS_TO_TIDY_UP)
        self._process.kill()
        self._process.join()
        self.pipe.close()


def _run(work: Callable[..., None], pipe: Any, *arguments: object) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # As an exception, so that drafts and temporary folders are removed.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    threading.Thread(target=_end_with_parent, daemon=True).start()
    try:
        work(pipe, *arguments)
    finally:
        # Raised inside an exit handler, that exception would print a traceback.
        signal.signal(signal.SIGTERM, signal.SIG_IGN)


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
