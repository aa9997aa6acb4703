"""hyp_2f1 as a NumPy function: types, shapes, layouts, `out` and errors."""

import sys
import tracemalloc
import warnings
import weakref
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import pyhyp
from pyhyp import AccuracyWarning, Status, hyp_2f1, hyp_2f1_full, hyp_2f1_real
from pyhyp._blocks import FIXED_BLOCK, SHORTEST_ROW, VARYING_BLOCK

FAMILY = [
    hyp_2f1,
    hyp_2f1_full,
    hyp_2f1_real,
    pyhyp.hyp_2f1_regularized,
    pyhyp.hyp_2f1_complement,
    pyhyp.hyp_2f1_derivative,
    pyhyp.log_hyp_2f1,
]
HUGE = 1e9


def quadratic(b, c, z):
    """F(-2, b; c; z), which tells every argument from the others."""
    return 1 - 2 * b / c * z + b * (b + 1) / (c * (c + 1)) * z**2


def binomial(a, z):
    """F(a, b; b; z)."""
    return (1 - z) ** -a


def negative(shape, seed=0):
    return -np.random.default_rng(seed).uniform(0.1, 3, shape)


@pytest.mark.parametrize(
    "kind",
    [int, float, complex, Fraction, Decimal, np.array, *(np.dtype(x).type for x in "bilefdgFDG")],
)
def test_any_number_gives_a_numpy_scalar(kind):
    value = hyp_2f1(kind(1), kind(1), kind(2), kind(-1))
    assert type(value) is np.complex128
    assert_allclose(value, np.log(2), rtol=1e-13)
    full = hyp_2f1_full(kind(1), kind(1), kind(2), kind(-1))
    assert [type(x) for x in full] == [np.complex128, np.float64, Status]


@pytest.mark.parametrize("dtype", ["?", "u1", "i4", "f4", ">f8", "c8", ">c16", "O"])
def test_arrays_of_any_numeric_type(dtype):
    value = hyp_2f1(np.array([0, 1]).astype(dtype), 3, 3, (-1, -3))
    assert value.dtype == np.complex128
    assert_allclose(value, [1, 0.25], rtol=1e-13)


def test_single_precision_is_widened_exactly():
    z = np.float32(0.1)
    assert_allclose(hyp_2f1(2.5, 1, 1, z), binomial(2.5, float(z)), rtol=1e-13)


@pytest.mark.parametrize("function", FAMILY)
@pytest.mark.parametrize("shape", [(0,), (3, 0), (1,), (1, 1), (2, 3)])
def test_shape_is_kept(function, shape):
    result = function(1, 2, 3, np.full(shape, 0.5))
    for part in result if isinstance(result, tuple) else [result]:
        assert part.shape == shape


@pytest.mark.parametrize(
    "shapes",
    [
        [(), (), (2 * FIXED_BLOCK + 1,)],
        [(2 * VARYING_BLOCK + 1,), (), (2 * VARYING_BLOCK + 1,)],
        [(3, 1), (4,), ()],
        [(3, 1), (), (SHORTEST_ROW,)],
        [(3,), (3,), (FIXED_BLOCK + 1, 1)],
        [(5, 1, 1), (1, 1, 2), (1, SHORTEST_ROW + 1, 1)],
        [(50, 1, 7), (1, 30, 1), (7,)],
        [(2, 1), (VARYING_BLOCK + 5,), (1, 1, 1)],
    ],
    ids=str,
)
def test_broadcasting(shapes):
    b, c, z = -negative(shapes[0], 1), -negative(shapes[1], 2), negative(shapes[2], 3)
    value, error, status = hyp_2f1_full(-2, b, c, z)
    assert value.shape == error.shape == status.shape == np.broadcast_shapes(*shapes)
    assert_allclose(value, quadratic(b, c, z), rtol=1e-13)
    assert (status == Status.OK).all() and (error <= 1e-13).all()
    assert_allclose(hyp_2f1_real(-2, b, c, z), quadratic(b, c, z), rtol=1e-13)


