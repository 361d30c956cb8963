"""Another program on the same workspace."""

import subprocess
import sys

ASKS = "import sqlite3, sys; db = sqlite3.connect(sys.argv[1]); print(*db.execute(sys.argv[2])); db.close()"


def other_program(source, *arguments):
    return subprocess.check_output([sys.executable, "-c", source, *arguments], text=True).strip()


def orders_seen_from_outside(path):
    return other_program(ASKS, path, "SELECT count(*) FROM orders")
