"""`find_levels` beside exterior complex scaling, and the PTG basis beside a Bessel basis.

The wells are Woods-Saxon potentials, and the units MeV and fm.
"""

import time
import warnings

import numpy as np
from matplotlib.figure import Figure
from scipy.special import spherical_jn

import complex_scaling
import pyhyp
from report import duration, figure, save, table
from shooting import charged, kin_fact, woods_saxon

CORES = 16, 48, 132, 208
MOMENTA = 8, 12, 16, 20, 30, 40
R_MAX, K_MAX = 25, 3
RADII, WEIGHTS = (x.real for x in pyhyp.berggren_contour(np.linspace(0, R_MAX, 11), 24))
FERMI_ENERGY, GAP = -1.0, 1.5


def radius_of(core):
    return 1.27 * core ** (1 / 3)


def well(core, ell, depth=46):
    return woods_saxon(depth, 8, radius_of(core), 0.67, ell, ell + 0.5)


def processor_seconds(job, *arguments, **options):
    start = time.process_time()
    result = job(*arguments, **options)
    return time.process_time() - start, result


def one_wave(rng, kind):
    """The times of both methods, and how far apart their levels are."""
    core = rng.choice(CORES)
    ell, coulomb = rng.integers(core ** (1 / 3) + 2), 0.58 * core * (kind == "protons")
    potential = charged(well(core, ell, rng.uniform(42, 58)), coulomb, radius_of(core))
    r = np.arange(1, 10 * R_MAX + 1) / 10
    given = (r, potential(r)) if kind == "neutrons, a table" else potential
    wave, window = (kin_fact(core), ell), {"max_energy": 10, "max_width": 3}
    ours, levels = processor_seconds(
        pyhyp.find_levels, given, *wave, r_max=R_MAX, coulomb=coulomb, **window
    )
    theirs, (energies, _) = processor_seconds(
        complex_scaling.levels, potential, *wave, R_MAX, coulomb=coulomb
    )
    gaps = abs(levels.energy[:, np.newaxis] - energies).min(axis=1, initial=np.inf)
    return ours, theirs, gaps.max(initial=0)


def speed_rows(count):
    for kind in "neutrons", "protons", "neutrons, a table":
        rng = np.random.default_rng(1)
        ours, theirs, gaps = np.transpose([one_wave(rng, kind) for _ in range(count + 1)][1:])
        times = duration(np.median(ours)), duration(ours.max()), figure(np.median(theirs / ours))
        yield kind, *times, f"{np.median(gaps):.0e}"


def in_ptg_basis(core, ell, vertices, points):
    """The Hamiltonian, and the states on RADII."""
    potential = well(core, ell)
    fit = pyhyp.ptg_fit(potential, kin_fact(core), ell)
    basis = pyhyp.berggren_basis(fit.parameters, vertices, points)
    return basis.hamiltonian(potential, R_MAX), basis.states(RADII).u


def in_bessel_basis(core, ell, vertices, points):
    k, weights = pyhyp.berggren_contour(vertices, points)
    x = np.outer(k, RADII)
    u = np.sqrt(2 / np.pi * weights)[:, np.newaxis] * x * spherical_jn(ell, x)
    return np.diag(k * k / kin_fact(core)) + (u * WEIGHTS * well(core, ell)(RADII)) @ u.T, u


BASES = {"PTG": in_ptg_basis, "Bessel": in_bessel_basis}


def errors(build, core, ell, vertices, points, true):
    energies = np.linalg.eigvals(build(core, ell, vertices, points)[0])
    return abs(true[:, np.newaxis] - energies).min(axis=1)


def bound_errors(build, points, waves):
    found = [errors(build, *wave, [0, K_MAX], points, true) for wave, true in waves.items()]
    return np.median(np.concatenate(found))


def occupation(build, ell, vertices, points, core=132):
    """The sum of v² in one partial wave, for fixed mean and pairing fields."""
    h, u = (x.real for x in build(core, ell, vertices, points))
    h = h - FERMI_ENERGY * np.eye(len(h))
    pairing = (u * WEIGHTS * woods_saxon(GAP, 0, radius_of(core), 0.67, 0, 0.5)(RADII)) @ u.T
    energies, vectors = np.linalg.eigh(np.block([[h, pairing], [pairing, -h]]))
    return (vectors[len(h) :, energies > 0] ** 2).sum()


def draw(ax, momenta, curves, **labels):
    for label, values in curves.items():
        style = "o-" if "PTG" in label else "s--"
        ax.semilogy(momenta, values, style, markersize=4, label=label)
    ax.set(xlabel="momenta on the contour", **labels)
    ax.legend(fontsize="small")


