"""pyhyp.jax."""

import subprocess
import sys

import jax
import jax.numpy as jnp
import numpy as np
import pytest
from jax.test_util import check_grads

import pyhyp
from partials import (
    BESIDE_A_FAINT_POLE,
    COMPLEX,
    OVERFLOWING,
    REAL,
    REFUSED,
    SHAPES,
    assert_gradient,
    assert_hessian,
    assert_partials,
    columns,
    random_arguments,
    true_partial,
)
from pyhyp.jax import hyp_2f1, log_hyp_2f1
from truth import true_value

ALL = 0, 1, 2, 3
both_functions = pytest.mark.parametrize(("f", "log"), [(hyp_2f1, False), (log_hyp_2f1, True)])


@pytest.fixture(autouse=True)
def double_precision():
    with jax.enable_x64():
        yield


@both_functions
@pytest.mark.parametrize("mode", [jax.jacfwd, jax.jacrev])
@pytest.mark.parametrize(("points", "dtype"), [(REAL, float), (COMPLEX, complex)])
def test_gradient(f, log, mode, points, dtype):
    inputs = columns(points, dtype)
    gradient = jax.jit(jax.vmap(mode(f, ALL, holomorphic=dtype is complex)))(*inputs)
    assert_gradient(f(*inputs), gradient, points, log)


@both_functions
@pytest.mark.parametrize("point", [REAL[0], COMPLEX[0]])
def test_the_checker_of_jax(f, log, point):
    check_grads(f, tuple(map(jnp.asarray, point)), order=2)


@both_functions
def test_higher_and_mixed_derivatives(f, log):
    inputs = columns(REAL)
    for order in range(1, 4):
        f = (jax.jacfwd if order == 2 else jax.grad)(f, 3)
        assert_partials([jax.vmap(f)(*inputs)], REAL, ["z" * order], log, rtol=1e-12)
        mixed = jax.vmap(jax.grad(f, (0, 1, 2)))(*inputs)
        assert_partials(mixed, REAL, [x + "z" * order for x in "abc"], log, rtol=1e-12)


@both_functions
def test_a_gradient_can_be_differentiated_in_z(f, log):
    row = jax.jacfwd(jax.grad(f, ALL, holomorphic=True), 3, holomorphic=True)
    found = jax.vmap(row)(*columns(COMPLEX, complex))
    assert_partials(found, COMPLEX, ["az", "bz", "cz", "zz"], log, rtol=1e-12)


def test_the_logarithm_where_f_overflows():
    assert hyp_2f1(*OVERFLOWING) == np.inf
    assert_gradient(*jax.value_and_grad(log_hyp_2f1, ALL)(*OVERFLOWING), [OVERFLOWING], log=True)
    second = jax.grad(jax.grad(log_hyp_2f1, 3), ALL)(*OVERFLOWING)
    assert_partials(second, [OVERFLOWING], ["az", "bz", "cz", "zz"], log=True, rtol=1e-11)


def summed_in_a_scan(a, b, c, z):
    return jax.lax.scan(lambda total, x: (total + hyp_2f1(a, b, c, x), None), 0.0, z)[0]


def test_scan():
    points = [(0.5, 1.0, 1.5, z) for z in (-4.0, 0.5)]
    *abc, z = columns(points)
    in_z = jax.grad(summed_in_a_scan, 3)
    assert_partials([in_z(0.5, 1.0, 1.5, z)], points, "z")
    assert_partials([jax.jacrev(in_z, 3)(0.5, 1.0, 1.5, z).diagonal()], points, ["zz"])
    in_parameters = jax.vmap(jax.grad(summed_in_a_scan, (0, 1, 2)))(*abc, z[:, None])
    assert_partials(in_parameters, points, "abc")


@both_functions
@pytest.mark.parametrize("outer", [jax.jacfwd, jax.jacrev])
@pytest.mark.parametrize(("points", "dtype"), [(REAL, float), (COMPLEX, complex)])
def test_hessian(f, log, outer, points, dtype):
    options = {"argnums": ALL, "holomorphic": dtype is complex}
    found = jax.jit(jax.vmap(outer(jax.jacrev(f, **options), **options)))(*columns(points, dtype))
    assert_hessian(found, points, log)


