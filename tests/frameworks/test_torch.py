"""pyhyp.torch."""

import numpy as np
import pytest
import torch
from torch import func

import pyhyp
from partials import (
    COMPLEX,
    OVERFLOWING,
    REAL,
    REFUSED,
    SHAPES,
    assert_gradient,
    assert_partials,
    columns,
    random_arguments,
)
from pyhyp._frameworks.torch import operator
from pyhyp.torch import hyp_2f1, log_hyp_2f1
from truth import true_value

ALL = 0, 1, 2, 3
MODES = func.jacfwd, func.jacrev
both_functions = pytest.mark.parametrize(("f", "log"), [(hyp_2f1, False), (log_hyp_2f1, True)])


def tensors(points, dtype=None, requires_grad=False):
    return [torch.tensor(x, requires_grad=requires_grad) for x in columns(points, dtype)]


def assert_backward(f, points, log, dtype=None, rtol=1e-13):
    inputs = tensors(points, dtype, requires_grad=True)
    value = f(*inputs)
    value.real.sum().backward()
    assert value.dtype == inputs[0].dtype
    assert_gradient(value.detach(), [x.grad.numpy().conj() for x in inputs], points, log, rtol)


@both_functions
@pytest.mark.parametrize(("points", "dtype"), [(REAL, float), (COMPLEX, complex)])
def test_backward(f, log, points, dtype):
    assert_backward(f, points, log, dtype)


@pytest.mark.parametrize(("points", "dtype"), [([OVERFLOWING], "float32"), (COMPLEX, "complex64")])
def test_single_precision(points, dtype):
    assert_backward(log_hyp_2f1, points, True, dtype, rtol=1e-7)


@both_functions
@pytest.mark.parametrize("mode", MODES)
def test_func(f, log, mode):
    inputs = tensors(REAL)
    assert_gradient(func.vmap(f)(*inputs), func.vmap(mode(f, ALL))(*inputs), REAL, log)


@both_functions
@pytest.mark.parametrize("is_complex", [False, True])
def test_the_checker_of_pytorch(f, log, is_complex):
    arguments = random_arguments([(2, 1), (), (3,), (2, 3)], is_complex)
    *abc, z = (torch.tensor(x, requires_grad=True) for x in arguments)
    every_way = {"check_forward_ad": True, "check_batched_grad": True}
    assert torch.autograd.gradcheck(f, (*abc, z), **every_way)
    abc = [x.detach() for x in abc]
    assert torch.autograd.gradgradcheck(lambda z: f(*abc, z), z, check_fwd_over_rev=True)


def test_the_operator_describes_itself_truly():
    inputs = map(torch.tensor, random_arguments([(2, 1), (1, 1), (1, 3), (2, 3)]))
    torch.library.opcheck(operator, (*inputs, 1e-13, 16, 0, 5))


@both_functions
@pytest.mark.parametrize("inner", MODES)
@pytest.mark.parametrize("outer", MODES)
def test_nested_derivatives(f, log, inner, outer):
    inputs, names = tensors(REAL), ["az", "bz", "cz", "zz"]
    for first, second in (3, ALL), (ALL, 3):
        found = func.vmap(outer(inner(f, first), second))(*inputs)
        assert_partials(found, REAL, names, log, rtol=1e-12)
    third = func.vmap(inner(outer(inner(f, 3), 3), 3))(*inputs)
    assert_partials([third], REAL, ["zzz"], log, rtol=1e-12)
    with pytest.raises(NotImplementedError, match="no second derivative"):
        outer(inner(f, 0), 2)(*inputs)


def test_double_backward_refuses_only_what_is_asked_for():
    a, b, c, z = inputs = tensors(REAL, requires_grad=True)
    da, dz = torch.autograd.grad(hyp_2f1(a, b, c, z).sum(), (a, z), create_graph=True)
    assert_partials(torch.autograd.grad(da.sum(), z, retain_graph=True), REAL, ["az"], rtol=1e-12)
    found = torch.autograd.grad(dz.sum(), inputs, retain_graph=True)
    assert_partials(found, REAL, ["az", "bz", "cz", "zz"], rtol=1e-12)
    with pytest.raises(NotImplementedError, match="no second derivative"):
        da.sum().backward()


