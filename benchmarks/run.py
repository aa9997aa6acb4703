"""Measures pyhyp beside its peers and prints Markdown tables.

./run bench                   everything, at full size
./run bench speed kernels     only these parts
./run bench --quick           small samples: a check of the benchmarks, not a measurement
"""

import argparse
import importlib
import sys
from pathlib import Path

# The random recipes and the true values are the tests' own.
sys.path.append(str(Path(__file__).parents[1] / "tests" / "tools"))

PARTS = {
    "speed": "time a point beside SciPy, cfsem, mpmath and Arb; threads; a PTG basis",
    "applications": "calls of real packages by their length; large parameters; gradients",
    "legendre": "Legendre, Ferrers, conical and toroidal functions beside Arb and SciPy",
    "polynomials": "Jacobi, Gegenbauer and Legendre functions of whole degree, beside SciPy",
    "kernels": "time on each instruction set, and the share of points that need each precision",
    "survey": "random families beside SciPy; calls with one large parameter",
    "scaling": "time and memory at 1e6 and 1e7 points",
    "accuracy": "true error beside the peers, as the parameters grow",
    "frameworks": "time and error of gradients beside JAX's and PyTensor's own, if those are there",
    "beta": "the incomplete beta function beside SciPy and Arb; its gradient",
    "levels": "find_levels beside complex scaling; the PTG basis beside a Bessel basis",
    "tables": "the residuals of the paper's six tables",
    "picture": "draws speed against accuracy in docs/ (with --quick, in a temporary directory)",
}


def main():
    parser = argparse.ArgumentParser(
        prog="./run bench",
        description=__doc__,
        epilog="parts:\n" + "\n".join(f"  {name:12}{text}" for name, text in PARTS.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("parts", nargs="*", metavar="part", help="by default, all")
    parser.add_argument("--quick", action="store_true", help="use small samples")
    options = parser.parse_args()
    if unknown := [name for name in options.parts if name not in PARTS]:
        parser.error(f"no part {unknown[0]!r}: choose from {', '.join(PARTS)}")

    print(importlib.import_module("report").machine())
    for name in options.parts or PARTS:
        importlib.import_module(name).main(options.quick)


if __name__ == "__main__":
    main()
