"""What a user can say about a file, and the column names that make saying it needless."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from catchup.errors import DataError
from catchup.reading.grid import listing

TIME_NAMES = re.compile(
    r"t|y(ea)?rs?|time|(time )?periods?|(obs(ervation)? )?dates?|quarters?|qtr|months?|[qm]date"
    r"|jahr|ann[eé]e|a[nñ]o|anno|jaar|år|rok|год|datum|fecha"
)
PART_OF_YEAR_NAMES = {"Q": re.compile("quarter|qtr|q"), "M": re.compile("month|mon|m")}
UNIT_NAMES = re.compile(
    r"countr|region|state|provinc|count(y|ies)|city|cities|district|municip|location|area|econom"
    r"|entity|nation|pays|pa[ií]s|^land$|iso|fips|nuts|geo|wbcode|^(unit|id|code|name|i)s?$|\bid$"
)
MEASURE_NAMES = re.compile(
    r"indicator|series|measure|variable|subject|item|flag|status|note|remark"
)
VALUE_NAMES = re.compile(r"(obs )?values?")
POPULATION_NAMES = re.compile(r"pop|population(,? total)?|sp\.pop\.totl")


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """The keyword arguments of `read_panel`, which describes them."""

    sheet: str | None = None
    encoding: str | None = None
    separator: str | None = None
    decimal: str | None = None
    unit_column: str | None = None
    time_column: str | None = None
    measure: Sequence[str] = ()
    population: str | Path | None = None
    per_head: bool = False
    logs: bool = False
    units: Sequence[str] = ()
    exclude: Sequence[str] = ()
    keep: Sequence[str] = ()
    keep_totals: bool = False
    region_level: str | int | None = None
    start: str | int | None = None
    end: str | int | None = None


_AS_TYPED = str.maketrans("‘’“”–—_", "''\"\"-- ")


def folded(name: object) -> str:
    """A name as it is compared: without letter case, typography, underscores or extra spaces."""
    return " ".join(str(name).casefold().translate(_AS_TYPED).split())


def position_of(name: str, names: Sequence[str], what: str, flag: str) -> int:
    """Where the name stands among the names: as it is written, or else in any letter case."""
    if name in names:
        return names.index(name)
    for position, candidate in enumerate(names):
        if folded(candidate) == folded(name):
            return position
    raise DataError(
        f"{flag}: there is no {what} {name!r}. There are: {listing(filter(None, names))}."
    )
