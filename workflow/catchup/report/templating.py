"""The Jinja environment, and the wording that all pages share."""

from collections.abc import Iterable
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from catchup.data.provenance import Provenance
from catchup.data.sources import sources
from catchup.report.grid import MARKS, format_value
from catchup.verdicts.cell import MEANINGS

STANDINGS = {
    "authors": "the authors' data",
    "near": "a near vintage",
    "stand-in": "another vintage",
    "reconstruction": "a reconstruction",
    "own": "your own file",
}


def source_title(name: str) -> str:
    """A computed stand-in is not in the registry, and its name describes it."""
    return sources()[name].title if name in sources() else name


def describe_data(used: Provenance) -> str:
    if used.is_stand_in:
        own = " (your own file)" if used.standing == "own" else ""
        return f"{source_title(used.source)}{own}, standing in for {source_title(used.dataset)}"
    if used.standing == "stand-in":  # here it is used in its own right
        return source_title(used.source)
    return f"{source_title(used.source)} ({STANDINGS[used.standing]})"


def spans(years: Iterable[int]) -> str:
    """1871, 1872, 1873, 1875 as "1871–1873, 1875"."""
    runs: list[list[int]] = []
    for year in sorted(years):
        if runs and year == runs[-1][-1] + 1:
            runs[-1].append(year)
        else:
            runs.append([year])
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)


def percent(share: float, decimals: int = 1) -> str:
    return f"{share:.{decimals}%}"


def code_path(reference: str) -> str:
    module, function = reference.split(":")
    return f"workflow/catchup/{module.replace('.', '/')}.py: {function}"


def environment(templates: Iterable[Path]) -> Environment:
    """For the folders that hold these templates. A name that is not defined is an error."""
    jinja = Environment(
        loader=FileSystemLoader(list(dict.fromkeys(path.parent for path in templates))),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    jinja.filters |= {
        "number": format_value,
        "thousands": lambda value: f"{value:,}",
        "percent": percent,
        "describe_data": describe_data,
        "short_title": lambda name: source_title(name).partition(",")[0],
        "code_path": code_path,
        "spans": spans,
    }
    jinja.globals |= {"MARKS": MARKS, "MEANINGS": MEANINGS, "STANDINGS": STANDINGS}
    return jinja
