"""Which alerts get a proposal, and when. An alert never takes the place of what the operator has in hand."""

import time
from collections import deque
from collections.abc import Callable, Iterable
from dataclasses import replace
from enum import StrEnum

from PySide6.QtCore import QObject, Signal

from evsched_gui.model.alert import Alert, AlertKind
from evsched_gui.ui.dispatch.following.follower import Follower
from evsched_gui.ui.dispatch.grounds import Grounds
from evsched_gui.ui.dispatch.logbook import Logbook
from evsched_gui.ui.dispatch.replanning import Replanning

GATHER_S = 1.5
"""Alerts this close together share one proposal: nobody has begun to read it."""
REMEMBERED = 200
CLEARED = "The alert has ended, so its proposal was dropped. Either the trouble is over, or it is too late to act."


class Standing(StrEnum):
    """The most pressing first."""

    PROPOSED = "In the proposal"
    WAITING = "Next in turn"
    OPEN = "Open"
    """It has no event, or the re-plan for it came to nothing."""
    ANSWERED = "Answered"
    DISMISSED = "Dismissed"

    @property
    def needs_operator(self) -> bool:
        return self not in (Standing.ANSWERED, Standing.DISMISSED)


class Triage(QObject):
    changed = Signal()
    raised = Signal(object)
    cleared = Signal(object)

    def __init__(self, parent: QObject, follower: Follower, logbook: Logbook, replanning: Replanning) -> None:
        super().__init__(parent)
        self._follower, self._logbook, self._replanning = follower, logbook, replanning
        self._open: dict[int, Alert] = {}
        self._treated: dict[int, Standing] = {}
        """For the alerts that have had their turn."""
        self._answered_on: dict[int, int] = {}
        """For an alert whose cure was applied, the version that it was made from."""
        self._as_raised: dict[int, str] = {}
        """An alert's words follow its figures, and by the time it clears they tell of no trouble."""
        self._gathers_until_s = 0.0
        self.is_operator_typing: Callable[[], bool] = lambda: False
        self.listed: list[tuple[Alert, Standing]] = []
        self.past = deque[Alert](maxlen=REMEMBERED)
        follower.told.connect(self._take_news)
        follower.switched.connect(self._forget)
        replanning.changed.connect(self._list)
        replanning.applied.connect(self._note_applied)
        replanning.discarded.connect(lambda grounds: self._treat(grounds.alerts, Standing.DISMISSED))
        replanning.overtaken.connect(self._give_another_turn)
        logbook.changed.connect(self._reopen_undone)

    @property
    def pressing(self) -> list[Alert]:
        return [alert for alert, standing in self.listed if standing.needs_operator]

    @property
    def awaits_decision(self) -> bool:
        is_waiting = any(standing is Standing.WAITING for _, standing in self.listed)
        return is_waiting or bool(self._replanning.grounds) or self._logbook.writing or self.is_operator_typing()

    def propose(self, alerts: Iterable[Alert]) -> None:
        """Together with all that is pending."""
        alerts = list(alerts)
        self._treated |= {alert.number: Standing.OPEN for alert in alerts}
        self._replanning.take_up(alerts)

    def dismiss(self, alert: Alert) -> None:
        self._treat([alert], Standing.DISMISSED)
        self._replanning.leave_out([alert])

    def note_restated(self, alert: Alert) -> None:
        """The operator has reported its event by hand."""
        self._treat([alert], Standing.ANSWERED)

    def _standing(self, alert: Alert) -> Standing:
        if self._replanning.grounds.has(alert):
            return Standing.PROPOSED
        if alert.is_answered:
            return Standing.ANSWERED
        return self._treated.get(alert.number, Standing.WAITING if alert.event else Standing.OPEN)

    def _take_news(self) -> None:
        if (news := self._follower.news) is None:
            return
        for alert in news.alerts:
            if alert.cleared is None:
                self._as_raised[alert.number] = alert.message
            else:
                self.past.append(replace(alert, message=self._as_raised.pop(alert.number, alert.message)))
        for alert in filter(self._has_worsened, news.day.alerts):
            self._treated.pop(alert.number, None)
            self._answered_on.pop(alert.number, None)
            self.raised.emit(alert)
        known = self._open | {alert.number: alert for alert in news.alerts}
        self._open = {number: alert for number, alert in known.items() if self._outlasts_clearing(alert)}
        self._open |= {alert.number: alert for alert in news.day.alerts}
        self._treated = {number: it for number, it in self._treated.items() if number in self._open}
        self._answered_on = {number: it for number, it in self._answered_on.items() if number in self._open}
        for alert in news.alerts:
            (self.raised if alert.cleared is None else self.cleared).emit(alert)
        if self._follower.day and not (self._logbook.writing or self.is_operator_typing()):
            self._act()
        self._list()

    def _has_worsened(self, alert: Alert) -> bool:
        """Beyond what its cure allowed for. One whose cure the operator has undone is left to the operator."""
        before = self._open.get(alert.number)
        is_undone = self._treated.get(alert.number) is Standing.OPEN
        return before is not None and before.is_answered and not alert.is_answered and not is_undone

    def _outlasts_clearing(self, alert: Alert) -> bool:
        """Goods that have been too warm are no better for cooling down, so somebody must still decide."""
        is_over = alert.kind is AlertKind.ENVIRONMENT_ALARM and alert.cleared is not None
        return is_over and self._standing(alert).needs_operator

    def _act(self) -> None:
        replanning, grounds = self._replanning, self._replanning.grounds
        waiting = [alert for alert in self._open.values() if self._standing(alert) is Standing.WAITING]
        if gone := [alert for alert in grounds.alerts if alert.number not in self._open]:
            replanning.leave_out(gone, CLEARED)
        elif waiting and not grounds:
            self._gathers_until_s = time.monotonic() + GATHER_S
            self.propose(waiting)
        elif waiting and not grounds.reported and time.monotonic() < self._gathers_until_s:
            self.propose(waiting)
        else:
            replanning.renew_if_stale()

    def _list(self) -> None:
        rank = list(Standing).index
        listed = sorted(((alert, self._standing(alert)) for alert in self._open.values()), key=lambda it: rank(it[1]))
        if listed != self.listed:
            self.listed = listed
            self.changed.emit()

    def _treat(self, alerts: Iterable[Alert], standing: Standing) -> None:
        self._treated |= {alert.number: standing for alert in alerts}
        self._list()

    def _note_applied(self, grounds: Grounds, base_version: int) -> None:
        self._answered_on |= {alert.number: base_version for alert in grounds.alerts}
        self._treat(grounds.alerts, Standing.ANSWERED)

    def _reopen_undone(self) -> None:
        version = self._logbook.record.base.version if self._logbook.record else None
        self._treat(
            [it for it in self._open.values() if self._answered_on.get(it.number, -1) == version], Standing.OPEN
        )

    def _give_another_turn(self, grounds: Grounds) -> None:
        for alert in grounds.alerts:
            self._treated.pop(alert.number, None)

    def _forget(self) -> None:
        """Each spell of following numbers its alerts afresh."""
        self._replanning.leave_out(self._replanning.grounds.alerts)
        self._open, self._treated, self._answered_on, self._as_raised = {}, {}, {}, {}
        self._list()
