"""The energies of `find_levels`: none missing, none false, and each within its error."""

import math
import runpy
from pathlib import Path

import mpmath
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import bisect

import complex_scaling
from pyhyp import AccuracyWarning, find_levels, ptg_parameters
from shooting import charged, kin_fact, level, woods_saxon

LEAD = 44.4, 8.25, 7.52474, 0.7
D_WAVE = woods_saxon(*LEAD, 2, 2.5)


def assert_covered(levels, true):
    assert len(levels) == len(true)
    assert (abs(levels.energy - true) <= levels.error).all()


@pytest.mark.parametrize("seed", range(12))
def test_random_wells_against_complex_scaling(seed):
    rng = np.random.default_rng(seed)
    core = rng.choice([16, 40, 132, 208])
    radius, ell = 1.27 * core ** (1 / 3), rng.integers(core ** (1 / 3) + 2)
    nuclear = woods_saxon(rng.uniform(42, 58), 7, radius, 0.6, ell, ell + 0.5)
    coulomb, factor = 0.58 * core * (seed % 2), 1 + 0.02j * (seed % 3 == 0)
    potential = charged(lambda r: factor * nuclear(r), coulomb, radius)

    def mass(r):
        return 1 + woods_saxon(0.3 * (seed % 4 > 1), 0, radius, 0.6, 0, 0.5)(r)

    arguments, r_max = (potential, kin_fact(core), ell), radius + 17
    true, change = complex_scaling.levels(*arguments, r_max, mass, coulomb)
    wanted = (true.real < 12) & (true.imag > -2) & (abs(true) > 0.05)
    found = find_levels(
        *arguments, max_energy=12, max_width=4, r_max=r_max, coulomb=coulomb, effective_mass=mass
    )
    order = true[wanted].real.argsort()
    assert len(found) == wanted.sum() > 0
    assert (abs(found.energy - true[wanted][order]) < 1e-7 + change[wanted][order]).all()


@pytest.mark.parametrize("nu", [0.5, 1, 1 + 1e-6, 3.001, 4, 24.5])
def test_the_bound_levels_of_poschl_and_teller(nu):
    """At ν = 1 a state is at threshold, and just past that it is bound by 1e-12."""
    levels = find_levels(lambda r: -nu * (nu + 1) / np.cosh(r) ** 2, 1, 0)
    assert_covered(levels, [-((nu - n) ** 2) for n in range(1, math.ceil(nu), 2)])
    assert not levels.width.any()


def test_a_potential_that_is_singular_at_the_origin():
    """Hulthén's."""
    levels = find_levels(lambda r: -20 / np.expm1(r), 1, 0, r_max=40)
    assert_covered(levels, [-(((20 - n * n) / (2 * n)) ** 2) for n in range(1, 5)])


def test_a_potential_with_a_hard_core():
    """Morse's."""
    levels = find_levels(lambda r: 64 * ((1 - np.exp(4 - r)) ** 2 - 1), 1, 0, r_max=45)
    assert_covered(levels, -((7.5 - np.arange(8)) ** 2))


@pytest.mark.parametrize("a", [0, 0.3])
def test_the_broad_resonances_of_a_ptg_well(a):
    p = ptg_parameters(0.0482, 0, 7, 0.04, 4.4, a)
    true = p.poles(4).energy
    top = true[-1].real + 1
    levels = find_levels(
        p.potential,
        0.0482,
        0,
        max_energy=top,
        max_width=90,
        effective_mass=p.effective_mass,
        atol=1,
    )
    assert_covered(levels, true[p.poles(4).kind != "virtual"])
    assert levels.width[-1] > 30 and levels.error.max() < 1e-3


def step_mismatch(k, steps):
    """For the s wave with kin_fact = 1, in a potential that is constant up to each radius."""
    u, du, start = 0, 1, 0
    for end, height in steps:
        q = mpmath.sqrt(k * k - height)
        cos, sin = mpmath.cos(q * (end - start)), mpmath.sin(q * (end - start))
        u, du, start = cos * u + sin * du / q, cos * du - q * sin * u, end
    return du - 1j * k * u


