"""Matrix elements of 1/r² outside the potential, where the states of a basis are exponentials.

V_PTG cancels the centrifugal term at large r and a real mean field does not, so their difference
keeps the tail ℓ(ℓ+1)/(kin_fact r²). Cutting it off is wrong at any radius.
"""

import itertools

import numpy as np

from pyhyp._arguments import Array
from pyhyp._ptg.extra import scipy_module


def inverse_square_tail(k: Array, c_plus: Array, c_minus: Array, radius: float) -> Array:
    """∫u u′/r² dr from the radius on, for u = C⁺ exp(ikr) + C⁻ exp(-ikr), continued in k.

    The momenta are those of the poles and then those of the contour, in its order.
    """
    exp1 = scipy_module("special").exp1
    later, earlier = np.tril_indices(k.size)
    total = np.zeros(later.size, complex)
    for (sign, c), (other_sign, other_c) in itertools.product(
        [(1, c_plus), (-1, c_minus)], repeat=2
    ):
        product = c[later] * other_c[earlier]
        q = sign * k[later] + other_sign * k[earlier]
        # Re q = 0 is the cut of E₂. Take the side of a contour that leans forwards.
        z = -1j * radius * (q + sign * 1e-200 * (q.real == 0))
        # E₂(z) = exp(-z) - z E₁(z), which is 1 at z = 0. A pole has no C⁻.
        wanted = product != 0
        z = z[wanted]
        total[wanted] += product[wanted] * (np.exp(-z) - z * exp1(z))
    matrix = np.empty((k.size, k.size), complex)
    matrix[later, earlier] = matrix[earlier, later] = total / radius
    return matrix


def kink_correction(k: Array, weights: Array) -> Array:
    """What the diagonal of that matrix lacks on a contour of these momenta.

    The element has the kink -|k - k′|/2, with |q| = q sign(Re q), on which Gauss's rule converges
    only as N⁻². Subtracting it at k′ = k, and integrating it exactly, gives N⁻³.
    """
    order = np.arange(k.size)
    distances = (k[:, np.newaxis] - k) * np.sign(order[:, np.newaxis] - order)
    exact = (k**2 + (weights.sum() - k) ** 2) / 2
    return np.asarray((distances @ weights - exact) / 2)
