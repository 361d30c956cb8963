"""The selected van's stops, each with the leg that leads to it."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QWidget

from evsched_gui.model.measures import shown
from evsched_gui.model.plan import STANDING, Leg, Route, Stop, StopKind
from evsched_gui.model.restating import restated
from evsched_gui.model.wording import counted
from evsched_gui.service.chances import arrival_range
from evsched_gui.ui.controls import action, card, label, tool_button
from evsched_gui.ui.desk import Desk
from evsched_gui.ui.overview import stop_name, window_texts
from evsched_gui.ui.plan.remarks import Remark, remarks
from evsched_gui.ui.plan.risks import ON_TIME, RANGE
from evsched_gui.ui.selection import Selection
from evsched_gui.ui.tables.model import Column
from evsched_gui.ui.tables.table import Table
from evsched_gui.ui.theme import AMBER, RED, icon
from evsched_gui.ui.units import figure
from evsched_gui.ui.wording import chance, duration_text

AT_RISK = "On time as forecast, but with too little room for delay."
AMPLIFIED = (
    "The leg's {} as forecast, and its amplification. A fixed margin allows for the two multiplied. Under the "
    "automatic margin, that product is what the leg stays below on 99 days in 100."
)


class Entry(NamedTuple):
    """A stop's own row, or a remark below it."""

    position: int
    stop: Stop
    remark: Remark | None = None


class Itinerary:
    def __init__(self, owner: QWidget, desk: Desk) -> None:
        self._desk = desk
        self._listed: object = None
        self._warning, self._failed = icon("alert", AMBER), icon("close-circle-outline", RED)
        columns: list[Column[Entry]] = [
            Column("#", self._number, numeric=True),
            Column("Stop", _name, icon=self._sign, tip=self._describe),
            Column("Arrives", lambda entry: desk.day.clock.text(entry.stop.arrive), numeric=True),
            Column("Range", lambda entry: arrival_range(entry.stop, desk.plan) if desk.plan else "", about=RANGE),
            Column("Window", self._window),
            Column("On time", _on_time, numeric=True, about=ON_TIME),
            _of_leg("km", lambda leg: figure(leg.km, "km", 1), "The length of the leg to this stop.", "km"),
            _of_leg("Match", lambda leg: f"{100 * leg.match:.0f} %", "Match degree: how like this leg past trips are."),
            _of_leg("min ×", lambda leg: f"{leg.minutes:.1f} ×{leg.time_amplification:.2f}", AMPLIFIED.format("time")),
            _of_leg("kWh ×", lambda leg: f"{leg.kwh:.2f} ×{leg.energy_amplification:.2f}", AMPLIFIED.format("energy")),
        ]
        empty = "No stops here. Select a van that has a route."
        self.table = Table("Stops", columns, lambda entry: entry.position, empty, roomy=1)
        self.table.setSortingEnabled(False)
        self.heading, self._summary = label("Stops", "heading"), label(role="caption")
        self.explain = action(owner, "Explain the leg", desk.leg_wanted.emit, "Ctrl+E", "chart-bell-curve")
        button = tool_button(self.explain, "quiet")
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.card = card(self.heading, self.table, self._summary, button)
        self.card.setObjectName("pane")
        self.table.doubleClicked.connect(self.explain.trigger)
        self.table.picked.connect(self._select)
        desk.changed.connect(self._show)
        desk.selection_changed.connect(self._show)

    def _route(self) -> Route | None:
        """Until something is selected, the first route stands in."""
        plan, selection = self._desk.plan, self._desk.selection
        return plan.routes[0] if plan and plan.routes and selection == Selection() else selection.route(plan)

    def _select(self, entry: Entry) -> None:
        if route := self._route():
            self._desk.select(Selection(route.vehicle, entry.stop.order, entry.position))

    def _show(self) -> None:
        route = self._route()
        self._list(route)
        if (listed := (self._desk.day.date, route and route.vehicle)) != self._listed:
            self._listed = listed
            self.table.scrollToTop()
            self.table.mark(None)  # so that the same position on another route counts as new
        self.table.mark(self._desk.selection.stop)
        self.explain.setEnabled(bool(route and self._desk.selection.stop))
        self.heading.setText(f"Stops of {route.vehicle}" if route else "Stops")
        facts: tuple[str, ...] = ()
        if route:
            minutes = route.stops[-1].arrive - route.stops[0].depart
            driver = self._desk.overview.planned_vans[route.vehicle].driver
            distance = shown().distance(route.distance_km)
            facts = (driver, counted(len(route.orders), "order"), distance, duration_text(minutes))
            facts += ("locked",) * (route.vehicle in self._desk.overview.locked)
        self._summary.setText("  ·  ".join(filter(None, facts)))

    def _list(self, route: Route | None) -> None:
        entries = [
            Entry(position, stop, remark)
            for position, stop in enumerate(route.stops if route else ())
            for remark in (None, *(remarks(self._desk.overview, route, position) if route else ()))
        ]
        self.table.show_rows(entries)
        self.table.keep_whole(entry for entry in entries if entry.stop.order and not entry.remark)
        self.table.clearSpans()
        for row, entry in enumerate(entries):
            if entry.remark:
                self.table.setSpan(row, 1, 1, len(self.table.source.columns) - 1)

    def _number(self, entry: Entry) -> str:
        visit = self._desk.overview.visits.get(entry.stop.order or "")
        return str(visit.number) if visit and not entry.remark else ""

    def _window(self, entry: Entry) -> str:
        order = self._desk.overview.planned_orders.get(entry.stop.order or "")
        return "".join(window_texts(order)[:1]) if order else ""

    def _sign(self, entry: Entry) -> QIcon | None:
        if entry.remark:
            return icon(entry.remark.icon, entry.remark.colour)
        stop, pin = entry.stop, icon("pin") if entry.stop.order in self._desk.overview.pinned else None
        return self._failed if stop.failed else self._warning if stop.at_risk else pin

    def _describe(self, entry: Entry) -> str:
        if entry.remark:
            return entry.remark.details or entry.remark.text
        overview, stop = self._desk.overview, entry.stop
        order = overview.planned_orders.get(stop.order or "")
        lines = (
            overview.describe(order) if order else _name(entry),
            f"Waits or parks for {duration_text(stop.start - stop.arrive)}" if stop.start - stop.arrive >= 1 else "",
            f"Leaves at {overview.day.clock.text(stop.depart)} with {stop.leaving_kwh:.1f} kWh",
            AT_RISK if stop.at_risk else "",
            restated(stop.note),
        )
        return "\n".join(filter(None, lines))


def _name(entry: Entry) -> str:
    return entry.remark.text if entry.remark else stop_name(entry.stop)


def _on_time(entry: Entry) -> str:
    stop = entry.stop
    return chance(stop.odds.on_time) if stop.odds and (stop.order or stop.kind is StopKind.END) else ""


def _of_leg(name: str, text: Callable[[Leg], str], about: str, unit: str = "") -> Column[Entry]:
    def cell(entry: Entry) -> str:
        return text(leg) if (leg := entry.stop.leg) and leg != STANDING else ""

    return Column(name, cell, numeric=True, about=about, unit=unit)
