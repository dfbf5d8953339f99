"""What the labels of a Series or a DataFrame say about time."""

import re
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from catchup.errors import DataError

_FIRST_YEAR, _LAST_YEAR = 1500, 2200
_TIME_NAME = re.compile(r"t|time|(year|yr|period|date|quarter|month)s?", re.IGNORECASE)
_YEAR = r"(?P<year>1[5-9]\d\d|2[01]\d\d)"
# The first spelling that fits every label is taken. Each has the months in one of its parts.
_SPELLINGS = [
    (re.compile(pattern, re.IGNORECASE), months)
    for pattern, months in [
        (rf"[^\d\s]{{0,5}} ?{_YEAR}(?: ?\[yr\d+\]|\D{{0,4}})", 12),
        (rf"\D{{0,2}}{_YEAR}\W?[qtk:]?(?P<part>[1-4])", 3),
        (rf"[qtk](?P<part>[1-4])\W?{_YEAR}", 3),
        (rf"\D{{0,2}}{_YEAR}\W?[hs](?P<part>[12])", 6),
        (rf"\D{{0,2}}{_YEAR}\W?m?(?P<part>0?[1-9]|1[0-2])", 1),
    ]
]
_FISCAL_YEAR = re.compile(rf"\D{{0,3}}{_YEAR}[-/–](?P<next>\d\d|\d{{4}})")
_UNITS = {12: "years", 3: "quarters", 1: "months"}


@dataclass(frozen=True)
class Clock:
    """Each row's time as a whole number: of months if `calendar`, or else of an unknown unit."""

    times: NDArray[np.int64]
    calendar: bool = False

    @property
    def step(self) -> int:
        """The length of one period."""
        return int(np.gcd.reduce(np.diff(self.times))) or 1

    @property
    def elapsed(self) -> NDArray[np.int64]:
        """The number of periods from the first row to each."""
        return (self.times - self.times[0]) // self.step

    @property
    def years_per_period(self) -> float | None:
        return self.step / 12 if self.calendar else None

    @property
    def unit(self) -> str:
        """What periods are, in the plural: "years", say, or "periods of 5 years"."""
        if not self.calendar:
            return "periods"
        months = next(months for months in _UNITS if self.step % months == 0)
        count = self.step // months
        return _UNITS[months] if count == 1 else f"periods of {count} {_UNITS[months]}"


def _from_dates(dates: pd.DatetimeIndex) -> Clock:
    months = np.asarray(12 * dates.year + dates.month, dtype=np.int64)
    if len(set(months)) == dates.nunique():
        return Clock(months, calendar=True)
    dates = dates.tz_localize(None)
    if (dates != dates.normalize()).any():
        return Clock(dates.asi8)
    days = dates.to_numpy().astype("datetime64[D]")
    weekdays_only = np.is_busday(days).all()
    return Clock(np.busday_count(days[0], days) if weekdays_only else dates.asi8)


def _from_text(labels: list[str]) -> Clock | None:
    fiscal = [_FISCAL_YEAR.fullmatch(label) for label in labels]
    if all(m and (int(m["year"]) + 1 - int(m["next"])) % 100 == 0 for m in fiscal):
        return Clock(np.array([12 * int(m["year"]) for m in fiscal if m]), calendar=True)
    if not all(re.search(_YEAR, label) for label in labels):
        return None
    readings = []
    for pattern, months in _SPELLINGS:
        found = [match.groupdict() for label in labels if (match := pattern.fullmatch(label))]
        if len(found) == len(labels):
            times = [12 * int(f["year"]) + months * int(f.get("part", 0)) for f in found]
            readings.append(Clock(np.array(times), calendar=True))
    for day_first in (False, True) if not _keeps_apart(readings, labels) else ():
        dates = pd.to_datetime(
            labels, format="mixed", dayfirst=day_first, errors="coerce", utc=True
        )
        if not dates.hasnans:
            readings.append(_from_dates(dates))
    fitting = _keeps_apart(readings, labels)
    return max(fitting, key=lambda clock: clock.calendar, default=None)


def _keeps_apart(readings: list[Clock], labels: list[str]) -> list[Clock]:
    return [clock for clock in readings if len(set(clock.times)) == len(set(labels))]


def _from_numbers(numbers: NDArray[np.float64], named: bool) -> Clock | None:
    months = 12 * numbers
    in_years = numbers.min() >= _FIRST_YEAR and numbers.max() < _LAST_YEAR
    if in_years and np.abs(months - months.round()).max() < 0.1:
        return Clock(months.round().astype(np.int64), calendar=True)
    if (numbers != numbers.round()).any():
        return None
    # Such as 199001, which a long table's row numbers would rarely pass for.
    coded = _from_text([f"{n:.0f}" for n in numbers]) if numbers.min() > 10 * _FIRST_YEAR else None
    return coded or (Clock(numbers.astype(np.int64)) if named else None)


