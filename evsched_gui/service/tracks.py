"""Turn recorded tracks into cases: read and clean the files first, and then learn from them for a van or a battery."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple
from zoneinfo import ZoneInfo

import numpy as np

from evsched_gui.files.case_export import cases_csv
from evsched_gui.files.tracks.reading import read_tracks
from evsched_gui.files.trips import TripLog
from evsched_gui.model.arrays import Flags, Ints
from evsched_gui.model.case import CaseTable
from evsched_gui.model.errors import Fault, InputError
from evsched_gui.model.measures import shown
from evsched_gui.model.progress import Progress, silent
from evsched_gui.model.track import DateOrder
from evsched_gui.model.vehicle import Vehicle
from evsched_gui.model.wording import counted
from evsched_gui.service.backups import back_up_daily
from evsched_gui.service.growth import Growth
from evsched_gui.service.inputs import Inputs
from evsched_gui.service.intake import Intake, take_trips
from evsched_gui.service.terrain import Whereabouts, terrain_for
from evsched_gui.service.timezones import checked_timezone
from evsched_gui.service.workspace import Workspace

if TYPE_CHECKING:
    from evsched_gui.monitor.recorded.drives import Drives
    from evsched_gui.roads.road_map import RoadMap

BATTERY_RANGE_KWH = (0.1, 2000.0)
_NO_DRIVE = "No drive was found. A track needs positions that move, at most five minutes apart."
_NO_BATTERY = "With no battery size, the cases have times but no energy. Give the size, or name a van of the fleet."
_NO_CHARGE = (
    'The track has no charge, so its cases have no energy. If a column gives it, name that "soc": '
    '"battery" is taken for the logger\'s own.'
)
_TOO_SHORT = "The drives are too short to be timed. Give a longer track, or one with more points."
_OFF_MAP = "The track lies off the map's roads, so its cases are by distance."
_KNOWN = (
    "These drives were imported before. To take them with another battery size or map, "
    'tick "Replace their cases" under Import tracks in the File menu, or give the command --replace.'
)


@dataclass(frozen=True, slots=True, eq=False)
class Recording:
    """The drives in some files, before it is known whose they are."""

    paths: tuple[Path, ...]
    files: tuple[Sequence["Drives"], ...]
    timezone: str
    warnings: tuple[Fault, ...] = ()

    @classmethod
    def read(
        cls, paths: Sequence[Path], timezone: str, progress: Progress = silent, dates: DateOrder | None = None
    ) -> "Recording":
        """Raises an InputError with the faults of all the files."""
        inputs, read = Inputs(), partial(_read_drives, zone=ZoneInfo(timezone), progress=progress, dates=dates)
        files = tuple(inputs.read(read, path, list["Drives"]()) for path in paths)
        inputs.check()
        return cls(tuple(paths), files, timezone, tuple(inputs.warnings))

    def joined(self, other: "Recording") -> "Recording":
        return Recording(
            self.paths + other.paths, self.files + other.files, self.timezone, self.warnings + other.warnings
        )

    @property
    def drives(self) -> list["Drives"]:
        return [each for file in self.files for each in file]

    @property
    def name(self) -> str:
        return self.drives[0].track.file if len(self.files) == 1 else counted(len(self.files), "file")

    @property
    def has_charge(self) -> bool:
        return any(each.has_charge for each in self.drives)

    @property
    def has_doubtful_dates(self) -> bool:
        return any(each.track.has_doubtful_dates for each in self.drives)

    @property
    def vehicles(self) -> list[str]:
        """As the files name them."""
        return sorted({each.track.vehicle for each in self.drives} - {""})

    @property
    def extent(self) -> str:
        runs = sum(len(each.runs) for each in self.drives)
        return f"{shown().distance(sum(each.km for each in self.drives))} in {counted(runs, 'drive')}"

    def share_on(self, road_map: "RoadMap") -> float:
        """About how much of the distance follows the map's roads."""
        return sum(each.km_on(road_map) for each in self.drives) / (sum(each.km for each in self.drives) or 1)

    def vans(self, fleet: Sequence[Vehicle]) -> list[Vehicle | None]:
        """For each track, the van that it names."""
        return [_van(fleet, each.track.vehicle or each.track.title) for each in self.drives]


