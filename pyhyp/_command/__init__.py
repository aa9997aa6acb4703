"""The `pyhyp` command: the two example programs of the 2008 paper."""

import argparse
import contextlib
import re
import signal
import sys
import warnings
from collections.abc import Sequence
from typing import NoReturn

import pyhyp
from pyhyp._command import evaluate, ptg
from pyhyp._command.numbers import NUMBER_FORMS, regrouped
from pyhyp._command.streams import drop_unwritable_text, stand_in_for_closed_streams

EXIT_INACCURATE, EXIT_BAD_INPUT, EXIT_SIGNAL = 1, 2, 128
EXIT_BROKEN_PIPE = EXIT_SIGNAL + 13  # SIGPIPE, which Windows lacks


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        """One line, where argparse would print the usage too."""
        message = re.sub(r"\s+", " ", message.replace("' -", "'-"))
        self.exit(EXIT_BAD_INPUT, f"{self.prog}: error: {message}\n")


def _parsed_for(function: str, words: list[str]) -> argparse.Namespace:
    parser = _Parser(
        prog=f"pyhyp eval {function}",
        description=(getattr(pyhyp, function).__doc__ or "").partition("\n")[0],
        epilog=NUMBER_FORMS,
        allow_abbrev=False,
    )
    evaluate.add_arguments(parser, function)
    parser.set_defaults(run=evaluate.run, parser=parser)
    words.remove(function)
    return parser.parse_intermixed_args(words)


def _parsed(words: list[str]) -> argparse.Namespace:
    if words[:1] == ["eval"] and (named := [x for x in words if x in (*evaluate.NAMED, "hyp_2f1")]):
        return _parsed_for(named[0], words[1:])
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
    if words and words[0] in commands.choices:
        # This lets an optional number follow an option, and works only without subcommands.
        return commands.choices[words[0]].parse_intermixed_args(words[1:])
    return parser.parse_args(words)


def main(arguments: Sequence[str] | None = None) -> int:
    stand_in_for_closed_streams()
    # As an exception, a request to stop lets unfinished files be removed.
    before = signal.signal(signal.SIGTERM, lambda number, _: sys.exit(EXIT_SIGNAL + number))
    try:
        return _run(_parsed(regrouped(sys.argv[1:] if arguments is None else arguments)))
    except KeyboardInterrupt:
        return EXIT_SIGNAL + signal.SIGINT
    except BrokenPipeError:  # the reader has left, as `head` does
        return EXIT_BROKEN_PIPE
    finally:
        signal.signal(signal.SIGTERM, before)
        drop_unwritable_text()


def _run(options: argparse.Namespace) -> int:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", pyhyp.AccuracyWarning)
        try:
            options.run(options)
            sys.stdout.flush()
        except BrokenPipeError:
            raise
        except ValueError as error:
            options.parser.error(str(error))
        except OSError as error:
            options.parser.error(f"cannot write the output: {error.strerror or error}")
    misses = [x.message for x in caught if x.category is pyhyp.AccuracyWarning]
    if misses:
        more = f", and {len(misses) - 1} more such warnings" if misses[1:] else ""
        with contextlib.suppress(OSError):  # the exit status still tells
            print(f"{options.parser.prog}: warning: {misses[0]}{more}", file=sys.stderr)
    return EXIT_INACCURATE if misses else 0
