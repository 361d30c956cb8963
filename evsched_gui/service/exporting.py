"""Hand a plan out: as sheets for the drivers, a workbook, CSV, GPX or GeoJSON."""

import datetime as dt
import unicodedata
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path

from evsched_gui.files.export.geojson import geojson
from evsched_gui.files.export.gpx import gpx
from evsched_gui.files.export.handout import Handout
from evsched_gui.files.export.paper import paper_of
from evsched_gui.files.export.saving import replacing
from evsched_gui.files.export.stops_csv import stops_csv
from evsched_gui.model.errors import EvschedError, Fault, InputError
from evsched_gui.model.export import ExportFormat, ExportReport
from evsched_gui.model.measures import METRIC, shown
from evsched_gui.model.plan import Plan
from evsched_gui.model.progress import Progress, silent
from evsched_gui.model.restating import with_words_restated
from evsched_gui.model.wording import counted, some_of
from evsched_gui.service.dispatching import required_in_force, time_of
from evsched_gui.service.overnight import overnight_needs
from evsched_gui.service.since_planning import cautions
from evsched_gui.service.workspace import Workspace

_FOR_PEOPLE = (ExportFormat.PDF, ExportFormat.WORKBOOK)


def export_plan(
    workspace: Workspace,
    path: Path,
    date: dt.date | None = None,
    vans: Collection[str] = (),
    progress: Progress = silent,
) -> ExportReport:
    """Write the plan in force, or only some of its vans, in the format that the path's ending names.

    An export that fails or is cancelled leaves the path as it was.
    """
    form = _format_of(path)
    progress("Exporting the plan", 0)
    in_force = required_in_force(workspace, date)
    plan = in_force.plan
    _check_vans(plan, vans)
    handout = Handout(
        with_words_restated(plan, shown() if form in _FOR_PEOPLE else METRIC),
        vans,
        needed_kwh={need.van.id: need.start_kwh for need in overnight_needs(plan)},
        replanned_at=max((time_of(plan.day, event) for event in plan.events), default=None),
        road_map=workspace.road_map(progress) if form is ExportFormat.PDF else None,
        simulated=workspace.simulated,
        version=in_force.version,
        paper=paper_of(workspace.forecast_settings().country),
    )
    with replacing(path) as draft:
        if path.exists() and path.samefile(workspace.path):
            raise InputError(Fault("This is the workspace itself. Choose another name.", str(path)))
        content, unprinted = _written(handout, form, progress)
        progress("Saving the file", 1)
        draft.write_bytes(content)
    warnings = (*_outdated(workspace, plan), *cautions(workspace, plan), *_fontless(unprinted))
    return ExportReport(_summary(handout, path), warnings)


def _format_of(path: Path) -> ExportFormat:
    try:
        return ExportFormat(path.suffix.lower())
    except ValueError:
        *others, last = ExportFormat
        message = f"A plan cannot be saved in this format. End the name in {', '.join(others)} or {last}."
        raise InputError(Fault(message, str(path))) from None


def _check_vans(plan: Plan, vans: Collection[str]) -> None:
    used = [route.vehicle for route in plan.routes]
    cure = f"Choose among {', '.join(used)}." if used else "No van has one."
    if faults := [Fault(f'Van "{van}" has no route on {plan.day.date}. {cure}') for van in vans if van not in used]:
        raise InputError(faults)


def _written(handout: Handout, form: ExportFormat, progress: Progress) -> tuple[bytes, Sequence[str]]:
    """The file, and the characters that it cannot show. Qt and XlsxWriter are loaded only for their own formats."""
    if form is ExportFormat.PDF:
        try:
            from evsched_gui.files.export.pdf.document import drivers_pdf
        except ImportError as error:
            raise EvschedError(
                f"A PDF needs Qt, which cannot be loaded ({error}). The README's set-up installs what it needs."
            ) from error
        return drivers_pdf(handout, progress)
    if form is ExportFormat.WORKBOOK:
        from evsched_gui.files.export.workbook import workbook

        return workbook(handout), ()
    return {ExportFormat.CSV: stops_csv, ExportFormat.GPX: gpx, ExportFormat.GEOJSON: geojson}[form](handout), ()


def _summary(handout: Handout, path: Path) -> str:
    stops = sum(len(round_.route.orders) for round_ in handout.rounds)
    left_out = f" The plan leaves out {counted(len(handout.left_out), 'order')}." if handout.left_out else ""
    contents = f"{counted(len(handout.rounds), 'van')} and {counted(stops, 'stop')}"
    return f"Exported {contents} of {handout.plan.day.date} to {path.name}.{left_out}"


def _outdated(workspace: Workspace, plan: Plan) -> Iterator[str]:
    urgent = {event.new_order.id for event in plan.events if event.new_order}
    differing = set(workspace.day(plan.day.date).orders) ^ set(plan.day.orders)
    if changed := sorted({order.id for order in differing} - urgent):
        yield (
            f"Orders have been added, changed or removed since this plan was made: {some_of(changed)}. "
            "The export has them as they were then. Plan again to bring it up to date."
        )


def _fontless(characters: Sequence[str]) -> Iterator[str]:
    if characters:
        named = [f"{each} ({unicodedata.name(each, f'U+{ord(each):04X}').lower()})" for each in characters]
        yield (
            f"This computer has no font for {some_of(named)}. The PDF shows an empty box for each. "
            "Install a font that has them, such as one of the Noto family, and export again."
        )
