"""Lays the Plan view out, and keeps its map and tabs in step with the desk."""

import numpy as np
from PySide6.QtGui import QAction, QIcon
from PySide6.QtWidgets import QPlainTextEdit, QTabWidget, QWidget

from evsched_gui.model.restating import restated
from evsched_gui.model.wording import named
from evsched_gui.service.importing import FileKind
from evsched_gui.ui.controls import ACROSS, DOWN, action, column, framed, label, row, split
from evsched_gui.ui.desk import Desk
from evsched_gui.ui.file_menu import FileMenu
from evsched_gui.ui.map.camera import project
from evsched_gui.ui.map.chargers import Chargers
from evsched_gui.ui.map.layer import Hit, Layer, Level
from evsched_gui.ui.map.routes import Routes
from evsched_gui.ui.map.stops import Depots, Stops
from evsched_gui.ui.map.view import MapView
from evsched_gui.ui.plan.battery import BatteryChart
from evsched_gui.ui.plan.by_hand.hand import Hand
from evsched_gui.ui.plan.by_hand.pins import Pins
from evsched_gui.ui.plan.chargers import ChargersEditor
from evsched_gui.ui.plan.cost import CostChart
from evsched_gui.ui.plan.first_steps import FirstSteps
from evsched_gui.ui.plan.itinerary import Itinerary
from evsched_gui.ui.plan.left_out import LeftOutTable
from evsched_gui.ui.plan.orders import OrdersEditor
from evsched_gui.ui.plan.overall import Overall
from evsched_gui.ui.plan.overnight import OvernightTable
from evsched_gui.ui.plan.risk_bar import RiskBar
from evsched_gui.ui.plan.risks import RisksTable
from evsched_gui.ui.plan.routes import RoutesTable
from evsched_gui.ui.plan.search import Search
from evsched_gui.ui.plan.toolbar import Toolbar
from evsched_gui.ui.plan.totals import Totals
from evsched_gui.ui.plan.vans import VansEditor
from evsched_gui.ui.selection import Selection
from evsched_gui.ui.theme import AMBER, Appearance, icon

UNPLACED = "With no place on the map, {} would be left out. Choose Plan > Place the order on the map."


