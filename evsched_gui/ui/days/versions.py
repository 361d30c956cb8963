"""The choice of two versions of a plan, with what sets them apart, and the buttons that put either in force."""

from functools import partial
from zoneinfo import ZoneInfo

from PySide6.QtWidgets import QComboBox, QFrame, QWidget

from evsched_gui.model.wording import counted
from evsched_gui.service.comparing import Version, captions, put_in_force
from evsched_gui.ui.controls import action, column, label, row, text_button
from evsched_gui.ui.days.pairing import SIDES, Pair, Pairing
from evsched_gui.ui.days.transfers import date_text
from evsched_gui.ui.desk import Desk
from evsched_gui.ui.form import Question

SETS_ASIDE = (
    "The day is under way. This version does not know of {events} that the plan in force was made for, and may send "
    "vans where they can no longer go."
)


class VersionsCard(QFrame):
    def __init__(self, desk: Desk, pairing: Pairing, differences: QWidget) -> None:
        super().__init__()
        self.setObjectName("card")
        self._desk, self._pairing = desk, pairing
        self._timezone = desk.day.timezone
        self.heading, self.note = label(role="heading"), label(role="caption")
        self.choices = [QComboBox() for _ in SIDES]
        self.enforce = [action(self, f"Put {side} in force", partial(self._ask, at)) for at, side in enumerate(SIDES)]
        head = column(row(self.heading, None, self.note), spacing=6)
        head.setContentsMargins(10, 8, 6, 2)
        for side, choice, does in zip(SIDES, self.choices, self.enforce, strict=True):
            choice.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            choice.setAccessibleName(f"Version {side}")
            choice.activated.connect(self._choose)
            name, button = label(side, "heading"), text_button(does)
            name.setFixedWidth(12)
            button.setFixedWidth(120)
            line = row(name, choice, button)
            line.setStretch(1, 1)
            head.addLayout(line)
        self.setLayout(column(head, differences, margin=1))
        pairing.changed.connect(self._show)
        desk.changed.connect(self._follow_zone)
        desk.tasks.busy_changed.connect(self._enable)
        self._show()

    def _follow_zone(self) -> None:
        if self._desk.day.timezone != self._timezone:
            self._show()

    def _show(self) -> None:
        pair, self._timezone = self._pairing.pair, self._desk.day.timezone
        listed = pair.versions if pair else ()
        self.heading.setText(f"Versions of the plan for {date_text(pair.date)}" if pair else "Versions of the plan")
        self.note.setText("Planning again, a re-plan or an edit by hand adds one to compare" * (len(listed) == 1))
        for at, choice in enumerate(self.choices):
            choice.clear()
            for version, caption in zip(listed, captions(listed), strict=True):
                choice.addItem(_title(version, caption, self._timezone), version.id)
            choice.setCurrentIndex(choice.findData(pair.ids[at]) if pair else -1)
            choice.setEnabled(len(listed) > 1)
        self._enable()

    def _enable(self) -> None:
        pair = self._pairing.pair
        for at, does in enumerate(self.enforce):
            does.setEnabled(pair is not None and not _version(pair, at).is_in_force and not self._desk.tasks.busy)

    def _choose(self) -> None:
        self._pairing.choose((self.choices[0].currentData(), self.choices[1].currentData()))

    def _ask(self, side: int) -> None:
        if (pair := self._pairing.pair) is None:
            return
        version, in_force = _version(pair, side), pair.in_force
        enforce = partial(self._enforce, pair, version)
        if unknown := [event for event in (in_force.events if in_force else ()) if event not in version.events]:
            advice = SETS_ASIDE.format(events=counted(len(unknown), "event"))
            Question(self, f"Put version {version.number} in force?", advice, "Put in force", enforce).open()
        else:
            enforce()

    def _enforce(self, pair: Pair, version: Version) -> None:
        instead_of = pair.in_force.id if pair.in_force else None
        self._pairing.choose(pair.ids)  # so that the two keep their sides
        self._desk.write(
            lambda workspace: put_in_force(workspace, pair.date, version.id, instead_of),
            label=f"Put version {version.number} in force",
            answer=lambda refusal: self._desk.said.emit(refusal or f"Version {version.number} is in force."),
        )


def _version(pair: Pair, side: int) -> Version:
    return next(version for version in pair.versions if version.id == pair.ids[side])


def _title(version: Version, caption: str, timezone: str) -> str:
    saved = version.saved_at.astimezone(ZoneInfo(timezone))
    title = f"{version.number}  ·  {caption}  ·  saved {saved.day} {saved:%b, %H:%M}"
    return f"{title}  ·  in force" if version.is_in_force else title
