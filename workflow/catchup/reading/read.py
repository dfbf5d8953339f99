"""The way in: `read_panel`."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import pandas as pd

from catchup.errors import DataError
from catchup.reading.balance import balance
from catchup.reading.formats import Sheets, grid_of_frame, open_sheets
from catchup.reading.grid import NoPanelError, listing
from catchup.reading.layout import find_table
from catchup.reading.observations import Measures, Observations
from catchup.reading.options import ReadOptions, folded, position_of
from catchup.reading.panel import UserPanel


def read_panel(
    source: str | Path | pd.DataFrame,
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    separator: str | None = None,
    decimal: str | None = None,
    unit_column: str | None = None,
    time_column: str | None = None,
    measure: str | Sequence[str] = (),
    population: str | Path | None = None,
    per_head: bool = False,
    logs: bool = False,
    units: str | Sequence[str] = (),
    exclude: str | Sequence[str] = (),
    keep: str | Sequence[str] = (),
    keep_totals: bool = False,
    start: str | int | None = None,
    end: str | int | None = None,
    region_level: str | int | None = None,
) -> UserPanel:
    """Read a CSV, TSV, Excel, Stata or Parquet file, or a DataFrame, as a balanced panel of logs.

    The table may be long, or wide with time down or across. A usual file needs no argument;
    where one is ambiguous, the `DataError` names the argument, as a flag of `catchup analyze`.

    sheet, encoding, separator, decimal
        How to read the cells.
    unit_column, time_column
        The columns that name the unit and the period.
    measure
        The column of values, or an entry of a column that tells measures apart, or several.
    population
        A measure of the table, a sheet of the workbook, or another file. A measure called
        "pop" or "population" is found unasked.
    per_head, logs
        Divide the values by the populations; the values are logs already.
    units, exclude, keep, keep_totals
        Use only these units; leave these out; choose a window that has these, even if they are
        totals; treat all regional totals as units.
    start, end
        The first and last period. An end that is not given is chosen so that the balanced
        window holds the most observations.
    """
    options = ReadOptions(
        sheet=sheet,
        encoding=encoding,
        separator=separator,
        decimal=decimal,
        unit_column=unit_column,
        time_column=time_column,
        measure=_several(measure),
        population=population,
        per_head=per_head,
        logs=logs,
        units=_several(units),
        exclude=_several(exclude),
        keep=_several(keep),
        keep_totals=keep_totals,
        start=start,
        end=end,
        region_level=region_level,
    )
    if isinstance(source, pd.DataFrame):
        return _read({"": lambda: grid_of_frame(source)}, options, [])
    notes: list[str] = []
    try:
        return _read(open_sheets(Path(source), encoding, separator, notes), options, notes)
    except DataError as error:
        raise DataError(f"{source}: {error}") from error


def _several(names: str | Sequence[str]) -> list[str]:
    return [names] if isinstance(names, str) else [str(name) for name in names]


def _read(sheets: Sheets, options: ReadOptions, notes: list[str]) -> UserPanel:
    measures = _measures(sheets, options, notes)
    population = str(options.population or measures.population() or "")
    data = measures.read(options.measure, other_than=population)
    people = None
    if population and folded(population) != folded(data.measure):
        people = _populations(population, measures, sheets, options, notes)
    return balance(data, people, options, notes)


def _measures(sheets: Sheets, options: ReadOptions, notes: list[str]) -> Measures:
    """The measures of the sheet asked for, or of the only sheet that holds a panel."""
    names = list(sheets)
    if options.sheet is not None:
        if names == [""]:
            raise DataError("--sheet: only a workbook has sheets.")
        names = [names[position_of(str(options.sheet), names, "sheet", "--sheet")]]
    elif len(names) > 1:
        others = [name for name in names if folded(name) != folded(options.population)]
        names = [name for name in others if _holds_a_panel(sheets, name, options)]
        if not names:
            raise DataError(
                f"No sheet holds a panel. To learn why, choose one with --sheet: {listing(sheets)}."
            )
        if len(names) > 1:
            raise DataError(f"Several sheets hold data: {listing(names)}. Choose one with --sheet.")
        notes.append(f"The sheet {names[0]!r} was read: no other holds a panel.")
    return Measures(find_table(sheets[names[0]](), options, notes), options, notes)


def _holds_a_panel(sheets: Sheets, name: str, options: ReadOptions) -> bool:
    try:
        find_table(sheets[name](), replace(options, time_column=None), [])
    except NoPanelError:
        return False
    except DataError:
        pass  # A panel with a fault is still the user's to choose.
    return True


def _populations(
    name: str, measures: Measures, sheets: Sheets, options: ReadOptions, notes: list[str]
) -> Observations:
    if measures.offers(name):
        return measures.read(measures.beside(name, options.measure))
    try:
        if any(folded(name) == folded(sheet) for sheet in sheets):
            elsewhere = _measures(sheets, ReadOptions(sheet=name, decimal=options.decimal), notes)
        elif Path(name).is_file():
            other = open_sheets(Path(name), options.encoding, None, notes)
            elsewhere = _measures(other, ReadOptions(decimal=options.decimal), notes)
        else:
            raise DataError("There is no such measure, sheet or file.")
        own = elsewhere.population()
        return elsewhere.read([own] if own else [])
    except DataError as error:
        raise DataError(f"--population {name}: {error}") from error
