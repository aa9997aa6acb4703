"""The PTG functions as Python objects: shapes, threads, tables, errors and warnings."""

import dataclasses
import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from pyhyp import AccuracyWarning, berggren_contour, ptg_parameters, ptg_pole, ptg_scat

GOOD = {"kin_fact": 0.0482, "ell": 1, "Lambda": 7, "s": 0.04, "nu": 4.8, "a": 0.1}
P = ptg_parameters(**GOOD)
NOT_FINITE = [np.nan, np.inf, -np.inf]
OF_RADIUS = {
    "y": P.y,
    "potential": P.potential,
    "effective_mass": P.effective_mass,
    "effective_mass_derivative": P.effective_mass_derivative,
    "ptg_pole": lambda r: ptg_pole(P, 1, r).u,
    "ptg_scat": lambda r: ptg_scat(P, 1, r).u,
}


def waves(state):
    return np.array([state.u, state.du, state.d2u])


def test_parameters_are_an_immutable_value():
    assert eval(repr(P), {"PTGParameters": type(P)}) == pickle.loads(pickle.dumps(P)) == P
    assert len({P, ptg_parameters(*map(np.float64, GOOD.values()))}) == 1
    with pytest.raises(dataclasses.FrozenInstanceError):
        P.nu = 3
    with pytest.raises(ValueError, match=r"^a must"):
        dataclasses.replace(P, a=1)


@pytest.mark.parametrize(
    ("name", "values", "requirement"),
    [
        ("kin_fact", [0, -1], "positive"),
        ("Lambda", [0, -7, 1e200], "positive"),
        ("s", [0, -0.04, 1e-200], "positive"),
        ("a", [1, -1e-300, 1.5], r"in \[0, 1\)"),
        ("ell", [-1, 0.5, 2**40], "a whole number from 0"),
        ("nu", [1e7], "finite"),
    ],
)
def test_a_bad_parameter_is_named_with_its_range(name, values, requirement):
    for value in values + NOT_FINITE:
        with pytest.raises(ValueError, match=f"^{name} must be {requirement}"):
            ptg_parameters(**{**GOOD, name: value})
    for value in ("1", None, 1j, [0.5, 0.5]):
        with pytest.raises((TypeError, ValueError), match=f"^{name} "):
            ptg_parameters(**{**GOOD, name: value})


@pytest.mark.parametrize("name", OF_RADIUS)
@pytest.mark.parametrize("r", [-1e-300, *NOT_FINITE])
def test_a_bad_radius(name, r):
    with pytest.raises(ValueError, match=f"^r must be finite and not negative, not {r}"):
        OF_RADIUS[name]([1, r])


@pytest.mark.parametrize("n", [-1, 0.5, 2**32, *NOT_FINITE])
def test_a_bad_pole_number(n):
    for call in (P.pole_momentum, lambda n: ptg_pole(P, [0, n], 1)):
        with pytest.raises(ValueError, match=r"^n must be a whole number from 0"):
            call(n)
    with pytest.raises(ValueError, match=r"^count must be a whole number from 0"):
        P.poles(n)


@pytest.mark.parametrize("k", [*NOT_FINITE, complex(1, np.nan)])
def test_a_bad_momentum(k):
    for call in (P.s_matrix, lambda k: ptg_scat(P, [1, k], 1)):
        with pytest.raises(ValueError, match=r"^k must be finite"):
            call(k)


def test_other_bad_arguments():
    with pytest.raises(ValueError, match=r"^k must be finite and not negative"):
        P.phase_shift(-1)
    with pytest.raises((TypeError, ValueError), match=r"^k "):
        P.phase_shift(1 - 0.1j)
    with pytest.raises(TypeError, match=r"^p must"):
        ptg_scat(tuple(GOOD.values()), 1, 1)
    with pytest.raises(ValueError, match=r"^workers"):
        ptg_pole(P, 0, 1, workers=0)


def test_a_pole_at_threshold_has_no_state_and_the_rest_are_listed():
    p = ptg_parameters(1, 1, 3, 0.2, nu=4)
    with pytest.raises(ValueError, match=r"^n=1 has no state"):
        ptg_pole(p, [0, 1, 2], 1)
    assert [pole.n for pole in p.poles(4)] == [0, 2, 3]
    assert p.pole_momentum(1) == 0


