"""The step that places the depot: by its address, a click on the map, or its coordinates."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QLineEdit

from evsched_gui.model.errors import InputError
from evsched_gui.model.place import Point
from evsched_gui.service.depot import move_depot
from evsched_gui.service.regions import MapNews, Whereabouts, fit_map
from evsched_gui.ui.controls import label
from evsched_gui.ui.desk import Desk
from evsched_gui.ui.importing.picker import PlacePicker
from evsched_gui.ui.start.step import Step, lines
from evsched_gui.ui.typed import typed_point
from evsched_gui.ui.worker import Job

ADVICE = "The vans start and load here. Type its address, click the map, or give its coordinates."
WITHOUT_MAP = "With no road map, give the coordinates. Most online maps show them on a right-click."
UNCUT = "The map covers a whole region. Type the address or only the town, and it is cut to the area around it."
OFF_THE_MAP = "This is outside the road map. Check that the latitude comes first, or get a map that covers it."
SAME_SPOT_KM = 0.001


class DepotStep(Step):
    name, lacking = "Depot", "Where the vans start"

    def __init__(self, desk: Desk, picker: PlacePicker) -> None:
        super().__init__(desk, "Where is the depot?", ADVICE)
        self._picker = picker
        self.address = picker.map.search
        self.address.setMaximumWidth(self.maximumWidth())
        self.address.setPlaceholderText("Street, number and town")
        self.coordinates = QLineEdit(placeholderText="Latitude, longitude: 47.14, 9.52")
        self.town = QLineEdit(placeholderText=self.address.placeholderText())
        """In place of the address, which has no map to search until the region's is cut."""
        self._lines = lines({"Address": self.address, "Address or town": self.town, "Coordinates": self.coordinates})
        self.notice = label(role="notice", wrap=True)
        self.lay_out(self._lines, self.notice)
        for field in (self.town, self.coordinates):
            field.textEdited.connect(self.edited)
        picker.pin_moved.connect(self._take_pin)
        for forget in (self._forget_address, self.town.clear, self._forget_coordinates):
            desk.adopted.connect(forget)

    @property
    def outcome(self) -> str:
        return _text(self.desk.contents.depot)

    @property
    def has_unsaved(self) -> bool:
        return self._has_coordinates or self._has_town

    def refresh(self) -> None:
        depot, road_map = self.desk.contents.depot, self.desk.contents.road_map
        self._lines.setRowVisible(self.address, road_map is not None)
        self._lines.setRowVisible(self.town, road_map is None and bool(self.desk.contents.uncut_map))
        if not self.coordinates.isModified():
            self.coordinates.setText(_text(depot))
        notice = "" if road_map else UNCUT if self.desk.contents.uncut_map else WITHOUT_MAP
        if road_map and depot:
            south, west, north, east = road_map.bounds
            notice = "" if south <= depot.lat <= north and west <= depot.lon <= east else OFF_THE_MAP
        self.notice.setText(notice)
        self.notice.setVisible(bool(notice))

    def finish(self, go_on: Callable[[], object]) -> None:
        if self._has_coordinates:
            self._save(self._typed(), go_on)
        elif self._has_town:
            self._cut_around_town()
        else:
            go_on()

    def confirm(self) -> bool:
        """New coordinates are shown on the map first."""
        if is_new := self._has_coordinates:
            self._save(self._typed())
        return is_new

    @property
    def _has_coordinates(self) -> bool:
        return self.coordinates.isModified() and bool(self.coordinates.text().strip())

    @property
    def _has_town(self) -> bool:
        return self.town.isVisibleTo(self) and bool(self.town.text().strip())

    def _typed(self) -> Point:
        if (place := typed_point(self.coordinates.text())) is None:
            raise InputError(f'"{self.coordinates.text()}" is not a place. Write it as 47.14, 9.52, latitude first.')
        return place

    def _take_pin(self) -> None:
        pin = self._picker.pin
        if self._picker.is_choosing and pin and pin != self.desk.contents.depot:
            self._save(pin)

    def _forget_coordinates(self) -> None:
        self.coordinates.setText("")  # unlike clear, it also counts them as unmodified

    def _forget_address(self) -> None:
        self.address.clear()
        self.address.textEdited.emit("")

    def _save(self, place: Point, then: Callable[[], object] | None = None) -> None:
        if not any(place.km_to(found.place) < SAME_SPOT_KM for found in self.address.offered):
            self._forget_address()
        self.refuse("")
        self.coordinates.setText(_text(place))
        fit = partial(self._fit_map, Whereabouts(depots=[place]), then)
        self.desk.write(lambda workspace: move_depot(workspace, place), fit, "Place the depot")

    def _cut_around_town(self) -> None:
        typed = self.town.text()

        def search() -> None:
            if self.desk.contents.road_map:
                self.town.clear()
                self.address.setFocus()
                self.address.setText(typed)
                self.address.textEdited.emit(typed)
            else:
                self.refuse(f'The map was not cut around "{typed}". Check the town, or give the coordinates.')

        self.refuse("")
        self._fit_map(Whereabouts(addresses=[typed]), search)

    def _fit_map(self, where: Whereabouts, then: Callable[[], object] | None) -> None:
        """A region's map is cut around the depot. Any other is left as it is."""
        desk, workspace = self.desk, self.desk.workspace
        if workspace is None:
            return

        def fit(job: Job) -> MapNews | InputError:
            try:
                return fit_map(workspace, where, job.progress)
            except InputError as refusal:
                return refusal

        def tell(news: MapNews | InputError) -> None:
            if isinstance(news, InputError):
                self.refuse(str(news))
            elif news.summary:
                desk.said.emit(news.summary)

        def go_on() -> None:
            if then and not self.refusal.text():
                then()

        desk.tasks.run(fit, tell, partial(desk.reload, go_on))


def _text(place: Point | None) -> str:
    return f"{place.lat:.5f}, {place.lon:.5f}" if place else ""
