"""What a user can say about a file."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path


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
    start: str | int | None = None
    end: str | int | None = None
    region_level: str | int | None = None

    def __post_init__(self) -> None:
        for key in ("measure", "units", "exclude", "keep"):
            names = getattr(self, key)
            several = [names] if isinstance(names, str | int) else names
            object.__setattr__(self, key, [str(name) for name in several])