def test_a_double_pole_cannot_be_normalised():
    """Delta = m (nu + 1/2)^2 - (m - 1) h^2, with m = 4 and h = 3/2."""
    p = ptg_parameters(1, 0, 2, 1, nu=1.5 * np.sqrt(3) / 2 - 0.5)
    with pytest.raises(ValueError, match=r"^n=0 cannot be normalised: Delta = 0"):
        ptg_pole(p, 0, 1)
    assert len(p.poles(3)) == 3


@pytest.mark.parametrize(
    ("nu", "n", "reason"), [(2, 1, None), (2, 3, "cancels"), (1.5, 2, "meets")]
)
def test_poles_of_a_poschl_teller_well_that_meet_those_of_a_gamma_function(nu, n, reason):
    p = ptg_parameters(1, 0, 1, 1, nu)
    if reason:
        with pytest.raises(ValueError, match=f"^n={n} cannot be normalised: .*{reason}"):
            ptg_pole(p, n, 1)
    else:
        assert ptg_pole(p, n, [0.5, 3]).residual().max() < 1e-13


@pytest.mark.parametrize("n", [0, 1, 2, 9])
@pytest.mark.parametrize("sign", [1, -1])
def test_a_scattering_state_on_a_pole_cannot_be_normalised(n, sign):
    k = sign * P.pole_momentum(n)
    with pytest.raises(ValueError, match=r"^k=.* is on a pole or a zero of the S-matrix"):
        ptg_scat(P, [1, k], 1)
    assert np.isfinite(ptg_scat(P, k * (1 + 1e-13), 1).u)


def test_the_s_matrix_on_a_pole_and_on_a_zero():
    assert list(abs(ptg_parameters(1, 0, 1, 1, 3.25).s_matrix([2.25j, -2.25j]))) == [np.inf, 0]


@pytest.mark.parametrize(
    "call",
    [P.s_matrix, P.phase_shift, lambda k: ptg_scat(P, k, 1).u],
    ids=["s_matrix", "phase_shift", "ptg_scat"],
)
def test_a_momentum_past_the_limit_warns_once_and_spares_the_others(call):
    with pytest.warns(AccuracyWarning, match=r"^2 of 3 .* k=1e\+100.*TOO_LARGE") as caught:
        values = call([1, 1e100, 1e300])
    assert len(caught) == 1 and caught[0].filename == __file__
    assert values[0] == call(1) and np.isnan(values[1:]).all()


def test_a_phase_beyond_all_digits_warns():
    with pytest.warns(AccuracyWarning, match=r"^1 of 2 .* r=1e\+25 .INACCURATE"):
        ptg_scat(P, 1, [1e15, 1e25])


@pytest.mark.parametrize("name", OF_RADIUS)
def test_results_have_the_shape_of_r(name):
    r = np.arange(12, dtype=np.float32).reshape(3, 4).T[::-1]
    assert_array_equal(OF_RADIUS[name](r), OF_RADIUS[name](r.ravel().tolist()).reshape(4, 3))
    assert isinstance(OF_RADIUS[name](2), np.generic)
    assert OF_RADIUS[name](np.empty((0, 2))).shape == (0, 2)


@pytest.mark.parametrize("solve", [ptg_pole, ptg_scat])
@pytest.mark.parametrize("shape", [(), (0,), (2, 3)])
def test_states_have_the_shape_of_their_labels_and_then_of_r(solve, shape):
    state = solve(P, np.ones(shape, int), np.ones((4, 1)))
    assert {x.shape for x in (state.u, state.du, state.d2u, state.residual())} == {(*shape, 4, 1)}
    assert {x.shape for x in (state.k, state.energy, state.c0, state.c_plus)} == {shape}
    assert_array_equal(pickle.loads(pickle.dumps(state)).u, state.u)


def test_radii_come_in_any_order_and_number():
    r = np.linspace(0, 25, 9000)
    order = np.random.default_rng(1).permutation(r.size)
    whole = waves(ptg_scat(P, [0.3, 2 - 0.1j], r))
    assert_allclose(waves(ptg_scat(P, [0.3, 2 - 0.1j], r[order])), whole[..., order], 0, 1e-12)
    assert_allclose(waves(ptg_scat(P, 2 - 0.1j, r[8999])), whole[:, 1, 8999], rtol=1e-13)


@pytest.mark.parametrize("workers", [3, -1])
def test_no_bit_depends_on_the_threads(workers):
    k, r = berggren_contour([0, 1 - 0.3j, 8], 20)[0], np.linspace(0, 20, 200)
    for solve, labels in (ptg_scat, k), (ptg_pole, range(20)):
        assert_array_equal(*(waves(solve(P, labels, r, workers=n)) for n in (workers, 1)))


