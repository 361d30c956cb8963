"""The log of the day: the morning's plan, and each event with what its cure left."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from PySide6.QtGui import QIcon

from evsched_gui.model.alert import Alert
from evsched_gui.model.clock import SECOND_MIN
from evsched_gui.model.measures import shown
from evsched_gui.model.wording import counted
from evsched_gui.service.dispatching import LogEntry, describe, time_of
from evsched_gui.ui.dispatch.kinds import ALERT_ICONS, FACES
from evsched_gui.ui.dispatch.playback import Playback
from evsched_gui.ui.dispatch.record import Record
from evsched_gui.ui.tables.model import Column
from evsched_gui.ui.tables.table import Table
from evsched_gui.ui.theme import icon


class Line(NamedTuple):
    number: int
    elapsed_min: float | None
    time: str
    words: str
    icon: QIcon
    entry: LogEntry | None
    """Events that were cured together share one, and it stands beside the last."""


class LogTable(Table[Line]):
    def __init__(self, playback: Playback) -> None:
        columns: list[Column[Line]] = [
            Column("Time", lambda line: line.time),
            Column("What happened", lambda line: line.words, icon=lambda line: line.icon),
            _of_entry("Unserved", lambda entry: f"{entry.unserved:,}"),
            _of_entry("Late", lambda entry: f"{entry.late:,}"),
            _of_entry("Cost", lambda entry: shown().money(entry.cost, 2)),
        ]
        super().__init__("Log of the day", columns, lambda line: line.number, "", roomy=1)
        self.setSortingEnabled(False)
        self.picked.connect(lambda line: playback.go_to(line.elapsed_min or 0))

    def show_record(self, record: Record, cleared: Iterable[Alert] = ()) -> None:
        """Alerts that have ended stand among the events, at the time when they were raised."""
        lines, clock = list(_lines(record)), record.plan.day.clock
        for alert in cleared:
            later = (at for at, line in enumerate(lines) if (line.elapsed_min or -1) >= alert.raised - SECOND_MIN)
            words = f"{alert.message} The alert ended at {clock.text(alert.cleared or alert.raised)}."
            sign = icon(ALERT_ICONS[alert.kind])
            line = Line(-len(lines), alert.raised, clock.text(alert.raised), words, sign, None)
            lines.insert(next(later, len(lines)), line)
        self.show_rows(lines)
        self.scrollToBottom()


def _lines(record: Record) -> Iterator[Line]:
    day, number = record.plan.day, 0
    for entry in record.log:
        if entry.origin and not entry.events:
            yield Line(number := number + 1, None, "", entry.origin, icon("cursor-move"), entry)
        elif not entry.events:
            words = "The day is planned afresh" if number else "The day is planned"
            words += f", setting {counted(len(entry.set_aside), 'event')} aside" if entry.set_aside else ""
            yield Line(number := number + 1, None, "", words, icon("map-marker-path"), entry)
        for event in entry.events:
            at, sign = time_of(day, event), icon(FACES[event.kind].icon)
            figures = entry if event is entry.events[-1] else None
            yield Line(number := number + 1, at, day.clock.text(at), describe(event, day), sign, figures)


def _of_entry(name: str, text: Callable[[LogEntry], str]) -> Column[Line]:
    about = "For the whole day, by the plan that came into force then."
    return Column(name, lambda line: text(line.entry) if line.entry else "", numeric=True, about=about)
