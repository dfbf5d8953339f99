"""Replicate the five papers in a folder of your choice."""

import os
from argparse import ArgumentParser, Namespace
from pathlib import Path

from catchup.errors import ConfigError
from catchup.files import why_unwritable
from catchup.pipeline.launch import run_snakemake


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("targets", nargs="*", help="papers or other targets (default: all)")
    parser.add_argument("--out", type=Path, required=True, metavar="DIR", help="where to build")
    parser.add_argument("--cores", default="all", metavar="N", help="default: all")
    parser.add_argument(
        "--configfile",
        type=Path,
        metavar="FILE",
        help="settings to lay over the defaults; relative paths in it start from DIR",
    )
    parser.add_argument("--dry-run", action="store_true", help="only list the jobs")
    parser.add_argument("--unlock", action="store_true", help="clear the lock of a killed run")


def run(args: Namespace) -> int:
    if os.path.isfile(args.out):  # noqa: PTH113 (pathlib raises if a parent is closed to us)
        raise ConfigError(f"--out {args.out} is a file, not a folder")
    if why := why_unwritable(args.out):
        raise ConfigError(f"--out {args.out} cannot be written to ({why})")
    if args.cores != "all" and not (args.cores.isdecimal() and int(args.cores)):
        raise ConfigError(f"--cores takes a positive number or 'all', not {args.cores!r}")
    arguments = [*args.targets, *["--dry-run"] * args.dry_run, *["--unlock"] * args.unlock]
    if args.configfile:
        if not args.configfile.is_file():
            raise ConfigError(f"--configfile {args.configfile} does not exist")
        arguments += ["--configfile", str(args.configfile.resolve())]
    return run_snakemake(args.out, args.cores, arguments)