def test_compile():
    compiled = torch.compile(lambda *x: log_hyp_2f1(*x, rtol=1e-14), fullgraph=True, dynamic=True)
    assert_backward(compiled, REAL, log=True)
    assert_backward(compiled, [OVERFLOWING, REAL[0]], log=True)


def test_compile_with_numbers_and_func():
    def slope(a, z):
        return func.vmap(func.grad(lambda z: hyp_2f1(a, 1, 1.5, z)))(z)

    compiled = torch.compile(slope, fullgraph=True, backend="aot_eager")
    for a in 0.5, 0.1, 0.7:  # which makes the number a variable of the graph
        points = [(a, 1.0, 1.5, z) for z in (-4.0, 0.5)]
        assert_partials([compiled(a, tensors(points)[3])], points, "z")


def test_compile_in_forward_mode():
    def slope(a, *others):
        return func.jvp(lambda a: hyp_2f1(a, *others), (a,), (torch.ones_like(a),))[1]

    compiled = torch.compile(slope, fullgraph=True, backend="aot_eager")
    assert_partials([compiled(*tensors(REAL))], REAL, "a")


def test_a_list_is_not_rounded_and_text_is_refused():
    assert_partials([hyp_2f1([0.1], 1, 1.5, -4)], [(0.1, 1, 1.5, -4)], [""])
    with pytest.raises(TypeError, match="b must be a number"):
        hyp_2f1(1, "1", 2, 0.5)


@pytest.mark.parametrize("shapes", SHAPES)
def test_broadcasting(shapes):
    arguments = random_arguments(shapes)
    found, expected = hyp_2f1(*map(torch.tensor, arguments)), pyhyp.hyp_2f1(*arguments)
    assert found.shape == expected.shape
    np.testing.assert_allclose(found, expected, rtol=2e-13)


def test_views():
    z = torch.tensor([[0.5j, 2 + 1j], [-3, 0.25]], dtype=torch.complex128).T.conj()
    expected = pyhyp.hyp_2f1(0.1, 1, 2, z.numpy(force=True))
    np.testing.assert_allclose(hyp_2f1(0.1, 1, 2, z), expected, rtol=2e-13)


def test_the_type_of_the_result():
    single, double = torch.zeros(2), torch.tensor(0.5, dtype=torch.float64)
    assert hyp_2f1(1, 1, 2, torch.tensor([-1])).dtype == torch.get_default_dtype()
    assert hyp_2f1(double, 1, 2, single).dtype == torch.float64
    assert hyp_2f1(1j, 1, 2, single).dtype == torch.complex64
    assert hyp_2f1(1, 1, 2, single.bfloat16()).dtype == torch.bfloat16
    assert hyp_2f1(double, 1, 2, single.to("meta")).device.type == "meta"


def test_what_is_not_real_or_not_accurate_is_nan():
    assert hyp_2f1(*tensors([(1.0, 1.0, 2.0, 3.0), REFUSED])).isnan().all()
    assert log_hyp_2f1(-1, 4, 1, 0.5).isnan()


def test_points_that_the_core_defers():
    """Each copy of this point takes milliseconds, so the core hands some back to Python."""
    point = 300 + 250j, -280.5, 3 - 290j, 0.5 + 1j
    found = log_hyp_2f1(*tensors([point] * 100, complex))
    np.testing.assert_allclose(found, true_value(*point, logarithm=True), rtol=1e-13)


def test_options():
    z = torch.tensor(3, dtype=torch.complex128)
    assert hyp_2f1(1, 1, 2, z, cut="above").item() == pytest.approx(
        true_value(1, 1, 2, 3, above=True)
    )
    with pytest.raises(ValueError, match="rtol must"):
        hyp_2f1(1, 1, 2, z, rtol=2)
