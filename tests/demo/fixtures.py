"""The demo, drawn once for all tests. Those of the drawing itself are in test_demo_files.py."""

import shutil
from dataclasses import astuple
from unittest.mock import patch

import pytest

from tests.once import made_once, run_folder


@pytest.fixture(scope="session")
def demo_files(tmp_path_factory):
    """To be read only."""
    from evsched_gui.demo.writing import DemoFiles, write_demo

    def draw(folder):
        names = [path.name for path in astuple(write_demo(folder / "files"))]
        (folder / "names").write_text("\n".join(names))

    folder = made_once(run_folder(tmp_path_factory) / "demo", draw)
    return DemoFiles(*(folder / "files" / name for name in (folder / "names").read_text().split()))


@pytest.fixture(scope="session")
def copied_demo(demo_files):
    """Within `with copied_demo():`, the service copies the demo's files in place of drawing them again."""

    def copy(folder, progress=None):
        shutil.copytree(demo_files.map.parent, folder, dirs_exist_ok=True)
        return type(demo_files)(*(folder / path.name for path in astuple(demo_files)))

    return lambda: patch("evsched_gui.demo.writing.write_demo", copy)


@pytest.fixture(scope="session")
def demo_town(demo_files, remembered_learning):
    """With what is learned from all its trips."""
    from tests.demo.real_days import DemoTown

    with remembered_learning():
        return DemoTown(demo_files)


@pytest.fixture
def demo_is_copied(copied_demo):
    with copied_demo():
        yield
