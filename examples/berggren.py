"""The bound and resonant energies of one PTG potential, found in the Berggren basis of another.

The basis is the bound states of the first potential, its resonances above a contour in the complex
k plane, and its scattering states along that contour. The exact energies are printed beside.
"""

import numpy as np

from pyhyp import berggren_contour, ptg_parameters, ptg_pole, ptg_scat

BASIS = ptg_parameters(kin_fact=0.0482, ell=2, Lambda=7, s=0.04, nu=6.2)
TARGET = ptg_parameters(kin_fact=0.0482, ell=2, Lambda=7.5, s=0.037, nu=6.4)
VERTICES = [0, 0.5 - 0.55j, 1.2 - 0.55j, 1.6, 5, 25]
POINTS = [30, 30, 30, 40, 80]


def in_the_basis(pole, vertices):
    """Whether a pole is bound, or lies between the contour and the real axis."""
    contour = np.interp(pole.k.real, np.real(vertices), np.imag(vertices))
    return pole.kind == "bound" or (pole.k.real > 0 and pole.k.imag > contour)


def eigenvalues(basis, target, vertices, points):
    """Of the target's Hamiltonian. The two potentials must share ell and the effective mass."""
    # The same rule serves for the radial integrals, which end with the difference of potentials.
    r, dr = (x.real for x in berggren_contour([0, 5, 10, 20], [100, 100, 60]))
    k, dk = berggren_contour(vertices, points)
    poles = ptg_pole(basis, [x.n for x in basis.poles(20) if in_the_basis(x, vertices)], r)
    continuum = ptg_scat(basis, k, r)

    u = np.concatenate([poles.u, np.sqrt(dk)[:, np.newaxis] * continuum.u])
    hamiltonian = np.diag(np.concatenate([poles.energy, continuum.energy]))
    # Berggren's metric has no complex conjugate, so the matrix is complex symmetric.
    hamiltonian += (u * dr * (target.potential(r) - basis.potential(r))) @ u.T
    return np.linalg.eigvals(hamiltonian)


def main():
    energies = eigenvalues(BASIS, TARGET, VERTICES, POINTS)
    print(f"{energies.size} basis states; energies in MeV")
    print(f"{'n':>2}  {'kind':9}{'in the basis':>30}{'exact':>30}{'difference':>12}")
    for pole in TARGET.poles(20):
        if in_the_basis(pole, VERTICES):
            found = energies[abs(energies - pole.energy).argmin()]
            numbers = f"{found:z30.9f}{pole.energy:z30.9f}{abs(found - pole.energy):12.0e}"
            print(f"{pole.n:2}  {pole.kind:9}{numbers}")


if __name__ == "__main__":
    main()
