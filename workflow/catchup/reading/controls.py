"""Other facts about a panel's units: measures of its file, or the columns of another file."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from catchup.errors import DataError
from catchup.reading.names import folded, listing
from catchup.reading.options import ReadOptions
from catchup.reading.panel import UserPanel
from catchup.reading.read import sheets_of
from catchup.reading.step2_decode.grid import Grid, NoPanelError
from catchup.reading.step3_find_table.find import find_table
from catchup.reading.step3_find_table.table import end_of_data, first_full_row
from catchup.reading.step4_name_columns.measures import Measures
from catchup.reading.step4_name_columns.roles import Roles
from catchup.reading.step5_parse.numbers import parse_numbers
from catchup.reading.step5_parse.observations import Observations, parse
from catchup.reading.step6_pick_units.lookup import Directory
from catchup.reading.step7_balance.alignment import aligned

Controls = dict[str, pd.DataFrame]


def read_controls(
    panel: UserPanel, names: Sequence[str], file: str | Path | pd.DataFrame, **options: Any
) -> Controls:
    """Each control as it stands in its file, in the shape of `panel.logs`, with NaN where absent.

    A name is a measure of `file`, which `read_panel` read with these `options`; or another file
    or sheet, which gives all its numbers. That may be a panel, or have a row for each unit.
    """
    given = ReadOptions(**options)
    sheets = cache(lambda: sheets_of(file, given))
    measures = cache(lambda: Measures(Roles(find_table(sheets(), given, []), given, [])))
    controls: Controls = {}
    for name in names:
        other = ReadOptions(encoding=given.encoding, decimal=given.decimal)
        try:
            if Path(name).expanduser().is_file():
                found = _of_other_table(panel, Path(name).expanduser(), other)
            elif folded(name) in map(folded, sheets()) and not measures().offers(name):
                found = _of_other_table(panel, file, ReadOptions(sheet=name, decimal=given.decimal))
            else:
                found = {name: _of_measure(panel, measures(), name, given)}
            if twice := controls.keys() & found.keys():
                raise DataError(f"{listing(sorted(twice))} is among the controls already.")
        except DataError as error:
            raise DataError(f"--controls {name}: {error}") from error
        controls |= found
    return controls


def _of_measure(
    panel: UserPanel, measures: Measures, name: str, given: ReadOptions
) -> pd.DataFrame:
    roles = measures.roles
    for constant, [column] in roles.constants.items():
        if folded(constant) == folded(name):
            first = np.unique(roles.units, return_index=True)[1]
            cells, lines = roles.table.body[first, column], roles.table.lines[first]
            numbers = _numbers(roles.table.grid, cells, lines, given.decimal)
            return _repeated(panel, pd.Series(numbers, index=roles.units[first]))
    measure = measures.choose(measures.beside(name, given.measure))
    return _aligned(panel, parse(roles, measure, given.decimal, []))


def _of_other_table(
    panel: UserPanel, source: str | Path | pd.DataFrame, options: ReadOptions
) -> Controls:
    sheets = sheets_of(source, options)
    wanted = [n for n in sheets if options.sheet is None or folded(n) == folded(options.sheet)]
    if len(wanted) == 1 and (found := _by_unit(panel, sheets[wanted[0]]([]), options.decimal)):
        return found
    try:
        measures = Measures(Roles(find_table(sheets, options, []), options, []))
    except NoPanelError:
        raise DataError(
            "It is no panel, and has no column that names half of the units, one in each row. "
            f"The units are: {listing(panel.logs, 6)}."
        ) from None
    roles = measures.roles
    kinds = [column for column in roles.qualifiers if not column.is_flag]
    names = [entry for column in kinds[:1] for entry in column.entries if entry]
    if names := names or [name for name in roles.series if name]:
        return {name: _of_measure(panel, measures, name, options) for name in names}
    data = parse(roles, measures.choose([]), options.decimal, [])
    return {data.measure.name or options.sheet or Path(str(source)).stem: _aligned(panel, data)}


def _by_unit(panel: UserPanel, grid: Grid, decimal: str | None) -> Controls:
    """The numbers of a table with a row for each unit; nothing if it is not one."""
    top = first_full_row(grid)
    names = grid.labels(grid.codes[top])
    under = slice(top + 1, end_of_data(grid))
    body, lines = grid.codes[under], grid.lines[under]
    if not len(body) or sum(name[:4].isdigit() for name in names) > 2:
        return {}
    directory = Directory(panel.aliases, panel.countries)
    numeric = grid.is_number[body].sum(axis=0) > grid.is_word[body].sum(axis=0)
    keys = {}
    for column in range(len(names)):
        labels = [label for label in grid.labels(body[:, column]) if label]
        if len(set(labels)) == len(labels):
            keys[column] = directory.counterparts({label: [] for label in labels})
    key = max(keys, key=lambda column: len(keys[column]), default=None)
    if key is None or len(keys[key]) < panel.logs.shape[1] / 2:
        return {}
    row_of = {label: row for row, label in enumerate(grid.labels(body[:, key]))}
    units, rows = list(keys[key]), [row_of[label] for label in keys[key].values()]
    columns = [n for n in np.flatnonzero(numeric) if n != key and names[n]]
    if not columns:
        raise DataError("No column holds numbers.")
    numbers = {names[n]: _numbers(grid, body[rows, n], lines[rows], decimal) for n in columns}
    return {name: _repeated(panel, pd.Series(own, index=units)) for name, own in numbers.items()}


def _numbers(grid: Grid, cells: np.ndarray, lines: np.ndarray, decimal: str | None) -> np.ndarray:
    present = np.flatnonzero(~grid.is_missing[cells])
    numbers = np.full(len(cells), np.nan)
    numbers[present] = parse_numbers(
        grid, cells[present], decimal, lambda n: f"line {lines[present[n]]}", []
    )
    return numbers


def _repeated(panel: UserPanel, by_unit: pd.Series) -> pd.DataFrame:
    row = by_unit.reindex(panel.logs.columns).to_numpy()
    return pd.DataFrame(np.tile(row, (len(panel.logs), 1)), panel.logs.index, panel.logs.columns)


def _aligned(panel: UserPanel, data: Observations) -> pd.DataFrame:
    values = aligned(data, panel.logs, Directory(panel.aliases, panel.countries))
    if values.isna().all(axis=None):
        raise DataError(
            f"It has no value for the panel's units and periods. Units: {listing(data.aliases, 6)}."
        )
    return values
