"""The PTG formulas as published, in mpmath at 80 digits. Nothing here comes from pyhyp.

None of the library's rearrangements is used, and derivatives are finite differences.
"""

import functools

import mpmath
import numpy as np
from flint import acb, arb, ctx

mp = mpmath.mp.clone()
mp.dps = 80


class Reference:
    def __init__(self, kin_fact, ell, Lambda, s, nu, a=0.0):
        self.kin_fact, self.s, self.nu, self.a = map(mp.mpf, (kin_fact, s, nu, a))
        self.ell, self.c = ell, mp.mpf(ell) + 1.5
        self.L2 = mp.mpf(Lambda) ** 2
        self.d, self.m, self.rate = self.L2 - 1, self.L2 * (1 - self.a), self.L2 * self.s
        self.r1 = (self.g(1) - mp.log(mp.mpf(Lambda) / 2)) / self.rate
        self.x = functools.cache(self.x)
        self.amplitudes = functools.cache(self.amplitudes)

    def g(self, y):
        root = mp.sqrt(mp.mpc(self.d))
        return (root * mp.atan(root * y)).real

    def x(self, r):
        """artanh y, by bisection to a few digits and then by Newton's method."""
        t = self.rate * r
        if not t:
            return mp.zero
        low, high = sorted([t, self.s * r])
        for _ in range(40):
            x = mp.sqrt(low * high)
            low, high = (x, high) if x + self.g(mp.tanh(x)) < t else (low, x)
        for _ in range(5):
            x -= (x + self.g(mp.tanh(x)) - t) * (1 + self.d * mp.tanh(x) ** 2) / self.L2
        return x

    def y(self, r):
        return mp.tanh(self.x(r))

    def effective_mass(self, r):
        return 1 - self.a * mp.sech(self.x(r)) ** 2

    def effective_mass_derivative(self, r):
        return -self.a * _differences(lambda r: mp.sech(self.x(r)) ** 2, r)[1]

    def potential(self, r):
        r = mp.mpf(r) or mp.mpf(1e-22) / self.s
        a, d, L2 = self.a, self.d, self.L2
        y, w, mu = self.y(r), mp.sech(self.x(r)) ** 2, self.effective_mass(r)
        q = 1 + d * y**2
        mass = 1 - a + (a * (4 - 3 * L2) - 3 * (2 - L2)) * y**2
        mass -= d * (5 * (1 - a) + 2 * a * y**2) * y**4
        barrier = self.ell * (self.ell + 1) * (w * q / y**2 - (self.s * r) ** -2)
        well = L2 * self.nu * (self.nu + 1) + d * (2 - (7 - L2) * y**2 - 5 * d * y**4) / 4
        return self.s**2 * (a * w * q * mass / mu**2 + barrier - w * well) / (self.kin_fact * mu)

    def pole_momentum(self, n):
        h = 2 * n + self.c
        delta = self.m * (self.nu + 0.5) ** 2 - (self.m - 1) * h**2
        root = mp.j * mp.sqrt(delta) if delta >= 0 else mp.sqrt(-delta)
        return self.s * (root - mp.j * h) / (1 - self.a)

    def beta(self, k):
        return -mp.j * mp.mpc(k) / self.rate

    def exponents(self, beta):
        bar = mp.sqrt((self.nu + 0.5) ** 2 - beta**2 * (self.m - 1))
        return [(self.c + beta + sign * bar) / 2 for sign in (-1, 1)]

    def amplitudes(self, k):
        """A+ and A-."""
        betas = -self.beta(k), self.beta(k)
        return [mp.gammaprod([self.c, beta], self.exponents(beta)) for beta in betas]

    def s_matrix(self, k):
        plus, minus = self.amplitudes(k)
        return -plus / minus * mp.expj(-2 * mp.mpc(k) * self.r1)

    def _factors(self, r):
        """chi, x+ and x-."""
        ratio = self.L2 * mp.sinh(self.x(r)) ** 2
        plus, minus = 1 / (1 + ratio), ratio / (1 + ratio)
        chi = mp.sqrt((minus + self.m * plus) / mp.sqrt(minus + self.L2 * plus))
        return chi * minus ** (mp.mpf(self.ell + 1) / 2), plus, minus

    def _c0(self, norm):
        root = mp.sqrt(self.L2)
        return norm * mp.sqrt(root * (1 - self.a)) * (root * self.s) ** (self.ell + 1)

    def pole(self, n, radii):
        """The table of u, u' and u'' by radii > 0, and [C0, C+]."""
        k, c = self.pole_momentum(n), self.c
        beta = self.beta(k)
        square = 2 * self.rate * beta * (c + beta + 2 * n) / (c + self.m * beta + 2 * n)
        norm = mp.sqrt(square * mp.gammaprod([c + beta + n, c + n], [n + 1, beta + n + 1, c, c]))

        def u(r):
            chi, plus, minus = self._factors(r)
            return norm * chi * plus ** (beta / 2) * mp.hyp2f1(-n, c + beta + n, c, minus)

        c_plus = norm * mp.rf(-beta - n, n) / mp.rf(c, n) * mp.expj(-k * self.r1)
        return _table(u, radii), np.array([self._c0(norm), c_plus], complex)

    def scat(self, k, radii):
        """The table of u, u' and u'' by radii > 0, and [C0, C+, C-]."""
        beta, (a_plus, a_minus) = self.beta(k), self.amplitudes(k)
        square = 1 / (2 * mp.pi * a_plus * a_minus)
        norm = mp.sqrt(square.real if beta.real * beta.imag == 0 else square)

        def solution(b, c, x, plus):
            return plus ** (b / 2) * _hyp_2f1(*self.exponents(b), c, x)

        def u(r):
            chi, plus, minus = self._factors(r)
            if minus > 0.6:
                outgoing, incoming = (solution(b, 1 + b, plus, plus) for b in (beta, -beta))
                outer = a_plus * outgoing + a_minus * incoming
                # Under a high barrier the two terms cancel.
                if abs(outer) > 1e-25 * abs(a_plus * outgoing):
                    return norm * chi * outer
            return norm * chi * solution(beta, self.c, minus, plus)

        shift = mp.expj(-mp.mpc(k) * self.r1)
        constants = [self._c0(norm), norm * a_plus * shift, norm * a_minus / shift]
        return _table(u, radii), np.array(constants, complex)


