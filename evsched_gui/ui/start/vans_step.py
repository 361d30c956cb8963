"""The step that gives the depot its vans: typed in a few fields, or imported."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QAbstractSpinBox, QTimeEdit

from evsched_gui.model.vehicle import Vehicle
from evsched_gui.model.wording import counted
from evsched_gui.service.importing import FileKind
from evsched_gui.service.workspace import Workspace
from evsched_gui.ui.controls import action, label, row, text_button
from evsched_gui.ui.desk import Desk
from evsched_gui.ui.fields import Amount, NumberBox, TimeOfDay
from evsched_gui.ui.file_menu import FileMenu
from evsched_gui.ui.plan.vans import SMALL_VAN, VansEditor
from evsched_gui.ui.start.drop_zone import DropZone
from evsched_gui.ui.start.holdings import held
from evsched_gui.ui.start.step import SHORT_FIELD_PX, Step, lines
from evsched_gui.ui.tables.editor import unused_id

ADVICE = "Add each kind of van with its number. The table has the rest, such as drivers and costs, and can be edited."
NO_DEPOT = "Vans need a depot to start from. Go back a step and place it, or import a table that gives it."
MOST_AT_ONCE = 100


class VansStep(Step):
    name, lacking = "Vans", "Load and battery"

    def __init__(self, desk: Desk, files: FileMenu) -> None:
        super().__init__(desk, "Which vans do you have?", ADVICE)
        self.count = NumberBox(decimals=0, minimum=1, maximum=MOST_AT_ONCE)
        self.capacity = Amount(1, 40_000, 50, "kg", SMALL_VAN.capacity_kg)
        self.battery = Amount(1, 2000, 5, "kWh", SMALL_VAN.battery_kwh)
        self.consumption = Amount(0.5, 500, 1, "kWh/100 km", SMALL_VAN.kwh_per_100km)
        for amount in (self.capacity, self.battery, self.consumption):
            amount.stepBy(1)  # from unknown to its usual figure
        self.shift_start, self.shift_end = _time(SMALL_VAN.shift_start), _time(SMALL_VAN.shift_end)
        self.add = action(self, "Add the van", self._add, icon_name="plus")
        self.aside = VansEditor(desk)
        fields: dict[str, QAbstractSpinBox] = {
            "How many": self.count,
            "Payload": self.capacity,
            "Battery": self.battery,
            "Consumption": self.consumption,
            "Shift starts": self.shift_start,
            "Shift ends": self.shift_end,
        }
        for field in fields.values():
            field.setFixedWidth(SHORT_FIELD_PX)
            field.setAlignment(Qt.AlignmentFlag.AlignLeft)
        form = lines(fields)
        form.addRow("", row(text_button(self.add), None))
        self.lay_out(
            form,
            label("Or bring in a table, with a row for each van", "heading"),
            DropZone(files, FileKind.FLEET, "Drop it here. If it gives no depot, the vans start from yours."),
        )
        self.count.valueChanged.connect(self._name_button)

    @property
    def outcome(self) -> str:
        return held(self.desk.contents, FileKind.FLEET)

    def _name_button(self) -> None:
        self.add.setText(f"Add {counted(round(self.count.value()), 'van')}")

    def _add(self) -> None:
        depot, count = self.desk.contents.depot, round(self.count.value())
        capacity_kg, battery_kwh, kwh_per_100km = self.capacity.amount, self.battery.amount, self.consumption.amount
        if not (depot and capacity_kg and battery_kwh and kwh_per_100km):
            self.refuse("A van needs its payload, battery and consumption. Fill them in." if depot else NO_DEPOT)
            return
        shift_start, shift_end = _clock_min(self.shift_start), _clock_min(self.shift_end)
        like = Vehicle(
            "", *depot, capacity_kg, battery_kwh, kwh_per_100km, shift_start=shift_start, shift_end=shift_end
        )

        def add(workspace: Workspace) -> None:
            with workspace.transaction():
                fleet = list(workspace.fleet())
                for _ in range(count):
                    fleet.append(replace(like, id=unused_id("V", fleet)))
                workspace.merge_vehicles(fleet[-count:])

        self.desk.write(add, answer=self.refuse)

    def confirm(self) -> bool:
        self._add()
        return True


def _time(clock_min: float) -> QTimeEdit:
    return TimeOfDay(*divmod(round(clock_min), 60))


def _clock_min(field: QTimeEdit) -> float:
    return 60.0 * field.time().hour() + field.time().minute()