class PlanView(QWidget):
    def __init__(self, desk: Desk, appearance: Appearance, files: FileMenu) -> None:
        super().__init__()
        self._desk, self._appearance = desk, appearance
        self._had_plan = False
        self._extent: object = None
        self.search = Search(desk)
        self.toolbar, self.totals = Toolbar(desk, self.search), Totals(desk)
        self.risk_bar, self.risks = RiskBar(desk, appearance, self.toolbar), RisksTable(desk)
        self.notice = label(role="notice", wrap=True)
        self.routes, self.left_out = RoutesTable(desk), LeftOutTable(desk)
        self.orders, self.vans = OrdersEditor(desk), VansEditor(desk)
        self.chargers = ChargersEditor(desk, files.imports[FileKind.CHARGERS], files.map_chargers)
        self.overnight = OvernightTable(desk)
        self.notes = QPlainTextEdit(readOnly=True, placeholderText="The plan has no notes.")
        self.notes.setObjectName("prose")
        self.notes.setAccessibleName("Notes on the plan")
        self.itinerary, self.first_steps = Itinerary(self, desk), FirstSteps(desk, files, self.toolbar.plan)
        self.map = MapView(desk, appearance)
        self.battery, self.cost = BatteryChart(desk, appearance), CostChart(self.search, appearance)
        self.overall = Overall(desk, appearance, self.routes, self.battery.card)
        self.timeline = self.overall.chart
        self.hand = Hand(self, desk, appearance, self.timeline, self.map)
        self.plan_actions = [
            self.toolbar.plan,
            self.toolbar.stop,
            self.risk_bar.trade_off,
            self.risk_bar.stress_test,
            *self.toolbar.rules.all,
            _separator(self),
            self.orders.place,
            *self.hand.commands.all,
            self.hand.commands.under_way,
            _separator(self),
            self.overall.enter,
            self.itinerary.explain,
            action(self, "Clear the selection", self._let_go, "Esc"),
        ]
        self._lay_out()
        self._reach_by_hand()
        self.map.add_button("Zoom to the selected route", self.zoom_to_route, "Ctrl+R", "map-marker-path")
        self.map.picked.connect(self._select_on_map)
        self.routes.doubleClicked.connect(self.zoom_to_route)
        self.left_out.activated.connect(self._mend_order)
        desk.selection_changed.connect(self._follow_selection)
        desk.changed.connect(self._show)
        for signal in (self.search.changed, self.overall.currentChanged):
            signal.connect(self._offer_cost)
        desk.opened.connect(self.map.zoom_to_all)
        desk.opened.connect(self._plan_new_demo)
        for signal in (desk.changed, desk.selection_changed, appearance.changed):
            signal.connect(self._draw_map)
        self._show()
        self._offer_cost()

    def zoom_to_route(self) -> None:
        if route := self._desk.selection.route(self._desk.plan):
            shapes = [stop.leg.shape for stop in route.stops if stop.leg]
            self.map.zoom_to(project(np.vstack([[stop.place for stop in route.stops], *shapes])))

    def _lay_out(self) -> None:
        self.tabs = QTabWidget()
        self.tabs.setAccessibleName("Tables")
        editors = (self.orders, self.vans, self.chargers)
        for page in (self.itinerary.card, *editors, self.left_out, self.risks, self.overnight, self.notes):
            self.tabs.addTab(page, "")
        self.tabs.setCurrentWidget(self.orders)
        self._map_card = framed(column(self.map, margin=1))
        left = split(DOWN, (framed(column(self.tabs)), 44), (self.first_steps, 56))
        self._foot = split(ACROSS, (framed(column(self.overall, margin=1)), 84), (self.cost.card, 16))
        panes = split(DOWN, (split(ACROSS, (left, 53), (self._map_card, 47)), 59), (self._foot, 41))
        strip = row(self.risk_bar, self.totals, spacing=8)
        strip.setStretch(1, 1)
        layout = column(self.toolbar, self.notice, strip, panes, margin=8, spacing=8)
        layout.setStretch(3, 1)
        self.setLayout(layout)

    def _reach_by_hand(self) -> None:
        hand, commands = self.hand, self.hand.commands
        hand.reach_into(self.left_out, lambda each: each.order)
        hand.reach_into(self.itinerary.table, lambda entry: entry.stop.order)
        hand.carry.bin = self.left_out
        commands.offer_in(self.routes)
        commands.menu.addSeparator()
        commands.menu.addAction(self.itinerary.explain)
        self.overall.add_commands(commands.move, commands.pin, commands.lock)

    def _mend_order(self) -> None:
        self.tabs.setCurrentWidget(self.orders)
        self.orders.mend_selected()

    def _let_go(self) -> None:
        if self.hand.carry.order:
            self.hand.carry.cancel()
        else:
            self._desk.select(Selection())

    def _offer_cost(self) -> None:
        """Once the search has ended, the timeline has the whole width."""
        is_wanted = self.search.running or self.overall.currentWidget() is not self.timeline
        self.cost.card.setVisible(is_wanted and bool(self.search.costs))

    def _show(self) -> None:
        day, plan = self._desk.day, self._desk.plan
        left_out, notes = (plan.unassigned, plan.notes) if plan else ((), ())
        counts = {
            "Stops": (),
            "Orders": self._desk.overview.orders,
            "Vans": day.fleet,
            "Chargers": day.chargers,
            "Left out": left_out,
            "Risks": self.risks.source.rows,
            "Night": (),
            "Notes": notes,
        }
        for position, (name, things) in enumerate(counts.items()):
            self.tabs.setTabText(position, f"{name}  {len(things):,}" if things else name)
        self.tabs.setTabIcon(self.tabs.indexOf(self.left_out), icon("alert", AMBER) if left_out else QIcon())
        self.notes.setPlainText("\n\n".join(map(restated, notes)))
        self.first_steps.setVisible(plan is None)
        self._foot.setVisible(plan is not None)
        if bool(plan) != self._had_plan:
            self._had_plan = bool(plan)
            self.tabs.setCurrentWidget(self.itinerary.card if plan else self.orders)
        self._show_notice()
        self._fit_new_work()

    def _show_notice(self) -> None:
        changes = self._desk.overview.changes_since_plan()
        what = " and the ".join(filter(None, (", the ".join(changes[:-1]), *changes[-1:])))
        unplaced = [] if self._desk.plan else [order.id for order in self._desk.day.orders if order.place is None]
        lines = list(self._desk.contents.cautions) if self._desk.plan is self._desk.contents.plan else []
        if changes:
            lines.insert(0, f"The {what} changed after this plan was made. Press Plan to bring it up to date.")
        elif unplaced:
            lines.insert(0, UNPLACED.format(named(unplaced)))
        self.notice.setText("\n".join(lines))
        self.notice.setVisible(bool(lines))

    def _fit_new_work(self) -> None:
        """Zoom when a map or a batch of orders arrives, but not for an edit."""
        day, road_map = self._desk.day, self._desk.contents.road_map
        extent = (road_map and road_map.digest, len(day.orders).bit_length(), bool(day.fleet))
        if extent != self._extent:
            self._extent = extent
            self.map.zoom_to_all()

    def _draw_map(self) -> None:
        overview, selection, theme = self._desk.overview, self._desk.selection, self._appearance.theme
        routes: list[Layer] = [Routes(overview.plan, overview.liveries, selection, theme)] if overview.plan else []
        places = (Stops(overview, selection, theme), Depots(overview, theme), Chargers(overview, selection, theme))
        self.map.show_layers(Level.WORK, *routes, *places, Pins(overview, theme))

    def _select_on_map(self, hit: Hit | None) -> None:
        self._desk.select(hit.selection if hit else Selection())

    def _follow_selection(self) -> None:
        """Bring a selected order into view, unless it is a stray."""
        order = next((order for order in self._desk.overview.orders if order.id == self._desk.selection.order), None)
        if order and order.place and self._desk.selection.van:
            self.map.bring_into_view(order.place)

    def _plan_new_demo(self) -> None:
        """The demo has the most to show with routes on it."""
        workspace, contents = self._desk.workspace, self._desk.contents
        if workspace and contents.simulated and contents.day.orders and contents.plan is None:
            self.toolbar.start()


def _separator(owner: QWidget) -> QAction:
    line = QAction(owner)
    line.setSeparator(True)
    return line
