"""What an import of trips did, in figures and in words."""

from dataclasses import dataclass

from evsched_gui.model.accuracy import ErrorChange
from evsched_gui.model.arrays import Ints
from evsched_gui.model.wording import counted, rounded


@dataclass(frozen=True, slots=True, eq=False)
class Growth:
    added: int
    set_aside_ids: Ints
    retired: int
    repeated: int = 0
    """Rows that were imported before."""
    faulty: int = 0
    """Rows that could not be read as trips."""
    errors: tuple[ErrorChange, ...] = ()
    removed: int = 0
    """Earlier cases of the same drives, whose place the new ones take."""

    def summary(self, file: str) -> str:
        deeds = [
            (self.removed, "removed {:,} imported before"),
            (self.retired, "retired {:,} that later drives replace"),
            (len(self.set_aside_ids), "set aside {:,} as implausible"),
            (self.repeated, "skipped {:,} imported before"),
            (self.faulty, "skipped {:,} that could not be used"),
        ]
        told = [f"Added {counted(self.added, 'trip')} from {file}", *(deed.format(n) for n, deed in deeds if n)]
        return f"{', '.join(told[:-1])}{', and ' * (len(told) > 1)}{told[-1]}.{self._error_summary()}"

    def _error_summary(self) -> str:
        if not self.errors:
            return ""
        changes = " and ".join(
            f"from {rounded(each.before)} to {rounded(each.after)} {each.unit}" for each in self.errors
        )
        drives = counted(max(each.drives for each in self.errors), "drive")
        return f" On the latest {drives}, held back to test it, the mean error went {changes}."
