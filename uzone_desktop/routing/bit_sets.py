"""Stores sets of picks as bits, so that thousands are compared in one numpy call."""

import numpy as np
from numpy.typing import NDArray

from uzone_desktop.routing.ring import Flags

BitSets = NDArray[np.uint64]  # [word, set]


def bit_sets(members: Flags) -> BitSets:
    """Pack flags that are given as [set, pick] into bits as [word, set]."""
    octets = np.zeros((len(members), -(-members.shape[1] // 64) * 8), dtype=np.uint8)
    packed = np.packbits(members, axis=1)
    octets[:, : packed.shape[1]] = packed
    return np.ascontiguousarray(octets.view(np.uint64).T)


def members_of(sets: BitSets, picks: int) -> Flags:
    """Unpack bit sets into flags as [set, pick]."""
    return np.unpackbits(np.ascontiguousarray(sets.T).view(np.uint8), 1, picks).view(bool)
