"""The scripts of the migrations run statement by statement, inside the transaction that is open."""

from contextlib import closing

from evsched_gui.store.database import connect

SCRIPT = """
    CREATE TABLE notes (text TEXT);  -- a remark; with a semicolon
    CREATE TABLE echoes (text TEXT);
    CREATE TRIGGER echo AFTER INSERT ON notes BEGIN INSERT INTO echoes VALUES (new.text); END;
    INSERT INTO notes VALUES ('ring; then wait')
"""


def test_only_the_semicolon_that_ends_a_statement_divides_a_script(tmp_path):
    with closing(connect(tmp_path / "file")) as db:
        db.executescript(SCRIPT)
        assert list(db["echoes"].rows) == [{"text": "ring; then wait"}]


def test_a_script_is_rolled_back_with_the_transaction_around_it(tmp_path):
    with closing(connect(tmp_path / "file")) as db:
        db.execute("BEGIN")
        db.executescript(SCRIPT)
        db.execute("ROLLBACK")
        assert db.table_names() == []
