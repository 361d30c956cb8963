"""Locks on an open workspace that the rest of the program cannot drop by accident.

SQLite's own belong to the process, which loses them all when it closes the file by any other way. On Linux, a file
dialog does so to each file that it lists. The next program would then think itself alone, and delete the log that this
one still writes. A lock of an open file description lasts until it is given up, so such locks double SQLite's.
Windows ties every lock to its handle, and the dialogs of macOS run in a process of their own.
"""

import os
import struct
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, NamedTuple

from evsched_gui.store.backup_folder import beside
from evsched_gui.store.failures import TurnMissedError

_RETRY_S = 0.005


class _Bytes(NamedTuple):
    start: int
    length: int


# The first two are SQLite's: see "WAL-mode File Format" in its documentation.
_FILE_IN_USE, _INDEX_IN_USE = _Bytes(2**30 + 2, 510), _Bytes(128, 1)
_WRITER = _Bytes(2**30 + 512, 1)


class Hold:
    """Until `take`, and on a system that has no such locks, it does nothing."""

    def __init__(self) -> None:
        self._files = ExitStack()
        self._in_use: list[tuple[BinaryIO, _Bytes]] = []
        self._workspace: BinaryIO | None = None
        self._writer = threading.Lock()

    def take(self, path: Path) -> None:
        """Once a connection has read through the write-ahead log, so that SQLite holds the same locks."""
        with suppress(OSError):  # the file has no such log, or its file system no such locks
            if sys.platform == "linux":
                index, workspace = (self._files.enter_context(it.open("r+b")) for it in (beside(path, "shm"), path))
                for file, place in ((index, _INDEX_IN_USE), (workspace, _FILE_IN_USE)):
                    _lock(file, place, "F_RDLCK")
                    self._in_use.append((file, place))
                self._workspace = workspace

    @contextmanager
    def turn_to_write(self, patience_s: float) -> Iterator[None]:
        deadline = time.monotonic() + patience_s
        with ExitStack() as turn:
            if file := self._workspace:
                if not self._writer.acquire(timeout=patience_s):  # the threads of a program share its locks
                    raise TurnMissedError
                turn.callback(self._writer.release)
                _wait_for_turn(file, deadline)
                turn.callback(_lock, file, _WRITER, "F_UNLCK")
            yield

    def hand_back(self) -> None:
        """Before the connections close. SQLite has its own locks again, and if it is the last, it merges the log."""
        while self._in_use:
            file, place = self._in_use.pop()
            _lock(file, place, "F_RDLCK", command="F_SETLK")
            _lock(file, place, "F_UNLCK")

    def close(self) -> None:
        """After the connections have closed, or it would drop their locks."""
        self._files.close()


def _wait_for_turn(file: BinaryIO, deadline: float) -> None:
    while True:
        with suppress(BlockingIOError):
            return _lock(file, _WRITER, "F_WRLCK")
        if time.monotonic() > deadline:
            raise TurnMissedError
        time.sleep(_RETRY_S)


def _lock(file: BinaryIO, place: _Bytes, kind: str, command: str = "F_OFD_SETLK") -> None:
    if sys.platform == "linux":
        import fcntl

        request = struct.pack("hhqqi0q", getattr(fcntl, kind), os.SEEK_SET, *place, 0)
        fcntl.fcntl(file, getattr(fcntl, command), request)
