"""The phase portrait of 2F1 over the z plane."""

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize

from pyhyp._arguments import Array, as_numbers, check_whole
from pyhyp._hyp_2f1 import log_hyp_2f1
from pyhyp.plot._axes import given_or_new

# Finer than a colour can show, even where log F is in the thousands.
RTOL = 1e-6
MOST_BANDS = 24


def phase_portrait(
    a: complex,
    b: complex,
    c: complex,
    *,
    xlim: tuple[float, float] = (-3, 3),
    ylim: tuple[float, float] = (-3, 3),
    points: int = 600,
    ax: Axes | None = None,
) -> Axes:
    """Colours the z plane by the phase of F(a, b; c; z), with bands of equal ratio in |F|.

    The colours wind round each zero, and jump across the cut. Each band brightens as |F| grows.

    Parameters
    ----------
    a, b, c : complex
        The parameters. F may lie far outside double range.
    xlim, ylim : pair of float, optional
        The ranges of Re z and Im z.
    points : int, optional
        Pixels along each side.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, a new figure.

    Returns
    -------
    matplotlib.axes.Axes

    Notes
    -----
    A band spans a doubling of |F|, or more where such bands would blur. A point at which F is zero
    or not finite has no colour.

    Examples
    --------
    >>> from pyhyp.plot import phase_portrait
    >>> ax = phase_portrait(-3.5, 2 + 1j, 0.5, xlim=(-1, 3), ylim=(-2, 2), points=200)
    >>> ax.get_xlabel()
    'Re z'
    """
    for name, parameter in zip("abc", (a, b, c), strict=True):
        if as_numbers(name, parameter).ndim:
            raise ValueError(f"{name} must be one number")
    if (points := check_whole("points", points)) < 2:
        raise ValueError(f"points must be 2 or more, not {points}")
    z = _centres("xlim", xlim, points) + 1j * _centres("ylim", ylim, points)[:, np.newaxis]
    log_f = log_hyp_2f1(a, b, c, z, rtol=RTOL)

    phases = ScalarMappable(Normalize(-np.pi, np.pi), colormaps["hsv"])
    picture = phases.to_rgba(np.where(np.isfinite(log_f), log_f.imag, np.nan))
    picture[..., :3] *= _brightness(log_f.real)[..., np.newaxis]

    ax = given_or_new(ax)
    ax.imshow(picture, origin="lower", extent=(*xlim, *ylim))
    title = "F({}, {}; {}; z)".format(*map(_short, (a, b, c)))
    ax.set(xlabel="Re z", ylabel="Im z", title=title)
    bar = ax.figure.colorbar(phases, ax=ax, label="arg F")
    bar.set_ticks([-np.pi, 0, np.pi], labels=["−π", "0", "π"])
    return ax


def _centres(name: str, given: tuple[float, float], points: int) -> Array:
    limits = as_numbers(name, given, real=True)
    if limits.shape != (2,) or not (np.isfinite(limits).all() and limits[0] < limits[1]):
        raise ValueError(f"{name} must be two finite numbers, the lower first, not {given!r}")
    centres: Array = np.linspace(limits[0], limits[1], 2 * points + 1)[1::2]
    return centres


def _brightness(log_modulus: Array) -> Array:
    """A sawtooth with a tooth for each doubling of |F|, or fewer where they would blur."""
    log_modulus = np.nan_to_num(log_modulus, posinf=0, neginf=0)
    low, high = np.percentile(log_modulus, [1, 99])
    teeth = log_modulus / max(np.log(2), (high - low) / MOST_BANDS)
    return np.asarray(0.7 + 0.3 * (teeth % 1))


def _short(number: complex) -> str:
    number = complex(number)
    return f"{number:.4g}".replace("j", "i") if number.imag else f"{number.real:.4g}"
