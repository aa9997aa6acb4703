"""`pyhyp ptg`: the poles of a PTG potential, and its states on a grid."""

import argparse
import contextlib
import math
import sys
from collections.abc import Callable, Iterator
from functools import partial
from os.path import realpath
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

import numpy as np

from pyhyp import PTGParameters, ptg_parameters, ptg_pole, ptg_scat
from pyhyp._arguments import Array
from pyhyp._command.files import STANDARD_OUTPUT, all_or_nothing, output_path
from pyhyp._command.numbers import complex_number, real_number, whole_number
from pyhyp._command.progress import Progress
from pyhyp._ptg.parameters import bound_numbers

SUMMARY = "Print the poles of a PTG potential; tabulate or draw it with chosen states."
EXAMPLE = "pyhyp ptg 0.0482 1 7 0.04 4.8 0.1 --pole 0 --scat 0.8 --csv states.csv --plot states.png"

ROWS_AT_A_TIME = 4096
PLOTTED_POINTS = 1000
MOST_POLES = 100_000
PICTURE_SUFFIXES = ".png", ".pdf", ".svg"


class State(NamedTuple):
    label: str
    option: str
    on: Callable[[Array], Any]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("kin_fact", metavar="KIN_FACT", type=real_number, help="2m/hbar^2; 0.0482 for a nucleon")
    add("ell", metavar="ELL", type=whole_number, help="orbital angular momentum")
    add("Lambda", metavar="LAMBDA", type=real_number, help="shape; 1 is Poschl-Teller")
    add("s", metavar="S", type=real_number, help="scale, an inverse length")
    add("nu", metavar="NU", type=real_number, help="depth")
    add("a", metavar="A", type=real_number, nargs="?", default=0.0, help="effective-mass strength")
    add("--count", type=whole_number, default=8, help="poles to list (default %(default)s)")
    several: dict[str, Any] = {"nargs": "+", "action": "extend", "default": []}
    add("--pole", metavar="N", type=whole_number, help="poles whose states are wanted", **several)
    add("--scat", metavar="K", type=complex_number, help="momenta of scattering states", **several)
    add("--r-min", metavar="R", type=real_number, default=0.0, help="first radius (default 0)")
    add("--r-max", metavar="R", type=real_number, default=20.0, help="last radius (default 20)")
    add("--points", type=whole_number, default=201, help="radii in the CSV (default %(default)s)")
    add("--csv", metavar="FILE", type=output_path, help="write the grid here; - is standard output")
    add("--plot", metavar="FILE", type=output_path, help="draw here, as .png, .pdf or .svg")


def run(options: argparse.Namespace) -> None:
    p = ptg_parameters(
        options.kin_fact, options.ell, options.Lambda, options.s, options.nu, options.a
    )
    _check(options)
    states = [State(f"pole{n}", "--pole", partial(ptg_pole, p, n)) for n in options.pole]
    for i, k in enumerate(options.scat):
        states.append(State(f"scat{i}", "--scat", partial(ptg_scat, p, k)))

    rows = options.points if options.csv else 0
    # Both files are opened before the work, and neither is kept unless both are complete.
    with contextlib.ExitStack() as stack:
        csv = options.csv and stack.enter_context(_output("--csv", options.csv))
        picture = options.plot and stack.enter_context(_output("--plot", options.plot))
        progress = stack.enter_context(Progress("computing", rows + PLOTTED_POINTS))
        report = "\n\n".join([str(p.poles(options.count)), *map(_summary, states)])
        if picture:
            with _blamed_on("--plot"):
                _draw(picture, p, states, options)
        progress.advance(PLOTTED_POINTS)
        if csv:
            with _blamed_on("--csv"):
                _tabulate(csv, p, states, options, progress)
    print(report, file=sys.stderr if options.csv == STANDARD_OUTPUT else sys.stdout)


