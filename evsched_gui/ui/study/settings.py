"""The choices for solving an instance and for studying it."""

from PySide6.QtWidgets import QComboBox, QLayout, QWidget

from evsched_gui.model.margin import Margin
from evsched_gui.model.settings import SearchLimits, SearchMethod
from evsched_gui.model.study import CUSTOMERS, MARGINS, METHODS, MOST_RUNS, RUNS, SPREAD, StudyDesign
from evsched_gui.service.study_tables import SEARCH_NAMES
from evsched_gui.ui.controls import caption_for, row
from evsched_gui.ui.fields import NumberBox


class Settings:
    def __init__(self, most_customers: int) -> None:
        self.customers = _number(1, most_customers, min(CUSTOMERS, most_customers))
        self.spread = _number(0, 1, SPREAD, decimals=3, step=0.01)
        self.spread.setToolTip("Each leg's standard deviation, as a share of its mean time")
        self.seconds = _number(0, 600, 0, decimals=1, step=0.5)
        self.seconds.setSpecialValueText("auto")
        self.runs = _number(1, MOST_RUNS, RUNS)
        self.search, self.margin = QComboBox(), QComboBox(editable=True)
        self.search.addItems([SEARCH_NAMES[method] for method in METHODS])
        self.search.setCurrentIndex(METHODS.index(SearchMethod.HYBRID))
        self.margin.addItems([str(margin) for margin in MARGINS])
        self.margin.setCurrentText(str(Margin.AUTO))
        self.margin.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.margin.setToolTip("Choose one, or type a number of sigmas")
        self.margin.setMinimumWidth(110)
        self.fields = {
            "Customers": self.customers,
            "Spread σ/μ": self.spread,
            "Seconds a search": self.seconds,
            "Search": self.search,
            "Margin": self.margin,
            "Runs": self.runs,
        }

    def captioned(self, *fields: QWidget) -> list[QLayout]:
        names = {field: name for name, field in self.fields.items()}
        return [row(caption_for(field, names[field]), field) for field in fields]

    @property
    def customer_count(self) -> int:
        return round(self.customers.value())

    @property
    def design(self) -> StudyDesign:
        return StudyDesign(self.spread.value(), round(self.runs.value()), SearchLimits(self.seconds.value() or None))

    @property
    def choice(self) -> tuple[Margin, SearchMethod]:
        return Margin.named(self.margin.currentText().replace(",", ".")), METHODS[self.search.currentIndex()]


def _number(least: float, most: float, value: float, decimals: int = 0, step: float = 1) -> NumberBox:
    field = NumberBox(decimals=decimals, minimum=least, maximum=most, singleStep=step)
    field.setValue(value)
    field.setKeyboardTracking(False)
    field.setMinimumWidth(70)
    return field
