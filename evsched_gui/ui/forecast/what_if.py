"""The fields for the hour, weather, temperature, load, van and driver."""

from collections.abc import Iterable
from dataclasses import replace

from PySide6.QtCore import QSignalBlocker, QTime, Signal
from PySide6.QtWidgets import QWidget

from evsched_gui.model.story import Vocabulary
from evsched_gui.model.vehicle import Vehicle
from evsched_gui.service.planning import TEMPERATURE_LIMITS_C
from evsched_gui.ui.controls import action, label, row, tool_button
from evsched_gui.ui.fields import Amount, TimeOfDay, Word
from evsched_gui.ui.forecast.conditions import Conditions

HEAVIEST_LOAD_KG = 40_000


class WhatIf(QWidget):
    changed = Signal()

    def __init__(self, own: Conditions) -> None:
        super().__init__()
        self._own = own
        self.hour = TimeOfDay()
        self.hour.setWrapping(True)
        self.temperature = Amount(*TEMPERATURE_LIMITS_C, step=1, unit="°C", usual=15)
        self.load = Amount(0, HEAVIEST_LOAD_KG, step=50, unit="kg", usual=0)
        self.weather, self.van, self.driver = Word(), Word(), Word()
        self.reset = action(self, "Back to the leg's own conditions", self._reset, "Ctrl+Shift+R", "restore")
        self._fields: dict[str, QWidget] = {
            "Leaves": self.hour,
            "Weather": self.weather,
            "Temperature": self.temperature,
            "Load": self.load,
            "Van": self.van,
            "Driver": self.driver,
        }
        self._lay_out()
        self.hour.timeChanged.connect(self._announce)
        for amount in (self.temperature, self.load):
            amount.valueChanged.connect(self._announce)
        for word in (self.weather, self.van, self.driver):
            word.currentIndexChanged.connect(self._announce)
        self._fill()

    @property
    def conditions(self) -> Conditions:
        time = self.hour.time()
        return replace(
            self._own,
            departed=self._own.departed.replace(hour=time.hour(), minute=time.minute()),
            weather=self.weather.word,
            temperature_c=self.temperature.amount,
            load_kg=self.load.amount,
            vehicle=self.van.word,
            driver=self.driver.word,
        )

    @property
    def is_altered(self) -> bool:
        return self.conditions != self._own

    def start_from(self, own: Conditions) -> None:
        """What the person has altered stays, for as long as the leg's own conditions do."""
        if own != self._own:
            self._own = own
            self._fill()

    def offer(self, words: Vocabulary, fleet: Iterable[Vehicle]) -> None:
        vans = list(fleet)
        self.weather.offer(words.weathers)
        self.van.offer([*(van.id for van in vans), *words.vehicles])
        self.driver.offer([*(van.driver for van in vans), *words.drivers])

    def _lay_out(self) -> None:
        layout = row(None, spacing=7)
        for name, field in self._fields.items():
            field.setAccessibleName(name)
            field.setToolTip(name)
            if field is not self.temperature:  # its unit names it
                layout.addWidget(label(name, "muted"))
            layout.addWidget(field, 100 if isinstance(field, Word) else 0)
        layout.addWidget(tool_button(self.reset))
        self.setLayout(layout)

    def _fill(self) -> None:
        own = self._own
        with QSignalBlocker(self):
            self.hour.setTime(QTime(own.departed.hour, own.departed.minute))
            self.temperature.put(own.temperature_c)
            self.load.put(own.load_kg)
            for field, word in ((self.weather, own.weather), (self.van, own.vehicle), (self.driver, own.driver)):
                field.put(word)
        self.reset.setEnabled(False)

    def _reset(self) -> None:
        self._fill()
        self.changed.emit()

    def _announce(self) -> None:
        self.reset.setEnabled(self.is_altered)
        self.changed.emit()
