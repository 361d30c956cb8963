"""A workspace's backups, with what each holds: make one more, or go back to one."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QFileDialog, QPushButton, QWidget

from evsched_gui.model.errors import WorkspaceError
from evsched_gui.service.backups import ListedBackup, back_up, backup_folder, listed_backups, restore
from evsched_gui.service.workspace import SUFFIX, Workspace
from evsched_gui.ui.controls import column, framed, label, row, set_alarming
from evsched_gui.ui.desk import Desk
from evsched_gui.ui.tables.model import Column
from evsched_gui.ui.tables.table import Table
from evsched_gui.ui.worker import Job

ADVICE = "Restoring takes the whole workspace back to that moment. What it holds now is kept, so you can come back."
ADVICE_ON_DAMAGE = (
    "It has been left as it is. Restore a backup to go on. What was done after that moment will be missing, "
    "and the damaged file is kept beside the workspace."
)
NO_BACKUPS = "There are no backups yet. One is made each day that the workspace is used."
COLUMNS: list[Column[ListedBackup]] = [
    Column("Made (computer's time)", lambda backup: backup.made),
    Column("Occasion", lambda backup: backup.occasion),
    Column("Holds", lambda backup: backup.holds, tip=lambda backup: backup.holds),
]


def offer_restore(window: QWidget, desk: Desk, path: Path | None = None, *, is_damaged: bool = False) -> None:
    """By default for the open workspace. Damage that many views report at once gets one dialog."""
    path = path or (desk.workspace.path if desk.workspace else None)
    if path and not any(other.isVisible() for other in window.findChildren(RestoreDialog)):
        RestoreDialog(window, desk, path, is_damaged).open()


class RestoreDialog(QDialog):
    def __init__(self, window: QWidget, desk: Desk, path: Path, is_damaged: bool) -> None:
        super().__init__(window)
        self._desk, self._path = desk, path
        self._job: Job | None = None
        self._is_working = False
        self.heading = label(f"{path.name} is damaged" if is_damaged else f"Backups of {path.name}", "title", wrap=True)
        self.table = Table("Backups", COLUMNS, lambda backup: backup.path, "Looking for backups…", roomy=2)
        self.note = label(f"They are in {backup_folder(path)}.", wrap=True)
        self.back_up, self.other = QPushButton("&Back up now"), QPushButton("Restore from a &file…")
        self.restore, self._close = QPushButton("&Restore"), QPushButton("Close")
        self._lay_out(ADVICE_ON_DAMAGE if is_damaged else ADVICE)
        self.back_up.setVisible(self._open_workspace() is not None and not is_damaged)
        self.back_up.clicked.connect(self._back_up)
        self.other.clicked.connect(self._choose_file)
        self.restore.clicked.connect(lambda: self.restore_from(self.table.chosen[0].path))
        self._close.clicked.connect(self.reject)
        self.table.selectionModel().selectionChanged.connect(self._enable)
        desk.tasks.busy_changed.connect(self._enable)
        self.finished.connect(self._retire)
        self._enable()
        self._list()

    def reject(self) -> None:
        """Work in hand is cancelled first, and the dialog stays to say how that ended."""
        if self._job:
            self._job.cancel()
        elif not self._is_working:
            super().reject()

    def restore_from(self, backup: Path) -> None:
        desk, path, was_open = self._desk, self._path, self._open_workspace() is not None
        reopen = partial(desk.open, lambda _: Workspace.open(path, create=False))

        def succeed(summary: str) -> None:
            self.accept()
            reopen(then=partial(desk.said.emit, summary))

        def start() -> None:
            self._run(lambda job: restore(path, backup, job.progress), succeed, reopen if was_open else None)

        self._say("Restoring…", is_working=True)
        if was_open:
            desk.put_down(start)
        else:
            start()

    def _open_workspace(self) -> Workspace | None:
        """If it is the one whose backups these are."""
        workspace = self._desk.workspace
        return workspace if workspace and workspace.path.resolve() == self._path.resolve() else None

    def _back_up(self) -> None:
        def succeed(_: str) -> None:
            self._say(f"Backed up, in {backup_folder(self._path)}.")
            self._list()

        if workspace := self._open_workspace():
            self._say("Backing up…", is_working=True)
            self._run(lambda job: str(back_up(workspace, progress=job.progress)), succeed)

    def _choose_file(self) -> None:
        patterns = f"Backups and workspaces (*.backup *{SUFFIX});;All files (*)"
        if name := QFileDialog.getOpenFileName(self, "Restore from", str(self._path.parent), patterns)[0]:
            self.restore_from(Path(name))

    def _run(
        self, work: Callable[[Job], str], succeed: Callable[[str], None], recover: Callable[[], None] | None = None
    ) -> None:
        """A refusal is shown here, where another backup can be chosen. Any other failure goes to the window."""
        outcome: list[str] = []
        refusals: list[str] = []

        def attempt(job: Job) -> None:
            try:
                outcome.append(work(job))
            except WorkspaceError as refusal:
                refusals.append(str(refusal))

        def end() -> None:
            self._job = None
            self._say("" if outcome else "".join(refusals) or "Nothing was changed.", is_amiss=bool(refusals))
            if outcome:
                succeed(*outcome)
            elif recover:
                recover()

        self._job = self._desk.tasks.run(attempt, lambda _: None, end)

    def _list(self) -> None:
        def show(backups: list[ListedBackup]) -> None:
            self.table.empty_text = NO_BACKUPS
            self.table.show_rows(backups)
            self.table.mark(next((backup.path for backup in backups if backup.is_usable), None))

        path = self._path
        self._desk.clerk.run(lambda _: listed_backups(path), show)

    def _retire(self) -> None:
        """After the list, which may still be on its way."""
        self._desk.clerk.run(lambda _: None, lambda _: self.deleteLater())

    def _say(self, words: str, *, is_working: bool = False, is_amiss: bool = False) -> None:
        self._is_working = is_working
        self.note.setText(words)
        set_alarming(self.note, is_amiss)
        self._enable()

    def _enable(self) -> None:
        is_idle = not (self._is_working or self._desk.tasks.busy)
        self.restore.setEnabled(is_idle and any(backup.is_usable for backup in self.table.chosen))
        for button in (self.back_up, self.other):
            button.setEnabled(is_idle)
        self._close.setText("Cancel" if self._is_working else "Close")

    def _lay_out(self, advice: str) -> None:
        self.setWindowTitle("Restore a backup")
        self.restore.setObjectName("primary")
        self._close.setDefault(True)
        self.note.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        head = column(self.heading, label(advice, "muted", wrap=True), spacing=3)
        foot = row(self.back_up, self.other, None, self._close, self.restore, spacing=8)
        layout = column(head, framed(column(self.table, margin=1)), self.note, foot, margin=18, spacing=10)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.resize(820, 440)
        self.table.setFocus()
