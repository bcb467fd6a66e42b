"""Keeps numpy's matrix products on one thread.

The proofs make many small ones. On a busy computer, threads that wait for each other make those
several times slower.
"""

from contextlib import AbstractContextManager

import numpy as np  # noqa: F401  # the controller sees only libraries that are loaded
from threadpoolctl import ThreadpoolController

_CONTROLLER = ThreadpoolController()


def one_blas_thread() -> AbstractContextManager[object]:
    limited: AbstractContextManager[object] = _CONTROLLER.limit(limits=1, user_api="blas")
    return limited