def test_a_hessian_vector_product_through_scan_and_checkpoint():
    def f(x):
        return jax.checkpoint(summed_in_a_scan)(*x[:3], x[3:])

    x, product = jnp.array(REAL[0]), jax.jit(lambda x, v: jax.jvp(jax.grad(f), [x], [v])[1])
    assert_hessian([product(x, v) for v in jnp.eye(4)], REAL[:1])


def test_a_hessian_in_single_precision():
    with jax.enable_x64(False):
        found = np.array(jax.hessian(log_hyp_2f1, ALL)(*OVERFLOWING))
    assert found.dtype == "float32"
    assert_hessian(found, [OVERFLOWING], log=True, rtol=1e-7)


def test_a_doubtful_hessian_warns():
    with pytest.warns(pyhyp.AccuracyWarning, match="1 of 1 Hessians"):
        jax.block_until_ready(jax.jit(jax.hessian(hyp_2f1, ALL))(*BESIDE_A_FAINT_POLE))


@pytest.mark.parametrize("outer", [jax.jacfwd, jax.jacrev])
@pytest.mark.parametrize("arguments", [(0, 1, 2), (0, 0, 3), (3, 0, 0), (0, 3, 2)])
def test_other_third_derivatives_are_refused(outer, arguments):
    first, second, third = arguments
    with pytest.raises(NotImplementedError, match="no third derivative"):
        outer(outer(jax.grad(hyp_2f1, first), second), third)(*REAL[0])


@pytest.mark.parametrize("shapes", SHAPES)
@pytest.mark.parametrize("is_complex", [False, True])
def test_broadcasting(shapes, is_complex):
    arguments = random_arguments(shapes, is_complex)
    found, expected = hyp_2f1(*arguments), pyhyp.hyp_2f1(*arguments)
    assert found.shape == expected.shape
    np.testing.assert_allclose(found, expected, rtol=2e-13)


def test_vmap_over_arguments_of_unequal_rank():
    a, b, c, z = random_arguments([(3,), (), (), (3, 3)])
    found = jax.vmap(jax.vmap(hyp_2f1, (None, None, None, 1)), (0, None, None, None))(a, b, c, z)
    np.testing.assert_allclose(found, pyhyp.hyp_2f1(a[:, None, None], b, c, z.T), rtol=2e-13)


@pytest.mark.parametrize("dtype", ["float16", "float32", "float64", "complex64", "complex128"])
def test_the_result_has_the_precision_of_the_arrays(dtype):
    found = hyp_2f1(0.5, 1, 1.5, jnp.array(-4, dtype))
    assert found.dtype == dtype
    assert_partials([found], REAL[:1], [""], rtol=max(1e-13, jnp.finfo(dtype).eps))


def test_single_precision_is_the_default():
    with jax.enable_x64(False):
        value, gradient = jax.value_and_grad(log_hyp_2f1, ALL)(*OVERFLOWING)
        assert value.dtype == hyp_2f1(1, 1, 2, [-1]).dtype == jnp.float32
        assert hyp_2f1(1j, 1, 2, np.zeros(1)).dtype == jnp.complex64
    assert_gradient(value, gradient, [OVERFLOWING], log=True, rtol=1e-7)


def test_what_is_not_real_or_not_accurate_is_nan():
    assert np.isnan([hyp_2f1(1, 1, 2, 3), log_hyp_2f1(-1, 4, 1, 0.5), hyp_2f1(*REFUSED)]).all()
    assert np.isnan(jax.grad(hyp_2f1, ALL)(*REFUSED)).all()
    assert np.isnan(jax.grad(log_hyp_2f1, 3)(-1, 4, 1, 0.5))
    # On the cut a polynomial is real, but the functions next to it in a are not.
    point = -2.0, 1.5, 2.25, 3.0
    for order, f in enumerate([hyp_2f1, jax.grad(hyp_2f1, 3)]):
        da, *others = jax.grad(f, ALL)(*point)
        assert np.isnan(da)
        assert_partials(others, [point], [x + "z" * order for x in "bcz"], rtol=1e-12)


