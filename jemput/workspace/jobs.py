"""Work in the background, where only the latest request matters."""

import atexit
import contextvars
import logging
import threading
import time
from collections.abc import Callable
from typing import Any

from solver.messages import InputError, Message

EXIT_SECONDS = 5
_at_work: set["Job"] = set()


class _CancelledError(Exception):
    """Ends work that has no result until it is complete."""


class Job:
    """One piece of work, which is handed its own Job to report on and to watch for `cancel`."""

    def __init__(self, work: Callable[["Job"], Any]) -> None:
        self.cancel = threading.Event()
        self.progress: Any = None
        self.result: Any = None
        self.error: Message | None = None
        self._work: Callable[[Job], Any] | None = work
        # The reader's language is a context variable, which a new thread would not inherit.
        self._context = contextvars.copy_context()
        self._ended = threading.Event()

    @property
    def running(self) -> bool:
        return not self._ended.is_set()

    def report(self, progress: Any) -> None:
        self.progress = progress

    def advance(self, progress: Any) -> None:
        """Report, and if the job was cancelled, end it here with neither a result nor an error."""
        self.report(progress)
        if self.cancel.is_set():
            raise _CancelledError

    def wait(self, seconds: float | None = None) -> bool:
        """Whether the job ended in time."""
        return self._ended.wait(seconds)

    def _run(self) -> None:
        _at_work.add(self)
        try:
            if self._work is not None:
                self.result = self._context.run(self._work, self)
        except _CancelledError:
            pass
        except InputError as error:
            self.error = error.message
        except Exception as error:
            logging.getLogger(__name__).exception("A background job failed")
            self.error = Message("Something went wrong: {cause}", cause=str(error) or type(error).__name__)
        finally:
            self._end()

    def _end(self) -> None:
        _at_work.discard(self)
        self._work = None
        self._ended.set()


@atexit.register
def _end_jobs() -> None:
    """Python may abort if it exits while a thread is in compiled code. The wait is short, as compiling ignores it."""
    jobs, deadline = list(_at_work), time.monotonic() + EXIT_SECONDS
    for job in jobs:
        job.cancel.set()
    for job in jobs:
        job.wait(max(0, deadline - time.monotonic()))


class Worker:
    """Runs one job at a time, on a thread that lives only while there is work. A new job cancels the one before."""

    def __init__(self) -> None:
        self.job: Job | None = None
        self._waiting: Job | None = None
        self._active = False
        self._closed = False
        self._lock = threading.Lock()

    @property
    def busy(self) -> bool:
        return self.job is not None and self.job.running

    def start(self, work: Callable[[Job], Any]) -> Job:
        job = Job(work)
        with self._lock:
            self._drop()
            self.job = self._waiting = job
            if self._closed:
                self.stop()
            if not self._active:
                self._active = True
                threading.Thread(target=self._serve, name="jemput-worker", daemon=True).start()
        return job

    def stop(self) -> None:
        """Ask the latest job to end early with what it has."""
        if job := self.job:
            job.cancel.set()

    def close(self) -> None:
        """Nobody is waiting any more. The latest job is stopped, and so is each that starts before `reopen`."""
        with self._lock:
            self._closed = True
            self.stop()

    def reopen(self) -> None:
        self._closed = False

    def discard(self) -> None:
        """Cancel the latest job, and forget it."""
        with self._lock:
            self._drop()

    def _drop(self) -> None:
        self.stop()
        if self._waiting is not None:
            self._waiting._end()
        self.job = self._waiting = None

    def _serve(self) -> None:
        while True:
            with self._lock:
                job, self._waiting = self._waiting, None
                if job is None:
                    self._active = False
                    return
            job._run()