def read_clock(labels: pd.Index) -> Clock | None:
    """The times that the labels name, or None if they name none."""
    if isinstance(labels, pd.MultiIndex) or labels.hasnans or labels.empty:
        return None
    if isinstance(labels, pd.PeriodIndex):
        return _from_dates(labels.to_timestamp())
    if isinstance(labels, pd.DatetimeIndex):
        return _from_dates(labels)
    if isinstance(labels, pd.TimedeltaIndex):
        return Clock(labels.asi8)
    numbers = np.asarray(pd.to_numeric(labels.astype(object), errors="coerce"), dtype=float)
    if np.isfinite(numbers).all():
        return _from_numbers(numbers, bool(_TIME_NAME.fullmatch(str(labels.name))))
    return _from_text([str(label).strip() for label in labels])


def _one_level(index: pd.Index, name: str) -> pd.Index:
    """A MultiIndex's only level that varies, or its years and their parts as one label."""
    if not isinstance(index, pd.MultiIndex):
        return index
    levels = [index.get_level_values(n) for n in range(index.nlevels)]
    varying = [level for level in levels if level.nunique() > 1] or levels[:1]
    if len(varying) == 1:
        return varying[0]
    joined = pd.Index(["-".join(map(str, parts)) for parts in zip(*varying, strict=True)])
    if not all(label[0].isdigit() for label in joined) or read_clock(joined) is None:
        raise DataError(
            f"{name} has an index of several levels, like a long table. It must have a row for "
            "each period and a column for each unit: unstack the units."
        )
    return joined


def _refuse_years_across(columns: pd.Index, name: str) -> None:
    dated = columns[[bool(re.search(_YEAR, str(label))) for label in columns]]
    clock = read_clock(dated) if 2 * len(dated) > max(len(columns), 2) else None
    if clock and clock.calendar:
        raise DataError(
            f"{name} has periods across its columns ({dated[0]} to {dated[-1]}), but they must run "
            "down its rows: transpose it with .T. If these are units, index the rows by period."
        )


def _refuse_time_column(frame: pd.DataFrame, name: str) -> None:
    """A column of time is known by its name and whole values, or by counting through the years."""
    first = pd.to_numeric(frame.iloc[0].to_numpy(), errors="coerce").astype(float)
    for position in np.flatnonzero(np.isnan(first) | (first * 12 % 1 == 0)):
        label, column = frame.columns[position], pd.Index(frame.iloc[:, position])
        if (clock := read_clock(column)) is None:
            continue
        counts = clock.calendar and len(column) > 3 and clock.step <= 120
        if _TIME_NAME.fullmatch(str(label)) or (counts and _is_even(np.sort(clock.times))):
            raise DataError(
                f"{name} has its years or periods in the column {label!r}, which would count as a "
                f"series. Make it the index, with .set_index({label!r})."
            )


def _is_even(times: NDArray[np.number]) -> bool:
    steps = np.diff(times)
    return bool((steps > 0).all() and np.allclose(steps, steps[:1], rtol=1e-6, atol=0))


def _check_unread(index: pd.Index, name: str) -> None:
    """Labels that name no time leave the rows as they are, unless they cast doubt on the order."""
    if pd.api.types.is_numeric_dtype(index):
        doubtful = not _is_even(index.to_numpy(dtype=float))
    else:
        years = [int(match[0]) for label in index if (match := re.search(_YEAR, str(label)))]
        doubtful = 2 * len(years) > len(index) and (
            len(years) < len(index) or years != sorted(years)
        )
    if doubtful:
        raise DataError(
            f"{name} has an index that is neither periods of one kind nor numbers that increase in "
            f"even steps ({index[0]}, {index[1]}, ..., {index[-1]}). Index it by period; or, if "
            "the rows are consecutive and the oldest comes first, use .reset_index(drop=True)."
        )


def in_time_order(
    data: pd.Series | pd.DataFrame, name: str = "y", consecutive: bool = True
) -> tuple[pd.Series | pd.DataFrame, Clock]:
    """The data with the oldest row first, and their clock. Periods may be absent only if not
    `consecutive`."""
    index = _one_level(data.index, name)
    if index.hasnans:
        raise DataError(f"{name} has a row with no period, at position {index.isna().argmax()}")
    clock = read_clock(index)
    if isinstance(data, pd.DataFrame) and data.shape[1] > 1 and len(data):
        if not (clock and clock.calendar):
            _refuse_years_across(data.columns, name)
        _refuse_time_column(data, name)
    if clock is None:
        _check_unread(index, name)
        return data, Clock(np.arange(len(data)))
    if (np.diff(clock.times) < 0).any():
        order = np.argsort(clock.times, kind="stable")
        data, index = data.iloc[order], index[order]
        clock = Clock(clock.times[order], clock.calendar)
    steps = np.diff(clock.times)
    if (steps == 0).any():
        raise DataError(f"{name} repeats the period {index[steps.argmin()]}: keep one row for each")
    if consecutive and not _is_even(clock.times):
        before = (steps > steps.min()).argmax()
        raise DataError(
            f"{name} skips from {index[before]} to {index[before + 1]}, but this method needs "
            "evenly spaced periods. Fill in those that are missing, or use an unbroken stretch."
        )
    return data, clock
