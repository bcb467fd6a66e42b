from dataclasses import replace
from datetime import datetime
from decimal import Decimal

import pytest

from build_scripts.studies.generators import generated, kits
from tests.builders import order_of
from uzone_desktop.advice.faults import AdviceCause
from uzone_desktop.advice.simulation import SKEWS, Simulation, demand_shares
from uzone_desktop.advice.workload import workload_of
from uzone_desktop.jobs import SILENT_JOB
from uzone_desktop.model import Item, Order, Project, Refusal, Zone
from uzone_desktop.model.outcome import Outcome


def workload_for(project, **limits):
    return workload_of(project, Simulation(), SILENT_JOB, **limits)


@pytest.mark.parametrize("skew", SKEWS)
def test_the_busiest_fifth_gets_its_share(skew):
    shares = demand_shares(50, skew)
    assert (shares[:10].sum(), shares.sum()) == pytest.approx((skew, 1))


def test_without_orders_demand_follows_the_pick_frequencies():
    items = tuple(Item(f"P{at}", stillage=at, pick_frequency=at) for at in range(1, 21))
    simulated = workload_for(Project(items=items))
    assert simulated.origin.simulation and not simulated.origin.invented_demand
    assert simulated.demand.argmax() == 19
    assert max(order.stillages.max() for order in simulated.orders) == 19


def test_demand_that_nothing_supports_is_called_invented():
    assert workload_for(Project()).origin.invented_demand


def test_a_long_history_is_sampled_the_same_way_each_time():
    project = generated(kits, 90, seed=1)
    one, other = workload_for(project, most_orders=40), workload_for(project, most_orders=40)
    assert (one.origin.studied, one.origin.available, one.origin.is_sampled) == (40, 90, True)
    assert [b.stillages.tolist() for b in one.orders] == [
        b.stillages.tolist() for b in other.orders
    ]
    assert one.demand.sum() == sum(len(order.lines) for order in project.orders)


def test_orders_that_cannot_be_planned_are_counted_not_hidden():
    origin = workload_for(Project(orders=(order_of((1, 1)), order_of((None, 1), name="K2")))).origin
    assert (origin.studied, origin.left_out, origin.is_sampled) == (1, 1, False)


@pytest.mark.parametrize(
    ("project", "cause"),
    [
        (Project(orders=(order_of((1, 99)),)), AdviceCause.NO_USABLE_ORDER),
        (Project(Zone(1, 1, 1, out_of_use=frozenset({1, 2, 3}))), AdviceCause.NO_USABLE_STILLAGE),
    ],
)
def test_nothing_to_study_is_refused(project, cause):
    with pytest.raises(Refusal) as refusal:
        workload_for(project)
    assert refusal.value.fault.cause is cause


def test_an_old_order_is_picked_where_its_item_is_today():
    project = Project(items=(Item("P0", "", Decimal(1), 30),), orders=(order_of((5, 1)),))
    assert workload_for(project).orders[0].stillages.tolist() == [29]


def test_stated_frequencies_rank_beside_counted_picks():
    orders = tuple(order_of((1, 1), (2, 1), (3, 1), name=f"K{n}") for n in range(4))
    first = Item("P0", stillage=1, pick_frequency=100)
    items = (first, replace(first, code="P1", stillage=2, pick_frequency=300))
    assert workload_for(Project(items=items, orders=orders)).demand[:3].tolist() == [2, 6, 4]


def test_closed_orders_count_even_of_one_name_and_cancelled_ones_do_not():
    cancelled = replace(order_of((3, 1), name="K2"), outcome=Outcome(cancelled=datetime.now()))
    project = Project(orders=(order_of((1, 1)), cancelled))
    studied = workload_for(
        project, past=[order_of((2, 1)), order_of((2, 1)), cancelled, Order("K3")]
    )
    assert studied.demand[:3].tolist() == [1, 2, 0]
    assert (studied.origin.studied, studied.origin.closed) == (3, 2)


@pytest.mark.parametrize(
    ("closed", "sources"), [((), [20, 22]), ((22,), [20, 1]), ((1, 22), [20, 1])]
)
def test_an_item_in_two_stillages_is_taken_near_the_rest_of_its_order(closed, sources):
    items = (Item("P1", stillage=1, other_stillages=(22,)),)
    project = Project(
        Zone(out_of_use=frozenset(closed)), items, orders=(order_of((20, 1), (1, 1)),)
    )
    assert set(workload_for(project).orders[0].stillages + 1) == set(sources)
