"""The entries of the named functions from Fortran, C and C++, against closed forms."""

import numpy as np
import pytest

from toolchain import AS_C, AS_CXX, FC, TRAPS, assert_close

LANGUAGES = {
    "fortran": (FC, *TRAPS, "printing.f90", "named.f90"),
    "c": (*AS_C, "named.c"),
    "c++": (*AS_CXX, "named.c", "-x", "none"),
}
Z = np.array([0.75 + 0.5j, -3 + 1j])


def jacobi(z):
    return 0.75 * (5 * z**2 - 1)


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_entry(installed, language):
    printed = installed.build(*LANGUAGES[language])()
    assert_close(printed.complex("gegenbauer"), 4 * Z**2 - 1)
    assert_close(printed.complex("complex"), np.tile(jacobi(Z), 3))
    assert_close(printed["real"], np.tile(jacobi(Z.real), 2))
    assert_close(printed["log"], np.tile(np.log(jacobi(Z.real)), 2))
    x, tail = Z[0].real, 1 - Z[0].real ** 2  # with b = 1, the upper tail is 1 - x^a
    gradient = np.log(tail), -(x**2) * np.log(x) / tail, -2 * x / tail
    assert_close(printed["beta"], np.array([x**2 / 2, *gradient]))
    assert list(printed["status"]) == [0, 0] and list(printed["refused"]) == [5, 5]