def test_very_narrow_widths_keep_their_digits():
    levels = find_levels(lambda r: 100.0 * ((r > 3) & (r < 9)), 1, 0, max_energy=99.5, max_width=1)
    assert len(levels) == 10 and levels.width[0] < 1e-50 and levels.width[-1] > 1e-8
    with mpmath.workdps(120):
        for k, width, error in zip(levels.k, levels.width, levels.error, strict=True):
            near = mpmath.mpc(k), mpmath.mpc(k) * (1 + 1e-12)
            true = mpmath.findroot(lambda k: step_mismatch(k, [(3, 0), (9, 100)]), near, tol=1e-150)
            assert abs(complex(true**2) - k**2) < error
            assert_allclose(width, float(-2 * (true**2).imag), 1e-6)


def test_every_resonance_of_a_square_well():
    """There is one for each crest that the wave in the well can have at its edge."""
    levels = find_levels(lambda r: -10.0 * (r < 2), 1, 0, max_energy=400)
    guesses = [np.sqrt(((n + 0.5) * np.pi / 2) ** 2 - 10) - 0.7j for n in range(2, 14)]
    roots = [mpmath.findroot(lambda k: step_mismatch(k, [(2, -10)]), k) for k in guesses]
    true = np.array([complex(k * k) for k in roots])
    assert_allclose(levels.energy[2:], true[true.real < 400], 1e-11)
    assert (levels.energy[:2].real < 0).all()


@pytest.mark.parametrize("coulomb", [0, 20])
def test_a_level_passes_through_threshold(coulomb):
    """Behind a barrier it turns from bound to resonant, and is never lost."""

    def levels(depth):
        potential = charged(woods_saxon(depth, 0, 3, 0.6, 2, 2.5), coulomb, 3)
        return find_levels(potential, 0.048, 2, max_energy=9, max_width=8, coulomb=coulomb)

    depth = bisect(
        lambda depth: levels(depth).energy[0].real,
        45 + coulomb * 0.7,
        55 + coulomb * 0.7,
        xtol=1e-6,
    )
    resonant, bound = levels(depth - 2e-6), levels(depth + 2e-6)
    assert len(resonant) == len(bound) == 1
    assert -2e-6 < bound.energy[0].real < 0 < resonant.energy[0].real < 2e-6
    assert 0 <= resonant.width[0] < 1e-14


def test_the_window():
    def count(**window):
        return len(find_levels(woods_saxon(*LEAD, 5, 5.5), kin_fact(208), 5, **window))

    # The resonance is at 2.2492 MeV, and its width is 0.05158.
    assert [count(), count(max_energy=2.249), count(max_energy=2.25)] == [1, 1, 2]
    assert [count(max_energy=3, max_width=x) for x in (0, 0.0515, 0.0516)] == [1, 1, 2]


def test_the_widest_resonances_are_left_out_unless_asked_for():
    arguments = woods_saxon(47, 7.5, 2, 0.65, 1, 0.5), kin_fact(4), 1
    assert not len(find_levels(*arguments, max_energy=5))
    levels = find_levels(*arguments, max_energy=5, max_width=6)
    assert_allclose(levels.energy, [level(*arguments, 2.1 - 2.9j, 20)], atol=1e-8)


def test_neither_units_nor_a_far_r_max_matter():
    joule, metre = 1.6e-13, 1e-15
    true = [level(D_WAVE, 0.048, 2, guess, 30) for guess in (-31.7, -17.0, -2.06)]
    levels = find_levels(
        lambda r: joule * D_WAVE(r / metre), 0.048 / joule / metre**2, 2, r_max=1e5 * metre
    )
    assert_allclose(levels.energy / joule, true, atol=1e-8)


@pytest.mark.parametrize("rows", [200, 3000])
def test_a_rounded_table(rows):
    r = np.linspace(0, 20, rows + 1)[1:]
    levels = find_levels((r, D_WAVE(r).round(5)), 0.048, 2)
    true = [level(D_WAVE, 0.048, 2, guess, 20) for guess in (-31.7, -17.0, -2.06)]
    assert_allclose(levels.energy, true, atol=5e-6)


def test_a_function_of_one_radius_will_do():
    assert_covered(find_levels(lambda r: -6 / math.cosh(r) ** 2, 1, 0), [-1])