def rows_of(momenta, curves):
    return ([n, *(f"{values[i]:.0e}" for values in curves.values())] for i, n in enumerate(momenta))


def compare_bases(quick):
    momenta, cores = (MOMENTA[:2], CORES[:1]) if quick else (MOMENTA, CORES)
    picture = Figure((10, 3.3), layout="constrained")
    axes = picture.subplots(1, 3)

    waves = {
        (core, ell): pyhyp.find_levels(well(core, ell), kin_fact(core), ell, r_max=R_MAX).energy
        for core in cores
        for ell in range(5)
    }
    curves = {x: [bound_errors(build, n, waves) for n in momenta] for x, build in BASES.items()}
    method = (
        f"The median error in MeV of {sum(map(len, waves.values()))} levels with A = {cores} and "
        f"ℓ = 0 to 4, on the contour from 0 to {K_MAX}."
    )
    table("Bound levels in a basis", method, ["momenta", *curves], rows_of(momenta, curves))
    draw(axes[0], momenta, curves, title="bound levels", ylabel="median error (MeV)")

    ells = range(1 if quick else 4)
    true = [occupation(in_bessel_basis, ell, [0, 0.5, 2, 8], [60, 80, 120]) for ell in ells]
    curves = {
        name: [
            max(abs(occupation(build, x, [0, K_MAX], n) - true[x]) for x in ells) for n in momenta
        ]
        for name, build in BASES.items()
    }
    method = (
        f"The largest error of Σv² for ℓ = 0 to {ells[-1]} and A = 132, with the Fermi energy at "
        f"{FERMI_ENERGY} and a pairing field of {GAP} in the shape of the well, on the same "
        "contour. The true values are from 260 Bessel functions up to k = 8."
    )
    table("HFB occupations", method, ["momenta", *curves], rows_of(momenta, curves))
    draw(axes[1], momenta, curves, title="HFB occupations, ℓ ≤ 3", ylabel="largest error")

    true = pyhyp.find_levels(well(208, 8), kin_fact(208), 8, max_energy=9, r_max=R_MAX).energy
    ends = (3, 4) if quick else (3, 4, 6, 8, 10)
    curves = {
        name: [
            errors(build, 208, 8, [0, 0.45 - 0.06j, 0.9, x], [30, 30, 60], true)[0] for x in ends
        ]
        for name, build in BASES.items()
    }
    method = "The error in MeV of the k17/2 level of A = 208, with 120 momenta up to k_max."
    table("A resonance at ℓ = 8", method, ["k_max", *curves], rows_of(ends, curves))
    draw(axes[2], ends, curves, title="a resonance at ℓ = 8", ylabel="error (MeV)")
    axes[2].set_xlabel("k_max (1/fm), with 120 momenta")
    save(picture, "basis-convergence.png", quick)


def mass_rows():
    def mass(r):
        return 1 + woods_saxon(0.3, 0, radius_of(132), 0.67, 0, 0.5)(r)

    potential, wave = well(132, 2, 60), (kin_fact(132), 2)
    true = pyhyp.find_levels(potential, *wave, r_max=R_MAX, effective_mass=mass).energy
    for a in 0, 0.15, 0.3:
        p, row = pyhyp.ptg_fit(potential, *wave, a).parameters, [a]
        for points in 8, 12, 20:
            h = pyhyp.berggren_basis(p, [0, K_MAX], points).hamiltonian(potential, R_MAX, mass)
            row.append(f"{abs(true[:, np.newaxis] - np.linalg.eigvals(h)).min(axis=1).max():.0e}")
        yield row


def main(quick):
    count = 2 if quick else 30
    method = (
        f"Processor time for one partial wave, over {count} random wells with A = 16 to 208: every "
        "level up to 10 MeV with a width below 3 MeV. Complex scaling diagonalises two grids of "
        "about 220 points, and keeps the eigenvalues that they share."
    )
    header = ["wave", "median", "longest", "times faster than scaling", "median difference, MeV"]
    with warnings.catch_warnings():
        # The smallest bases are too coarse on purpose.
        warnings.simplefilter("ignore", pyhyp.AccuracyWarning)
        table("find_levels", method, header, speed_rows(count))
        compare_bases(quick)
        method = "The largest error in MeV of the d5/2 levels of A = 132, with μ = 0.7 in the well."
        table("The basis's effective mass", method, ["a", "8 momenta", "12", "20"], mass_rows())
