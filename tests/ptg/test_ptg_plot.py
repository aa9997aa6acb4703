"""What the PTG plots draw, on a Pöschl-Teller well whose curves are known in closed form."""

import runpy
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pytest
from numpy.testing import assert_allclose

from pyhyp import plot, ptg_parameters, ptg_pole, ptg_scat

FIGURES = Path(__file__).parents[2] / "docs" / "figures"
WELL = ptg_parameters(1, 0, Lambda=1, s=1, nu=4)
R = np.linspace(0, 6, 50)


@pytest.fixture(autouse=True)
def no_window():
    plt.switch_backend("agg")
    yield
    plt.close("all")


def curves(ax):
    return {line.get_label(): line.get_xydata() for line in ax.lines}


def test_potential_with_each_bound_state_on_its_level():
    drawn = curves(plot.potential(WELL, R[::-1]))
    assert_allclose(drawn["V"], np.transpose([R, -20 / np.cosh(R) ** 2]), rtol=1e-13)
    assert [label for label in drawn if label[0] == "n"] == ["n = 0, bound", "n = 1, bound"]
    wave, shape = drawn["n = 0, bound"][:, 1] + 9, np.tanh(R) / np.cosh(R) ** 3
    assert_allclose(wave / wave.max(), shape / shape.max(), atol=1e-13)


def test_the_centrifugal_wall_does_not_set_the_scale():
    ax = plot.potential(ptg_parameters(1, 2, 1, 1, 1.2), R)
    assert np.isfinite(ax.get_ylim()).all()
    ax = plot.potential(ptg_parameters(1, 1, 1, 1, 6.5), R)
    assert -42 < ax.get_ylim()[0] < -(4.5**2) and 0 < ax.get_ylim()[1] < 10


def test_poles_and_contour():
    ax = plt.subplots()[1]
    assert plot.poles(WELL, 3, contour=[0, 1 - 1j, 2], ax=ax) is ax
    assert_allclose(curves(ax)["bound"], [[0, 3], [0, 1]])
    assert_allclose(curves(ax)["antibound"], [[0, -1]])
    assert_allclose(curves(ax)["contour"], [[0, 0], [1, -1], [2, 0]])


def test_phase_shift():
    (line,) = plot.phase_shift(WELL, R).lines
    assert_allclose(line.get_ydata(), sum(np.arctan2(j, R) for j in range(1, 5)) / np.pi, 1e-14)


def test_wave_function():
    k = 2 - 0.1j
    real, imaginary = plot.wave_function(ptg_scat(ptg_parameters(1, 0, 1, 1, 0), k, R[::-1])).lines
    u = real.get_ydata() + 1j * imaginary.get_ydata()
    assert_allclose(u, np.sqrt(2 / np.pi) * np.sin(k * R), atol=1e-13)
    assert len(plot.wave_function(ptg_pole(WELL, [0, 1], R)).lines) == 2


@pytest.mark.parametrize(
    ("draw", "arguments", "name"),
    [
        (plot.potential, (WELL, 1.0), "r"),
        (plot.potential, (WELL, R, [-1]), "states"),
        (plot.potential, (None, R), "p"),
        (plot.poles, (WELL, 3, [np.nan]), "contour"),
        (plot.phase_shift, (WELL, [-1, 1]), "k"),
        (plot.wave_function, (WELL,), "state"),
    ],
)
def test_a_bad_argument_is_named_and_leaves_no_figure(draw, arguments, name):
    with pytest.raises((TypeError, ValueError), match=f"^{name} must"):
        draw(*arguments)
    assert not plt.get_fignums()


def test_the_script_draws_every_picture_of_the_page(tmp_path):
    runpy.run_path(str(FIGURES / "draw_ptg.py"))["main"](tmp_path)
    assert (
        {x.name for x in tmp_path.iterdir()} == {x.name for x in FIGURES.glob("ptg-*.png")} != set()
    )
