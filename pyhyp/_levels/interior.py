"""Solutions of the radial equation inside the potential, at any k.

On each panel the equation is solved once, by collocation, as a power series in k². A solution at
a new k then costs only a product of 2 × 2 matrices.
"""

import numpy as np

from pyhyp._arguments import Array
from pyhyp._levels import panels
from pyhyp._levels.field import Field
from pyhyp._levels.transfer import carry, trace
from pyhyp._ptg.parameters import chunks

# Enough for cos(PANEL_PHASE), with room for a search that strays a little past k_max.
_POWERS = 15
_MATRICES_AT_ONCE = 2**14


class Interior:
    """A solution is the vector (u, p/k_max), with p = u′/μ. It holds for |k| <= k_max."""

    def __init__(self, field: Field, reach: float, k_max: float) -> None:
        self.edges, self.potential_error, self.mass_error = field.edges(reach, k_max)
        self.k_max, self.r = k_max, panels.radii(self.edges)
        self.q, self.mu = field.coefficients(self.r)

        # Near the origin u is r to this power.
        q, mu = (x[0] for x in field.coefficients(self.edges[:1]))
        self.power = 0.5 + np.sqrt(0.25 + 0j + mu * q * self.edges[0] ** 2)
        self._start = np.array([1, self.power / (mu * self.edges[0] * k_max)])
        self._series = self._solve_panels()
        self._across = self._series[:, :, :, -1].reshape(-1, _POWERS).astype(complex)

    def at_end(self, k: Array) -> tuple[Array, Array, Array]:
        """u and p of the regular solution at the last edge, and the logarithm of their factor."""
        vector, log = np.empty((2, k.size), complex), np.empty(k.size)
        for part in chunks(k.size, max(_MATRICES_AT_ONCE // len(self.r), 1)):
            vector[:, part], log[part] = carry(self._steps(k[part]), self._start[:, np.newaxis])
        return vector[0], vector[1] * self.k_max, log

    def waves(self, k: Array, slope: Array) -> tuple[Array, Array, Array]:
        """u and p at the nodes, and log u at the last edge, of the levels with p/u = slope there.

        Each is integrated from both ends to where it is largest, so that no error grows.
        """
        steps, levels = self._steps(k), np.arange(k.size)
        inner, inner_log = trace(steps, np.repeat(self._start[:, np.newaxis], k.size, axis=1))
        backwards = np.array([[steps[1, 1], -steps[0, 1]], [-steps[1, 0], steps[0, 0]]])
        outer, outer_log = trace(backwards[:, :, ::-1], np.array([k**0, slope / self.k_max]))
        outer, outer_log = outer[::-1], outer_log[::-1]

        sizes = inner_log + outer_log + np.log(abs(inner).max(axis=1) * abs(outer).max(axis=1))
        joint = (sizes - np.log1p(self.power.real / (self.k_max * self.edges))[:, None]).argmax(0)
        left, right = inner[joint, :, levels], outer[joint, :, levels]
        ratio = (left * right.conj()).sum(axis=1) / (abs(right) ** 2).sum(axis=1)
        outer_log = outer_log - outer_log[joint, levels] + np.log(ratio)
        is_inner = np.arange(self.edges.size)[:, np.newaxis] < joint
        log = np.where(is_inner, inner_log - inner_log[joint, levels], outer_log)
        at_edges = np.where(is_inner[:, np.newaxis], inner, outer) * np.exp(log)[:, np.newaxis]

        at_nodes = self._series[:, :, :, :-1] @ self._powers(k)
        u, p = np.einsum("abpnl,pbl->alpn", at_nodes, at_edges[:-1])
        return u, p * self.k_max, log[-1]

    def _powers(self, k: Array) -> Array:
        return np.vander((k / self.k_max) ** 2, _POWERS, increasing=True).T

    def _steps(self, k: Array) -> Array:
        return np.asarray((self._across @ self._powers(k)).reshape(2, 2, len(self.r), k.size))

    def _solve_panels(self) -> Array:
        """The matrix from a panel's start to each node and to its end, for each power of k².

        The axes are the row, the column, the panel, the node and the power.
        """
        order = panels.ORDER
        integral = np.multiply.outer(np.diff(self.edges) * self.k_max / 2, panels.INTEGRAL)
        u_from_p = integral * self.mu[:, np.newaxis]
        p_from_u = integral * self.q[:, np.newaxis] / self.k_max**2
        inverse = np.linalg.inv(np.eye(order) - u_from_p[:, :order] @ p_from_u[:, :order])

        series = np.empty((2, 2, len(self.r), order + 1, _POWERS), p_from_u.dtype)
        # What u and p are before the integrals add to them: at first the two starting vectors.
        given_u, given_p = np.broadcast_to(np.eye(2)[:, None, None], (2, *integral.shape[:2], 2))
        for power in range(_POWERS):
            nodal = inverse @ (given_u + u_from_p @ given_p[:, :order])[:, :order]
            p = given_p + p_from_u @ nodal
            u = given_u + u_from_p @ p[:, :order]
            series[..., power] = np.moveaxis(np.array([u, p]), -1, 1)
            given_u, given_p = np.zeros(p.shape), -integral @ nodal
        return series
