"""Numbers are typed with either decimal mark, whatever the computer's language."""

import re
from pathlib import Path

import pytest
from PySide6.QtCore import QLocale, Qt, QTime
from PySide6.QtTest import QTest

from evsched_gui import ui
from evsched_gui.ui.fields import Amount, NumberBox, TimeOfDay
from evsched_gui.ui.study.settings import Settings
from evsched_gui.ui.typed import typed_point


@pytest.fixture(params=["C", "en_US", "de_DE"])
def language(request, qapp):
    usual = QLocale()
    QLocale.setDefault(QLocale(request.param))
    yield request.param
    QLocale.setDefault(usual)


def entered(field, text):
    field.selectAll()
    QTest.keyClicks(field, text)
    QTest.keyClick(field, Qt.Key.Key_Return)
    return field.text()


def test_an_amount_takes_either_mark_and_shows_a_point(language):
    field = Amount(-60, 100, 1, "°C", 8)
    for typed, amount in {"7,5": 7.5, "12.5": 12.5, "-0,5": -0.5, ",25": 0.25, "7,126": 7.13, "4,5,6": 4.5}.items():
        assert (entered(field, typed), field.amount) == (f"{amount} °C", amount)


def test_thousands_may_be_grouped(language):
    field = Amount(1, 40_000, 50, "kg", 10)
    assert {entered(field, typed) for typed in ("1,200.5", "1.200,5", "1 200,5", "1200,5")} == {"1200.5 kg"}
    thousands, decimal = ("1.200", "1,200") if language == "de_DE" else ("1,200", "1.200")
    assert (entered(field, thousands), entered(field, decimal)) == ("1200 kg", "1.2 kg")


def test_a_mark_does_not_glue_a_whole_number_together(language):
    field = NumberBox(decimals=0, minimum=1, maximum=100)
    assert [entered(field, typed) for typed in ("2,0", "3.0", "1,2", "4 5")] == ["2", "3", "1", "4"]


def test_a_study_takes_either_mark(language):
    settings = Settings(100)
    assert (entered(settings.spread, "0,125"), entered(settings.seconds, "1,5")) == ("0.125", "1.5")
    assert entered(settings.seconds, "0") == "auto"
    settings.margin.setCurrentText("1,5")
    assert settings.choice[0].sigmas == 1.5


@pytest.mark.parametrize("typed", ["1:15", "1.15", "1,15", "01.15"])
def test_either_mark_ends_the_hours(qapp, typed):
    field = TimeOfDay(8, 0)
    entered(field, typed)
    assert field.time() == QTime(1, 15)


@pytest.mark.parametrize(
    "typed", ["47.14, -9.5", "47.14,-9.5", "47.14 , -9.5", "47,14 -9,5", "47,14, -9,5", "47,14;-9,5"]
)
def test_coordinates_take_either_mark(typed):
    assert typed_point(typed) == (47.14, -9.5)


def test_no_view_uses_qts_own_number_fields():
    own = re.compile(r"\bQ(SpinBox|DoubleSpinBox|TimeEdit|IntValidator|DoubleValidator)\(")
    assert not [path for path in Path(ui.__file__).parent.rglob("*.py") if own.search(path.read_text(encoding="utf-8"))]