@dataclass(frozen=True, slots=True)
class Particulars:
    """What a person says of the tracks."""

    vehicle: str = ""
    """Of a file with several vans, it picks one."""
    battery_kwh: float | None = None
    """It outranks the van's own."""
    dates: DateOrder | None = None
    replaces: bool = False
    """Drives that were imported before are taken anew, and their earlier cases are removed, even if edited."""

    def __post_init__(self) -> None:
        least, most = BATTERY_RANGE_KWH
        if self.battery_kwh is not None and not least <= self.battery_kwh <= most:
            raise InputError(f"{self.battery_kwh:g} kWh is no battery's size. Give one from {least} to {most:,.0f}.")


UNTOLD = Particulars()


@dataclass(frozen=True, slots=True)
class TrackImport:
    summary: str
    warnings: tuple[Fault, ...]
    growth: Growth


class _Sifted(NamedTuple):
    log: TripLog
    """The cases that neither the case base nor an earlier file has."""
    known: int
    """How many others there are."""
    leaving: Ints
    """The ids of the held cases that are to be replaced."""


def take_tracks(
    workspace: Workspace,
    recording: Recording,
    particulars: Particulars = UNTOLD,
    progress: Progress = silent,
    map: Path | None = None,
) -> TrackImport:
    """One change to the workspace, by the way that trips take. `map` serves in place of its own, and is not kept."""
    fleet, road_map = (
        workspace.fleet(),
        _map_for(recording, map, workspace, progress) if map else workspace.road_map(progress),
    )
    if particulars.vehicle and particulars.battery_kwh is None and recording.has_charge:
        _check_van(fleet, particulars.vehicle)
    held, edited = workspace.case_book(progress).table, workspace.edited_case_ids()
    log, known, leaving = _sift(recording, particulars, fleet, road_map, held, edited, progress)
    growth, warnings = take_trips(
        workspace, log, Path(recording.name), progress, leaving=leaving if len(leaving) else None
    )
    growth = replace(growth, repeated=growth.repeated + known, removed=len(leaving))
    if known and not len(log.trips):
        warnings += (Fault(_KNOWN, recording.name),)
    return TrackImport(growth.summary(f"{recording.name} ({recording.extent})"), warnings, growth)


def import_track_files(
    paths: Sequence[Path],
    particulars: Particulars,
    map: Path | None,
    into: Path,
    timezone: str | None,
    progress: Progress,
) -> TrackImport:
    """A workspace that does not exist is made, in `timezone`, once the files have been read."""
    early = None if into.exists() else Recording.read(paths, checked_timezone(timezone), progress, particulars.dates)
    with Workspace.open(into, timezone=timezone) as workspace:
        if timezone and timezone != workspace.timezone:
            raise InputError(f"{into.name} keeps the time of {workspace.timezone}. Leave out --timezone.")
        recording = early or Recording.read(paths, workspace.timezone, progress, particulars.dates)
        doubts = back_up_daily(workspace)
        done = take_tracks(workspace, recording, particulars, progress, map)
        return replace(done, warnings=done.warnings + doubts)


def tracks_as_trips(
    paths: Sequence[Path], particulars: Particulars, map: Path | None, timezone: str | None, progress: Progress = silent
) -> tuple[str, tuple[Fault, ...]]:
    """The plausible cases as a trips table in CSV, and the warnings."""
    recording = Recording.read(paths, checked_timezone(timezone), progress, particulars.dates)
    road_map, none = _map_for(recording, map, None, progress), CaseTable.of()
    log = _sift(recording, particulars, (), road_map, none, none.id, progress).log
    intake = Intake.of(log.trips, None, progress)
    return cases_csv(intake.plausible), log.warnings + intake.warnings(Path(recording.name))


def _read_drives(
    path: Path, zone: ZoneInfo, progress: Progress, dates: DateOrder | None
) -> tuple[list["Drives"], tuple[Fault, ...]]:
    from evsched_gui.monitor.recorded.drives import Drives

    tracks, warnings = read_tracks(path, zone, progress, dates)
    drives = []
    for done, track in enumerate(tracks):
        progress(f"Finding the stops in {path.name}", done / len(tracks))
        drives.append(Drives.of(track))
    if not any(each.runs for each in drives):
        raise InputError([*warnings, Fault(_NO_DRIVE, path.name)])
    glitches = {
        "stray date": sum(each.stray_dates for each in drives),
        "impossible position": sum(each.wild_positions for each in drives),
        "false charge reading": sum(each.charge_glitches for each in drives),
    }
    if found := ", ".join(counted(count, glitch) for glitch, count in glitches.items() if count):
        warnings += (Fault(f"Passed over {found}.", path.name),)
    if not tracks[0].is_dated:
        warnings += (Fault("The times have no date, so the cases have no time of day or season.", path.name),)
    return [each for each in drives if each.runs], warnings