VIEWS = {
    "reversed": lambda x: x[::-1, ::-1],
    "strided": lambda x: x[::2, 1::3],
    "transposed": lambda x: x.T,
    "column": lambda x: x[:, 3],
    "repeated": lambda x: np.broadcast_to(x[0], x.shape),
    "real part": lambda x: x.real,
    "unaligned": lambda x: np.frombuffer(b"." + x.tobytes(), x.dtype, offset=1),
}


@pytest.mark.parametrize("side", [6, 200])
@pytest.mark.parametrize("view", VIEWS)
def test_read_only_views(view, side):
    x = VIEWS[view](negative((side, side)) + 0.5j)
    x.flags.writeable = False
    assert_allclose(hyp_2f1(0.3, 2, 2, x), binomial(0.3, x), rtol=1e-13)
    assert_allclose(hyp_2f1(x, 2, 2, x), binomial(x, x), rtol=1e-13)


@pytest.mark.parametrize("side", [6, 200])
@pytest.mark.parametrize("view", ["reversed", "strided", "transposed", "column"])
def test_out_may_be_a_view(view, side):
    whole = np.zeros((side, side), complex)
    out = VIEWS[view](whole)
    z = negative(out.shape)
    assert hyp_2f1(0.3, 2, 2, z, out=out) is out
    assert_allclose(out, binomial(0.3, z), rtol=1e-13)
    assert np.count_nonzero(whole) == out.size


OVERLAPS = {
    "same": lambda x: (x, x),
    "reversed": lambda x: (x[::-1], x),
    "shifted": lambda x: (x[:-1], x[1:]),
    "one element": lambda x: (x[:1], x),
    "real part": lambda x: (x.real, x),
}


@pytest.mark.parametrize("size", [9, 2 * FIXED_BLOCK + 1])
@pytest.mark.parametrize("overlap", OVERLAPS)
def test_out_may_overlap_an_input(overlap, size):
    for parameter_too in (False, True):
        x, out = OVERLAPS[overlap](negative(size) + 0.5j)
        a = x if parameter_too else 0.3
        expected = np.broadcast_to(binomial(a, x), out.shape)
        hyp_2f1(a, 2, 2, x, out=out)
        assert_allclose(out, expected, rtol=1e-13)


def test_out_as_for_a_ufunc():
    assert_allclose(hyp_2f1(1, 2, 2, -1, out=np.empty((2, 3), complex)), np.full((2, 3), 0.5))
    narrow, single, x = np.empty(1, np.complex64), np.empty((), complex), np.array([-1.0])
    assert hyp_2f1(1, 2, 2, -1, out=(narrow,)) is narrow
    assert hyp_2f1_full(1, 2, 2, -1, out=single).value is single
    assert hyp_2f1_real(1, 2, 2, x, out=x) is x
    assert_allclose([narrow[0], single, x[0]], 0.5, rtol=1e-13)


@pytest.mark.parametrize(
    ("out", "error"),
    [
        ([0, 0], TypeError),
        ((np.empty(2, complex), np.empty(2, complex)), TypeError),
        (np.empty(2), TypeError),
        (np.empty(2, object), TypeError),
        (np.empty(3, complex), ValueError),
        (np.empty(1, complex), ValueError),
        (np.empty((), complex), ValueError),
        (np.broadcast_to(0j, 2), ValueError),
    ],
)
def test_bad_out(out, error):
    with pytest.raises(error, match=r"^out "):
        hyp_2f1(1, 2, 3, [0.1, 0.2], out=out)


@pytest.mark.parametrize("position", range(4))
@pytest.mark.parametrize(
    "bad", ["1", b"1", None, [1, None], ["1"], {1}, np.datetime64(1, "s"), np.timedelta64(1, "s")]
)
def test_what_is_no_number_is_named(bad, position):
    arguments = [1, 2, 3, 0.5]
    arguments[position] = bad
    with pytest.raises(TypeError, match=f"^{'abcz'[position]} must be a number"):
        hyp_2f1(*arguments)


