"""The frame: menus, the rail of views, the status bar, and files dropped on any of them."""

from functools import partial
from pathlib import Path
from typing import cast

from PySide6.QtCore import QSettings
from PySide6.QtGui import QActionGroup, QCloseEvent, QDragEnterEvent, QDropEvent, QIcon
from PySide6.QtWidgets import QMainWindow, QMenu, QStackedWidget, QWidget

from evsched_gui.model.errors import CancelledError
from evsched_gui.service.resources import resource_path
from evsched_gui.ui.arrangement.memory import LayoutMemory
from evsched_gui.ui.arrangement.overflow import Overflow
from evsched_gui.ui.cases.view import CasesView
from evsched_gui.ui.controls import action, column, framed, row
from evsched_gui.ui.days.view import DaysView
from evsched_gui.ui.desk import Desk
from evsched_gui.ui.dialogs import show_failure
from evsched_gui.ui.dispatch.view import DispatchView
from evsched_gui.ui.edit_menu import EditMenu
from evsched_gui.ui.file_menu import FileMenu, local_files
from evsched_gui.ui.forecast.view import ForecastView
from evsched_gui.ui.help.menu import HelpMenu
from evsched_gui.ui.lazy_view import LazyView
from evsched_gui.ui.plan.view import PlanView
from evsched_gui.ui.rail import RailButton
from evsched_gui.ui.start.porch import Porch
from evsched_gui.ui.status_bar import StatusBar
from evsched_gui.ui.theme import Appearance
from evsched_gui.ui.view_menu import ViewMenu
from evsched_gui.ui.worker import Worker


