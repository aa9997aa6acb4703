"""`pyhyp eval`: one value of 2F1 or of a named function."""

import argparse

import pyhyp
from pyhyp._command.numbers import complex_number, real_number
from pyhyp._command.progress import Progress
from pyhyp._evaluate import DEFAULT_RTOL
from pyhyp._forms import FORMS
from pyhyp._status import WARNED, warn_at

NAMED = [name for name, form in FORMS.items() if "full" in form.keywords]
SUMMARY = "Print F(A, B; C; Z) with its error estimate, status and residual."
EXAMPLE = f"""pyhyp eval 1/2 -1+2i 1.5 -3
  pyhyp eval jacobi_p 3 2 1/2 0.25

A name before the numbers picks another function, which has its own --help:
  {", ".join(NAMED)}"""

_SWITCHES = {
    "log": "print the logarithm",
    "regularized": "divide by the complete integral",
    "upper": "integrate from Z to 1",
}


def add_arguments(parser: argparse.ArgumentParser, function: str = "hyp_2f1") -> None:
    form = FORMS[function]
    parser.set_defaults(function=function)
    for name in form.names:
        role = "argument" if name == form.names[-1] else "parameter"
        parser.add_argument(name, metavar=name.upper(), type=complex_number, help=role)
    parser.add_argument(
        "--rtol",
        type=real_number,
        default=DEFAULT_RTOL,
        help="relative error allowed (default %(default)s)",
    )
    for keyword in form.keywords[:-1]:  # the last is `full`
        parser.add_argument(f"--{keyword}", action="store_true", help=_SWITCHES.get(keyword))
    if function not in NAMED:
        parser.add_argument(
            "--cut",
            choices=["below", "above"],
            default="below",
            help="the side from which a real Z > 1 is reached (default %(default)s)",
        )


def run(options: argparse.Namespace) -> None:
    form = FORMS[options.function]
    point = [getattr(options, name) for name in form.names]
    residual = None
    with Progress("evaluating", total=2) as progress:
        if form.name in NAMED:
            switches = {keyword: getattr(options, keyword) for keyword in form.keywords[:-1]}
            result = getattr(pyhyp, form.name)(*point, **switches, full=True, rtol=options.rtol)
        else:
            result = pyhyp.hyp_2f1_full(*point, rtol=options.rtol, cut=options.cut)
            progress.advance(1)
            # The residual knows the lower side only, and conjugation exchanges the sides.
            tested = [x.conjugate() if options.cut == "above" else x for x in (*point, result[0])]
            residual = pyhyp.hyp_2f1_residual(*tested)
    value, error, status = result
    print(f"value     {value.real:.16e}{value.imag:+.16e}j")
    print(f"error     {error:.1e}")
    print(f"status    {status.name}")
    if residual is not None:
        print(f"residual  {residual:.1e}")
    if status in WARNED:
        warn_at(form.names, point, status)
