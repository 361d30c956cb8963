"""On small days, the search finds what trying everything finds."""

import math
from functools import cache
from itertools import combinations, pairwise, permutations

import numpy as np
import pytest

from evsched_gui.model.settings import SearchLimits
from evsched_gui.search.evolve import evolve
from evsched_gui.search.problem import blank_vans, blank_visits, make_problem, steady_roads

ORDERS, VANS = 6, 4


def small_day(seed):
    """One-way legs, windows, two priorities, and vans that differ in everything."""
    random = np.random.default_rng(seed)
    points = random.uniform(0, 30, (ORDERS + 1, 2))
    km = np.hypot(*(points[:, None] - points).T) * random.uniform(1, 1.2, (ORDERS + 1, ORDERS + 1))
    visits, vans = blank_visits(ORDERS + 1), blank_vans(VANS)
    orders = visits[:ORDERS]
    orders["weight_kg"], orders["service_min"] = random.integers(5, 60, ORDERS), random.integers(0, 15, ORDERS)
    orders["opens"] = random.uniform(0, 150, ORDERS)
    orders["closes"] = orders["opens"] + random.uniform(30, 250, ORDERS)
    orders["worth"] = random.choice([1, ORDERS + 1], ORDERS, p=[0.8, 0.2])
    vans["start"] = vans["end"] = ORDERS
    for field, low, high in [
        ("capacity_kg", 40, 200),
        ("start_kwh", 5, 25),
        ("appetite", 0.7, 1.4),
        ("cost_per_km", 0.2, 1),
        ("fee", 0, 120),
        ("shift_start", 0, 60),
        ("shift_end", 200, 400),
    ]:
        vans[field] = random.uniform(low, high, VANS)
    return make_problem(ORDERS, visits, vans, steady_roads(km, km * 1.5, km * 0.2))


def pricing(problem, van):
    """What a route costs that van. The figures are plain lists, as numpy is slow to give them one at a time."""
    km, minutes, kwh = (it.tolist() for it in (problem.km, problem.roads.minutes[0], problem.roads.kwh[0]))
    visits = [dict(zip(problem.visits.dtype.names, it, strict=True)) for it in problem.visits.tolist()]
    van = dict(zip(van.dtype.names, van.item(), strict=True))

    def route_cost(route):
        legs = list(pairwise((ORDERS, *route, ORDERS)))
        clock = van["shift_start"]
        for here, there in legs:
            visit = visits[there]
            clock = max(clock + minutes[here][there], visit["opens"])
            if clock > visit["closes"]:
                return math.inf
            clock += visit["service_min"]
        fits = (
            clock <= van["shift_end"]
            and sum(visits[order]["weight_kg"] for order in route) <= van["capacity_kg"]
            and sum(kwh[here][there] for here, there in legs) * van["appetite"] <= van["start_kwh"]
        )
        return van["fee"] + van["cost_per_km"] * sum(km[here][there] for here, there in legs) if fits else math.inf

    return route_cost


def optimum(problem):
    costs = [pricing(problem, van) for van in problem.vans]

    @cache
    def cheapest(van, orders):
        return min(map(costs[van], permutations(orders))) if orders else 0

    @cache
    def share_out(van, orders):
        if van == VANS:
            return sum(problem.visits["worth"][order] for order in orders), 0
        ways = []
        for taken in (taken for count in range(len(orders) + 1) for taken in combinations(orders, count)):
            if cheapest(van, taken) < math.inf:
                lost, cost = share_out(van + 1, tuple(order for order in orders if order not in taken))
                ways.append((lost, cost + cheapest(van, taken)))
        return min(ways)

    return share_out(0, tuple(range(ORDERS)))


@pytest.mark.parametrize("seed", range(40))
def test_batteries_mixed_vans_and_fees_match_brute_force(seed):
    problem = small_day(seed)
    found = evolve(problem, SearchLimits(generations=20, threads=1))
    routes = [(van, route.tolist()) for van, route in zip(problem.vans, found.routes, strict=True) if len(route)]
    assert (found.lost, found.cost) == pytest.approx(optimum(problem))
    assert found.cost == pytest.approx(sum(pricing(problem, van)(route) for van, route in routes))