class Window(QMainWindow):
    def __init__(self, settings: QSettings) -> None:
        super().__init__()
        self._settings = settings
        self._heeded: set[Worker] = set()
        self.desk = Desk(self)
        self.appearance = Appearance(self, settings)
        self.files = FileMenu(self, self.desk, settings)
        self.edit = EditMenu(self, self.desk, self.appearance)
        self.status = StatusBar(self.desk)
        self._named_views: dict[str, QWidget] = {}
        self._views, self._view_choice, self._rail = QStackedWidget(), QActionGroup(self), column(None, margin=4)

        self.plan_view = PlanView(self.desk, self.appearance, self.files)
        self.dispatch_view = DispatchView(self.desk, self.appearance)
        self.forecast_view = ForecastView(self.desk, self.appearance)
        self.cases_view = CasesView(self.desk, self.appearance, self.files)
        self.days_view = DaysView(self.desk, self.appearance)
        self._add_view("Plan", "map-marker-path", self.plan_view)
        self.dispatch_button = self._add_view("Dispatch", "truck-fast-outline", self.dispatch_view)
        self._add_view("Forecast", "chart-bell-curve", self.forecast_view)
        self._add_view("Cases", "table-search", self.cases_view)
        self._add_view("Days", "calendar-month-outline", self.days_view)

        self._rail.addLayout(column(RailButton(self.edit.undo, 18), RailButton(self.edit.redo, 18)))
        body = framed(row(framed(self._rail, "rail"), self._views, spacing=0), "body")
        self.porch = Porch(self.desk, self.appearance, self.files, body)
        self.setStatusBar(self.status)
        self.setCentralWidget(Overflow(self, self.porch))
        self.layout_memory = LayoutMemory(self, settings)
        self._add_menus()
        self.setWindowTitle("evsched")
        self.setWindowIcon(QIcon(str(resource_path("icon.svg"))))
        self.setAcceptDrops(True)
        self.plan_view.tabs.setFocus()
        self._connect()
        self._take_in_new_parts()

    def begin(self, workspace_path: Path | None, demo: bool) -> None:
        """With what the command line named, or else where the person left off."""
        if demo:
            self.files.open_demo()
        elif workspace_path:
            self.files.open_workspace(workspace_path, create=True)
        else:
            self.porch.resume()

    @property
    def view(self) -> QWidget:
        """The one on screen."""
        view = self._views.currentWidget()
        assert view is not None
        return view

    def show_view(self, view: QWidget) -> None:
        self._views.setCurrentWidget(view)
        self.porch.show_views()
        self._view_choice.actions()[self._views.indexOf(view)].setChecked(True)

    def report(self, error: BaseException) -> None:
        if isinstance(error, CancelledError):
            self.desk.said.emit("Cancelled.")
        else:
            show_failure(self, error)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if local_files(event.mimeData()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        event.acceptProposedAction()
        if self.desk.tasks.busy:
            self.desk.said.emit("Wait for the work under way to end, or cancel it; then drop the files again.")
        else:
            self.porch.take(local_files(event.mimeData()))

    def closeEvent(self, event: QCloseEvent) -> None:
        self.layout_memory.save()
        if self.desk.workspace:
            self._settings.setValue("view", [str(self.desk.workspace.path), self._views.currentIndex()])
        self.hide()
        for other in self.findChildren(QMainWindow):
            other.close()
        self.desk.tasks.cancel()  # a view's worker may be waiting for what it learns
        workers = [worker for worker in self.findChildren(Worker) if worker.parent() is not self.desk]
        for worker in workers:  # one may be waiting for what another has in hand
            worker.cancel()
        for worker in workers:
            worker.close()
        self.desk.close()
        super().closeEvent(event)

    def _connect(self) -> None:
        self.desk.opened.connect(self._show_title)
        self.desk.adopted.connect(self._return_to_last_view)
        self.desk.plan_wanted.connect(partial(self.show_view, self.plan_view))
        self.desk.leg_wanted.connect(partial(self.show_view, self.forecast_view))
        self.desk.alerts_counted.connect(self.dispatch_button.show_alerts)
        self.desk.cases_wanted.connect(self._open_cases)
        self.files.instance_chosen.connect(self._open_instance)
        self.files.files_pasted.connect(self.porch.take)
        self.porch.currentChanged.connect(self._follow_porch)
        self.porch.plan_wanted.connect(self._plan_first_day)
        for view in self.findChildren(LazyView):
            view.built.connect(self._take_in_new_parts)

    def _take_in_new_parts(self) -> None:
        """A view brings its own workers, panes and tables when it is built."""
        self.layout_memory.adopt()
        for worker in set(self.findChildren(Worker)) - self._heeded:
            worker.failed.connect(self.report)
            self._heeded.add(worker)

    def _follow_porch(self) -> None:
        """The keys of the views rest while something else fills the window."""
        self._take_in_new_parts()
        self._plan_menu.menuAction().setEnabled(self.porch.shows_views)
        self._view_choice.setEnabled(self.desk.workspace is not None)
        if self.porch.shows_views and self.view is self.plan_view:
            self.plan_view.tabs.setFocus()

    def _return_to_last_view(self) -> None:
        """Only as the program starts, and only for the workspace that it ended with."""
        self._view_choice.setEnabled(True)
        last = cast(list[object], self._settings.value("view", [], list))
        self._settings.remove("view")
        for position, view in enumerate(self._named_views.values()):
            if self.desk.workspace and list(map(str, last)) == [str(self.desk.workspace.path), str(position)]:
                self.layout_memory.restore_tabs()
                self.show_view(view)

    def _plan_first_day(self) -> None:
        self.show_view(self.plan_view)
        self.plan_view.toolbar.plan.trigger()

    def _open_cases(self, ids: tuple[int, ...]) -> None:
        self.show_view(self.cases_view)
        self.cases_view.show_cases(ids)

    def _open_instance(self, path: Path) -> None:
        from evsched_gui.ui.study.window import open_instance

        open_instance(self, self.desk.tasks, self.appearance, path)

    def _add_view(self, name: str, icon_name: str, view: QWidget) -> RailButton:
        position, self._named_views[name] = self._views.addWidget(view), view
        show = action(self, name, partial(self.show_view, view), f"Ctrl+{position + 1}", icon_name)
        self._view_choice.addAction(show).setCheckable(True)
        show.setChecked(position == 0)
        button = RailButton(show, 22)
        self._rail.insertWidget(position, button)
        return button

    def _add_menus(self) -> None:
        self._plan_menu = QMenu("&Plan", self)
        self._plan_menu.addActions(self.plan_view.plan_actions)
        views, on_the_map = self._view_choice.actions(), self.plan_view.map.actions()
        self.view_menu = ViewMenu(self, self.appearance, views, on_the_map, self.layout_memory.reset)
        self.help = HelpMenu(self, self._named_views)
        for menu in (self.files, self.edit, self._plan_menu, self.view_menu, self.help):
            self.menuBar().addMenu(menu)

    def _show_title(self) -> None:
        if self.desk.workspace:
            simulated = " (simulated)" if self.desk.contents.simulated else ""
            self.setWindowTitle(f"{self.desk.workspace.path.stem}{simulated} – evsched")
        else:
            self.setWindowTitle("evsched")
