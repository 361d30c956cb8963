"""What the dialogs of all events share: the time, fields for a van and a place, and how they are answered."""

from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QComboBox, QLineEdit, QWidget

from evsched_gui.model.alert import Alert
from evsched_gui.model.errors import InputError
from evsched_gui.model.event import Event, EventKind
from evsched_gui.model.place import Point
from evsched_gui.model.plan import Plan
from evsched_gui.service.dispatching import Activity, VanState, checked_event, fleet_at
from evsched_gui.ui.desk import Desk
from evsched_gui.ui.dispatch.kinds import FACES
from evsched_gui.ui.dispatch.replanning import Replanning
from evsched_gui.ui.fields import Amount, TimeOfDay
from evsched_gui.ui.form import Form
from evsched_gui.ui.overview import Overview
from evsched_gui.ui.place_field import PlaceField
from evsched_gui.ui.selection import Selection

Keys = dict[str, object]
"""An event as it is written in a file."""
NO_PLACE = (
    "Type an address and choose it from the list, or give latitude and longitude, such as 47.14, 9.52. "
    "You can also cancel, and right-click the place on the map."
)


@dataclass(frozen=True)
class Scene:
    """What a dialog is filled in from."""

    plan: Plan
    overview: Overview
    now: float
    selection: Selection
    place: Point
    is_placed: bool
    """The operator pointed at the place. Otherwise it is only a guess."""
    tracked: tuple[VanState, ...] = ()
    """The fleet as its trackers show it, if they do."""
    alert: Alert | None = None
    """The one whose event the operator restates."""
    event: Event | None = None
    """That alert's event as of now."""

    @cached_property
    def fleet(self) -> dict[str, VanState]:
        return {state.van.id: state for state in self.tracked or fleet_at(self.plan, self.now)}

    @property
    def van(self) -> str | None:
        """The selected van, or else one that is at work."""
        at_work = (van for van, state in self.fleet.items() if state.activity not in (Activity.IDLE, Activity.DONE))
        return self.selection.van if self.selection.van in self.fleet else next(at_work, None)


class EventForm(Form):
    """It stays open until the re-planner has accepted the event, so that a refused one can be put right."""

    kind: ClassVar[EventKind]
    advice: ClassVar[str]

    def __init__(self, parent: QWidget, desk: Desk, scene: Scene, replanning: Replanning) -> None:
        super().__init__(parent, FACES[self.kind].name, self.advice, "Re-plan")
        self.scene, self._desk, self._replanning = scene, desk, replanning
        self.rejected.connect(replanning.withdraw)
        moment = scene.plan.day.clock.moment(scene.now)
        self.at = TimeOfDay(moment.hour, moment.minute)
        self.at.setFixedWidth(100)
        self.add_fields()
        self.add_field("Reported at", self.at)
        if scene.tracked:
            self.at.setEnabled(False)
            self.at.setToolTip("On a tracked day, a cure starts from where the vans are now.")

    def add_fields(self) -> None:
        raise NotImplementedError

    def keys(self) -> Keys:
        """Those beside the kind and the time. None stands for a key that is left out."""
        raise NotImplementedError

    def submit(self) -> None:
        for field in self.findChildren(PlaceField):
            field.take_match()
            if field.is_searching:
                field.after_search(self._try)
                return
        self.at.interpretText()
        keys = stated({"kind": self.kind.value, "at": self.at.time().toString("HH:mm"), **self.keys()})
        self._replanning.report([checked_event(keys)], self.answer, self.scene.alert)

    def add_van(self) -> QComboBox:
        field = QComboBox(maxVisibleItems=20)
        for van, state in self.scene.fleet.items():
            words = "  ·  ".join(filter(None, (van, state.van.driver, state.activity)))
            field.addItem(self.scene.overview.badge(van) or QIcon(), words, van)
        field.setCurrentIndex(max(0, field.findData(self.scene.van)))
        self.add_field("Van", field)
        return field

    def add_amount(self, name: str, field: Amount, amount: float | None) -> Amount:
        field.put(amount)
        field.setFixedWidth(100)
        self.add_field(name, field)
        return field

    def add_text(self, name: str, text: str = "", hint: str = "") -> QLineEdit:
        field = QLineEdit(text, placeholderText=hint)
        self.add_field(name, field)
        return field

    def add_place(self, name: str, place: Point | None) -> PlaceField:
        has_map = self._desk.contents.road_map is not None
        field = PlaceField(self._desk, "an address, or latitude, longitude" if has_map else "latitude, longitude")
        field.finds_orders = False
        field.put(place)
        self.finished.connect(field.stop_searching)
        self.add_field(name, field)
        return field


def stated(keys: Keys) -> Keys:
    return {key: value for key, value in keys.items() if value not in (None, "")}


def place_keys(field: PlaceField) -> Keys:
    if (place := field.place) is None:
        raise InputError(NO_PLACE)
    return {"lat": place.lat, "lon": place.lon}
