"""Tells the rest of the window of the day that Dispatch follows, so that it is seen from any view."""

from PySide6.QtCore import QObject

from evsched_gui.model.alert import Alert
from evsched_gui.model.feed import Link
from evsched_gui.ui.desk import Desk
from evsched_gui.ui.dispatch.following.follower import Follower
from evsched_gui.ui.dispatch.following.sources import Following
from evsched_gui.ui.dispatch.following.triage import Triage

TROUBLED_LINKS = (Link.RECONNECTING, Link.REFUSED)


class Herald(QObject):
    def __init__(self, parent: QObject, desk: Desk, follower: Follower, triage: Triage) -> None:
        super().__init__(parent)
        self._desk, self._follower, self._triage = desk, follower, triage
        self._described = ("", False)
        triage.raised.connect(self._tell_raised)
        triage.cleared.connect(self._tell_cleared)
        triage.changed.connect(self._count)
        for signal in (follower.switched, follower.told):
            signal.connect(self._describe)

    def _tell_raised(self, alert: Alert) -> None:
        self._desk.said.emit(f"Alert: {alert.message}")

    def _tell_cleared(self, alert: Alert) -> None:
        """An alert also ends when the harm is done, so its end is no good news."""
        self._desk.said.emit(f"An alert has ended. It last said: {alert.message}")

    def _count(self) -> None:
        self._desk.alerts_counted.emit(len(self._triage.pressing))

    def _describe(self) -> None:
        described = self._description()
        if described != self._described:
            self._described = described
            self._desk.feed_described.emit(*described)

    def _description(self) -> tuple[str, bool]:
        following, news = self._follower.following, self._follower.news
        if following is Following.PLAN:
            return "", False
        if news is None:
            return f"Starting the {'simulated fleet' if following is Following.SIMULATION else 'monitor'}…", False
        if news.feed:
            return news.feed.headline, news.feed.link in TROUBLED_LINKS
        return "The simulated fleet waits for you" if self._triage.awaits_decision else "Simulated fleet", False
