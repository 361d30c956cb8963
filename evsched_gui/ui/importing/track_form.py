"""Asks whose the recorded tracks are, which decides the energy of their cases."""

from collections.abc import Sequence

from PySide6.QtWidgets import QCheckBox, QComboBox, QWidget

from evsched_gui.model.track import DateOrder
from evsched_gui.model.vehicle import Vehicle
from evsched_gui.service.tracks import BATTERY_RANGE_KWH, Particulars, Recording
from evsched_gui.ui.controls import label
from evsched_gui.ui.fields import Amount
from evsched_gui.ui.form import Form

USUAL_BATTERY_KWH = 45.0
NEARLY_ALL = 0.95


class TrackForm(Form):
    def __init__(
        self,
        parent: QWidget,
        recording: Recording,
        fleet: Sequence[Vehicle],
        share_on_map: float | None,
        has_cases: bool,
    ) -> None:
        """`share_on_map` is None with no map."""
        advice = f"{recording.name}: {recording.extent}, without the stops. They become cases {_how(share_on_map)}."
        super().__init__(parent, "Import recorded tracks", advice, "Import")
        self._recording, self._batteries = recording, {van.id: van.battery_kwh for van in fleet}
        self._named = recording.vans(fleet)
        self.particulars = Particulars()
        self.van, self.battery = QComboBox(), Amount(*BATTERY_RANGE_KWH, 1, "kWh", USUAL_BATTERY_KWH)
        self.dates = QComboBox()
        self.dates.addItems(["Day first: 3/4 is 3 April", "Month first: 3/4 is 4 March"])
        self.replaces = QCheckBox("Replace their cases, even if edited or retired")
        self.outcome = label(role="muted", wrap=True)
        self.van.addItem("As the file says" if recording.vehicles or any(self._named) else "Not stated", "")
        for van in fleet:
            self.van.addItem(f"{van.id}, {van.battery_kwh:g} kWh", van.id)
        self.battery.setFixedWidth(110)
        self.battery.put(None)
        self.add_field("Van", self.van)
        self.add_field("Battery size", self.battery)
        self.add_field("Dates", self.dates)
        self.lines.addRow(self.outcome)
        self.add_field("Known drives", self.replaces)
        self.lines.setRowVisible(self.replaces, has_cases)
        self.lines.setRowVisible(self.van, bool(fleet))
        self.lines.setRowVisible(self.battery, recording.has_charge)
        self.lines.setRowVisible(self.dates, recording.has_doubtful_dates)
        if not fleet:
            (self.battery if recording.has_charge else self.confirm).setFocus()
            self.battery.selectAll()
        self.van.currentIndexChanged.connect(self._take_battery)
        self.battery.valueChanged.connect(self._tell_outcome)
        self._tell_outcome()

    def submit(self) -> None:
        self.battery.interpretText()
        self.particulars = Particulars(
            self.van.currentData(),
            self.battery.amount if self._recording.has_charge else None,
            list(DateOrder)[self.dates.currentIndex()] if self._recording.has_doubtful_dates else None,
            self.replaces.isChecked(),
        )
        self.answer("")

    def _take_battery(self) -> None:
        self.battery.put(self._batteries.get(self.van.currentData()))

    def _tell_outcome(self) -> None:
        if not self._recording.has_charge:
            text = "No charge was recorded, so the cases will have times only."
        elif self.battery.amount is not None:
            text = f"Each percent of charge counts as {self.battery.amount / 100:.3g} kWh."
        elif all(self._named) or self.van.currentData():
            text = "Energy follows the fall in charge, for each van's own battery."
        else:
            text = "With no battery size, the cases will have times but no energy."
        self.outcome.setText(text)


def _how(share_on_map: float | None) -> str:
    if share_on_map is None:
        return "by distance, as there is no map"
    if share_on_map >= NEARLY_ALL:
        return "road by road on the map"
    if share_on_map <= 1 - NEARLY_ALL:
        return "by distance, as they lie off the map's roads"
    return f"road by road for the {share_on_map:.0%} or so that lies on the map's roads, and by distance for the rest"
