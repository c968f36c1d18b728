"""A gunicorn worker that leaves new connections to a worker with fewer.

A visitor's connection stays with one worker, and the system often wakes the same worker first. So
without this, one worker can have most of a class while another's core is idle.
"""

import mmap
import time
from typing import Any

from gunicorn.glogging import Logger
from gunicorn.workers.gthread import ThreadWorker

_HEAD_START_SECONDS = 0.003
_MOST_WORKERS = 256
# Each worker's connections, by its seat. Made before the fork, so that all share it.
_connections = memoryview(mmap.mmap(-1, 4 * _MOST_WORKERS)).cast("i")


class QuietLogger(Logger):  # type: ignore[misc]
    def access(self, *request: object) -> None:
        """Requests are not logged, so no time goes to describing them."""


def give_seat(arbiter: Any, worker: "SharingWorker") -> None:
    taken = {other.seat for other in arbiter.WORKERS.values()}
    worker.seat = min(set(range(_MOST_WORKERS)) - taken)


class SharingWorker(ThreadWorker):  # type: ignore[misc]
    seat = 0

    def notify(self) -> None:
        """Called on each round of the worker's loop."""
        _connections[self.seat] = self.nr_conns
        super().notify()

    def accept(self, listener: object) -> None:
        if self.nr_conns > min(_connections[: self.cfg.workers]) + 1:
            time.sleep(_HEAD_START_SECONDS)
        super().accept(listener)
