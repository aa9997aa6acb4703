"""pyhyp.torch."""

import io

import numpy as np
import pytest
import torch
from torch import func
from torch.autograd import forward_ad, functional

import pyhyp
from partials import (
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
)
from pyhyp._frameworks import derivative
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
    assert torch.autograd.gradgradcheck(f, (*abc, z), check_fwd_over_rev=True, fast_mode=True)


def test_the_operator_describes_itself_truly():
    inputs = map(torch.tensor, random_arguments([(2, 1), (1, 1), (1, 3), (2, 3)]))
    torch.library.opcheck(torch.ops.pyhyp.derivative.default, (*inputs, 1e-13, 16, 0, 5))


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
    assert_hessian(func.vmap(outer(inner(f, ALL), ALL))(*inputs), REAL, log)
    for first, second, last in (0, 1, 2), (0, 0, 3), (3, 0, 0):
        with pytest.raises(NotImplementedError, match="no third derivative"):
            inner(outer(inner(f, first), second), last)(*map(torch.tensor, REAL[0]))


@both_functions
def test_hessian(f, log):
    def of_vector(x):
        return f(*x)

    x = torch.tensor(REAL[0], dtype=torch.float64)
    for found in (
        func.hessian(of_vector)(x),
        functional.hessian(of_vector, x),
        functional.hessian(of_vector, x, vectorize=True),
        [functional.hvp(of_vector, x, v)[1] for v in torch.eye(4, dtype=x.dtype)],
    ):
        assert_hessian(found, REAL[:1], log)


def test_the_rows_of_a_hessian_share_their_work(monkeypatch):
    calls, hessian = [], derivative.hessian
    monkeypatch.setattr(derivative, "hessian", lambda *x: calls.append(x) or hessian(*x))
    functional.hessian(lambda x: hyp_2f1(*x), torch.tensor(REAL[0]))
    assert len(calls) == 1


def test_double_backward_refuses_only_what_is_asked_for():
    a, b, c, z = inputs = tensors(REAL, requires_grad=True)
    da, dz = torch.autograd.grad(hyp_2f1(a, b, c, z).sum(), (a, z), create_graph=True)
    assert_partials(torch.autograd.grad(da.sum(), z, retain_graph=True), REAL, ["az"], rtol=1e-12)
    found = torch.autograd.grad(dz.sum(), inputs, retain_graph=True)
    assert_partials(found, REAL, ["az", "bz", "cz", "zz"], rtol=1e-12)
    daa, daz = torch.autograd.grad(da.sum(), (a, z), create_graph=True)
    assert_partials(torch.autograd.grad(daz.sum(), z, retain_graph=True), REAL, ["azz"], rtol=1e-12)
    for second in daa, daz:
        with pytest.raises(NotImplementedError, match="no third derivative"):
            second.sum().backward(retain_graph=True)


class Model(torch.nn.Module):
    def forward(self, a, b, c, z):
        return log_hyp_2f1(a, b, c, z)


@pytest.mark.parametrize("strict", [False, True])
def test_an_exported_program_has_every_derivative(strict):
    inputs, file = tensors(REAL), io.BytesIO()
    program = torch.export.export(Model(), tuple(inputs), strict=strict)
    torch.export.save(program.run_decompositions() if strict else program, file)
    f, ones = torch.export.load(file).module(), torch.ones_like(inputs[0])
    assert_backward(f, REAL, log=True)
    for k, name in enumerate("abcz"):

        def of_one(x, k=k):
            return f(*inputs[:k], x, *inputs[k + 1 :])

        with forward_ad.dual_level():
            dual = forward_ad.unpack_dual(of_one(forward_ad.make_dual(inputs[k], ones))).tangent
        for slope in dual, func.jvp(of_one, (inputs[k],), (ones,))[1]:
            assert_partials([slope], REAL, name, log=True, rtol=1e-12)
    found = func.hessian(lambda *x: f(*x).sum(), ALL)(*inputs)
    assert_hessian([[x.diagonal() for x in row] for row in found], REAL, log=True)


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


def test_the_default_device_does_not_move_a_tensor():
    z = torch.tensor(-4.0, dtype=torch.float64, requires_grad=True)
    with torch.device("meta"):
        value = hyp_2f1([0.5], 1, 1.5, z)
        value.backward()
        assert hyp_2f1([0.5], 1, 1.5, -4).is_meta
    assert_partials([value.detach(), z.grad[None]], REAL[:1], ["", "z"])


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
