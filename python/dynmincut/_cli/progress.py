"""A progress bar for long work, on a terminal only."""

from __future__ import annotations

import sys
import threading
import time

_DELAY = 0.5
_INTERVAL = 0.1


class Progress:
    """Shows how much of `total` is done, or without a total the time spent.

    A thread draws it, so it moves while the work is inside one call, and short work never pays
    for importing tqdm.
    """

    def __init__(self, task: str, total: int | None = None, unit: str = "") -> None:
        self.is_shown = sys.stderr is not None and sys.stderr.isatty()
        self._task, self._total, self._unit = task, total, unit
        self._done = 0
        self._finished = threading.Event()
        self._painter = threading.Thread(target=self._paint, daemon=True)

    def __enter__(self) -> Progress:
        if self.is_shown:
            self._painter.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._finished.set()
        if self.is_shown:
            self._painter.join()

    def reach(self, done: int) -> None:
        self._done = done

    def advance(self, steps: int) -> None:
        self._done += steps

    def _paint(self) -> None:
        started = time.time()
        if self._finished.wait(_DELAY):
            return
        from tqdm import tqdm

        with tqdm(
            desc=self._task,
            total=self._total,
            unit=self._unit,
            unit_scale=True,
            leave=False,
            bar_format=None if self._unit else "{desc} [{elapsed}]",
        ) as bar:
            bar.start_t = started
            while not self._finished.wait(_INTERVAL):
                bar.n = self._done
                bar.refresh()
