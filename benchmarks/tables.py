"""The six tables of N. Michel and M. V. Stoitsov, Comput. Phys. Commun. 178 (2008) 535."""

import numpy as np

import pyhyp
from recipes import BANDS, paper_row, sample
from report import table
from truth import relative_error, true_value

# As published, for each table and each band of real parts.
T_MAX = {
    1: (9.2e-15, 9.7e-15, 5.2e-14, 9.5e-13, 3.2e-11),
    2: (9.0e-13, 4.0e-11, 9.6e-11, 4.2e-9, 8.5e-7),
    3: (1.0e-12, 4.1e-11, 3.1e-10, 5.0e-5, 2.6),
    4: (1.3e-10, 9.2e-9, 3.3e-5, 8.7e-3, 5.8),
    5: (7.0e-2, 1.5e-1, 7.3),
    6: (5.1e-8, 8.1e-7, 4.1e-8, 3.7e-7, 3.8e-6),
}
T_AV = {
    1: (6.1e-16, 1.1e-15, 1.6e-15, 6.7e-15, 1.7e-13),
    2: (3.0e-15, 2.2e-14, 6.8e-14, 1.8e-12, 2.6e-10),
    3: (3.0e-16, 2.0e-15, 2.4e-14, 8.8e-11, 1.2e-5),
    4: (7.7e-15, 1.7e-13, 6.6e-10, 2.2e-8, 4.4e-5),
    5: (3.4e-7, 2.7e-7, 1.5e-4),
    6: (1.2e-12, 2.3e-12, 2.3e-12, 8.9e-12, 3.9e-11),
}
POINTS = {1: 30_000, 2: 30_000, 3: 10**6, 4: 10**6, 5: 10**6, 6: 10**6}


def marked(ours, published):
    return f"{ours:.1e}" if ours <= published else f"**{ours:.1e}**"


def rows(quick):
    for number, count in POINTS.items():
        for band, t_max, t_av in zip(BANDS, T_MAX[number], T_AV[number], strict=False):
            points = sample(paper_row(number, band), 200 if quick else count)
            values = pyhyp.hyp_2f1(*points)
            t = pyhyp.hyp_2f1_residual(*points, values)
            worst = points[:, t.argmax()]
            error = relative_error(values[t.argmax()], true_value(*worst))
            yield (
                number,
                f"{band[0]}–{band[1]}",
                t.size,
                marked(t.max(), t_max),
                f"{t_max:.1e}",
                marked(t.mean(), t_av),
                f"{t_av:.1e}",
                f"{error:.0e}",
                f"{np.abs(worst[3] * (1 - worst[3])):.0e}",
            )


def main(quick):
    header = ["T_max", "published", "T_av", "published", "true error there", "z(1−z) there"]
    table(
        "The paper's tables",
        "The residual T of the hypergeometric equation, in bold where it is above the published "
        "one. The last two columns are for the point of T_max: the true error against Arb, and "
        "the modulus of the divisor in T.",
        ["table", "real parts", "points", *header],
        rows(quick),
    )
