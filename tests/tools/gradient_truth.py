"""True gradients of 2F1, from central differences with exact steps in Arb's ball arithmetic."""

from functools import partial

import numpy as np
from flint import acb, ctx

from truth import CERTAIN_BITS, each_within, gauss, is_pole

PRECISIONS = 384, 768, 1536, 4608, 9216


def differences(point, bits):
    """Balls around F, da, db, dc and dz, or None if this precision does not pin them down."""
    *abc, z = (acb(x) for x in point)
    # The step is far shorter than the way to a pole in c.
    step = acb(2) ** -(bits // 3) * min(abs(point[2] - min(round(point[2].real), 0)), 1)
    f = gauss(*abc, z, False)
    if not (f.is_finite() and f.rel_accuracy_bits() >= CERTAIN_BITS):
        return None
    slopes, bends = [], []
    for i in range(3):
        up, down = (gauss(*abc[:i], abc[i] + h, *abc[i + 1 :], z, False) for h in (step, -step))
        slopes.append((up - down) / (2 * step))
        bends.append((up + down - 2 * f) / step)
    floor = min(max(x.abs_lower() for x in slopes), f.abs_lower())
    sizes = [max(x.abs_lower(), floor) for x in slopes]
    a, b, c = abc
    dz = acb(0) if a * b == 0 else a * b / c * gauss(a + 1, b + 1, c + 1, z, False)
    is_certain = (
        all(
            slope.is_finite()
            and slope.rad() <= size * 2.0**-CERTAIN_BITS
            and bend.abs_upper() <= size * 2.0 ** -(CERTAIN_BITS // 2)
            for slope, bend, size in zip(slopes, bends, sizes, strict=True)
        )
        and dz.is_finite()
        and dz.rel_accuracy_bits() >= CERTAIN_BITS
    )
    return [f, *slopes, dz] if is_certain else None


def true_gradient(a, b, c, z, *, above=False, logarithm=False):
    """The high and low parts of the five numbers; NaN if Arb finds none, or c is at a pole."""
    point = np.array([a, b, c, z], complex)
    if is_pole(1, 1, point[2]) or not np.isfinite(point).all():
        return np.full((2, 5), np.nan + 0j)
    mirrored = above and point[3].imag == 0 and point[3].real > 1
    # Rounding in the imaginary part of a real value would straddle the logarithm's cut.
    is_real = not point[2:].imag.any() and (not point.imag.any() or a == np.conj(b))
    is_real &= point[3].real < 1 or any(is_pole(1, 1, x) for x in point[:2])
    for bits in PRECISIONS if abs(point[:3]).max() < 1e4 else PRECISIONS[:2]:
        with ctx.workprec(bits):
            balls = differences((point.conj() if mirrored else point).tolist(), bits)
            if balls is None:
                continue
            f, *slopes = (x.conjugate(exact=True) for x in balls) if mirrored else balls
            if logarithm:
                slopes, f = [x / f for x in slopes], (acb(f.real) if is_real else f).log()
                if not f.rel_accuracy_bits() >= CERTAIN_BITS:
                    continue
            high = [complex(x) for x in (f, *slopes)]
            return np.array(
                [high, [complex(x - y) for x, y in zip((f, *slopes), high, strict=True)]]
            )
    return np.full((2, 5), np.nan + 0j)


def true_gradients(points, seconds=None, **form):
    """Shape (2, 5, n) for points of shape (4, n). NaN also near the ends of double range, and where
    a point takes Arb longer than `seconds`."""
    function, rows = partial(true_gradient, **form), np.transpose(points)
    if seconds:
        truth = each_within(seconds, function, rows, np.full((2, 5), np.nan + 0j))
    else:
        truth = [function(*point) for point in rows]
    truth = np.stack(truth, axis=-1)
    with np.errstate(all="ignore"):
        sizes = scales(truth[0], form.get("logarithm", False))
    exactly_zero = (sizes == 0) & (np.asarray(points)[:2] == 0).any(axis=0)
    return np.where(((sizes > 1e-290) & (sizes < 1e290) | exactly_zero).all(0), truth, np.nan)


def scales(gradient, logarithm):
    """What the error of each of the five numbers is measured against."""
    sizes = np.abs(gradient)
    floor = np.minimum(sizes[1:4].max(axis=0), 1 if logarithm else sizes[0])
    sizes[1:4] = np.maximum(sizes[1:4], floor)
    return sizes


@np.errstate(all="ignore")
def gradient_error(found, truth, logarithm=False):
    """The largest of the five errors at each point, and infinity where it is undefined."""
    miss = abs(np.asarray(found) - truth[0] - truth[1])
    error = np.where(miss == 0, 0, miss / scales(truth[0], logarithm)).max(axis=0)
    return np.where(np.isnan(error), np.inf, error)