def test_the_error_covers_the_cut_at_r_max():
    def field(r):
        return -47 / (1 + np.exp((r - 2) / 0.65))

    true = level(field, kin_fact(4), 1, 1.7 - 2j, 25)
    with pytest.warns(AccuracyWarning, match="missed atol.*Raise r_max") as caught:
        levels = find_levels(field, kin_fact(4), 1, max_energy=3, max_width=5, r_max=12)
    assert levels.error[0] / 10 < abs(levels.energy[0] - true) < levels.error[0]
    assert [x.filename for x in caught] == [__file__]


@pytest.mark.parametrize(
    ("potential", "options", "message"),
    [
        (D_WAVE, {"r_max": 11, "atol": 1}, "potential has not died out"),
        (charged(D_WAVE, 20, 7), {"atol": 1}, "potential has not died out"),
        (D_WAVE, {"effective_mass": lambda r: 0.8, "atol": 9}, "effective_mass has not died out"),
        (D_WAVE, {"atol": 1e-16}, "3 of 3 levels missed atol"),
        (lambda r: D_WAVE(r) + np.sin(1e9 * r) * (r < 5), {}, "3 of 3 .* too rough"),
        (D_WAVE, {"max_energy": 40, "r_max": 40, "atol": 9}, "resonances with Im k below"),
    ],
)
def test_warnings(potential, options, message):
    with pytest.warns(AccuracyWarning, match=f"^{message}"):
        find_levels(potential, 0.048, 2, **options)


def test_the_poles_of_the_cut_are_left_out():
    with pytest.warns(AccuracyWarning, match="makes false poles"):
        assert len(find_levels(D_WAVE, 0.048, 2, max_energy=100)) == 3


def test_levels_too_close_to_tell_apart_are_all_there():
    def wells(r):
        return -2 / np.cosh(r - 20) ** 2 - 2 / np.cosh(r - 60) ** 2

    with pytest.warns(AccuracyWarning, match="so close"):
        assert_allclose(find_levels(wells, 1, 0, r_max=80).energy, [-1, -1], 1e-10)


R = np.linspace(0.1, 20, 200)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"potential": None}, "potential must be a function"),
        ({"potential": lambda r: np.nan * r}, "potential must be finite"),
        ({"potential": (R, 1e300 * D_WAVE(R))}, "the table of potential must have a size"),
        ({"potential": (R, 1e-300 * D_WAVE(R))}, "the table of potential must have a size"),
        ({"potential": lambda r: -200 * np.exp(-r) / r**2}, "potential must not be so attractive"),
        ({"potential": lambda r: -1e20 * np.exp(-r * r)}, "the wave oscillates.* potential"),
        ({"max_energy": 1e12}, "the wave oscillates.* max_energy"),
        ({"kin_fact": 0}, "kin_fact must"),
        ({"ell": 1.5}, "ell must"),
        ({"max_energy": -1}, "max_energy must"),
        ({"max_width": np.nan}, "max_width must"),
        ({"r_max": np.inf}, "r_max must"),
        ({"coulomb": -1}, "coulomb must"),
        ({"coulomb": 1e30}, "coulomb must"),
        ({"effective_mass": lambda r: np.sign(r - 1)}, "effective_mass must"),
        ({"atol": 0}, "atol must"),
    ],
)
def test_bad_arguments(changes, message):
    with pytest.raises((TypeError, ValueError), match=f"^{message}"):
        find_levels(**{"potential": D_WAVE, "kin_fact": 0.048, "ell": 2} | changes)


def test_the_example(capsys):
    example = runpy.run_path(str(Path(__file__).parents[2] / "examples" / "berggren.py"))
    example["main"]()
    rows = [line.split() for line in capsys.readouterr().out.splitlines() if "/2" in line]
    # The shell below N = 126 and the one above it.
    shells = "1h9/2 2f7/2 1i13/2 3p3/2 2f5/2 3p1/2 2g9/2 1i11/2 1j15/2 3d5/2 4s1/2 2g7/2 3d3/2"
    assert {row[0] for row in rows if float(row[1]) < 0} == set(shells.split())
    for name, energy, width, *_ in rows[::3]:
        ell, j = example["LETTERS"].index(name[1]), int(name[2:-2]) / 2
        printed = float(energy) - 0.5j * float(width)
        true = level(woods_saxon(*LEAD, ell, j), kin_fact(208), ell, printed, 25)
        assert abs(printed - true) < 1e-4
