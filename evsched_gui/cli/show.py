"""`evsched show`: print the plan in force."""

import datetime as dt
from pathlib import Path

import click

from evsched_gui.cli.options import PATH, date_option, json_option
from evsched_gui.cli.streams import warn
from evsched_gui.model.measures import show_in


@click.command(short_help="Print a workspace's plan in force.")
@click.argument("path", metavar="WORKSPACE", type=PATH)
@date_option("The day to show.  [default: the day planned last]")
@json_option
def show(path: Path, date: dt.date | None, as_json: bool) -> None:
    """Print the plan in force in WORKSPACE."""
    from evsched_gui.cli.plan_report import print_plan
    from evsched_gui.service.dispatching import required_in_force
    from evsched_gui.service.since_planning import cautions
    from evsched_gui.service.workspace import Workspace

    with Workspace.open(path, create=False) as workspace:
        show_in(workspace.measures())
        plan = required_in_force(workspace, date).plan
        warn(cautions(workspace, plan))
    print_plan(plan, as_json)
