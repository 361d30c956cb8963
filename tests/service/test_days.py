"""Listing, copying and carrying over days, and comparing the versions of a plan."""

from dataclasses import astuple, replace

import pytest

from evsched_gui.model.errors import InputError
from evsched_gui.model.order import Order, Priority
from evsched_gui.service.comparing import captions, compare, put_in_force, versions
from evsched_gui.service.days import Calendar, carry_over, copy_day, delete_day, leftovers, served_twice
from evsched_gui.service.dispatching import OvertakenError
from tests.service.eventful_monday import DAY, EVENING, MORNING, ORDERS, URGENT, route, write_monday
from tests.store.samples import MONDAY, TUESDAY


@pytest.fixture(autouse=True)
def ids(workspace):
    return write_monday(workspace)


def tuesday(workspace):
    return {order.id: order for order in workspace.day(TUESDAY).orders}


def test_days_are_listed_latest_first_with_the_figures_of_the_plan_in_force(workspace, ids):
    workspace.save_order(TUESDAY, Order("X"))
    workspace.set_conditions(TUESDAY.replace(day=9), "fog", None)
    assert list(map(astuple, Calendar(workspace).days())) == [
        (TUESDAY, 1, None, None, None, None),
        (MONDAY, 6, ids[1], 10, 13, (2, 3, 1, 2)),
    ]


def test_a_long_list_is_tallied_a_few_days_at_a_time(workspace):
    workspace.save_plan(replace(MORNING, day=replace(DAY, date=TUESDAY)))
    calendar = Calendar(workspace)
    assert [bool(day.tally) for day in calendar.days(1)] == [True, False]
    assert [day.tally.served for day in calendar.days(1)] == [4, 2]


def test_a_copy_has_the_orders_and_rules_but_not_the_weather_or_the_plan(workspace):
    copy_day(workspace, MONDAY, TUESDAY)
    assert workspace.day(TUESDAY) == replace(DAY, date=TUESDAY, weather="")
    assert workspace.plan(TUESDAY) is None


def test_a_copy_replaces_nothing_and_a_second_adds_nothing(workspace):
    own = [Order("A", name="Another"), Order("A-2"), ORDERS["B"]]
    workspace.merge_orders(TUESDAY, own)
    assert "A is A-3" in copy_day(workspace, MONDAY, TUESDAY).summary
    assert copy_day(workspace, MONDAY, TUESDAY).passed_over == 5
    day = workspace.day(TUESDAY)
    assert day.orders == (*own, replace(ORDERS["A"], id="A-3"), ORDERS["C"], ORDERS["D"], ORDERS["E"])
    assert not day.soft_windows


@pytest.mark.parametrize("transfer", [copy_day, carry_over])
def test_orders_are_not_brought_to_their_own_day(workspace, transfer):
    with pytest.raises(InputError, match="another date"):
        transfer(workspace, MONDAY, MONDAY)


def test_failed_left_out_and_urgent_orders_are_carried_over_but_not_cancelled_ones(workspace):
    carry_over(workspace, MONDAY, TUESDAY)
    assert tuesday(workspace) == {"B": ORDERS["B"], "E": ORDERS["E"], "U1": URGENT}
    assert workspace.day(MONDAY) == DAY


def test_what_is_carried_over_follows_the_edits_made_since_the_plan(workspace):
    workspace.merge_orders(MONDAY, [lighter := replace(ORDERS["E"], weight_kg=1), Order("F")])
    workspace.remove_orders(MONDAY, "B")
    carry_over(workspace, MONDAY, TUESDAY)
    assert tuesday(workspace) == {"E": lighter, "F": Order("F"), "U1": URGENT}


def test_a_carried_order_gets_a_free_id_and_is_never_carried_twice(workspace):
    workspace.save_order(TUESDAY, Order("B", name="Another"))
    assert carry_over(workspace, MONDAY, TUESDAY, {"B", "U1"}, hastened=True).new_ids == {"B": "B-2", "U1": "U1"}
    assert carry_over(workspace, MONDAY, TUESDAY, {"B", "U1"}).new_ids == {}
    assert {name: (it.name, it.priority) for name, it in tuesday(workspace).items()} == {
        "B": ("Another", Priority.NORMAL),
        "B-2": ("Shop B", Priority.HIGH),
        "U1": ("", Priority.URGENT),
    }


