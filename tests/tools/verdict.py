"""Holds values, error estimates and statuses against true values of type `truth.FINE`."""

from typing import NamedTuple

import numpy as np

from pyhyp import Status

PROMISED_SIZE = 1000
LARGEST_POWER, LEAST_NORMAL_POWER, LEAST_POWER = 1024, -1022, -1074
# Within this many powers of two of a limit of the range, either status is right.
MARGIN = 0.51


class Verdict(NamedTuple):
    """For each point. Where the true value is unknown, all flags are false."""

    wrong: np.ndarray  #: the status claims something untrue
    missed: np.ndarray  #: INACCURATE or TOO_LARGE, though an answer is promised
    estimated: np.ndarray  #: the true value is in range, and the estimate claims a digit
    error: np.ndarray  #: the true relative error


def times_power(x, power):
    power = np.clip(power, -5000, 5000)
    result = np.empty(np.broadcast(x, power).shape, complex)
    result.real, result.imag = np.ldexp(x.real, power), np.ldexp(x.imag, power)
    return result


@np.errstate(all="ignore")
def judge(points, truth, value, estimate, status, rtol):
    size = abs(truth["high"])
    known, zero = ~np.isnan(size), size == 0
    power = np.log2(size) + truth["power"]
    error = abs(times_power(value, -truth["power"]) - truth["high"] - truth["low"]) / size
    error = np.where(zero & (value == 0), 0, np.where(np.isnan(error), np.inf, error))

    small = ~zero & (power < LEAST_NORMAL_POWER + MARGIN)
    in_range = zero | (power > LEAST_NORMAL_POWER) & (power < LARGEST_POWER)
    declined = (status == Status.INACCURATE) | (status == Status.TOO_LARGE)
    right = np.select(
        [status == Status.OK, status == Status.OVERFLOW, status == Status.UNDERFLOW, declined],
        [
            (error <= np.minimum(rtol, 2 * estimate)) & (estimate <= rtol),
            np.isinf(value) & (power > LARGEST_POWER - MARGIN),
            small & ((error <= rtol + 2 ** (LEAST_POWER - power)) | (value == 0) & (power < -1074)),
            np.logical_not(estimate < 0.1) | (error <= 2 * estimate),
        ],
        False,
    )
    promised = in_range & np.all([abs(x) <= PROMISED_SIZE for x in points[:-1]], axis=0)
    estimated = known & in_range & (estimate < 0.1)
    return Verdict(known & ~right, known & promised & declined, estimated, error)


def assert_right(points, truth, results, rtol=1e-13):
    """Every true value is known, every promised answer is given, and every claim is true."""
    value, estimate, status = results[:3]
    assert truth.size > 0 and not np.isnan(truth["high"]).any()
    verdict = judge(points, truth, value, estimate, status, rtol)
    failures = [
        f"{tuple(complex(x) for x in np.transpose(points)[i])}: {value[i]}, "
        f"{Status(status[i]).name}, estimate {estimate[i]:.1e}, true error {verdict.error[i]:.1e}"
        for i in np.flatnonzero(verdict.wrong | verdict.missed)
    ]
    assert not failures, "\n".join([f"{len(failures)} of {truth.size} fail", *failures[:5]])
    return verdict
