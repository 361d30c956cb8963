"""Many tests bring the same trips into a new workspace. The real method learns from them once for a whole run."""

import hashlib
import io
import pickle
from unittest.mock import patch

import cloudpickle
import pytest

from tests.once import made_once, run_folder


def fingerprint(*inputs):
    pickler = pickle.Pickler(stream := io.BytesIO())
    pickler.fast = True  # or the bytes would depend on which equal values are one object
    pickler.dump(inputs)
    return hashlib.sha256(stream.getvalue()).hexdigest()


@pytest.fixture(scope="session")
def remembered_learning(tmp_path_factory):
    """Within `with remembered_learning():`, a case base that was learned before gives a copy of that memory.

    It is not for tests of learning itself, whose progress and repeatability it would hide.
    """
    from evsched_gui.forecast.weighted.memory import weighted

    run = run_folder(tmp_path_factory)

    def remembered(base, settings, progress):
        if not len(base.members):
            return weighted(base, settings, progress)

        def learn(folder):
            folder.mkdir()
            (folder / "memory").write_bytes(cloudpickle.dumps(weighted(base, settings, progress)))

        return pickle.loads((made_once(run / f"learned-{fingerprint(base, settings)}", learn) / "memory").read_bytes())

    return lambda: patch("evsched_gui.forecast.forecaster.weighted", remembered)
