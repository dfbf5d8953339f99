"""The `catchup` command."""

import sys
from argparse import ArgumentParser
from collections.abc import Sequence

from catchup.commands import analyze, replicate, verify
from catchup.errors import CatchupError
from catchup.pipeline.launch import do_without_home

_COMMANDS = {"replicate": replicate, "verify": verify, "analyze": analyze}


def main(arguments: Sequence[str] | None = None) -> int:
    parser = ArgumentParser(prog="catchup", description="Replicate and apply tests of convergence.")
    commands = parser.add_subparsers(dest="command", required=True)
    for name, module in _COMMANDS.items():
        summary = (module.__doc__ or "").partition("\n")[0]
        module.add_arguments(commands.add_parser(name, help=summary, description=summary))
    args = parser.parse_args(arguments)
    try:
        do_without_home()
        return _COMMANDS[args.command].run(args)
    except CatchupError as error:
        print(f"catchup: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