def _map_for(recording: Recording, map: Path | None, held: Workspace | None, progress: Progress) -> "RoadMap | None":
    where = Whereabouts.of_tracks(run for drives in recording.drives for run in drives.runs)
    return terrain_for(map, None, held, where, progress).road_map


def _sift(
    recording: Recording,
    particulars: Particulars,
    fleet: Sequence[Vehicle],
    road_map: "RoadMap | None",
    held: CaseTable,
    edited: Ints,
    progress: Progress,
) -> _Sifted:
    tables, warnings, known, leaving = list[CaseTable](), list(recording.warnings), 0, np.empty(0, np.int64)
    is_edited = np.isin(held.id, edited)
    for done, file in enumerate(recording.files):
        earlier = list(tables)
        for drives in _chosen(file, particulars.vehicle, fleet):
            progress(f"Making cases of {drives.track.file}", done / len(recording.files))
            name = particulars.vehicle or drives.track.vehicle
            van = _van(fleet, name or drives.track.title)
            name, battery_kwh = van.id if van else name, particulars.battery_kwh or (van.battery_kwh if van else None)
            cases = drives.cases(road_map, recording.timezone, battery_kwh, name, van)
            rivals = [held.take(_are_near(held, cases) | is_edited)]
            if particulars.replaces:
                retold = drives.known(cases, rivals.pop(), recording.timezone, name, edited).held_ids
                leaving = np.union1d(leaving, retold)
            nearby = CaseTable.concat([*rivals, *(each.take(_are_near(each, cases)) for each in earlier)])
            tables.append(cases.take(~drives.known(cases, nearby, recording.timezone, name, edited).is_known))
            known += len(cases) - len(tables[-1])
            lacks = {
                _NO_BATTERY: drives.has_charge and not battery_kwh,
                _NO_CHARGE: particulars.battery_kwh and not drives.has_charge,
                _OFF_MAP: road_map is not None and len(cases) and np.isnan(cases.from_lat).all(),
            }
            warnings += [Fault(message, drives.track.file) for message, applies in lacks.items() if applies]
    if not known and not any(len(table) for table in tables):
        raise InputError([*warnings, Fault(_TOO_SHORT, recording.name)])
    return _Sifted(TripLog(CaseTable.concat(tables), 0, tuple(dict.fromkeys(warnings))), known, leaving)


def _are_near(held: CaseTable, cases: CaseTable) -> Flags:
    """Those within a day of the cases or, where these have no date, as long as one of them."""
    if np.isnat(cases.departed).all():
        return np.isin(held.distance_km, cases.distance_km)
    day = np.timedelta64(1, "D")
    are_near: Flags = (held.departed > cases.departed.min() - day) & (held.departed < cases.departed.max() + day)
    return are_near


def _chosen(file: Sequence["Drives"], vehicle: str, fleet: Sequence[Vehicle]) -> Sequence["Drives"]:
    names = sorted({each.track.vehicle for each in file} - {""})
    if not vehicle or len(names) < 2:
        return file
    meant = _van(fleet, vehicle) or vehicle.casefold()
    if chosen := [it for it in file if (_van(fleet, it.track.vehicle) or it.track.vehicle.casefold()) == meant]:
        return chosen
    cure = f"Name one of them, or none to take all: {', '.join(names)[:200]}."
    raise InputError(Fault(f'The file has several vans, but not "{vehicle}". {cure}', file[0].track.file))


def _van(fleet: Sequence[Vehicle], name: str) -> Vehicle | None:
    """By its id or its tracker's."""
    by_name = {van.device.casefold(): van for van in fleet} | {van.id.casefold(): van for van in fleet}
    return by_name.get(name.casefold()) if name else None


def _check_van(fleet: Sequence[Vehicle], name: str) -> None:
    if _van(fleet, name) is None:
        choice = f"name one of {', '.join(van.id for van in fleet)[:200]}" if fleet else "import the fleet first"
        raise InputError(f'The fleet has no van "{name}". Give its battery\'s size, or {choice}.')
