from itertools import permutations, product

from hypothesis import given
from hypothesis import strategies as st

from uzone_desktop.day.piles import Task, count_late, deal_tasks, order_pile


def task_lists(most, orders=1):
    deadlines = st.lists(st.integers(-5, 20), min_size=1, max_size=orders).map(sorted).map(tuple)
    tasks = st.lists(st.builds(Task, st.integers(1, 9), deadlines), max_size=most)
    return tasks.map(lambda each: sorted(each, key=lambda task: task.deadlines))


def fewest_late(tasks, pile):
    return min(count_late(tasks, order, 0) for order in permutations(pile))


def late_in(tasks, piles):
    return sum(count_late(tasks, pile, 0) for pile in piles)


@given(task_lists(6))
def test_no_other_order_of_a_pile_leaves_fewer_orders_late(tasks):
    pile = range(len(tasks))
    assert count_late(tasks, order_pile(tasks, pile, 0), 0) == fewest_late(tasks, pile)


@given(task_lists(4))
def test_dealing_leaves_as_few_orders_late_as_any_split(tasks):
    splits = (
        [[at for at, owner in enumerate(owners) if owner == picker] for picker in (0, 1)]
        for owners in product((0, 1), repeat=len(tasks))
    )
    fewest = min(sum(fewest_late(tasks, pile) for pile in split) for split in splits)
    assert late_in(tasks, deal_tasks(tasks, [0, 0])) == fewest


@given(task_lists(12, orders=4))
def test_each_batch_is_dealt_once_and_leaves_due_order_only_for_a_gain(tasks):
    piles = deal_tasks(tasks, [0, 0, 0])
    assert sorted(at for pile in piles for at in pile) == list(range(len(tasks)))
    for pile in piles:
        assert pile == sorted(pile) or late_in(tasks, [pile]) < late_in(tasks, [sorted(pile)])


def test_an_overdue_order_waits_no_longer_than_it_must():
    tasks = [Task(6, (-1,)), Task(2, (5,)), Task(2, (5,)), Task(2, (30,))]
    assert order_pile(tasks, range(4), 0) == [1, 2, 0, 3]


def test_two_overdue_orders_do_not_make_ten_small_ones_late():
    tasks = [Task(6.6, (-30,))] * 2 + [Task(1.3, (8,))] * 10
    assert late_in(tasks, deal_tasks(tasks, [0, 0])) == 2
