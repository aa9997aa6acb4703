"""What the PTG plots draw, on a Pöschl-Teller well whose curves are known in closed form."""

import runpy
import subprocess
import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pytest
from numpy.testing import assert_allclose

from pyhyp import berggren_basis, find_levels, plot, ptg_fit, ptg_parameters, ptg_pole, ptg_scat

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
        (plot.fit, (WELL, np.sin, R), "fit"),
        (plot.eigenvalues, (WELL, [1]), "basis"),
        (plot.levels, (WELL,), "levels"),
        (plot.levels, ([],), "levels"),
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


NUCLEAR = ptg_parameters(0.0482, 2, 7, 0.04, 6.2)
FAR = np.linspace(0, 30, 600)


def test_a_resonance_is_as_tall_inside_the_well_as_a_bound_state():
    drawn = curves(plot.potential(NUCLEAR, FAR, NUCLEAR.poles(3)))
    bound, resonant = (np.ptp(drawn[x][FAR < 5, 1]) for x in ("n = 1, bound", "n = 2, resonant"))
    assert resonant > bound / 2


@pytest.mark.parametrize("states", [1, 3, 12])
def test_the_legend_covers_no_level(states):
    ax = plot.potential(NUCLEAR, FAR, range(states))
    ax.figure.canvas.draw()
    top = ax.transData.inverted().transform(ax.get_legend().get_window_extent())[1, 1]
    assert top < np.nanmin(curves(ax)["n = 0, bound"][:, 1])


def test_a_resonance_does_not_flatten_a_bound_state():
    ax = plot.wave_function(ptg_pole(NUCLEAR, [0, 2], FAR))
    assert curves(ax)["n = 0, bound"][:, 1].max() > ax.get_ylim()[1] / 5


def test_the_command_draws_a_chosen_resonance_on_the_potential(tmp_path):
    words = ["ptg", "0.0482", "2", "7", "0.04", "6.2", "--pole", "2", "--plot", "a.svg"]
    subprocess.run([sys.executable, "-m", "pyhyp", *words], cwd=tmp_path, check=True)
    picture = (tmp_path / "a.svg").read_text(encoding="utf-8")
    assert (picture.count("n = 2, resonant"), picture.count("n = 0, bound")) == (2, 1)


def test_a_fit_over_its_target():
    table = R, -20 / np.cosh(R) ** 2
    target, fitted = plot.fit(ptg_fit(table, 1, 0, r_max=6), table, R).lines[1:]
    assert_allclose(target.get_xydata(), np.transpose(table)[1:], 1e-12)
    assert_allclose(fitted.get_xydata(), np.transpose(table), atol=1e-2)


def test_eigenvalues_beside_the_contour():
    basis = berggren_basis(WELL, [0, 1 - 0.25j, 2, 30], 20)
    ax = plot.eigenvalues(basis, [-7, 2 - 0.1j, 800])
    assert_allclose(curves(ax)["eigenvalues"], [[-7, 0], [2, -0.1], [800, 0]])
    assert_allclose(curves(ax)["basis poles"], [[-9, 0], [-1, 0]])
    assert_allclose(np.sqrt(curves(ax)["contour"][1:21] @ [1, 1j]), basis.k[2:22])
    assert -11 < ax.get_xlim()[0] < -9 and 4 < ax.get_xlim()[1] < 6
    with pytest.raises(ValueError, match=r"^energies must"):
        plot.eigenvalues(basis, np.eye(2))


def test_levels_span_their_well():
    ax = plot.levels(find_levels(WELL.potential, 1, 0), np.linspace(0, 6, 601))
    for name, energy in ("1s", -9), ("2s", -1):
        turning_point = np.arccosh(np.sqrt(-20 / energy))
        assert_allclose(curves(ax)[name], [[0, energy], [turning_point, energy]], atol=0.011)
    assert [text.get_text() for text in ax.texts] == ["1s", "2s"] and not ax.collections


def test_a_resonance_is_a_band_as_tall_as_its_width():
    p = ptg_parameters(0.0482, 0, 7, 0.04, 4.4)
    pole = p.poles(3)[2]
    found = find_levels(p.potential, 0.0482, 0, max_energy=20, max_width=30, atol=1e-3)
    ax = plot.levels({"s1/2": found})
    band = ax.collections[0].get_paths()[0].vertices[:, 1]
    assert_allclose([band.min(), band.max()], pole.energy.real + np.array([-0.5, 0.5]) * pole.width)
    assert ax.texts[-1].get_text() == f"3s1/2, Γ = {pole.width:.2g}"
