"""The sheet that holds a panel, and the table in it."""

from contextlib import suppress
from dataclasses import replace

from catchup.errors import DataError
from catchup.reading.names import folded, listing, position_of
from catchup.reading.options import ReadOptions
from catchup.reading.step2_decode.formats import Sheets
from catchup.reading.step2_decode.grid import Grid, NoPanelError
from catchup.reading.step3_find_table.periods import PERIOD_PATTERN
from catchup.reading.step3_find_table.table import Table, first_full_row
from catchup.reading.step3_find_table.time_across import table_across
from catchup.reading.step3_find_table.time_down import TimeDown


def find_table(sheets: Sheets, options: ReadOptions, notes: list[str]) -> Table:
    """The table of the sheet asked for, or of the only sheet that holds one."""
    names = list(sheets)
    if options.sheet is not None:
        if names == [""]:
            raise DataError("--sheet: only a workbook, an archive or an R file has sheets.")
        names = [names[position_of(str(options.sheet), names, "sheet", "--sheet")]]
    if len(names) == 1:
        return _table_in(sheets[names[0]](notes), options, notes)
    found: dict[str, tuple[Table | DataError, list[str]]] = {}
    for name in names:
        own_notes = [f"The sheet {name!r} was read: no other holds a panel."]
        if folded(name) == folded(options.population):
            continue
        try:
            grid = sheets[name](own_notes)
            found[name] = _table_in(grid, replace(options, time_column=None), own_notes), own_notes
        except NoPanelError:
            continue
        except DataError as error:  # A panel with a fault is still the user's to choose.
            found[name] = error, own_notes
    if not found:
        raise NoPanelError(
            f"No sheet holds a panel. To learn why, choose one with --sheet: {listing(sheets)}."
        )
    # Beside a panel, a sheet that only counts its rows, or that says so, describes it.
    if any(isinstance(table, Table) and table.periods.are_dates for table, _ in found.values()):
        found = {
            name: (table, own)
            for name, (table, own) in found.items()
            if (table.periods.are_dates if isinstance(table, Table) else "meta" not in folded(name))
        }
    if len(found) > 1:
        raise DataError(f"Several sheets hold data: {listing(found)}. Choose one with --sheet.")
    [(name, (table, own_notes))] = found.items()
    if options.time_column:
        notes.append(own_notes[0])
        return _table_in(sheets[name](notes), options, notes)
    if isinstance(table, DataError):
        raise table
    notes += own_notes
    return table


def _table_in(grid: Grid, options: ReadOptions, notes: list[str]) -> Table:
    if len(grid.codes) < 2:
        raise NoPanelError("There are no rows of data under the header.")
    if grid.codes.shape[1] < 3:
        raise NoPanelError(
            "A panel needs three columns or more: unit, period and value, or periods and two "
            "units. If the cells were not told apart, give --separator."
        )
    is_period, top = grid.matches(PERIOD_PATTERN), first_full_row(grid)
    down = TimeDown(grid, is_period, top, options.time_column, notes)
    table = down.table(named=True) or table_across(grid, is_period, top, notes)
    if table is None:
        table = down.table(named=False)
    elif table.dated is not None and not table.periods.are_dates:
        # Regions' codes across the top may count as periods do.
        with suppress(DataError):
            other = down.table(named=False)
            table = other if other and other.periods.are_dates else table
    if table is None:
        raise NoPanelError(
            "No row or column holds years, quarters or months. The table begins: "
            f"{listing(grid.labels(grid.codes[top]), 6)}. "
            "If a column holds the periods, give --time-column."
        )
    values = table.body if table.dated is None else table.body[:, table.dated]
    if not grid.is_number[values].any():
        raise NoPanelError("The table has periods, but no numbers for them.")
    return table
