"""pyhyp.pytensor."""

import pickle

import numpy as np
import pytensor
import pytensor.tensor as pt
import pytest
from pytensor.gradient import (
    NullTypeGradError,
    hessian,
    hessian_vector_product,
    pushforward,
    verify_grad,
)
from pytensor.graph.replace import vectorize_graph

import pyhyp
from partials import (
    BESIDE_A_FAINT_POLE,
    COMPLEX,
    OVERFLOWING,
    REAL,
    REFUSED,
    assert_gradient,
    assert_hessian,
    assert_partials,
    columns,
    random_arguments,
)
from pyhyp._frameworks.pytensor import Primitive
from pyhyp.pytensor import hyp_2f1, log_hyp_2f1

pytestmark = pytest.mark.filterwarnings("error:Numba will use object mode")
PYTHON = pytensor.compile.Mode("py", "fast_run")
every_mode = pytest.mark.parametrize("mode", [None, "JAX", PYTHON], ids=["default", "jax", "py"])
both_functions = pytest.mark.parametrize(("f", "log"), [(hyp_2f1, False), (log_hyp_2f1, True)])


def vectors(dtype="float64"):
    return [pt.vector(name, dtype=dtype) for name in "abcz"]


@every_mode
@both_functions
def test_value_and_gradient_from_one_call(f, log, mode):
    inputs, points = vectors(), REAL + [OVERFLOWING] * log
    value = f(*inputs)
    function = pytensor.function(inputs, [value, *pt.grad(value.sum(), inputs)], mode)
    value, *gradient = function(*columns(points))
    assert_gradient(value, gradient, points, log)
    assert sum(isinstance(node.op, Primitive) for node in function.maker.fgraph.apply_nodes) == 1


@both_functions
def test_the_checker_of_pytensor(f, log):
    arguments = random_arguments([(2, 1), (), (3,), (2, 3)])
    verify_grad(f, arguments, rng=np.random.default_rng(0), mode=PYTHON)


@every_mode
def test_broadcasting_and_layout(mode):
    a, z = pt.tensor("a", shape=(None, 1)), pt.matrix("z", dtype="complex64")
    function = pytensor.function([a, z], hyp_2f1(a, 2, 0.1, z.T), mode)
    a, _, _, z = random_arguments([(3, 1), (), (), (1100, 3)], is_complex=True)
    z = z.astype("complex64")
    np.testing.assert_allclose(function(a, z), pyhyp.hyp_2f1(a, 2, 0.1, z.T), rtol=2e-13)
    assert function(a[:0], z[:, :0]).shape == (0, 1100)
    with pytest.raises(ValueError, match="broadcast"):
        function(a[:1], z)


@every_mode
def test_scalars_in_single_precision(mode):
    z = pt.fscalar("z")
    function = pytensor.function([z], hyp_2f1(0.5, 1, 1.5, z), mode)
    assert function(-4).dtype == "float32" and np.isnan(function(3))
    assert_partials([function(-4)], REAL[:1], [""], rtol=1e-7)


def test_numbers_alone_give_floatx():
    assert_partials([hyp_2f1(*REAL[0]).eval(mode=PYTHON)], REAL[:1], [""])
    assert np.isnan(hyp_2f1(*REFUSED).eval(mode=PYTHON))


def test_complex_input_has_only_forward_mode():
    inputs = vectors("complex128")
    value = hyp_2f1(*inputs)
    slopes = [pushforward(value, x, pt.ones_like(x), use_op_pushforward=True) for x in inputs]
    found, *gradient = pytensor.function(inputs, [value, *slopes], PYTHON)(
        *columns(COMPLEX, complex)
    )
    assert_gradient(found, gradient, COMPLEX)
    with pytest.raises(TypeError, match="complex"):  # PyTensor's own
        pt.grad(value.real.sum(), inputs)


@both_functions
def test_higher_and_mixed_derivatives(f, log):
    inputs = vectors()
    da, *_, dz = pt.grad(f(*inputs).sum(), inputs)
    outputs = [*pt.grad(dz.sum(), inputs), pt.grad(da.sum(), inputs[3])]
    found = pytensor.function(inputs, outputs, PYTHON)(*columns(REAL))
    assert_partials(found, REAL, ["az", "bz", "cz", "zz", "az"], log, rtol=1e-12)
    daa, daz = pt.grad(da.sum(), [inputs[0], inputs[3]])
    for second, x in (daa, inputs[3]), (daa, inputs[1]), (daz, inputs[2]):
        with pytest.raises(NullTypeGradError, match="no third derivative"):
            pt.grad(second.sum(), x)


@every_mode
def test_hessian(mode):
    x = pt.vector("x", shape=(4,))
    function = pytensor.function([x], hessian(log_hyp_2f1(*x), x), mode)
    assert_hessian(np.stack([function(point) for point in REAL], axis=-1), REAL, log=True)
    with pytest.warns(pyhyp.AccuracyWarning, match="1 of 1 Hessians") as caught:
        function(BESIDE_A_FAINT_POLE)
    assert sum(x.category is pyhyp.AccuracyWarning for x in caught) == 1  # not once a row


def test_hessian_vector_product():
    x, v = pt.vector("x", shape=(4,)), pt.vector("v", shape=(4,))
    product = pytensor.function([x, v], hessian_vector_product(hyp_2f1(*x), x, v), PYTHON)
    assert_hessian([product(REAL[0], v) for v in np.eye(4)], REAL[:1])


@pytest.mark.parametrize("by_the_op", [False, True])
def test_forward_mode(by_the_op):
    inputs = vectors()
    value = hyp_2f1(*inputs)
    slopes = [pushforward(value, x, pt.ones_like(x), use_op_pushforward=by_the_op) for x in inputs]
    value, *gradient = pytensor.function(inputs, [value, *slopes], PYTHON)(*columns(REAL))
    assert_gradient(value, gradient, REAL)


def test_vectorize_and_pickle():
    a, many = pt.scalar("a"), pt.vector("many")
    z = np.array([-4, 0.5, 0.75])
    grid = vectorize_graph(hyp_2f1(a, 1, 1.5, z), {a: many})
    function = pickle.loads(pickle.dumps(pytensor.function([many], [grid, grid.shape], PYTHON)))
    found, shape = function([0.5, 2])
    assert tuple(shape) == (2, 3)
    np.testing.assert_allclose(found, pyhyp.hyp_2f1([[0.5], [2]], 1, 1.5, z), rtol=2e-13)
