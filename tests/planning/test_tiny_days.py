"""With every rule mixed, the search finds the cheapest of all routes that the plain schedule accepts."""

import math
from itertools import combinations, pairwise, permutations, product

import numpy as np
import pytest

from evsched_gui.forecast.forecaster import learn
from evsched_gui.model.case import CaseTable
from evsched_gui.model.charger import Charger
from evsched_gui.model.day import Day
from evsched_gui.model.margin import Margin
from evsched_gui.model.order import OrderKind
from evsched_gui.model.progress import silent
from evsched_gui.model.settings import SearchLimits
from evsched_gui.planning.framing import as_problem
from evsched_gui.planning.morning import survey
from evsched_gui.planning.schedule import schedule
from evsched_gui.search.evolve import evolve
from tests.planning.bad_days import pick
from tests.planning.days import DATE, hours, order, van
from tests.roads.maps import at

ORDERS = 3


def tiny_day(random):
    def random_order(name):
        opens = hours(random.integers(8, 13))
        return order(
            name,
            *random.uniform(-12_000, 12_000, 2),
            weight_kg=random.uniform(50, 200),
            service_min=random.uniform(5, 60),
            parking_min=pick(random, [0, 5]),
            kind=pick(random, [OrderKind.DELIVERY, OrderKind.DELIVERY, OrderKind.PICKUP]),
            **pick(random, [{}, {"earliest": opens, "latest": opens + 150}]),
        )

    fleet = tuple(
        van(
            f"V{n}",
            capacity_kg=pick(random, [200, 400]),
            battery_kwh=pick(random, [14, 20, 40]),
            charge_kw=pick(random, [0, 22, 22]),
            fixed_cost=random.uniform(0, 80),
            **pick(random, [{}, {"break_min": 30, "break_earliest": hours(11), "break_latest": hours(12)}]),
        )
        for n in range(2)
    )
    charger = Charger("C", *at(*random.uniform(-8000, 8000, 2)), 50, 0.3)
    return Day(DATE, tuple(random_order(f"A{n}") for n in range(ORDERS)), fleet, chargers=(charger,))


def cheapest(work, duty, orders):
    """Every sequence, with nothing, a loading or a charge in every gap, until the km alone cost more than the best."""
    if not orders:
        return 0
    calls = [(), (duty.depot,), *((plug,) for plug in work.plugs if duty.van.charge_kw)]
    routes = (
        [site for gap, order in zip(gaps, (*sequence, None), strict=True) for site in (*gap, order) if site is not None]
        for sequence in permutations(orders)
        for gaps in product(calls, repeat=len(orders) + 1)
    )

    def least_cost(route):
        km = sum(work.layers[0].legs.km.item(leg) for leg in pairwise((duty.start, *route, duty.depot)))
        return duty.fee + km * duty.van.cost_per_km

    best = math.inf
    for route in sorted(routes, key=least_cost):
        if least_cost(route) >= best:
            break
        tried = schedule(work, duty, route)
        assert tried.cost + tried.penalty >= least_cost(route) - 1e-3
        best = best if tried.breaches else min(best, tried.cost + tried.penalty)
    return best


@pytest.mark.parametrize("seed", range(12))
def test_the_search_is_as_good_as_brute_force(seed):
    day = tiny_day(np.random.default_rng(seed))
    work, _ = survey(day, None, learn(CaseTable.of(), None, day.fleet).for_day(day), Margin.NONE, 1, silent)
    subsets = [subset for size in range(ORDERS + 1) for subset in combinations(range(ORDERS), size)]
    first, second = ({subset: cheapest(work, duty, subset) for subset in subsets} for duty in work.duties)
    shares = [(one, other) for one, other in product(subsets, subsets) if not set(one) & set(other)]
    lost, cost = min((ORDERS - len(a + b), first[a] + second[b]) for a, b in shares if first[a] + second[b] < math.inf)

    found = evolve(as_problem(work), SearchLimits(generations=30, threads=1))
    chosen = [schedule(work, duty, route.tolist()) for duty, route in zip(work.duties, found.routes, strict=True)]
    assert not any(it.breaches for it in chosen)
    assert (ORDERS - sum(found.visits < ORDERS), sum(it.cost for it in chosen)) <= (lost, cost + 1e-3)