def test_many_potentials_at_once():
    def solve(nu):
        return waves(ptg_pole(dataclasses.replace(P, nu=nu), range(4), np.linspace(0, 9, 100)))

    depths = np.linspace(2.1, 9.1, 16)
    with ThreadPoolExecutor(4) as pool:
        assert_array_equal(list(pool.map(solve, depths)), list(map(solve, depths)))


def test_the_residual_sees_an_error_in_any_field():
    state = ptg_scat(P, 0.8, [1, 4, 7])
    assert state.residual().max() < 1e-14
    for name in ("k", "u", "d2u"):
        spoilt = dataclasses.replace(state, **{name: getattr(state, name) * (1 + 1e-6)})
        assert 1e-8 < spoilt.residual().max() < 1e-5


def test_the_table_of_poles():
    p = ptg_parameters(0.5, 0, 1.6, 0.3, 4.3)
    table = p.poles(8)
    kinds = ["bound"] * 2 + ["antibound"] + ["virtual"] * 2 + ["resonant"] * 3
    assert [pole.kind for pole in table] == kinds == list(ptg_pole(p, range(8), 1).kind)
    for pole, line in zip(table, str(table).splitlines()[1:], strict=True):
        sides = np.sign([pole.k.real, pole.k.imag, pole.energy.real]).tolist()
        assert pole.kind == {(0, 1, -1): "bound", (0, -1, -1): "antibound"}.get(
            tuple(sides), {(1, -1, -1): "virtual", (1, -1, 1): "resonant"}.get(tuple(sides))
        )
        assert_allclose(pole.energy.real - 0.5j * pole.width, pole.k**2 / 0.5, rtol=1e-15)
        n, kind, *numbers = line.split()
        assert (int(n), kind) == (pole.n, pole.kind)
        printed = pole.k.real, pole.k.imag, pole.energy.real, pole.width
        assert_allclose(list(map(float, numbers)), printed, rtol=1e-9)
    assert p.poles(0) == ()


def test_a_contour_integrates_an_entire_function_and_finds_a_residue():
    k, weights = berggren_contour([0, 1 - 0.5j, 2, 6], [8, 9, 20])
    assert k.size == 37 and (np.diff(k.real) > 0).all()
    assert_allclose(weights @ np.exp(1j * k), (np.exp(6j) - 1) / 1j, rtol=1e-13)
    k, weights = berggren_contour([1, 1j, -1, -1j, 1], 25)
    assert_allclose(weights @ (1 / k), 2j * np.pi, rtol=1e-14)


@pytest.mark.parametrize(
    ("vertices", "points", "name"),
    [
        ([0], 5, "vertices"),
        ([[0, 1]], 5, "vertices"),
        ([0, 1, 1], 5, "vertices"),
        ([0, np.inf], 5, "vertices"),
        ([0, 1], 0, "points"),
        ([0, 1], 2.5, "points"),
        ([0, 1, 2], [5, 5, 5], "points"),
    ],
)
def test_a_bad_contour(vertices, points, name):
    with pytest.raises(ValueError, match=f"^{name} must"):
        berggren_contour(vertices, points)


def test_the_columns_and_parts_of_a_table():
    table = ptg_parameters(1, 0, 1, 1, 3.5).poles(3)
    assert table.n.tolist() == [0, 1, 2] and table.kind.tolist() == ["bound", "bound", "antibound"]
    assert_allclose(table.k, [2.5j, 0.5j, -1.5j])
    assert_allclose([table.energy, table.width], [[-6.25, -0.25, -2.25], [0, 0, 0]])
    for part in table[1:], table[[1, 2]], table[table.k.imag < 1]:
        assert part == (table[1], table[-1]) and str(part).split()[:2] == ["n", "kind"]
    assert table[:0].k.shape == table[[]].n.shape == (0,)


def test_poles_stand_for_their_numbers():
    table = P.poles(3)
    for poles, n in (table, [0, 1, 2]), (table[2], 2), ([table[1]], [1]), (table[:0], []):
        assert_array_equal(ptg_pole(P, poles, [1, 2]).u, ptg_pole(P, n, [1, 2]).u, strict=True)


def test_the_points_of_a_real_contour_count_as_real():
    x, _ = berggren_contour([0, 5], 3)
    for function in P.phase_shift, *OF_RADIUS.values():
        assert_array_equal(function(x), function(x.real), strict=True)