def test_other_bad_arguments_are_named():
    with pytest.raises(ValueError, match=r"b \(2,\), z \(3,\)"):
        hyp_2f1(1, [1, 2], 3, [0.1, 0.2, 0.3])
    with pytest.raises(ValueError, match=r"^c is not a rectangular"):
        hyp_2f1(1, 2, [[1], [2, 3]], 0.5)
    with pytest.raises(ValueError, match=r"^z is outside the range"):
        hyp_2f1(1, 2, 3, -(10**400))
    with pytest.raises(TypeError, match=r"^one_minus_z "):
        pyhyp.hyp_2f1_complement(1, 2, 3, None)
    with pytest.raises(TypeError, match=r"^f "):
        pyhyp.hyp_2f1_residual(1, 2, 3, 0.5, None)
    for x in (0.5j, [0.5 + 0j], np.complex64(1)):
        with pytest.raises(TypeError, match=r"^x must be real"):
            hyp_2f1_real(1, 2, 3, x)


BAD_OPTIONS = {
    "rtol": [0.0, 0, 9e-16, -1e-3, 1.0, np.inf, np.nan, None, "1e-3", 1e-3j, [1e-3]],
    "cut": ["left", "Above", "", None, True, ["above"]],
    "workers": [0, -2, 1.5, "2", True],
}


@pytest.mark.parametrize("function", FAMILY)
@pytest.mark.parametrize("name", BAD_OPTIONS)
def test_bad_options(function, name):
    for bad in BAD_OPTIONS[name]:
        for z in (0.5, 0, [0.5], []):
            with pytest.raises(ValueError, match=f"^{name} must"):
                function(1, 2, 3, z, **{name: bad})


@pytest.mark.parametrize("z", [-1, [-1]])
def test_good_options(z):
    for rtol in (1e-15, np.float32(1e-6), Fraction(1, 2)):
        value, error, status = hyp_2f1_full(1, 1, 2, z, rtol=rtol, workers=np.int64(3))
        assert status == Status.OK and error <= rtol
        assert abs(value - np.log(2)) <= rtol * np.log(2)


@pytest.mark.parametrize("wrap", [complex, np.atleast_1d])
@pytest.mark.parametrize("zero", [0.0, -0.0])
def test_cut_is_chosen_by_name_not_by_the_sign_of_zero(zero, wrap):
    z = wrap(complex(5, zero))
    assert_allclose(hyp_2f1(0.5, 1, 1, z), -0.5j, rtol=1e-13)
    assert_allclose(hyp_2f1(0.5, 1, 1, z, cut="above"), 0.5j, rtol=1e-13)
    assert_allclose(hyp_2f1_full(0.5, 1, 1, z, cut="above").value, 0.5j, rtol=1e-13)


@pytest.mark.parametrize("position", range(4))
@pytest.mark.parametrize("bad", [np.nan, complex(0, np.inf), complex(0, np.nan)])
def test_what_is_not_finite_spoils_its_own_point_silently(bad, position):
    arguments = [1, 1, 2, -1]
    arguments[position] = [bad, arguments[position]]
    assert_allclose(hyp_2f1(*arguments), [np.nan, np.log(2)], rtol=1e-13)
    assert_array_equal(hyp_2f1_full(*arguments).status, [Status.INVALID, Status.OK])
    arguments[position] = bad
    assert np.isnan(hyp_2f1(*arguments))


