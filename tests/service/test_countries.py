"""A country is known by the names that people give it."""

import pytest

from evsched_gui.model.errors import InputError
from evsched_gui.service.countries import checked_country


def test_everyday_names_give_the_iso_code():
    names = ("UK", "u.k.", "UK-SCT", "Scotland", "USA", "usa-tx", "CH-ZH", "Switzerland")
    assert list(map(checked_country, names)) == ["GB", "GB", "GB-SCT", "GB-SCT", "US", "US-TX", "CH-ZH", "CH"]


def test_a_misspelt_name_is_refused_with_the_nearest():
    with pytest.raises(InputError, match="such as DE for Germany"):
        checked_country("Germny")
