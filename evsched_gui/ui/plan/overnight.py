"""The list for the night before: what each van must take from its plug."""

from evsched_gui.model.wording import rounded_up
from evsched_gui.service.overnight import OvernightNeed, overnight_needs
from evsched_gui.ui.desk import Desk
from evsched_gui.ui.selection import Selection
from evsched_gui.ui.tables.model import Column
from evsched_gui.ui.tables.table import Table
from evsched_gui.ui.wording import duration_text

EMPTY = "Once the day is planned, and until it is re-planned, this lists what each van must charge the night before."


class OvernightTable(Table[OvernightNeed]):
    def __init__(self, desk: Desk) -> None:
        self._desk = desk
        columns: list[Column[OvernightNeed]] = [
            Column("Van", lambda need: need.van.id, icon=lambda need: desk.overview.badge(need.van.id)),
            Column("Needs (kWh)", lambda need: _kwh(need.start_kwh), True, "The least that it can set out with."),
            Column("Of full", lambda need: f"{rounded_up(need.start_pct):.0f} %", numeric=True),
            Column(
                "To charge (kWh)",
                lambda need: _kwh(need.lacking_kwh),
                True,
                "If it is down to its reserve in the evening.",
            ),
            Column("Plug (kW)", lambda need: f"{need.van.charge_kw:g}" if need.van.charge_kw else "", numeric=True),
            Column(
                "On the plug",
                _plug_time,
                True,
                "Charging is slower above 80 %.",
                rank=lambda need: need.plug_hours or 0,
            ),
        ]
        super().__init__("The night before", columns, lambda need: need.van.id, EMPTY, roomy=0)
        self.picked.connect(lambda need: desk.select(Selection(need.van.id)))
        desk.changed.connect(self._show)
        desk.selection_changed.connect(self._mark)

    def _show(self) -> None:
        self.show_rows(overnight_needs(self._desk.plan) if self._desk.plan else ())
        self._mark()

    def _mark(self) -> None:
        self.mark(self._desk.selection.van)


def _kwh(least: float) -> str:
    return f"{rounded_up(least, 1):.1f}"


def _plug_time(need: OvernightNeed) -> str:
    return "No charging power given" if need.plug_hours is None else duration_text(rounded_up(60 * need.plug_hours))
