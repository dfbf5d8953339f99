"""Which column names the units, and what each unit is called."""

import unicodedata
from collections.abc import Sequence

import numpy as np
import pandas as pd

from catchup.errors import DataError
from catchup.reading.names import folded, listing
from catchup.reading.step2_decode.grid import Positions
from catchup.reading.step4_name_columns.column import Column, Labels, combined, count_of
from catchup.reading.vocabulary import LABEL_NAMES


def likeliest_unit(
    columns: list[Column], time: Positions, measures: Sequence[str]
) -> Column | None:
    """The column that, with time, best tells the rows apart. `measures` are the user's choices."""
    rows, is_long = len(time), time.any()
    wanted = set(map(folded, measures))

    def identifies(*these: Column) -> bool:
        return count_of(time, *(column.keys for column in these)) > 2 / 3 * rows

    def is_named(column: Column) -> bool:
        return column.is_place or column.is_named(LABEL_NAMES)

    def rank(column: Column) -> tuple[int, ...]:
        is_chosen = bool(wanted) and not wanted.isdisjoint(map(folded, column.entries))
        is_plausible = not column.is_breakdown and not column.counts_rows
        return (
            column.is_place or not is_chosen,
            is_plausible,
            identifies(column),
            is_named(column) and column.is_text,
            column.is_place,
            column.is_text,
            column.count,
        )

    candidates = [
        column
        for column in columns
        if 1 < column.count <= (rows / 2 if is_long else rows)
        and (column.is_text or is_named(column) or identifies(column))
    ]
    if len(candidates) < 2:
        return next(iter(candidates), None)
    best = max(candidates, key=rank)
    places = [column for column in candidates if column.is_place]
    if places and not best.is_place:
        # The identifier of a series tells the rows apart too, but stands for a place and a measure.
        place = max(places, key=rank)
        crossed = [column for column in candidates if _is_crossed(place, column)]
        keys = [column.keys for column in (place, *crossed)]
        if crossed and count_of(*keys) == best.count == count_of(best.keys, *keys):
            return place
    return best


def _is_crossed(one: Column, other: Column) -> bool:
    return count_of(one.keys, other.keys) >= 1.5 * max(one.count, other.count)


def no_unit_column(columns: list[Column], sole_place: Column | None) -> DataError:
    if sole_place:
        return DataError(f"{one_place(sole_place)} Use a file with several.")
    return DataError(
        f"No column names two or more units. There are: {listing(c.name for c in columns)}. "
        "If one does, give --unit-column."
    )


def one_place(column: Column) -> str:
    return f"{column.name!r} holds one unit only ({column.entries[0]}), and a panel needs two."


def in_one_spelling(units: Labels, time: Positions) -> Labels:
    """Read "FRANCE" or "France*" as the "France" of the other rows, unless they share a period."""
    before, distinct = pd.factorize(units)
    keys = [folded(unicodedata.normalize("NFKC", unit)).rstrip(" .*†") or unit for unit in distinct]
    commonest = np.argsort(-np.bincount(before), kind="stable")
    spellings = {keys[n]: distinct[n] for n in commonest[::-1]}
    if len(spellings) == len(distinct):
        return units
    merged = np.array([spellings[key] for key in keys], dtype=object)[before]
    return merged if count_of(pd.factorize(merged)[0], time) == count_of(before, time) else units


def namesakes_apart(units: Labels, others: list[Column], time: Positions) -> Labels:
    """Two Limburgs become "Limburg (Belgium)" and "Limburg (Netherlands)".

    The column that parts them is one in which the units lie, and not one that they all cross, as
    they would a column of measures: most units have one entry of it, and not all the same one.
    """
    keys = pd.factorize(units)[0]
    apart = count_of(keys, time)
    if apart == len(keys):
        return units
    collide = np.isin(keys, keys[pd.Series(combined(keys, time)).duplicated()])
    suitable = [c for c in others if c.may_be_label and not c.is_breakdown]
    for column in sorted(suitable, key=lambda c: (not c.is_text, not c.is_place, c.count)):
        entries = pd.Series(column.keys).groupby(keys).nunique().to_numpy()
        shared = (entries[keys] > 1) & collide
        is_nested = np.mean(entries == 1) > 0.5 and len(set(column.keys[~shared])) > 1
        # Each namesake must be a whole series, and not a few rows that were typed twice.
        added = count_of(keys, np.where(shared, column.keys, 0)) - len(entries)
        is_series = added * max(len(np.unique(time)) / 2, 1) <= len(keys) - apart
        if is_nested and is_series and count_of(keys, time, column.keys) > apart:
            renamed = np.where(shared & (units != ""), units + " (" + column.labels + ")", units)
            return namesakes_apart(renamed, [c for c in others if c is not column], time)
    return units


def with_aliases(
    units: Labels, others: list[Labels], prefer_codes: bool
) -> tuple[Labels, dict[str, list[str]]]:
    """Of the names that match the units one to one, the shortest are their codes.

    Names that a few units share, as a city and its region do, are aliases of regional codes.
    """
    keys, distinct = pd.factorize(units)
    first, named = np.unique(keys, return_index=True)[1], distinct != ""
    count = named.sum()
    namings, codes = [distinct], [distinct]
    are_codes = sum(any(map(str.isdigit, unit)) for unit in distinct) > count / 2
    fewest = 0.6 * count + 1 if are_codes else count
    for other in others:
        naming = other[first]
        if (other == naming[keys]).all() and len(set(naming[named])) >= min(fewest, count):
            namings.append(naming)
            if len(set(naming[named]) - {""}) == count:
                codes.append(naming)
    if prefer_codes:
        distinct = np.where(named, min(codes, key=lambda names: sum(map(len, names[keys]))), "")
    aliases = {
        unit: sorted(set(names) - {unit, ""}, key=lambda alias: (-len(alias), alias))
        for unit, *names in zip(distinct, *namings, strict=True)
    }
    return distinct[keys], aliases
