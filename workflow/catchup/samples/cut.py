"""The job that cuts a balanced sample of logs from a clean panel."""

from pathlib import Path

from catchup.data.panel import Panel
from catchup.data.provenance import read_provenance
from catchup.files import write_csv


def cut_sample(
    panel: Path,
    provenance: Path,
    logs: Path,
    start: int,
    end: int,
    key: str,
    units: list[str] | None = None,
    stand_in_units: list[str] | None = None,
    alphabetical: bool = False,
) -> None:
    """Exactly these years, for these units or else for all that have them. `key` sets the end.

    A stand-in covers more countries than the original, so it is cut to `stand_in_units`.
    """
    (used,) = read_provenance([provenance]).values()
    if used.is_stand_in and stand_in_units:
        units = stand_in_units
    table = Panel.read(panel).reaching(end, key).logs(units=units, start=start, end=end)
    write_csv(logs, table.sort_index(axis=1) if alphabetical else table, index=True)