def test_one_warning_gives_the_count_and_the_first_input():
    a = np.array([1, 2 * HUGE, HUGE])
    z = np.linspace(-2, -3, FIXED_BLOCK + 1)[:, np.newaxis]
    z[0] = np.nan
    with pytest.warns(AccuracyWarning) as caught:
        value = hyp_2f1(a, 0.5, 1.5j, z, workers=3)
    (warning,) = caught
    assert str(warning.message) == (
        f"{2 * FIXED_BLOCK} of {value.size} values missed the requested accuracy, "
        f"first at a=2000000000.0, b=0.5, c=1.5j, z={z[1, 0]} (TOO_LARGE)"
    )
    assert warning.filename == __file__
    assert_array_equal(np.isnan(value[1]), [False, True, True])


def test_the_warning_reports_an_input_that_out_overwrites():
    a = np.array([1, HUGE], complex)
    with pytest.warns(AccuracyWarning, match="1 of 2 .* a=1000000000.0,"):
        hyp_2f1(a, 0.5, 0.25, -2, out=a)


@pytest.mark.parametrize("function", FAMILY)
@pytest.mark.parametrize("a", [HUGE, [HUGE]])
def test_all_but_the_full_form_warn(function, a):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        function(a, 0.5, 0.25, -2)
    expected = [] if function is hyp_2f1_full else [(AccuracyWarning, __file__)]
    assert [(x.category, x.filename) for x in caught] == expected


def test_statuses_that_show_in_the_value_do_not_warn():
    with warnings.catch_warnings(), np.errstate(all="raise"):
        warnings.simplefilter("error")
        value = hyp_2f1([250, 1, 2000], [250, 1, 1], [1, 2, 1], [0.9, 1, -1])
    assert_array_equal(abs(value), [np.inf, np.inf, 0])


@pytest.mark.parametrize("shapes", [[(), (10**6,)], [(10**6,), ()], [(2000, 1), (500,)]], ids=str)
@pytest.mark.parametrize("function", [hyp_2f1, hyp_2f1_real])
def test_inputs_are_not_expanded(function, shapes):
    a, z = negative(shapes[0]), negative(shapes[1]).astype(np.float32)
    tracemalloc.start()
    try:
        value = function(a, 0.7, 1.9, z, workers=2)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak - value.nbytes < 4e6


def test_a_shape_too_large_is_called_so():
    a, b, z = (np.broadcast_to(0.5, (10**8,) + (1,) * i) for i in range(3))
    with pytest.raises(ValueError, match=r"^shapes broadcast to more points than"):
        hyp_2f1(a, b, 2, z)


@pytest.mark.filterwarnings("error")
def test_the_full_form_describes_what_a_narrow_out_holds():
    a, z, out = np.array([1, 50, 200]), np.array([0.9, 0.9, -1]), np.empty(3, np.complex64)
    value, error, status = hyp_2f1_full(a, 2, 2, z, out=out)
    assert value is out and status.dtype == np.int32
    assert_array_equal(status, [Status.OK, Status.OVERFLOW, Status.UNDERFLOW])
    assert abs(complex(value[0]) / binomial(1, 0.9) - 1) <= error[0] < 1e-7
    assert hyp_2f1_full(50, 2, 2, 0.9, out=out[0, ...]).status is Status.OVERFLOW


@pytest.mark.parametrize("size", [1, 3, 2 * FIXED_BLOCK])
def test_minus_one_workers(size):
    z = negative(size)
    assert_allclose(hyp_2f1(0.3, 2, 2, z, workers=-1), binomial(0.3, z), rtol=1e-13)


@pytest.mark.parametrize("function", [hyp_2f1, hyp_2f1_full, hyp_2f1_real, pyhyp.hyp_2f1_gradient])
def test_short_calls_keep_no_reference(function):
    arguments = np.array([HUGE, 1]), [[1], [2]], np.float32(1.5), np.array(-2.0)
    before = [sys.getrefcount(x) for x in arguments]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        result = function(*arguments)
    assert [sys.getrefcount(x) for x in arguments] == before
    watched = weakref.ref(result[0] if isinstance(result, tuple) else result)
    del result
    assert watched() is None
