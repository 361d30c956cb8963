"""A program that peeks into its own workspace, as a file dialog does, loses SQLite's locks and yet nothing else."""

import subprocess
import sys

import pytest

from evsched_gui.model.order import Order
from evsched_gui.service.workspace import Workspace
from tests.store.outside import orders_seen_from_outside, other_program
from tests.store.samples import MONDAY

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux's dialogs drop the locks")

TRIES_TO_WRITE = """
import pathlib, sys
from evsched_gui.model.errors import WorkspaceError
from evsched_gui.store import database

database.BUSY_TIMEOUT_S = 0.05
(file := database.WorkspaceFile(pathlib.Path(sys.argv[1]))).share()
try:
    with file.writing():
        print("let in")
except WorkspaceError as error:
    print(error)
"""
NEVER_CLOSES = """
import datetime, sys
from evsched_gui.model.order import Order
from evsched_gui.service.workspace import Workspace

workspace = Workspace.open(sys.argv[1], timezone="UTC")
workspace.save_order(datetime.date(2026, 3, 2), Order("saved"))
"""


def peek(folder):
    for file in folder.glob("*.evsched*"):
        if file.is_file():
            file.read_bytes()


def test_a_program_that_comes_and_goes_leaves_the_log_to_the_one_that_stays(workspace, path):
    workspace.save_order(MONDAY, Order("before"))
    peek(path.parent)
    assert orders_seen_from_outside(path) == "(1,)"
    workspace.save_order(MONDAY, Order("after"))
    assert orders_seen_from_outside(path) == "(2,)"
    workspace.close()
    assert list(path.parent.iterdir()) == [path]
    assert orders_seen_from_outside(path) == "(2,)"


def test_a_second_writer_still_waits_for_the_first(workspace, path):
    with workspace.transaction():
        workspace.save_order(MONDAY, Order("A"))
        peek(path.parent)
        assert "is being written by another program" in other_program(TRIES_TO_WRITE, path)
    assert other_program(TRIES_TO_WRITE, path) == "let in"


def test_the_file_still_cannot_be_had_alone_as_for_a_restore(workspace, path):
    peek(path.parent)
    alone = "import sqlite3, sys; sqlite3.connect(sys.argv[1], timeout=0).executescript(sys.argv[2])"
    done = subprocess.run(
        [sys.executable, "-c", alone, path, "PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE"], capture_output=True
    )
    assert b"database is locked" in done.stderr


def test_closing_one_of_two_in_a_program_leaves_the_other_its_log(workspace, path):
    Workspace.open(path).close()
    assert orders_seen_from_outside(path) == "(0,)"
    workspace.save_order(MONDAY, Order("after"))
    assert orders_seen_from_outside(path) == "(1,)"


def test_a_script_that_never_closes_its_workspace_leaves_one_whole_file(path):
    other_program(NEVER_CLOSES, path)
    assert list(path.parent.iterdir()) == [path]
    assert orders_seen_from_outside(path) == "(1,)"
