"""Pictures of a mean field in a PTG basis."""

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from pyhyp._ptg.arguments import finite_complex
from pyhyp._ptg.basis import BerggrenBasis
from pyhyp._ptg.fit import PTGFit
from pyhyp._ptg.mean_field import FunctionOrTable, RadialFunction
from pyhyp.plot._axes import GUIDE, given_or_new, legend_below
from pyhyp.plot._ptg import sorted_axis, title_of


def fit(fit: PTGFit, potential: FunctionOrTable, r: ArrayLike, *, ax: Axes | None = None) -> Axes:
    """A fitted PTG potential over its target.

    Both are drawn without the centrifugal term, and the legend gives the rms of the fit.

    Parameters
    ----------
    fit : PTGFit
    potential : callable or (r, values)
        The target, as given to `ptg_fit`. It is not evaluated at r = 0.
    r : array_like
        The radii, in one dimension.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, a new figure.

    Returns
    -------
    matplotlib.axes.Axes

    Notes
    -----
    Of a complex target the real part is drawn. Values that diverge at the origin do not set the
    scale.

    Examples
    --------
    >>> from pyhyp import plot, ptg_fit
    >>> def well(r):
    ...     return -50 / (1 + np.exp((r - 5) / 0.65))
    >>> plot.fit(ptg_fit(well, 0.0482, 0), well, np.linspace(0, 12, 300)).get_ylabel()
    'V'
    """
    if not isinstance(fit, PTGFit):
        raise TypeError(f"fit must be the result of ptg_fit, not {type(fit).__name__}")
    r = sorted_axis("r", r)
    target = RadialFunction("potential", potential, r[-1])
    known = r[(r > 0) & (r <= target.end)]
    values, fitted = target(known).real, fit.parameters.potential(r)

    ax = given_or_new(ax)
    ax.axhline(0, color=GUIDE, linewidth=0.8)
    ax.plot(known, values, color="black", label="target")
    ax.plot(r, fitted, "--", label=f"PTG, rms {fit.rms:.3g}")
    ax.set(xlabel="r", ylabel="V", title=title_of(fit.parameters, 4), xlim=(r[0], r[-1]))
    # A spin-orbit term may grow as 1/r at the origin, which must not set the scale.
    shown = np.concatenate([values[known > 0.05 * r[-1]], fitted, [0]])
    margin = 0.08 * (np.ptp(shown) or 1)
    ax.set_ylim(shown.min() - margin, shown.max() + margin)
    ax.legend(fontsize="small")
    return ax


def eigenvalues(basis: BerggrenBasis, energies: ArrayLike, *, ax: Axes | None = None) -> Axes:
    """Eigenvalues in the complex energy plane, beside the contour and the poles of their basis.

    The eigenvalues of the continuum follow the contour. Bound states and resonances stand apart
    from it.

    Parameters
    ----------
    basis : BerggrenBasis
    energies : array_like
        The eigenvalues of `basis.hamiltonian`, in one dimension.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, a new figure.

    Returns
    -------
    matplotlib.axes.Axes

    Notes
    -----
    The view ends soon after the contour returns to the real axis.

    Examples
    --------
    >>> from pyhyp import berggren_basis, plot, ptg_parameters
    >>> basis = berggren_basis(ptg_parameters(1, 0, 1, 1, 3.7), [0, 3, 12], 20)
    >>> h = basis.hamiltonian(lambda r: -20 / np.cosh(r) ** 2, r_max=15)
    >>> plot.eigenvalues(basis, np.linalg.eigvals(h)).get_ylabel()
    'Im energy'
    """
    if not isinstance(basis, BerggrenBasis):
        raise TypeError(f"basis must be the result of berggren_basis, not {type(basis).__name__}")
    energies = finite_complex("energies", energies)
    if energies.ndim != 1:
        raise ValueError(f"energies must be a list of eigenvalues, not of shape {energies.shape}")
    poles, contour = basis.poles.energy, np.append(0, basis.energy[len(basis.poles) :])

    ax = given_or_new(ax)
    ax.axhline(0, color=GUIDE, linewidth=0.8)
    ax.axvline(0, color=GUIDE, linewidth=0.8)
    ax.plot(contour.real, contour.imag, color="black", linewidth=0.8, label="contour")
    if poles.size:
        ax.plot(poles.real, poles.imag, "o", color="C1", fillstyle="none", label="basis poles")
    ax.plot(energies.real, energies.imag, ".", color="C0", label="eigenvalues")
    ax.set(xlabel="Re energy", ylabel="Im energy", title=title_of(basis.parameters, 4))

    left = np.concatenate([energies, poles, contour]).real.min()
    right = 1.2 * contour.real[contour.imag != 0].max(initial=0) or -left / 2 or contour[-1].real
    shown = np.append(energies[energies.real <= right], contour).imag
    # On a real contour the imaginary parts are rounding, which must not fill the picture.
    height = max(np.ptp(shown), 0.01 * (right - left))
    ax.set_xlim(left - 0.05 * (right - left), right)
    legend_below(ax, shown.min() - 0.1 * height, shown.max() + 0.1 * height)
    return ax
