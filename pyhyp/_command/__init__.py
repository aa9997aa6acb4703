"""The `pyhyp` command: the two example programs of the 2008 paper."""

import argparse
import os
import re
import signal
import sys
import warnings
from collections.abc import Sequence
from typing import NoReturn

import pyhyp
from pyhyp._command import evaluate, ptg
from pyhyp._command.numbers import NUMBER_FORMS, regrouped

EXIT_INACCURATE, EXIT_BAD_INPUT, EXIT_SIGNAL = 1, 2, 128


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        """One line, where argparse would print the usage too."""
        message = re.sub(r"\s+", " ", message.replace("' -", "'-"))
        self.exit(EXIT_BAD_INPUT, f"{self.prog}: error: {message}\n")


def _parser() -> _Parser:
    parser = _Parser(
        prog="pyhyp",
        description="The Gauss hypergeometric function 2F1, and the PTG potential.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"pyhyp {pyhyp.__version__}")
    commands = parser.add_subparsers(metavar="{eval,ptg}", required=True)
    for name, module in (("eval", evaluate), ("ptg", ptg)):
        command = commands.add_parser(
            name,
            help=module.SUMMARY,
            description=module.SUMMARY,
            epilog=f"{NUMBER_FORMS}\n\nexample:\n  {module.EXAMPLE}",
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
        module.add_arguments(command)
        command.set_defaults(run=module.run, parser=command)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    words = regrouped(sys.argv[1:] if arguments is None else arguments)
    options = _parser().parse_args(words)
    # As an exception, a request to stop lets unfinished files be removed.
    before = signal.signal(signal.SIGTERM, lambda number, _: sys.exit(EXIT_SIGNAL + number))
    try:
        return _run(options)
    except KeyboardInterrupt:
        return EXIT_SIGNAL + signal.SIGINT
    except BrokenPipeError:
        # The reader has left, as `head` does. Python would complain again on its last flush.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return EXIT_SIGNAL + signal.SIGPIPE
    finally:
        signal.signal(signal.SIGTERM, before)


def _run(options: argparse.Namespace) -> int:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", pyhyp.AccuracyWarning)
        try:
            options.run(options)
            sys.stdout.flush()
        except BrokenPipeError:
            raise
        except (ValueError, OSError) as error:
            options.parser.error(str(error))
    misses = [x.message for x in caught if x.category is pyhyp.AccuracyWarning]
    if misses:
        more = f", and {len(misses) - 1} more such warnings" if misses[1:] else ""
        print(f"{options.parser.prog}: warning: {misses[0]}{more}", file=sys.stderr)
    return EXIT_INACCURATE if misses else 0
