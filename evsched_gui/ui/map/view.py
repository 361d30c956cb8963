"""The map widget: it pans and zooms, shows the workspace's roads, and carries a view's layers."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QHelpEvent, QHideEvent, QKeyEvent, QPainter, QShowEvent
from PySide6.QtWidgets import QToolTip, QWidget

from evsched_gui.model.address import Candidate
from evsched_gui.model.arrays import Floats
from evsched_gui.model.place import Point
from evsched_gui.ui.controls import action, column, focus_by_key, framed, row, tool_button
from evsched_gui.ui.desk import Desk
from evsched_gui.ui.map.camera import EQUATOR_RADIUS_M, Camera, project, without_strays
from evsched_gui.ui.map.canvas import Canvas
from evsched_gui.ui.map.crosshair import KEYS, Crosshair, CrosshairKeys
from evsched_gui.ui.map.dragging import Dragger
from evsched_gui.ui.map.ground import Ground
from evsched_gui.ui.map.layer import Hit, Layer, Level
from evsched_gui.ui.map.margins import MARGIN_PX, Margins, credit_for
from evsched_gui.ui.map.place_names import PlaceNames
from evsched_gui.ui.map.search_box import SHORTCUT, FoundPin, SearchBox
from evsched_gui.ui.map.sheet import Sheet
from evsched_gui.ui.map.street_names import StreetNames
from evsched_gui.ui.theme import Appearance
from evsched_gui.ui.wording import tooltip
from evsched_gui.ui.worker import Worker

NARROWEST_VIEW, NARROWEST_FIT, WIDEST_VIEW = 100, 900, 8 * EQUATOR_RADIUS_M
ZOOM_STEP = 1.6
FOUND_SCALE = 1.0
"""Near enough to read the house numbers around a place that was searched for."""
BUTTONS_PX = 36
"""The strip along the top that a fit keeps clear, so that the buttons hide no stop."""


class MapView(QWidget):
    picked = Signal(object, object)
    """A click, or Space at the crosshair: the `Hit` or None, and the `Point`."""
    menu_wanted = Signal(object, object, object)
    """A right-click: the `Hit` or None, the `Point`, and where on the screen it was."""

    def __init__(self, desk: Desk, appearance: Appearance) -> None:
        super().__init__()
        self._desk, self._appearance = desk, appearance
        self._layers: dict[Level, Sequence[Layer]] = {Level.WORK: (), Level.LIVE: ()}
        self._sheets = {level: Sheet(self) for level in (Level.GROUND, Level.WORK)}
        self._framed: Floats | None = None
        self._subject: Floats | None = None
        self.dragger: Dragger | None = None
        self._held_by: Dragger | None = None
        self._is_panning = True
        self.box = Canvas(self._paint, self._drag)
        self.box.setLimits(minXRange=NARROWEST_VIEW, maxXRange=WIDEST_VIEW)
        self.box.sigRangeChangedManually.connect(self._let_go)
        self.box.sigResized.connect(self._frame)
        self.graphics = pg.GraphicsView()
        self.graphics.setAccessibleName("Map")
        self.graphics.setAcceptDrops(False)  # the window takes them
        self.graphics.setCentralItem(self.box)
        self.graphics.scene().sigMouseClicked.connect(self._click)
        self.graphics.viewport().installEventFilter(self)
        self.setLayout(column(self.graphics))
        self._keys = CrosshairKeys(self.graphics)
        self._buttons = row(margin=1, spacing=0)
        self._last_button: QWidget | None = None
        self.search = SearchBox(desk)
        self.search.chosen.connect(self._show_found)
        self.search.cleared.connect(lambda: self._show_found(None))
        self._found: Candidate | None = None
        along_the_top = row(self.search, None, framed(self._buttons))
        along_the_top.setStretchFactor(self.search, 10)
        self.graphics.setLayout(column(along_the_top, None, margin=8))
        action(self, "Find on the map", self._begin_search, SHORTCUT)
        action(self, "Go to the map", self._enter, "F9")
        self.add_button("Zoom in", partial(self._zoom, 1 / ZOOM_STEP), "Ctrl+=", "plus")
        self.add_button("Zoom out", partial(self._zoom, ZOOM_STEP), "Ctrl+-", "minus")
        self.add_button("Zoom to all", self.zoom_to_all, "Ctrl+0", "fit-to-screen-outline")
        self._heed_keys()
        for sheet in self._sheets.values():
            sheet.painted.connect(self.box.update)
        for signal in (desk.map_changed, appearance.changed):
            signal.connect(self._lay_ground)
        desk.measures_changed.connect(self.graphics.viewport().update)
        self._lay_ground()

    @property
    def camera(self) -> Camera:
        area, width, height = self.box.viewRect(), max(1, self.box.width()), max(1, self.box.height())
        return Camera(area.left(), area.top(), area.width() / width, round(width), round(height))

    @property
    def drawing(self) -> bool:
        return any(sheet.worker.busy for sheet in self._sheets.values())

    def advice(self) -> str:
        """What stands in the map's place while there is nothing to draw."""
        day, road_map = self._desk.day, self._desk.contents.road_map
        if self._subject is not None:
            return "" if len(self._subject) or road_map else "Import a road map, and addresses are found on it."
        return "" if day.orders or day.fleet or road_map else "Drop a road map, the fleet and the orders here."

    def add_button(self, text: str, do: Callable[[], object], shortcut: str, icon_name: str) -> None:
        button = tool_button(action(self, text, do, shortcut, icon_name))
        self._buttons.addWidget(button)
        if self._last_button:  # Qt would put one that comes late at the end of the whole view's Tab order
            self.setTabOrder(self._last_button, button)
        self._last_button = button

    def show_layers(self, level: Level, *layers: Layer) -> None:
        """Replace a view's layers at the `WORK` or the `LIVE` level. The last is on top."""
        self._layers[level] = layers
        if level == Level.WORK:
            self._sheets[level].show([*layers, *self._names])
        self.box.update()

    def set_subject(self, places: Sequence[Point]) -> None:
        """For a map that shows something other than the day's work, as in a dialog: what `zoom_to_all` fits."""
        self._subject, self.search.finds_orders = project(places), False
        self.box.update()

    def release(self) -> None:
        """End the map's threads. A dialog calls it when it closes."""
        for worker in self.findChildren(Worker):
            worker.close()

    def hit(self, pointer: QPointF) -> Hit | None:
        from_top = reversed([*self._layers[Level.WORK], *self._layers[Level.LIVE]])
        return next(filter(None, (layer.hit(self.camera, pointer) for layer in from_top)), None)

    def zoom_to(self, points: Floats) -> None:
        """Fit points of the plane in the view, and keep them fitted until the person moves the map."""
        if len(points):
            self._framed = points
            self._frame()

    def zoom_to_all(self) -> None:
        """The day's work, or the road map if there is none."""
        day, road_map = self._desk.day, self._desk.contents.road_map
        orders = [order.place for order in day.orders if order.place]
        points = project(orders + [van.home for van in day.fleet])
        has_work = bool(orders)
        if self._subject is not None:
            points, has_work = self._subject, len(self._subject) > 0
        if road_map:
            corners = project(road_map.bounds)
            slack = np.abs(corners[1] - corners[0]) / 4
            near = ((points > corners.min(axis=0) - slack) & (points < corners.max(axis=0) + slack)).all(axis=1)
            points = corners if not has_work else points[near] if near.any() else points
        self.zoom_to(without_strays(points))

    def bring_into_view(self, place: Point) -> None:
        point, camera = project(place), self.camera
        if not camera.sees(camera.pixels(point), margin=0).all():
            self._let_go()
            self.box.translateBy(QPointF(*point[0]) - self.box.viewRect().center())

    def showEvent(self, event: QShowEvent) -> None:
        self._offer_keys(True)

    def hideEvent(self, event: QHideEvent) -> None:
        self._offer_keys(False)
        self._end_drag(dropped=False)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self._held_by and event.key() == Qt.Key.Key_Escape:
            self._end_drag(dropped=False)
        else:
            super().keyPressEvent(event)

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and self._held_by:  # Esc belongs to the drag
            event.accept()
            return True
        return super().event(event)

    def eventFilter(self, watched: object, event: QEvent) -> bool:
        if not isinstance(event, QHelpEvent):
            return False
        hit = self.hit(QPointF(event.pos()))
        QToolTip.showText(event.globalPos(), tooltip(hit.tip) if hit else "", self)
        return True

    def _heed_keys(self) -> None:
        self._keys.moved.connect(self._pan)
        self._keys.zoomed.connect(lambda steps: self._zoom(ZOOM_STEP**-steps))
        self._keys.clicked.connect(lambda button: self._click_at(self.camera.middle, button))
        for signal in (self._keys.moved, self._keys.zoomed, self._keys.toggled):
            signal.connect(self._tell_aim)

    def _aim(self) -> str:
        hit = self.hit(self.camera.middle)
        return hit.tip if hit and hit.tip else KEYS

    def _tell_aim(self) -> None:
        self.graphics.setAccessibleDescription(self._aim())
        self.box.update()

    def _pan(self, pixels: QPointF) -> None:
        self._let_go()
        self.box.translateBy(pixels * self.camera.scale)

    def _lay_ground(self) -> None:
        road_map, theme = self._desk.contents.road_map, self._appearance.theme
        self.margins = Margins(credit_for(road_map), theme)
        self._sheets[Level.GROUND].show([Ground(road_map, theme)] if road_map else [])
        self._names = [PlaceNames(road_map, theme), StreetNames(road_map, theme)] if road_map else []
        self.search.setVisible(road_map is not None)
        self.graphics.setBackground(theme.land)
        self.show_layers(Level.WORK, *self._layers[Level.WORK])

    def _paint(self, painter: QPainter) -> None:
        camera = self.camera
        if advice := self.advice():
            painter.setPen(QColor(self._appearance.theme.muted))
            painter.drawText(self.box.rect(), Qt.AlignmentFlag.AlignCenter, advice)
            return
        for sheet in self._sheets.values():
            sheet.draw(painter, camera)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        pins = [FoundPin(self._found, self._appearance.theme)] if self._found else []
        aims = [Crosshair(self._aim(), self._appearance.theme)] if self._keys.is_in_use else []
        for layer in (*self._layers[Level.LIVE], *pins, self.margins, *aims):
            layer.paint(painter, camera)

    def _frame(self) -> None:
        if self._framed is not None:
            low, high = self._framed.min(axis=0), self._framed.max(axis=0)
            size = np.maximum(high - low, NARROWEST_FIT)
            area, height = QRectF(*((low + high - size) / 2), *size), max(self.box.height(), 4 * BUTTONS_PX)
            scale = max(size[0] / max(self.box.width(), 1), size[1] / (height - BUTTONS_PX - MARGIN_PX))
            self.box.setRange(area.adjusted(0, -BUTTONS_PX * scale, 0, MARGIN_PX * scale), padding=0.05)

    def _enter(self) -> None:
        focus_by_key(self.graphics)

    def _begin_search(self) -> None:
        self.search.setFocus()
        self.search.selectAll()

    def _show_found(self, found: Candidate | None) -> None:
        self._found = found
        if found:
            self._let_go()
            area = QRectF(0, 0, self.box.width() * FOUND_SCALE, self.box.height() * FOUND_SCALE)
            area.moveCenter(QPointF(*project(found.place)[0]))
            self.box.setRange(area, padding=0)
        self.box.update()

    def _let_go(self) -> None:
        self._framed = None

    def _zoom(self, factor: float) -> None:
        self._let_go()
        self.box.scaleBy((factor, factor))

    def _click(self, click: "pg.GraphicsScene.mouseEvents.MouseClickEvent") -> None:
        self._keys.use(False)
        self._click_at(QPointF(click.scenePos()), click.button())

    def _click_at(self, pointer: QPointF, button: Qt.MouseButton) -> None:
        hit, place = self.hit(pointer), self.camera.place(pointer)
        if button == Qt.MouseButton.LeftButton:
            self.picked.emit(hit, place)
        elif button == Qt.MouseButton.RightButton:
            self.menu_wanted.emit(hit, place, self.graphics.viewport().mapToGlobal(pointer.toPoint()))

    def _drag(self, drag: "pg.GraphicsScene.mouseEvents.MouseDragEvent") -> bool:
        """Whether the dragger has this drag. One that it has given up does not turn into panning."""
        if drag.button() != Qt.MouseButton.LeftButton:
            return False
        if drag.isStart():
            hit = self.hit(QPointF(drag.buttonDownScenePos())) if self.dragger else None
            self._is_panning = not (self.dragger and hit and self.dragger.grab(hit))
            if not self._is_panning:
                self._held_by = self.dragger
                self.grabKeyboard()
        if self._held_by:
            pointer, viewport = QPointF(drag.scenePos()), self.graphics.viewport()
            is_inside = viewport.rect().contains(pointer.toPoint())
            hit = self.hit(pointer) if is_inside else None
            self._held_by.move(hit, self.camera.place(pointer), viewport.mapToGlobal(pointer.toPoint()))
            if drag.isFinish():
                self._end_drag(dropped=True)
        return not self._is_panning

    def _end_drag(self, dropped: bool) -> None:
        if dragger := self._held_by:
            self._held_by = None
            self.releaseKeyboard()
            (dragger.drop if dropped else dragger.cancel)()

    def _offer_keys(self, offered: bool) -> None:
        """Every view's map has the same keys, and they belong to the one on screen."""
        for each in self.actions():
            each.setEnabled(offered)
