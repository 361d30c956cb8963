"""`evsched tracks`: turn recorded tracks into cases."""

from pathlib import Path

import click

from evsched_gui.cli.measures import show_as_in
from evsched_gui.cli.options import PATH
from evsched_gui.cli.streams import print_data, warn


@click.command(short_help="Turn recorded GPX or CSV tracks into cases.")
@click.argument("files", metavar="FILE...", type=PATH, nargs=-1, required=True)
@click.option("--battery-kwh", type=float, metavar="X", help="The battery's size.  [default: the van's]")
@click.option("--vehicle", metavar="ID", default="", help="The van that drove.  [default: as the file says]")
@click.option("--map", type=PATH, metavar="OSM", help="An OpenStreetMap file. With no map, cases are by distance.")
@click.option("--workspace", type=PATH, metavar="FILE", help="Add the cases to this workspace, and print none.")
@click.option("--timezone", metavar="ZONE", help="Of local times.  [default: the workspace's, or the computer's]")
@click.option("--dates", type=click.Choice(["day-first", "month-first"]), help="How to read a date such as 3/4/2026.")
@click.option("--replace", "replaces", is_flag=True, help="Remove the cases that these drives gave before.")
def tracks(
    files: tuple[Path, ...],
    battery_kwh: float | None,
    vehicle: str,
    map: Path | None,
    workspace: Path | None,
    timezone: str | None,
    dates: str | None,
    replaces: bool,
) -> None:
    """Print the drives in each FILE, a GPX file or a table of positions, as a trips table in CSV."""
    from evsched_gui.cli.watching import progress_bar
    from evsched_gui.model.track import DateOrder
    from evsched_gui.service.tracks import Particulars, import_track_files, tracks_as_trips

    if replaces and workspace is None:
        raise click.UsageError("--replace needs --workspace, which holds the cases to replace.")
    date_order = DateOrder(dates.replace("-", "_")) if dates else None
    particulars = Particulars(vehicle.strip(), battery_kwh, date_order, replaces=replaces)
    show_as_in(workspace)
    with progress_bar() as progress:
        if workspace is None:
            text, warnings = tracks_as_trips(files, particulars, map, timezone, progress)
        else:
            done = import_track_files(files, particulars, map, workspace, timezone, progress)
            text, warnings = f"{done.summary}\n", done.warnings
    warn(warnings)
    print_data(text)
