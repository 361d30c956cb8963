"""A workspace that is renamed, replaced or deleted while it is open."""

import shutil
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from evsched_gui.model.errors import WorkspaceError
from evsched_gui.model.order import Order
from evsched_gui.service.workspace import Workspace
from evsched_gui.store.backup_folder import beside
from tests.store.outside import orders_seen_from_outside
from tests.store.samples import MONDAY

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="it lets nobody move an open file")
MOVED = "was moved, replaced or deleted while it was open"


def orders_in(path):
    with Workspace.open(path, create=False) as workspace:
        return [order.id for order in workspace.day(MONDAY).orders]


def test_a_renamed_file_is_whole_once_the_program_closes(workspace, path):
    workspace.save_order(MONDAY, Order("saved"))
    renamed = path.rename(path.with_stem("renamed"))
    workspace.close()
    assert orders_in(renamed) == ["saved"]


def test_no_thread_saves_into_a_renamed_file_nor_makes_one_in_its_place(workspace, path):
    workspace.save_order(MONDAY, Order("saved"))
    renamed = path.rename(path.with_stem("renamed"))
    with pytest.raises(WorkspaceError, match=MOVED), ThreadPoolExecutor() as threads:
        threads.submit(workspace.save_order, MONDAY, Order("refused")).result()
    assert not path.exists()
    assert orders_in(shutil.copy(renamed, path.with_stem("copy"))) == ["saved"]


def test_it_can_be_opened_under_its_new_name_and_shared_while_the_old_one_is_still_about(workspace, path):
    workspace.save_order(MONDAY, Order("before"))
    renamed = path.rename(path.with_stem("renamed"))
    with pytest.raises(WorkspaceError, match=MOVED):
        workspace.revision()
    with Workspace.open(renamed) as again:
        again.save_order(MONDAY, Order("after"))
        assert orders_seen_from_outside(renamed) == "(2,)"
        again.save_order(MONDAY, Order("later"))
        assert orders_seen_from_outside(renamed) == "(3,)"
        assert beside(renamed, "shm").exists()


def test_a_transaction_in_which_it_is_moved_saves_nothing(workspace, path):
    workspace.save_order(MONDAY, Order("saved"))
    with pytest.raises(WorkspaceError, match=MOVED), workspace.transaction():
        workspace.save_order(MONDAY, Order("first"))
        renamed = path.rename(path.with_stem("renamed"))
        workspace.save_order(MONDAY, Order("second"))
    workspace.close()
    assert orders_in(renamed) == ["saved"]


def test_a_file_that_takes_its_place_gets_none_of_its_changes(workspace, path):
    with Workspace.open(other := path.with_stem("other")) as stranger:
        stranger.save_order(MONDAY, Order("theirs"))
    workspace.save_order(MONDAY, Order("ours"))
    other.replace(path)
    with pytest.raises(WorkspaceError, match=MOVED):
        workspace.save_order(MONDAY, Order("refused"))
    workspace.close()
    assert orders_in(path) == ["theirs"]


def test_nothing_is_called_saved_in_a_deleted_folder(workspace, path):
    shutil.rmtree(path.parent)
    with pytest.raises(WorkspaceError, match=MOVED):
        workspace.save_order(MONDAY, Order("refused"))
