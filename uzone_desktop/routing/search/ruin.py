"""Chooses the picks to remove in a step: those near a random pick, mostly from the same trips."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike, NDArray

from uzone_desktop.routing.ring import Ints
from uzone_desktop.routing.search.districts import Districts

_Keys = NDArray[np.int32]  # a score above a node's number, as sorting is quicker than argsort

_RUIN_SIZES = (4, 12)
_PICK_NOISE = 3.6  # these two are added to the logarithm of a pick's rank by distance
_TRIP_NOISE = 1.5
_RULE_SHARES = (0.12, 0.36, 0.52)  # put back at random, the heaviest first, or the furthest first
_RULE_STRENGTH = 5  # against noise of 1
_NODE_BITS = 11
_SCORE_STEPS = 2**14
_NOISE_OFFSETS = 4096


def choose_removals(
    districts: Districts, trips: Ints, steps: int, rng: np.random.Generator
) -> Iterator[Ints]:
    """Yield for each step the picks to take out, as [turn, plan], in the order of reinsertion.

    `trips` is [plan, node], and is read anew at each step.
    """
    remoteness, urgencies = _remoteness(districts), _urgencies(districts)
    rows, shape = districts.of_plan, (steps, len(trips))
    centres = rows * districts.nodes + (rng.random(shape) * districts.sizes[rows]).astype(int)
    rules = rng.choice(len(_RULE_SHARES), shape, p=_RULE_SHARES) * districts.weights.size
    rules += rows * districts.nodes
    counts = rng.integers(*_RUIN_SIZES, steps, endpoint=True).clip(1, districts.sizes.min())
    # Fresh noise for each step would take longer than all the rest, so it is a random slice.
    noise = rng.random(trips.size + _NOISE_OFFSETS)
    by_pick, by_trip, by_turn = (_keys(noise * each) for each in (_PICK_NOISE, _TRIP_NOISE, 1))
    for step, offsets in enumerate(rng.integers(_NOISE_OFFSETS, size=(steps, 3)).tolist()):
        scores = remoteness.take(centres[step], axis=0)
        scores += by_pick[offsets[0] :][: scores.size].reshape(scores.shape)
        scores += by_trip[offsets[1] :].take(trips)
        scores.sort()
        turns = urgencies.take(_nodes(scores[:, : counts[step]]) + rules[step, :, None])
        turns += by_turn[offsets[2] :][: turns.size].reshape(turns.shape)
        turns.sort()
        yield _nodes(turns).T.astype(np.int64, "C")


def _remoteness(districts: Districts) -> _Keys:
    """Return sort keys for each node's distance from a centre, as [district and centre, node].

    A depot's key is so high that no noise brings it before a pick.
    """
    nodes = np.arange(districts.nodes, dtype=np.int32)
    is_depot = (nodes >= districts.sizes[:, None])[:, None]
    nearest = np.where(is_depot, np.inf, districts.distances).argsort()
    keys = np.empty(nearest.shape, dtype=np.int32)
    np.put_along_axis(keys, nearest, _keys(np.log(nodes + 1.0)), axis=2)
    keys += nodes + is_depot * _keys(_PICK_NOISE + _TRIP_NOISE + 1)
    return keys.reshape(-1, districts.nodes)


def _urgencies(districts: Districts) -> _Keys:
    """Return sort keys for reinsertion as [rule, district, node]. The lowest goes back first."""
    heavy, far = districts.weights, districts.distances[:, -1]
    rules = [1 - values / max(values.max(), 1) for values in (np.zeros_like(far), heavy, far)]
    keys = _keys(_RULE_STRENGTH * np.array(rules))
    keys += np.arange(districts.nodes, dtype=np.int32)
    return keys


def _keys(scores: ArrayLike) -> _Keys:
    keys: _Keys = np.multiply(scores, _SCORE_STEPS).astype(np.int32) << _NODE_BITS
    return keys


def _nodes(keys: _Keys) -> _Keys:
    return keys & ((1 << _NODE_BITS) - 1)
