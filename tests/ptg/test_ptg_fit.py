"""The fit of a PTG potential to a function or a table."""

import dataclasses
import math
import subprocess
import sys

import numpy as np
import pytest
from numpy.testing import assert_allclose

from pyhyp import ptg_fit, ptg_parameters
from shooting import kin_fact, woods_saxon

WELL = woods_saxon(50, 8, 4.3, 0.65, 1, 1.5)
R = np.linspace(0.1, 20, 200)


@pytest.mark.parametrize(
    "numbers",
    [(0.0482, 0, 7, 0.04, 4.8, 0), (0.0482, 3, 2, 0.1, 9, 0.3), (1, 0, 0.7, 1.5, 3, 0)],
    ids=str,
)
def test_a_ptg_potential_is_recovered(numbers):
    p = ptg_parameters(*numbers)
    fit = ptg_fit(p.potential, p.kin_fact, p.ell, p.a)
    assert_allclose(dataclasses.astuple(fit.parameters), numbers, 1e-6)
    assert fit.rms < 1e-6


@pytest.mark.parametrize("core", [16, 48, 132, 208])
@pytest.mark.parametrize("ell", range(7))
def test_the_fit_ends_at_a_minimum_for_every_nucleus(core, ell):
    field = woods_saxon(48, 8.5, 1.27 * core ** (1 / 3), 0.67, ell, abs(ell + (-1) ** ell / 2))
    fit, r = ptg_fit(field, kin_fact(core), ell), np.linspace(0.01, 20, 1000)

    def rms(**changes):
        misfit = dataclasses.replace(fit.parameters, **changes).potential(r) - field(r)
        return np.sqrt(np.average(misfit**2, weights=r**2 * abs(field(r))))

    assert_allclose(fit.rms, rms(), 1e-3)
    assert fit.rms < 1.5 or ell > 2
    for name in "Lambda", "s", "nu":
        assert min(rms(**{name: getattr(fit.parameters, name) * x}) for x in (0.99, 1.01)) > rms()


def test_neither_units_nor_a_far_r_max_matter():
    fit = ptg_fit(WELL, 0.0482, 1)
    joule, metre = 1.6e-13, 1e-15
    other = ptg_fit(lambda r: joule * WELL(r / metre), 0.0482 / joule / metre**2, 1, r_max=2e-12)
    assert_allclose(other.parameters.s * metre, fit.parameters.s, 1e-3)
    assert_allclose(other.rms / joule, fit.rms, 1e-3)


@pytest.mark.parametrize(("core", "ell"), [(16, 8), (16, 12), (208, 12), (208, 15)])
def test_the_well_keeps_its_size_at_high_ell(core, ell):
    radius = 1.27 * core ** (1 / 3)
    p = ptg_fit(woods_saxon(48, 8.5, radius, 0.67, ell, ell + 0.5), kin_fact(core), ell).parameters
    s_wave = dataclasses.replace(p, ell=0).potential
    assert p.ell == ell and s_wave(0.9 * radius) < s_wave(0) / 2 < s_wave(1.3 * radius)


def test_a_function_of_one_radius_will_do():
    fit = ptg_fit(lambda r: -12 / math.cosh(r) ** 2 if r < 15 else 0, 1, 0)
    assert_allclose([fit.parameters.Lambda, fit.parameters.nu], [1, 3], 1e-6)


def test_a_table_fits_as_its_function_does():
    fits = ptg_fit(WELL, 0.0482, 1), ptg_fit((list(R), WELL(R).round(4)), 0.0482, 1)
    assert_allclose(*(dataclasses.astuple(fit.parameters) for fit in fits), 1e-3)


@pytest.mark.parametrize(
    ("potential", "message"),
    [
        ((R[::-1], WELL(R)), "must be sorted"),
        ((R.round(), WELL(R)), "must be sorted"),
        ((R, np.where(R > 3, np.nan, -1)), "must be finite, but is NaN at r = 3"),
        ((np.where(R > 3, np.nan, R), WELL(R)), "r in the table of potential must be finite"),
        ((R[:3], WELL(R[:3])), "too short: it needs at least 4"),
        ((R[:50], WELL(R[:50])), "too short: it ends at r = 5"),
        ((R[29:], WELL(R[29:])), "too short: it starts at r = 3"),
        ((R, WELL(R[1:])), "two lists of one length"),
        (WELL(R), "a function of an array of radii, or a table"),
        (np.transpose([R, WELL(R)]), "a function of an array of radii, or a table"),
        (lambda r: np.exp(-r), "has no well"),
        ((R, 1e300 * WELL(R)), "the table of potential must have a size"),
        ((R, 1e-300 * WELL(R)), "the table of potential must have a size"),
        ((1e-300 * R, WELL(R)), "r in the table of potential must have a size"),
        (lambda r: 1e-300 * WELL(r), "potential must have a size"),
        (lambda r: 1e50 * WELL(r), "potential is too deep"),
        (lambda: 1, "potential must take an array of radii"),
        (lambda r: 0, "has no well"),
        (lambda r: 1j * WELL(r), "must be real"),
        (lambda r: np.where(r < 1, -np.inf, 0), "must be finite, but is infinite"),
        (lambda r: [1, 2], "one value for each radius"),
        (lambda r: None, "must be a number"),
    ],
)
def test_a_bad_potential(potential, message):
    with pytest.raises((TypeError, ValueError), match=message):
        ptg_fit(potential, 0.0482, 1)


def test_without_scipy_one_line_says_what_to_install(tmp_path):
    code = "import sys; sys.modules['scipy'] = None; import pyhyp; pyhyp.ptg_fit(abs, 1, 0)"
    run = subprocess.run([sys.executable, "-c", code], cwd=tmp_path, capture_output=True, text=True)
    assert run.stderr.count("Error") == 2  # where it is raised, and the message
    assert run.stderr.endswith("need SciPy, the `basis` extra: run `pip install scipy`\n")
