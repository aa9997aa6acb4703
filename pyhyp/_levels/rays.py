"""Integrals of two outgoing waves to infinity, along a line on which their product decays."""

import cmath
import math

import numpy as np

from pyhyp._arguments import Array
from pyhyp._levels.outgoing import Outgoing
from pyhyp._ptg import quadrature

# The product decays at this angle, at least. A larger one would make a Gaussian in r grow.
_LEAST_ANGLE = math.radians(20)
_MOST_PANELS = 400


def gentlest_direction(k: complex, other: complex) -> complex:
    return cmath.exp(1j * max(_LEAST_ANGLE - cmath.phase(k + other), 0))


def steepest_direction(k: complex) -> complex:
    """For the square of one wave, but never turning back towards the origin."""
    return cmath.exp(1j * min(math.pi / 2 - cmath.phase(k), 1.2))


def ray_edges(
    waves: list[tuple[Outgoing, complex]], start: float, turn: complex, folds: float
) -> Array:
    """Distances along the line, up to where the product has changed by so many e-folds."""
    edges, fall = [0.0], 0.0
    while abs(fall) < folds and len(edges) <= _MOST_PANELS:
        r = start + turn * edges[-1]
        rate = sum(float(wave.rate(np.array(k), np.array(r))) for wave, k in waves)
        step = abs(r) * min(quadrature.PANEL_RADIANS / rate, 2)
        r += turn * step / 2
        for wave, k in waves:
            # The local momentum. The centrifugal term is left out, as it gives only a power of r.
            local = k * cmath.sqrt(1 - wave.charge / (r * k * k))
            if wave.charge > abs(r * k * k):
                local = 1j * cmath.sqrt(wave.charge / r - k * k)
            fall += (local * turn).imag * step
        edges.append(edges[-1] + step)
    return np.array(edges)


def tail_norms(wave: Outgoing, k: Array, start: float, log_at_start: Array) -> Array:
    """∫u² dr from the start on, for outgoing waves that are 1 there."""
    if not k.size:
        return k
    turns = [steepest_direction(x) for x in k]
    edges = [ray_edges([(wave, x)] * 2, start, t, 36) for x, t in zip(k, turns, strict=True)]
    r = [start + turn * quadrature.nodes(x) for x, turn in zip(edges, turns, strict=True)]
    level = np.repeat(np.arange(k.size), [x.size for x in r])
    squares = np.exp(2 * (wave(k[level], np.concatenate(r))[0] - log_at_start[level]))
    terms = squares * np.concatenate([quadrature.gauss_weights(x) for x in edges])
    return np.asarray(np.add.reduceat(terms, np.searchsorted(level, np.arange(k.size))) * turns)