def _hyp_2f1(*arguments):
    """By Arb: mpmath's series may not end at parameters in the thousands."""
    for doubling in range(1, 9):
        with ctx.workprec(mp.prec << doubling):
            a, b, c, z = (acb(arb(x.real), arb(x.imag)) for x in map(mp.mpc, arguments))
            ball = z.hypgeom_2f1(a, b, c)
        if ball.rel_accuracy_bits() >= mp.prec:
            parts = (x.mid().man_exp() for x in (ball.real, ball.imag))
            return mp.mpc(*(mp.ldexp(int(digits), int(power)) for digits, power in parts))
    raise ArithmeticError(f"no value at {arguments}")


def _differences(f, r):
    r = mp.mpf(r)
    h = min(r, 1) * mp.mpf(1e-16)
    before, at, after = f(r - h), f(r), f(r + h)
    return at, (after - before) / (2 * h), (after - 2 * at + before) / h**2


def _table(u, radii):
    return np.array([_differences(u, r) for r in radii], complex).T


def local_errors(state, truth, chosen=slice(None)):
    """At each radius where u is in range, the worst error of u, u' and u'' over its local size."""
    rates = (abs(state.k) + state.parameters.s + 1 / state.r[chosen]) ** np.arange(3)[:, np.newaxis]
    keep = (abs(truth[0]) > 1e-280) & (abs(truth[0]) < 1e280)
    truth, rates = truth[:, keep], rates[:, keep]
    values = np.array([state.u, state.du, state.d2u])[:, chosen][:, keep]
    return (abs(values - truth) / rates).max(axis=0) / (abs(truth) / rates).max(axis=0)
