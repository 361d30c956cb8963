"""Asks how far the day has come, for a day on which the vans have left but no event has been reported."""

import datetime as dt
from zoneinfo import ZoneInfo

from PySide6.QtWidgets import QWidget

from evsched_gui.model.clock import nearest_to
from evsched_gui.model.plan import Plan
from evsched_gui.ui.fields import TimeOfDay
from evsched_gui.ui.form import Form
from evsched_gui.ui.plan.by_hand.edits import Edits

ADVICE = (
    "The vans are taken to have kept to the plan until this time. What they began before it can no longer be moved, "
    "and goods are where they were loaded."
)


class UnderWayForm(Form):
    def __init__(self, parent: QWidget, plan: Plan, edits: Edits) -> None:
        super().__init__(parent, "The day is under way", ADVICE, "Set the time")
        self._plan, self._edits = plan, edits
        now = dt.datetime.now(ZoneInfo(plan.day.timezone))
        self.at = TimeOfDay(now.hour, now.minute)
        self.add_field("Time now", self.at)

    def submit(self) -> None:
        routes, clock_min = self._plan.routes, self.at.time().msecsSinceStartOfDay() / 60_000
        leaves = min((route.stops[0].depart for route in routes), default=0)
        is_back = max((route.stops[-1].arrive for route in routes), default=0)
        self._edits.set_now(self._plan.day.clock.elapsed(nearest_to((leaves, is_back), clock_min)))
        self.answer("")
