"""SQLite's errors, in words for the person who can mend them."""

import gzip
import shutil
import sqlite3
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from evsched_gui.model.errors import InputError, WorkspaceError
from evsched_gui.store.backup_folder import backups_of

NOT_A_WORKSPACE = "is not an evsched workspace. Choose a workspace, or a new name to start one."
READ_ONLY = "cannot be written. Get the right to write to it and to its folder, or use another folder."
DISK_FULL = "cannot grow, because its disk is full. Free some space and try again."
LOW_ON_SPACE_BYTES = 2**16

_EXPLANATIONS = {
    sqlite3.SQLITE_READONLY: READ_ONLY,
    sqlite3.SQLITE_PERM: READ_ONLY,
    sqlite3.SQLITE_CANTOPEN: "cannot be opened. Check that its folder is there, and that you may write to it.",
    sqlite3.SQLITE_BUSY: "is being written by another program. Try again when that has finished.",
    sqlite3.SQLITE_FULL: DISK_FULL,
    sqlite3.SQLITE_IOERR: "could not be read or written. Check that its disk is connected and has space.",
}
_PRIMARY_CODE_MASK = 0xFF
_SIGNS_OF_DAMAGE = ("Could not decode to UTF-8", "no such column", "no such table", "unsupported file format")
"""How garbled text, a garbled schema and a garbled header show. They have no code of their own."""
_SIGNS_OF_NONSENSE = (
    gzip.BadGzipFile,
    zlib.error,
    EOFError,
    AttributeError,
    LookupError,
    TypeError,
    ValueError,
    InputError,
)


class DamageError(Exception):
    """Something that was stored makes no sense, though SQLite itself found no fault."""


class TurnMissedError(sqlite3.OperationalError):
    """Another writer took too long."""

    sqlite_errorcode = sqlite3.SQLITE_BUSY


@contextmanager
def decoding() -> Iterator[None]:
    """For turning stored values back into records. They were sound when saved, so any fault in them is damage."""
    try:
        yield
    except _SIGNS_OF_NONSENSE as error:
        raise DamageError from error


class DamagedWorkspaceError(WorkspaceError):
    def __init__(self, path: Path) -> None:
        self.path, backups = path, backups_of(path)
        self.has_backups = bool(backups)
        cure = (
            f"Restore a backup, from the File menu or by `evsched restore`. The latest is of "
            f"{backups[0].made_at:%Y-%m-%d %H:%M}."
            if backups
            else "Go back to a copy of it, or start a new workspace and import your files again."
        )
        super().__init__(f"{path} is damaged. {cure}")


def no_workspace_error(path: Path) -> WorkspaceError:
    """A file that has backups was one once."""
    return DamagedWorkspaceError(path) if backups_of(path) else WorkspaceError(f"{path} {NOT_A_WORKSPACE}")


def primary_code(error: BaseException | None) -> int:
    return int(getattr(error, "sqlite_errorcode", 0)) & _PRIMARY_CODE_MASK


def is_damage(error: BaseException) -> bool:
    if isinstance(error, sqlite3.Error):
        return primary_code(error) == sqlite3.SQLITE_CORRUPT or str(error).startswith(_SIGNS_OF_DAMAGE)
    return isinstance(error, DamageError | UnicodeDecodeError)


@contextmanager
def explained(path: Path) -> Iterator[None]:
    """Turn what is wrong with the file into a `WorkspaceError`. Other errors pass unchanged."""
    try:
        yield
    except (DamageError, UnicodeDecodeError, sqlite3.Error) as error:
        code = primary_code(error)
        if is_damage(error):
            raise DamagedWorkspaceError(path) from error
        if code == sqlite3.SQLITE_NOTADB:
            raise no_workspace_error(path) from error
        if code in (sqlite3.SQLITE_IOERR, sqlite3.SQLITE_CANTOPEN) and _is_on_full_disk(path):
            code = (
                sqlite3.SQLITE_FULL
            )  # which SQLite does not say if it is the write-ahead log's index that has no room
        if code not in _EXPLANATIONS:
            raise
        raise WorkspaceError(f"{path} {_EXPLANATIONS[code]}") from error


def _is_on_full_disk(path: Path) -> bool:
    try:
        return shutil.disk_usage(path.parent).free < LOW_ON_SPACE_BYTES
    except OSError:
        return False
