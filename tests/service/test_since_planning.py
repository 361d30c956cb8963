"""Re-planning and moving stops after the workspace's vans or map have changed."""

import datetime as dt
from dataclasses import replace

import pytest

from evsched_gui.model.errors import InputError
from evsched_gui.model.event import Event, EventKind
from evsched_gui.model.settings import SearchLimits
from evsched_gui.roads.loading import load_map
from evsched_gui.service.dispatching import apply, in_force, propose
from evsched_gui.service.hand_edits import Editor, Move, save_edit
from evsched_gui.service.planning import PlanRequest, plan_files
from evsched_gui.service.replanning import ReplanRequest, replan_workspace
from evsched_gui.service.since_planning import cautions
from tests.service.village import MAP

MONDAY = dt.date(2026, 3, 2)
QUICK = SearchLimits(generations=2, threads=1)


@pytest.fixture
def base(workspace, village):
    plan_files(PlanRequest(village.orders, village.fleet, village.map, date=MONDAY, workspace=workspace.path), QUICK)
    return in_force(workspace)


def vans(base):
    """The one with the route, and the idle one."""
    (route,) = base.plan.routes
    return sorted(base.plan.day.fleet, key=lambda van: van.id != route.vehicle)


def cure(workspace, base):
    return propose(workspace, base, [Event(EventKind.BREAKDOWN, 420, vans(base)[0].id)], limits=QUICK)


@pytest.mark.parametrize("is_removed", [True, False])
def test_an_idle_van_that_is_withdrawn_gets_no_work_until_it_is_back(workspace, base, is_removed):
    _, idle = vans(base)
    if is_removed:
        workspace.remove_vehicles([idle.id])
    else:
        workspace.merge_vehicles([replace(idle, available=False)])
    plan = cure(workspace, base).cure.plan
    assert (plan.routes, len(plan.unassigned)) == ((), 3)
    for now in (None, 481):
        assert not Editor.of(workspace, base.plan, now=now).preview(Move("A", idle.id)).is_allowed
    assert not cautions(workspace, base.plan)
    workspace.merge_vehicles([idle])
    assert [route.vehicle for route in cure(workspace, base).cure.plan.routes] == [idle.id]


def test_a_van_that_is_withdrawn_before_a_change_is_saved_is_not_called_out(workspace, base):
    _, idle = vans(base)
    proposal, edited = cure(workspace, base), Editor.of(workspace, base.plan).moved(Move("A", idle.id))
    workspace.remove_vehicles([idle.id])
    with pytest.raises(InputError, match="cannot be called out"):
        apply(workspace, base, proposal)
    with pytest.raises(InputError, match="cannot be called out"):
        save_edit(workspace, edited, base.version)
    assert in_force(workspace) == base


def test_a_withdrawn_van_with_a_route_is_warned_of_until_its_breakdown_is_reported(workspace, base):
    busy, _ = vans(base)
    workspace.remove_vehicles([busy.id])
    assert "still has a route" in cautions(workspace, base.plan)[0]
    assert not cautions(workspace, propose(workspace, base, [Event(EventKind.BREAKDOWN, 485, busy.id)]).cure.plan)


def test_a_map_that_was_replaced_is_blamed_and_not_the_events(workspace, base, village, tmp_path):
    village.map.write_text(MAP.replace('lat="47.', 'lat="42.'))
    workspace.save_map(village.map, load_map(village.map))
    events = tmp_path / "events.json"
    events.write_text('[{"kind": "breakdown", "at": "07:00", "vehicle": "V1"}]')
    blame = r"^depot\.evsched: The map was replaced after the plan for 2026-03-02 was made"
    with pytest.raises(InputError, match=blame):
        replan_workspace(ReplanRequest(workspace.path, events))
    with pytest.raises(InputError, match=blame):
        Editor.of(workspace, base.plan)


def test_stops_that_a_new_map_lacks_are_named(workspace, base, village):
    village.map.write_text(MAP.replace('lat="47.12"', 'lat="47.08"'))
    workspace.save_map(village.map, load_map(village.map))
    request = ReplanRequest(workspace.path, [{"kind": "traffic_jam", "at": "07:00", "vehicle": "V1", "minutes": 1}])
    assert "the new one does not cover C, A, B." in str(replan_workspace(request, QUICK).warnings[-1])
