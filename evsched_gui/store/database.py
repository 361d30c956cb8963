"""Connections to a workspace file, and the transactions in which all reading and writing is done."""

import os
import sqlite3
import threading
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, closing, contextmanager, nullcontext, suppress
from pathlib import Path
from typing import Any
from urllib.parse import quote
from weakref import WeakSet, finalize

from sqlite_utils import Database

from evsched_gui.model.errors import WorkspaceError
from evsched_gui.store.backup_folder import beside
from evsched_gui.store.failures import explained
from evsched_gui.store.hold import Hold

__all__ = ["Database", "WorkspaceFile", "connect", "untouched"]

BUSY_TIMEOUT_S = 30.0
"""How long a write waits for another. The longest write, of a million cases, fits in it."""
MERGING_PATIENCE_MS = 1000
"""Whoever is still in a transaction after it merges the rest as they close."""


class WorkspaceFile:
    """Any thread may use it: each gets a connection of its own."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._connections: dict[int | None, tuple[Database, threading.RLock]] = {}
        self._lock = threading.Lock()
        self._closed = False
        self._in_transaction: set[int] = set()
        self._opened: os.stat_result | None = None
        self._hold = Hold()
        self._hand_back = finalize(self, self._hold.hand_back)  # also for a script that never closes its workspace

    def reading(self) -> AbstractContextManager[Database]:
        """A view of the file that no other writer changes. It waits for nobody."""
        return self._transaction("BEGIN", nullcontext())

    def writing(self) -> AbstractContextManager[Database]:
        """All of the block's changes are saved, or none. A block inside another is saved with the outer one."""
        # Taking the lock at once lets SQLite wait for it; a reader that turns writer fails without waiting.
        return self._transaction("BEGIN IMMEDIATE", self._hold.turn_to_write(BUSY_TIMEOUT_S))

    def revision(self) -> int:
        """A number that changes whenever any thread or program saves a change."""
        # SQLite counts only other connections' commits, so this one belongs to no thread and never writes.
        with self._connection(None) as db:
            return int(db.execute("PRAGMA data_version").fetchone()[0])

    def share(self) -> None:
        """Let readers and a writer work side by side. The file remembers it."""
        deadline = time.monotonic() + BUSY_TIMEOUT_S
        with self._connection(threading.get_ident()) as db:
            while True:
                try:
                    db.execute("PRAGMA journal_mode = WAL").fetchone()
                    break
                except sqlite3.OperationalError as error:
                    # SQLite does not wait for this lock itself, and two programs may create the file at once.
                    if error.sqlite_errorcode != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                        raise
                    time.sleep(0.01)
        self.revision()  # the first reading opens the log
        self._hold.take(self.path)
        self._opened = self.path.stat()

    def close(self) -> None:
        """Wait for the transactions that other threads are in, and close every connection."""
        with self._lock:
            self._closed = True
            connections, self._connections = self._connections, {}
        if not connections:
            return
        self._hand_back()
        for db, in_use in connections.values():
            with in_use:
                if self._has_moved():
                    _merge_log(db)
                db.close()
        self._hold.close()

    @contextmanager
    def _transaction(self, begin: str, turn: AbstractContextManager[None]) -> Iterator[Database]:
        with self._connection(thread := threading.get_ident()) as db:
            if db.conn.in_transaction:
                with db.atomic():
                    yield db
            else:
                with turn:
                    db.conn.execute(begin)
                    self._in_transaction.add(thread)
                    try:
                        with db.conn:
                            yield db
                    finally:
                        self._in_transaction.remove(thread)

    @contextmanager
    def _connection(self, thread: int | None) -> Iterator[Database]:
        self._check_in_place()
        with explained(self.path):
            with self._lock:
                self._check_open()
                if thread not in self._connections:
                    self._connections[thread] = (connect(self.path), threading.RLock())
                db, in_use = self._connections[thread]
            with in_use:
                self._check_open()
                yield db

    def _check_in_place(self) -> None:
        """A moved file is let go. Opened anew beside these connections, it would share their log's index."""
        if self._has_moved():
            if threading.get_ident() not in self._in_transaction:
                self.close()
            raise WorkspaceError(
                f"{self.path} was moved, replaced or deleted while it was open, so nothing more can be saved. "
                "Open it where it is now, or restore a backup."
            )

    def _has_moved(self) -> bool:
        try:
            return self._opened is not None and not os.path.samestat(self._opened, self.path.stat())
        except OSError as error:
            return isinstance(error, FileNotFoundError | NotADirectoryError)

    def _check_open(self) -> None:
        if self._closed:
            raise WorkspaceError(f"{self.path} has been closed. Open it again.")


class _Connection(sqlite3.Connection):
    """Closing it really lets go of the file. A half-read cursor, as in an error's traceback, would keep the lock."""

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self._cursors: WeakSet[sqlite3.Cursor] = WeakSet()

    def execute(self, sql: str, parameters: Any = (), /) -> sqlite3.Cursor:
        self._cursors.add(cursor := super().execute(sql, parameters))
        return cursor

    def close(self) -> None:
        for cursor in list(self._cursors):
            cursor.close()
        self._cursors.clear()
        super().close()


class _Database(Database):
    def executescript(self, sql: str) -> sqlite3.Cursor:
        """It joins the open transaction, as the library's does, which however parses anew at every character."""
        cursor, statement = self.conn.cursor(), ""
        for piece in sql.split(";"):
            if sqlite3.complete_statement(statement := f"{statement}{piece};"):
                cursor, statement = self.execute(statement), ""
        return self.execute(statement) if statement else cursor


def _merge_log(db: Database) -> None:
    """The log keeps its name, so a moved file would lack what it holds, and another of the old name would get it."""
    with suppress(sqlite3.Error):
        db.execute(f"PRAGMA busy_timeout = {MERGING_PATIENCE_MS}")
        db.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchone()


def _open(address: Path | str, **options: Any) -> sqlite3.Connection:
    return sqlite3.connect(address, timeout=BUSY_TIMEOUT_S, isolation_level=None, factory=_Connection, **options)


def connect(path: Path) -> Database:
    """A change that it has saved is on the disk itself, and outlives a power cut."""
    # The thread check is off so that `close` can close every thread's connection.
    connection = _open(path, check_same_thread=False)
    try:
        # Some builds of SQLite flush a write-ahead log less often, and macOS flushes the drive only if it is asked.
        connection.executescript("PRAGMA foreign_keys = ON; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON")
        return _Database(connection, execute_plugins=False)
    except BaseException:
        connection.close()
        raise


@contextmanager
def untouched(path: Path, *, is_idle: bool = False) -> Iterator[Database]:
    """One reading of a file that may yet be refused. If nobody ever writes it, `is_idle`, its folder may be read-only.

    A connection that may write would merge a crashed program's log into the file as it closes. One that may not would
    leave a new log behind, and could not roll back a creation that was cut short. So the log decides.
    """
    access = "mode=ro" if beside(path, "wal").exists() else "immutable=1" if is_idle else "mode=rw"
    address = f"file:{quote(os.fsencode(path), safe='')}?{access}"
    with closing(_open(address, uri=True)) as connection:
        db = Database(connection, execute_plugins=False)
        connection.execute("BEGIN")
        yield db
