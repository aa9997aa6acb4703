"""`pyhyp eval`: one value of 2F1."""

import argparse

from pyhyp import hyp_2f1_full, hyp_2f1_residual
from pyhyp._call import warn_at
from pyhyp._command.numbers import complex_number, real_number
from pyhyp._command.progress import Progress
from pyhyp._evaluate import DEFAULT_RTOL, PLAIN
from pyhyp._status import WARNED

SUMMARY = "Print F(A, B; C; Z) with its error estimate, status and residual."
EXAMPLE = "pyhyp eval 1/2 -1+2i 1.5 -3"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    for name in "abc":
        parser.add_argument(name, metavar=name.upper(), type=complex_number, help="parameter")
    parser.add_argument("z", metavar="Z", type=complex_number, help="argument")
    parser.add_argument(
        "--rtol",
        type=real_number,
        default=DEFAULT_RTOL,
        help="relative error allowed (default %(default)s)",
    )
    parser.add_argument(
        "--cut",
        choices=["below", "above"],
        default="below",
        help="the side from which a real Z > 1 is reached (default %(default)s)",
    )


def run(options: argparse.Namespace) -> None:
    point = options.a, options.b, options.c, options.z
    with Progress("evaluating", total=2) as progress:
        value, error, status = hyp_2f1_full(*point, rtol=options.rtol, cut=options.cut)
        progress.advance(1)
        # The residual knows the lower side only, and conjugation exchanges the sides.
        mirrored = options.cut == "above"
        residual = hyp_2f1_residual(*(x.conjugate() if mirrored else x for x in (*point, value)))
    print(f"value     {value.real:.16e}{value.imag:+.16e}j")
    print(f"error     {error:.1e}")
    print(f"status    {status.name}")
    print(f"residual  {residual:.1e}")
    if status in WARNED:
        warn_at(PLAIN, point, status)
