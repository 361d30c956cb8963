"""The case base: a row for each drive, and a column for each factor."""

import json
from enum import StrEnum

import numpy as np

from evsched_gui.model.arrays import Flags, Ints
from evsched_gui.model.case import NUMBER_COLUMNS, CaseTable, Column, Texts
from evsched_gui.model.progress import Progress, silent
from evsched_gui.store.database import Database
from evsched_gui.store.factors import add_factors
from evsched_gui.store.fingerprints import fingerprints, unseen
from evsched_gui.store.settings import Setting, advance, read_setting

BATCH_ROWS = 10_000
"""Cells are Python objects only for this many rows at a time."""
_EDITED = "revised IS NOT NULL AND edited_fingerprint != fingerprint"


class Standing(StrEnum):
    """The values of the column `status`."""

    ACTIVE = "active"
    RETIRED = "retired"
    SET_ASIDE = "set aside"
    REPLACED = "replaced"
    """Retired by the published rule 5, and active for any other method."""
    REMOVED = "removed"
    """Its adding was undone, or its track was imported anew. The row stays, so that it can return with the same id."""


def count_cases(db: Database, with_replaced: bool) -> int:
    query = "SELECT count(*) FROM cases WHERE status = ? OR (? AND status = ?)"
    return int(db.execute(query, [Standing.ACTIVE, with_replaced, Standing.REPLACED]).fetchone()[0])


def cases_revision(db: Database) -> int:
    return int(read_setting(db, Setting.CASES_REVISION, "0"))


def next_revision(db: Database) -> int:
    return advance(db, Setting.CASES_REVISION)


def are_new(db: Database, cases: CaseTable, leaving: Ints | None = None) -> Flags:
    """The rows that were not imported before. An edited case is known both as it was and as it is.

    The cases with the ids `leaving` count as gone.
    """
    stays = "status != :removed AND id NOT IN (SELECT value FROM json_each(:leaving))"
    query = f"""SELECT fingerprint FROM cases WHERE {stays} UNION ALL
                SELECT edited_fingerprint FROM cases WHERE {_EDITED} AND {stays}"""
    given = {"removed": Standing.REMOVED, "leaving": json.dumps([] if leaving is None else leaving.tolist())}
    return unseen(fingerprints(cases), np.fromiter((each for (each,) in db.execute(query, given)), np.int64))


def edited_ids(db: Database) -> Ints:
    """Of the cases whose cells are no longer those that they came with."""
    return np.fromiter((each for (each,) in db.execute(f"SELECT id FROM cases WHERE {_EDITED}")), np.int64)


def insert_cases(db: Database, cases: CaseTable, objections: Texts | None, progress: Progress = silent) -> Ints:
    """Add every row and return the ids. A row with an objection is set aside."""
    if not len(cases):
        return cases.id
    reason = np.full(len(cases), "", object) if objections is None else objections
    status = np.array([Standing.ACTIVE.value, Standing.SET_ASIDE.value], object)[(reason != "").astype(np.int8)]
    factor_columns, prints = add_factors(db, cases.factors), fingerprints(cases)
    for first in range(0, len(cases), BATCH_ROWS):
        progress("Saving the trips", first / len(cases))
        rows = slice(first, first + BATCH_ROWS)
        columns = {"fingerprint": prints[rows], "status": status[rows], "status_reason": reason[rows]}
        columns |= stored_cells(cases.take(rows), factor_columns)
        values = ", ".join(map(placeholder, columns.values()))
        cells = zip(*(column.tolist() for column in columns.values()), strict=True)
        db.conn.executemany(f"INSERT INTO cases ({', '.join(columns)}) VALUES ({values})", cells)
    next_revision(db)
    (last_id,) = db.execute("SELECT max(id) FROM cases").fetchone()
    return np.arange(last_id - len(cases), last_id) + 1


def stored_cells(cases: CaseTable, factor_columns: dict[str, str]) -> dict[str, Column]:
    moments = np.where(np.isnat(cases.departed), "", np.datetime_as_string(cases.departed, unit="s"))
    return {
        "departed": np.where(cases.has_time, moments, moments.astype("U10")),
        **{name: getattr(cases, name) for name in ("segment", "vouched", *NUMBER_COLUMNS)},
        **{factor_columns[name]: column for name, column in cases.factors.items()},
    }


def placeholder(column: Column) -> str:
    """An empty cell is stored as NULL. SQLite itself does that with NaN."""
    return "nullif(?, '')" if column.dtype.kind in "OU" else "?"
