"""The way in: `read_panel`."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from catchup.errors import DataError
from catchup.reading.names import folded
from catchup.reading.options import ReadOptions
from catchup.reading.panel import UserPanel
from catchup.reading.step1_unpack import unpack
from catchup.reading.step2_decode.formats import Sheets, decode, grid_of_frame
from catchup.reading.step3_find_table.find import find_table
from catchup.reading.step4_name_columns.measures import Measures
from catchup.reading.step4_name_columns.roles import Roles
from catchup.reading.step5_parse.observations import Observations, parse
from catchup.reading.step6_pick_units.pick import pick_units
from catchup.reading.step7_balance.balance import balance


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
    """Read a file or a DataFrame as a balanced panel of logs.

    The file may be CSV, TSV, Excel, Stata, SPSS, R or Parquet, and may be zipped or compressed.
    The table may be long, or wide with time down or across. A usual file needs no argument;
    where one is ambiguous, the `DataError` names the argument, as a flag of `catchup analyze`.

    sheet, encoding, separator, decimal
        How to read the cells. A sheet is also a file in an archive, or an object in an R file.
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
    region_level
        The level to use where regions are nested, such as 2 for NUTS 2, or "finest".
    """
    options = ReadOptions(
        sheet=sheet,
        encoding=encoding,
        separator=separator,
        decimal=decimal,
        unit_column=unit_column,
        time_column=time_column,
        measure=measure,
        population=population,
        per_head=per_head,
        logs=logs,
        units=units,
        exclude=exclude,
        keep=keep,
        keep_totals=keep_totals,
        start=start,
        end=end,
        region_level=region_level,
    )
    try:
        return _read(sheets_of(source, options), options)
    except MemoryError:
        raise DataError("The table does not fit in memory. Use an extract.") from None
    except DataError as error:
        if isinstance(source, pd.DataFrame):
            raise
        raise DataError(f"{source}: {error}") from error


def sheets_of(source: str | Path | pd.DataFrame, options: ReadOptions) -> Sheets:
    if isinstance(source, pd.DataFrame):
        return {"": lambda _: grid_of_frame(source)}
    return decode(unpack(Path(source)), options)


def _read(sheets: Sheets, options: ReadOptions) -> UserPanel:
    notes: list[str] = []
    table = find_table(sheets, options, notes)
    measures = Measures(Roles(table, options, notes))
    population = str(options.population or measures.population() or "")
    measure = measures.choose(options.measure, other_than=population)
    data = parse(measures.roles, measure, options.decimal, notes)
    picked = pick_units(data, options)
    people = None
    if population and folded(population) != folded(measure.name):
        people = _populations(population, measures, sheets, options, notes)
    return balance(data, picked, people, options, notes)


def _populations(
    name: str, measures: Measures, sheets: Sheets, options: ReadOptions, notes: list[str]
) -> Observations:
    if measures.offers(name):
        measure = measures.choose(measures.beside(name, options.measure))
        return parse(measures.roles, measure, options.decimal, notes)
    is_sheet = folded(name) in map(folded, sheets)
    own = ReadOptions(
        sheet=name if is_sheet else None, encoding=options.encoding, decimal=options.decimal
    )
    try:
        if not is_sheet and not Path(name).is_file():
            raise DataError("There is no such measure, sheet or file.")
        table = find_table(sheets if is_sheet else sheets_of(name, own), own, notes)
        measures = Measures(Roles(table, own, notes))
        evident = measures.population()
        measure = measures.choose([evident] if evident else [])
        return parse(measures.roles, measure, options.decimal, notes)
    except DataError as error:
        raise DataError(f"--population {name}: {error}") from error
