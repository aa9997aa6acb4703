"""A first look at pyhyp, which `./run demo` prints."""

import numpy as np

from pyhyp import hyp_2f1_full, ptg_parameters, ptg_scat

a, b, c, z = 0.5 + 2j, -1.25, 3 - 1j, 0.5 + 0.866j
value, error, status = hyp_2f1_full(a, b, c, z)
print(f"2F1({a}, {b}; {c}; {z}) = {value:.13g}")
print(f"estimated relative error {error:.0e}, status {status.name}\n")

p = ptg_parameters(kin_fact=0.0482, ell=1, Lambda=7, s=0.04, nu=4.8, a=0.1)
print(f"Poles of {p}, in MeV and fm\n{p.poles(6)}\n")

state = ptg_scat(p, 0.8, np.linspace(0, 20, 6))
print("The scattering state at k = 0.8")
print(f"{'r':>4} {'V':>16} {'u':>16} {'du/dr':>16}")
for r, u, du in zip(state.r, state.u.real, state.du.real, strict=True):
    print(f"{r:4.0f} {p.potential(r):16.9g} {u:16.12f} {du:16.12f}")