def test_the_id_of_the_other_days_urgent_order_is_taken_too(workspace):
    workspace.save_plan(replace(EVENING, day=replace(DAY, date=TUESDAY)))
    assert [it.new_id for it in leftovers(workspace, MONDAY, TUESDAY) if it.order.id == "U1"] == ["U1-2"]


def test_an_order_that_the_other_day_has_too_is_carried_only_on_request(workspace):
    workspace.save_order(TUESDAY, ORDERS["E"])
    assert set(carry_over(workspace, MONDAY, TUESDAY).new_ids) == {"B", "U1"}
    assert carry_over(workspace, MONDAY, TUESDAY, {"E"}).new_ids == {"E": "E-2"}


def test_deleting_a_day_takes_its_orders_and_plans_and_leaves_the_fleet(workspace):
    delete_day(workspace, MONDAY)
    assert (workspace.dates(), workspace.day(MONDAY).orders, workspace.plan()) == ([], (), None)
    assert workspace.fleet() == DAY.fleet


def test_a_comparison_lists_changes_of_van_first_and_passes_over_seconds():
    difference = compare(MORNING, EVENING)
    assert list(map(astuple, difference.moves)) == [
        ("C", "V1", None, 540, None),
        ("D", "V1", "V2", 560, 560),
        ("B", "V1", "V1", 520, 535),
    ]
    assert [(it.van, it.gained, it.lost) for it in difference.vans] == [("V1", 0, 2), ("V2", 1, 0)]


def test_an_order_that_only_the_first_version_knows_is_among_the_changes():
    emptied = replace(MORNING, day=replace(DAY, orders=()), routes=(), unassigned=())
    assert [(it.order, it.to_vehicle) for it in compare(MORNING, emptied).moves] == [(name, None) for name in "ABCD"]


def test_any_version_is_put_in_force_unless_another_program_came_first(workspace, ids):
    put_in_force(workspace, MONDAY, ids[0], instead_of=ids[1])
    workspace.save_plan(replace(MORNING, origin="Moved A to V2"))
    with pytest.raises(OvertakenError):
        put_in_force(workspace, MONDAY, ids[1], instead_of=ids[0])
    listed = versions(workspace, MONDAY)
    assert captions(listed) == ["Planned", "Re-planned for 3 events", "Moved A to V2"]
    assert [version.is_in_force for version in listed] == [False, False, True]


def serve(workspace, date, *names):
    plan = replace(
        MORNING, day=workspace.day(date), routes=(route("V1", 1, **dict.fromkeys(names, 500)),), unassigned=()
    )
    workspace.save_plan(plan)
    return plan


def test_a_carried_order_that_its_first_day_serves_after_all_is_named_on_both_days(workspace):
    carry_over(workspace, MONDAY, TUESDAY, ["B", "E"])
    later = serve(workspace, TUESDAY, "B", "E")
    assert not [*served_twice(workspace, later), *served_twice(workspace, EVENING)], "B failed, and E was left out"
    first = serve(workspace, MONDAY, "A", "E")
    for plan, other in ((first, TUESDAY), (later, MONDAY)):
        (warning,) = served_twice(workspace, plan)
        assert warning.startswith(f"E was carried over, and would be served twice: by this plan, and on {other}.")
    workspace.remove_orders(TUESDAY, ["E"])
    assert not list(served_twice(workspace, first))


def test_an_order_is_followed_over_several_days_and_under_a_new_id(workspace):
    wednesday = TUESDAY.replace(day=TUESDAY.day + 1)
    workspace.save_order(wednesday, Order("E", name="Another"))
    carry_over(workspace, MONDAY, TUESDAY, ["E"])
    carry_over(workspace, TUESDAY, wednesday, ["E"])
    (warning,) = served_twice(workspace, serve(workspace, MONDAY, "E"))
    assert warning.startswith("E (there E-2) was carried over")
    assert str(wednesday) in warning
