"""Products of the 2 × 2 matrices that carry a solution and its slope from one radius to the next.

The solutions grow and fall by more than double range, so each has a logarithm beside it.
"""

import numpy as np

from pyhyp._arguments import Array


def carry(steps: Array, start: Array) -> tuple[Array, Array]:
    """The vector after all steps, as a vector of size 1 and the logarithm of its factor.

    `steps` has the shape (2, 2, steps, points), and `start` the shape (2, points).
    """
    log = np.zeros(steps.shape[-1])
    while (count := steps.shape[2]) > 1:
        earlier, later = steps[:, :, : count - 1 : 2], steps[:, :, 1::2]
        pairs = later[:, :1] * earlier[0] + later[:, 1:] * earlier[1]
        size = abs(pairs).max(axis=(0, 1))
        log += np.log(size).sum(axis=0)
        steps = np.concatenate([pairs * (1 / size), steps[:, :, count - count % 2 :]], axis=2)
    end = (steps[:, :, 0] * start).sum(axis=1)
    # A solution that decays can round to nothing.
    size = np.maximum(abs(end).max(axis=0), 1e-300)
    return end / size, log + np.log(size)


def trace(steps: Array, start: Array) -> tuple[Array, Array]:
    """As `carry`, but at the start and after every step, along a new first axis."""
    vectors, sizes = [start], [np.ones(start.shape[1])]
    for step in np.moveaxis(steps, 2, 0):
        vector = (step * vectors[-1]).sum(axis=1)
        sizes.append(abs(vector).max(axis=0))
        vectors.append(vector / sizes[-1])
    return np.array(vectors), np.log(sizes).cumsum(axis=0)
