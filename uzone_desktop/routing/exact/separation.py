"""Finds cuts that every plan obeys and a fractional solution breaks.

- Capacity cuts: a set of picks takes at least as many trips as its weight needs.
- Subset-row cuts (Jepsen and others, 2008): of three picks, at most one trip makes two or more.
"""

import numpy as np

from uzone_desktop.routing.exact.cuts import Cut, CutKind
from uzone_desktop.routing.exact.fractional import FractionalSolution
from uzone_desktop.routing.exact.routes import routes_of, visits
from uzone_desktop.routing.ring import Flags, Floats, Ints, Ring

_VIOLATION = 0.02
_CUTS_A_ROUND = 12
_TRIPLES_A_ROUND = 30
_TRIPLES_A_PICK = 4
_UNLIKE = 0.2  # of a set's size
_MOST_SEEDS = 64


def capacity_cuts(ring: Ring, solution: FractionalSolution) -> list[Cut]:
    """Return violated capacity cuts.

    The sets tried are stretches of the ring, the rounded plan's trips, and sets grown from single
    picks.
    """
    flows = solution.flows()
    sets = np.vstack(
        [
            _best_prefixes(ring, *_grown_by_flow(flows)),
            _best_prefixes(ring, *stretches(flows)),
            visits(routes_of(solution.rounded(), ring.size), ring.size).T > 0,
        ]
    )
    return _most_violated(ring, CutKind.ENTRIES, sets, entries(sets, flows))


def subset_row_cuts(ring: Ring, solution: FractionalSolution) -> list[Cut]:
    fractional = solution.values < 1 - _VIOLATION
    stops = visits(solution.routes[fractional], ring.size) > 0
    shared = stops * solution.values[fractional]
    together = np.einsum("ar,br->ab", shared, stops)
    first, second = np.nonzero(np.triu((together > 0.3) & (together < 1 - _VIOLATION), 1))
    # A trip with all three is counted in each pair, which is twice too often.
    all_three = np.einsum("pr,cr->pc", shared[first] * stops[second], stops)
    counts = together[first, second, None] + together[first] + together[second] - 2 * all_three
    pairs = np.arange(len(first))
    counts[pairs, first] = counts[pairs, second] = 0
    pair, third = np.nonzero(counts > 1 + 2 * _VIOLATION)
    triples = np.sort([first[pair], second[pair], third], axis=0).T
    ranked = triples[(-counts[pair, third]).argsort(kind="stable")[:2000]]
    cuts, uses = [], [0] * ring.size
    for triple in dict.fromkeys(map(tuple, ranked.tolist())):
        if all(uses[pick] < _TRIPLES_A_PICK for pick in triple):
            cuts.append(Cut(CutKind.PAIRS, triple, high=1))
            for pick in triple:
                uses[pick] += 1
    return cuts[:_TRIPLES_A_ROUND]


def entries(sets: Flags, flows: Floats) -> Floats:
    """Return as [set] how often trips enter each set.

    Every pick is entered once, so this is the set's size minus the flow within it.
    """
    tails, heads = np.nonzero(np.triu(flows))
    within = ((sets[:, tails] & sets[:, heads]) * flows[tails, heads]).sum(axis=1)
    counts: Floats = sets.sum(axis=1) - within
    return counts


def stretches(flows: Floats) -> tuple[Ints, Floats]:
    """Return the picks clockwise from each first pick, and the entries into those so far.

    Both arrays are [first pick, step].
    """
    picks = np.arange(len(flows))
    orders = (picks[:, None] + picks) % len(flows)
    behind = flows[picks[:, None], (picks[:, None] - picks) % len(flows)].cumsum(axis=1)
    return orders, (1 - behind[orders, picks]).cumsum(axis=1)


def _grown_by_flow(flows: Floats) -> tuple[Ints, Floats]:
    """Grow sets from seed picks, always adding the pick with the most flow to the set.

    Return the picks and the entries into the set so far, both as [seed, step].
    """
    size = len(flows)
    pick = np.arange(0, size, -(-size // _MOST_SEEDS))
    seeds = np.arange(len(pick))
    orders, joins = np.empty((len(pick), size), dtype=np.int64), np.empty((len(pick), size))
    ties = np.zeros((len(pick), size))
    for step in range(size):
        orders[:, step], joins[:, step] = pick, ties[seeds, pick]
        ties += flows[pick]
        ties[seeds, pick] = -np.inf
        pick = ties.argmax(axis=1)
    return orders, (1 - joins).cumsum(axis=1)


def _best_prefixes(ring: Ring, orders: Ints, counts: Floats) -> Flags:
    """Return as [order, pick] each order's prefix that is furthest short of the trips needed."""
    shortfalls = ring.trips_needed(ring.weights[orders].cumsum(axis=1)) - counts
    last = shortfalls.round(6).argmax(axis=1)
    prefixes: Flags = orders.argsort(axis=1) <= last[:, None]
    return prefixes


def _most_violated(ring: Ring, counted: CutKind, sets: Flags, counts: Floats) -> list[Cut]:
    """Return cuts for the most violated sets, except those nearly the same as a better one."""
    needs = ring.trips_needed(sets @ ring.weights)
    shortfalls = (needs - counts).round(6)
    sizes = sets.sum(axis=1)
    ranked = np.lexsort([sizes, -shortfalls])[: (shortfalls > _VIOLATION).sum()]
    cuts: list[Cut] = []
    while len(ranked) and len(cuts) < _CUTS_A_ROUND:
        best = ranked[0]
        cuts.append(Cut(counted, tuple(np.flatnonzero(sets[best]).tolist()), low=int(needs[best])))
        ranked = ranked[(sets[ranked] != sets[best]).sum(axis=1) > _UNLIKE * sizes[best]]
    return cuts
