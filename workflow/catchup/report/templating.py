"""The Jinja environment, and the wording that all pages share."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from catchup.data.provenance import Provenance
from catchup.data.sources import sources
from catchup.report.contents import with_contents
from catchup.report.grid import MARKS, format_value
from catchup.report.references import references
from catchup.verdicts.cell import MEANINGS
from catchup.verdicts.score import KINDS

# The file and the label of each page of the report.
Navigation = Sequence[Sequence[str]]

STANDINGS = {
    "authors": "the authors' data",
    "near": "a near vintage",
    "stand-in": "another vintage",
    "reconstruction": "a reconstruction",
    "own": "your own file",
}


def describe_data(used: Provenance) -> str:
    if used.is_stand_in:
        own = " (your own file)" if used.is_own else ""
        return f"{used.title}{own}, standing in for {sources()[used.dataset].title}"
    if used.standing == "stand-in":  # here it is used in its own right
        return used.title
    return f"{used.title} ({STANDINGS[used.standing]})"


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


def cite(key: str) -> Markup:
    (work,) = references([key])
    return Markup('<a href="guide.html#ref-{}">{}</a>').format(key, work.short)


def environment(
    templates: Iterable[Path], navigation: Navigation = (), page: str = ""
) -> Environment:
    """For the folders that hold these templates. A name that is not defined is an error.

    `page` is the path of the page to be written, from the report's folder.
    """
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
        "code_path": code_path,
        "spans": spans,
        "with_contents": lambda html: Markup(with_contents(str(html), Path(page).stem or "page")),
    }
    jinja.globals |= {
        "KINDS": KINDS,
        "MARKS": MARKS,
        "MEANINGS": MEANINGS,
        "STANDINGS": STANDINGS,
        "cite": cite,
        "references": references,
        "navigation": navigation,
        "this_page": page,
    }
    return jinja
