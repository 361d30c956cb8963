"""Keeps the garbage collector's pauses short and few, and hands back the memory that a search has borrowed.

A full collection holds the GIL while it visits every object. Qt, SciPy and Numba make several hundred thousand as
they are imported, all of which stay for good, and visiting them would stop the window for a tenth of a second.
"""

import ctypes
import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

NEVER = 2**31 - 1
FULL_COLLECTION_AFTER = 10
"""So many of the middle generation, as in Python's own rule."""
M_TRIM_THRESHOLD, M_MMAP_THRESHOLD = -1, -3  # from malloc.h
LARGE_BLOCK_BYTES = 2 * 1024 * 1024


@cache
def spare_imported_objects() -> None:
    """From now on, what survives a collection in the midst of imports is never visited again."""
    modules_seen = 0

    def freeze_after_imports(phase: str, collection: dict[str, int]) -> None:
        nonlocal modules_seen
        if phase == "stop" and collection["generation"] > 0 and len(sys.modules) > modules_seen and not _is_amid_work():
            modules_seen = len(sys.modules)
            gc.freeze()

    gc.callbacks.append(freeze_after_imports)


def free_what_was_spared() -> None:
    """All that was alive amid an import was spared with it, such as a workspace that has been closed since.

    It stops the window for a moment, so it is for when a person waits anyway.
    """
    if gc.get_freeze_count() and not _is_amid_work():
        gc.unfreeze()
        gc.collect()
        gc.freeze()


@contextmanager
def without_full_collections() -> Iterator[None]:
    """For work that makes a great many objects and drops nearly all. One thread at a time may be within it.

    As they pile up they would set off one full collection after another, each longer than the last and each in vain.
    """
    young, middle, old = gc.get_threshold()
    gc.set_threshold(young, middle, NEVER)
    try:
        yield
    finally:
        gc.set_threshold(young, middle, old)


def tidy_up() -> None:
    """Make up for the full collections that were put off, now that there is little left to visit.

    It is for an urgent worker. Any other gives way to other threads for a core, and would do so with the GIL in hand.
    """
    if gc.get_count()[2] > FULL_COLLECTION_AFTER:
        gc.collect()
    return_free_pages()


def keep_heaps_trim() -> None:
    """Once large blocks have been freed, glibc would leave up to 64 MB unused at the top of each thread's heap."""
    if glibc := _glibc():
        for option in (M_TRIM_THRESHOLD, M_MMAP_THRESHOLD):
            glibc.mallopt(option, LARGE_BLOCK_BYTES)


def _is_amid_work() -> bool:
    """Within `without_full_collections`, whose many cycles must not be frozen."""
    return gc.get_threshold()[2] == NEVER


def return_free_pages() -> None:
    """glibc keeps what was freed below any block that is still in use, until it is asked."""
    if glibc := _glibc():
        glibc.malloc_trim(ctypes.c_size_t(0))


@cache
def _glibc() -> ctypes.CDLL | None:
    library = ctypes.CDLL(None) if sys.platform == "linux" else None
    return library if hasattr(library, "gnu_get_libc_version") else None
