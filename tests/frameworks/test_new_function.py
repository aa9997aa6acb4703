"""A function of three arguments that has only a description, in NumPy, serves every framework."""

import jax
import numpy as np
import pytensor
import pytensor.tensor as pt
import pytest
import torch

from pyhyp._frameworks import core, functions
from pyhyp._frameworks import jax as in_jax
from pyhyp._frameworks import pytensor as in_pytensor
from pyhyp._frameworks import torch as in_torch

POINT = np.array([1.5, 2.25, 0.375])


def solve(inputs, rtol, flags, order, outputs, workers):
    """z^a (1 - z)^b, or its logarithm."""
    assert order == 0
    a, b, z = np.broadcast_arrays(*inputs)
    found = [a * np.log(z) + b * np.log(1 - z), np.log(z), np.log(1 - z), a / z - b / (1 - z)]
    if not flags & core.LOGARITHM:
        found = [np.exp(found[0]) * x for x in (1, *found[1:])]
    return [np.array(x) for x in found[:outputs]]


def second_in_z(inputs, rtol, flags):
    a, b, z = inputs
    value, *_, slope = solve(inputs, rtol, flags, 0, 4, 1)
    of_logarithm = -a / z**2 - b / (1 - z) ** 2
    return of_logarithm if flags & core.LOGARITHM else value * of_logarithm + slope**2 / value


@pytest.fixture(autouse=True, scope="module")
def description():
    functions.FUNCTIONS["weight"] = functions.Function(
        "weight", "abz", lambda log: log * core.LOGARITHM, solve, lambda *x: [1, 1], second_in_z
    )
    in_torch.operators["weight"] = in_torch.define_operator("weight")
    yield
    del functions.FUNCTIONS["weight"]


def by_jax(f):
    with jax.enable_x64():
        return [np.array(jax.jit(g)(POINT)) for g in (f, jax.grad(f), jax.hessian(f))]


def by_torch(f):
    x, functional = torch.tensor(POINT), torch.autograd.functional
    return f(x), functional.jacobian(f, x), functional.hessian(f, x)


def by_pytensor(f):
    x = pt.vector()
    outputs = [f(x), pt.grad(f(x), x), pytensor.gradient.hessian(f(x), x)]
    return pytensor.function([x], outputs)(POINT)


@pytest.mark.parametrize("log", [False, True])
@pytest.mark.parametrize(
    ("layer", "by"), [(in_jax, by_jax), (in_torch, by_torch), (in_pytensor, by_pytensor)]
)
def test_value_gradient_and_hessian(layer, by, log):
    def formula(x):
        value = x[2] ** x[0] * (1 - x[2]) ** x[1]
        return value.log() if log else value

    found = by(lambda x: layer._public("weight", (x[0], x[1], x[2]), 1e-13, log=log))
    for part, expected in zip(found, by_torch(formula), strict=True):
        np.testing.assert_allclose(part, expected, rtol=1e-11, atol=1e-12)


def test_a_third_derivative_in_z_is_refused():
    second = jax.hessian(lambda z: in_jax._public("weight", (1.5, 2.25, z), 1e-13, log=False))
    with pytest.raises(NotImplementedError, match="no third derivative"):
        jax.grad(second)(0.375)