def test_options():
    above = true_value(1, 1, 2, 3, above=True)
    assert hyp_2f1(1, 1, 2, 3 + 0j, cut="above", rtol=1e-15) == pytest.approx(above, rel=2e-15)
    assert hyp_2f1(1, 1, 2, 3 + 0j) == pytest.approx(above.conjugate(), rel=1e-13)
    with pytest.raises(ValueError, match="rtol must"):
        hyp_2f1(1, 1, 2, 0.5, rtol=0)
    with pytest.raises(ValueError, match="cut must"):
        hyp_2f1(1, 1, 2, 0.5, cut="left")


def test_hard_points_fit_the_stack_of_a_thread_of_xla():
    point = 900 + 700j, -800.5 + 900j, 3 - 950j, 0.5 + 0.875j
    padding = jnp.ones((400, 400))  # enough work for XLA to leave the caller's thread
    found, _ = jax.jit(lambda z, m: (log_hyp_2f1(*point[:3], z), m @ m))(point[3], padding)
    assert found == pytest.approx(true_value(*point, logarithm=True), rel=1e-13)


def test_there_is_no_callback():
    text = jax.jit(jax.grad(hyp_2f1, ALL)).lower(*REAL[0]).as_text()
    assert text.count("custom_call @pyhyp") == 1 and "callback" not in text


REFUSED_HANDLER = """
import ctypes, warnings, jax, numpy, pyhyp._frameworks.core

@ctypes.CFUNCTYPE(ctypes.c_void_p, ctypes.c_void_p)
def handler(frame):  # declares version 99.0, at the offsets of xla.c
    word = lambda address: ctypes.c_size_t.from_address(address).value
    metadata = word(word(frame + 8) + 24)
    (ctypes.c_int * 2).from_address(metadata + 24)[:] = 99, 0

pyhyp._frameworks.core.xla_handler = lambda: jax.ffi.pycapsule(handler)
jax.__version_info__ = 99, 0, 0
from pyhyp.jax import hyp_2f1
with warnings.catch_warnings(record=True) as caught, jax.enable_x64():
    value, gradient = jax.value_and_grad(hyp_2f1, (0, 1, 2, 3))(0.5, 1.0, 1.5, -4.0)
    assert hyp_2f1(0.5, 1.0, 1.5, numpy.zeros((0, 2))).shape == (0, 2)
assert ["through Python" in str(x.message) for x in caught] == [True], caught
print(*map(float, (value, *gradient)))
"""


def test_a_refused_handler_gives_way_to_a_callback():
    run = subprocess.run([sys.executable, "-Pc", REFUSED_HANDLER], capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    value, *gradient = map(float, run.stdout.split())
    assert_gradient(value, gradient, REAL[:1])


def test_another_device_is_refused():
    with pytest.raises(NotImplementedError, match="only on the CPU"):
        jax.jit(hyp_2f1).trace(*REAL[0]).lower(lowering_platforms=("cuda",))


def test_without_jit():
    with jax.disable_jit():
        assert_gradient(*jax.value_and_grad(hyp_2f1, ALL)(*REAL[0]), REAL[:1])


def test_shard_map():
    """The gradient in a parameter that all devices share is the sum of theirs."""
    mesh = jax.sharding.Mesh(jax.devices(), "points")
    whole, split = jax.P(), jax.P("points")
    f = jax.shard_map(hyp_2f1, mesh=mesh, in_specs=(whole, whole, whole, split), out_specs=split)
    z = -4.0, 0.5
    found = jax.grad(lambda a: f(a, 1.0, 1.5, jnp.array(z)).sum())(0.5)
    assert mesh.size == 2
    assert found == pytest.approx(sum(true_partial((0.5, 1, 1.5, x), "a") for x in z), rel=1e-12)
    second = jax.hessian(lambda a: f(a, 1.0, 1.5, jnp.array(z)).sum())(0.5)
    assert second == pytest.approx(sum(true_partial((0.5, 1, 1.5, x), "aa") for x in z), rel=1e-9)