def _check(options: argparse.Namespace) -> None:
    if options.count > MOST_POLES:
        raise ValueError(f"argument --count: must be at most {MOST_POLES}")
    if options.r_min < 0:
        raise ValueError("argument --r-min: must be 0 or more")
    if options.r_max <= options.r_min:
        raise ValueError("argument --r-max: must be above --r-min")
    if not 2 <= options.points <= 2**53:
        raise ValueError("argument --points: must be from 2 to 2^53")
    if options.plot and options.plot.suffix.lower() not in PICTURE_SUFFIXES:
        raise ValueError(f"argument --plot: the name must end in {', '.join(PICTURE_SUFFIXES)}")
    if options.plot and options.csv and realpath(options.plot) == realpath(options.csv):
        raise ValueError("argument --plot: is the same file as --csv")


@contextlib.contextmanager
def _blamed_on(option: str) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except (ValueError, OSError, ImportError) as error:
        if str(error).startswith("argument --"):
            raise
        raise ValueError(f"argument {option}: {getattr(error, 'strerror', 0) or error}") from error


@contextlib.contextmanager
def _output(option: str, path: Path) -> Iterator[BinaryIO]:
    if path == STANDARD_OUTPUT:
        yield sys.stdout.buffer
    else:
        with _blamed_on(option), all_or_nothing(path) as stream:
            yield stream


def _summary(state: State) -> str:
    with _blamed_on(state.option):
        at_origin = state.on(np.zeros(1))
    names = [name for name in ("k", "c0", "c_plus", "c_minus") if hasattr(at_origin, name)]
    return "\n".join([state.label, *(f"  {x:8}{getattr(at_origin, x): .15g}" for x in names)])


def _columns(p: PTGParameters, states: list[State], r: Array) -> dict[str, Array]:
    columns = {
        "r": r,
        "V": p.potential(r),
        "mu": p.effective_mass(r),
        "dmu": p.effective_mass_derivative(r),
    }
    for label, _, on in states:
        state = on(r)
        for name in ("u", "du", "d2u"):
            columns[f"{label}_{name}_re"] = getattr(state, name).real
            columns[f"{label}_{name}_im"] = getattr(state, name).imag
        columns[f"{label}_residual"] = state.residual()
    return columns


def _tabulate(
    stream: BinaryIO,
    p: PTGParameters,
    states: list[State],
    options: argparse.Namespace,
    progress: Progress,
) -> None:
    # Dividing last gives round radii, such as 0.3. The power keeps the product from overflowing.
    span, power = math.frexp(options.r_max - options.r_min)
    for start in range(0, options.points, ROWS_AT_A_TIME):
        i = np.arange(start, min(start + ROWS_AT_A_TIME, options.points))
        r = options.r_min + np.ldexp(span * i / (options.points - 1), power)
        columns = _columns(p, states, r)
        lines = [",".join(columns)] if start == 0 else []
        lines += [",".join(map(repr, row)) for row in np.transpose([*columns.values()]).tolist()]
        stream.write("\n".join([*lines, ""]).encode())
        progress.advance(r.size)
    stream.flush()


def _draw(
    stream: BinaryIO, p: PTGParameters, states: list[State], options: argparse.Namespace
) -> None:
    from pyhyp import plot  # first, for its message if matplotlib is missing

    # isort: split
    from matplotlib.figure import Figure

    r = np.linspace(options.r_min, options.r_max, PLOTTED_POINTS)
    rows = 1 + math.ceil(len(states) / 2)
    figure = Figure(figsize=(11, 4 * rows), layout="constrained")
    panels = (figure.add_subplot(rows, 2, i + 1) for i in range(2 * rows))
    plot.potential(p, r, np.union1d(bound_numbers(p), options.pole), ax=next(panels))
    plot.poles(p, options.count, ax=next(panels))
    for state in states:
        plot.wave_function(state.on(r), ax=next(panels))
    figure.savefig(stream, format=options.plot.suffix[1:].lower())
    stream.flush()
