"""Matrix elements of 1/r² outside the potential, where the states of a basis are exponentials.

V_PTG cancels the centrifugal term at large r and a real mean field does not, so their difference
keeps the tail ℓ(ℓ+1)/(kin_fact r²). Cutting it off is wrong at any radius.
"""

import itertools

import numpy as np
from numpy.polynomial import legendre

from pyhyp._arguments import Array
from pyhyp._ptg.contour import segments
from pyhyp._ptg.extra import scipy_module

_NEGLIGIBLE_TERM = 1e-7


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


def singular_correction(k: Array, weights: Array, c_plus: Array, c_minus: Array) -> Array:
    """What that matrix lacks between the states of a contour, by product integration.

    Its four terms are singular as -iq log(-iq), on which Gauss's rule converges only as N⁻². The
    rule becomes exact for that function times a polynomial if, on each segment, the function is
    replaced by its Legendre series.
    """
    correction = np.zeros((k.size, k.size), complex)
    for part in segments(k, weights):
        half = weights[part].sum() / 2
        middle = (k[part][0] + k[part][-1]) / 2
        x = ((k[part] - middle) / half).real
        signed = [(1, c_plus), (-1, c_minus)]
        for (sign, c), (other_sign, other_c) in itertools.product(signed, repeat=2):
            # q = other_sign half (x - z), which on the segment itself is taken from above.
            # Adding 0j clears a negative zero, which z + 1 and z - 1 would treat differently.
            z = (-sign * other_sign * k - middle) / half + 0j
            if sign != other_sign:
                z[part] = x - other_sign * 1e-200j
            excess = -1j * other_sign * half * _series_less_function(z, x)
            correction[:, part] += c[:, np.newaxis] * excess * other_c[part]
    return np.asarray((correction + correction.T) / 2)


def _series_less_function(z: Array, x: Array) -> Array:
    """For (x - z) log(z - x) at the Gauss nodes x, with a row for each z."""
    excess = np.zeros((z.size, x.size), complex)
    # The series converges as the powers of this, and the recurrence below loses as much.
    ratio = abs(z + np.sqrt(z - 1) * np.sqrt(z + 1))
    is_near = ratio < _NEGLIGIBLE_TERM ** (-1 / x.size)
    z = z[is_near]

    # Legendre's Q gives the moments of log(z - x), and those give the moments of the function.
    above, below = np.log(z + 1), np.log(z - 1)
    q = [(above - below) / 2, z * (above - below) / 2 - 1]
    for n in range(1, x.size + 1):
        q.append(((2 * n + 1) * z * q[n] - n * q[n - 1]) / (n + 1))
    of_log = [(z + 1) * above - (z - 1) * below - 2]
    of_log += [2 * (q[n + 1] - q[n - 1]) / (2 * n + 1) for n in range(1, x.size + 1)]
    coefficients = [
        ((n + 1) * of_log[n + 1] + n * of_log[n - 1] - (2 * n + 1) * z * of_log[n]) / 2
        for n in range(x.size)
    ]
    series = legendre.legvander(x, x.size - 1) @ np.array(coefficients)
    excess[is_near] = series.T - (x - z[:, np.newaxis]) * np.log(z[:, np.newaxis] - x)
    return excess
