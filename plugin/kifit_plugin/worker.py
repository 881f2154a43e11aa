"""Runs jobs one after the other, away from the window's thread."""

from __future__ import annotations

import threading
from queue import SimpleQueue
from typing import Callable

Job = Callable[[], None]


class Worker:
    def __init__(self) -> None:
        self._jobs: SimpleQueue[Job | None] = SimpleQueue()
        # A daemon, so that a KiCad that never answers cannot keep the process alive.
        threading.Thread(target=self._work, name="kifit worker", daemon=True).start()

    def submit(self, job: Job) -> None:
        self._jobs.put(job)

    def stop(self) -> None:
        """Ends the thread after the jobs that are waiting."""
        self._jobs.put(None)

    def _work(self) -> None:
        while job := self._jobs.get():
            job()
