"""Years, quarters and months, however they are spelt."""

import calendar
import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np
import pandas as pd

from catchup.errors import DataError
from catchup.reading.names import listing
from catchup.reading.step2_decode.grid import Positions

FREQUENCIES = {1: "annual", 4: "quarterly", 12: "monthly"}
MONTHS = {name.lower(): number for number, name in enumerate(calendar.month_abbr) if name}

_ROMAN = {"i": 1, "ii": 2, "iii": 3, "iv": 4}
_YEAR = r"(?P<year>\d{4})"
_MONTH = rf"(?P<month>{'|'.join(MONTHS)})[a-z]*\.?"
_CLOCK = r"(?:[ t]\d\d?:\d\d[\d:.+z -]*(?:[ap]m)?)?"
_GAP = "[-/. _:]"
# A column of periods is read by the first of these that fits it all and keeps its cells apart.
_SPELLINGS = [
    rf"(?:(?:yr?|year|x|f|fy|_|a[ñn]o|jahr|année|anno){_GAP}?)?{_YEAR}(?:a1|jj00)?",
    rf"(?:fy ?)?{_YEAR}[-/–](?P<next_year>\d\d|\d{{4}})",
    rf"[xy]?{_YEAR}{_GAP}?(?:[qtk]|kw)0?(?P<quarter>[1-4])",
    rf"{_YEAR}[年년] ?第?(?P<quarter>[1-4])(?:季度|四半期|분기)",
    rf"(?P<quarter>[1-4])(?:º|°|er|e|\.|st|nd|rd|th)? (?:trimestre|quartal|quarter) {_YEAR}",
    rf"{_YEAR}[年년] ?(?P<month>\d\d?)[月월]份?",
    rf"[qtk](?P<quarter>[1-4]){_GAP}?{_YEAR}",
    rf"(?P<quarter>[1-4])[qt]{_GAP}?{_YEAR}",
    rf"{_YEAR}[:.](?P<quarter>[1-4])",
    rf"[xy]?{_YEAR}(?:{_GAP}?m|{_GAP})(?P<month>\d\d?)",
    rf"(?P<month>\d\d?)[-/.]{_YEAR}",
    rf"{_YEAR}{_GAP}?{_MONTH}",
    rf"(?:\d\d?{_GAP}?)?{_MONTH}{_GAP}?(?:\d\d?, ?)?(?P<year>\d{{4}}|\d\d)",
    rf"{_YEAR}[-/.](?P<month>\d\d?)[-/.]\d\d?{_CLOCK}",
    rf"\d\d?[-/.](?P<month>\d\d?)[-/.](?P<year>\d{{4}}|\d\d){_CLOCK}",
    rf"(?P<month>\d\d?)[-/.]\d\d?[-/.](?P<year>\d{{4}}|\d\d){_CLOCK}",
    r"(?P<year>[12]\d{3})(?P<month>[01]\d)(?:[0-3]\d)?",
    rf"{_YEAR}(?P<fraction>[.,]\d+)?(?:e0)?",
]
_WHOLE_NUMBER = r"\d{1,8}(?:[.,]0+)?"
# What may follow a period: a flag, a footnote, or any language's word for a year.
_MARK = r"(?: ?[(\[][^()\[\]]{1,30}[)\]]| ?\d[)/]|[^0-9(\[]{1,14}){1,2}"
_ERAS = {"昭和": 1925, "平成": 1988, "令和": 2018, "民國": 1911}
_ERA_YEAR = rf"({'|'.join(_ERAS)}) ?(\d+|元)"
_ANY_SPELLING = "|".join(re.sub(r"\?P<\w+>", "?:", spelling) for spelling in _SPELLINGS)
_MARKED = re.compile(rf"({_ANY_SPELLING})({_MARK})", re.IGNORECASE)
_UNMARKED = re.compile(_ANY_SPELLING, re.IGNORECASE)
# What may be a period. Whether a whole column is one, `parse_periods` decides.
PERIOD_PATTERN = rf"{_WHOLE_NUMBER}|\(\d{{4}}\)|(?:{_ANY_SPELLING}|{_ERA_YEAR})(?:{_MARK})?"


@dataclass(frozen=True)
class Periods:
    """Periods counted from the year 0, `per_year` to a year."""

    ordinals: Positions
    per_year: int

    def labels(self) -> list[str]:
        """Such as 1990, 1990Q1 and 1990-01."""
        form = {1: "{0}", 4: "{0}Q{1}", 12: "{0}-{1:02}"}[self.per_year]
        return [form.format(n // self.per_year, n % self.per_year + 1) for n in self.ordinals]

    @property
    def are_dates(self) -> bool:
        """Whether they end in a likely year, unlike codes and counts."""
        return bool(1500 <= self.ordinals.max() // self.per_year <= 2200)

    def index(self) -> pd.Index:
        if self.per_year == 1:
            return pd.Index(self.ordinals, name="period")
        since_1970 = self.ordinals - 1970 * self.per_year
        frequency = "Q" if self.per_year == 4 else "M"
        return pd.PeriodIndex.from_ordinals(since_1970, freq=frequency, name="period")


def period_and_mark(text: str) -> tuple[str, str]:
    """The period and what follows it: 2023p is 2023, marked p."""
    text = re.sub(_ERA_YEAR, lambda m: str(_ERAS[m[1]] + int(m[2].replace("元", "1"))), text)
    match = None if _UNMARKED.fullmatch(text) else _MARKED.fullmatch(text)
    return (match[1], match[2].strip(" _-.:")) if match else (text, "")


def parse_periods(cells: Collection[str]) -> Periods:
    """The period that each cell names."""
    bare = {cell: period_and_mark(cell)[0] for cell in dict.fromkeys(cells)}
    years = {text for text in bare.values() if re.fullmatch(r"\d{4}", text)}
    if len(years) > 2 / 3 * len(bare):
        # Among years, 20211 is 2021 with a footnote whose raised type was lost.
        for cell, text in bare.items():
            match = re.fullmatch(r"\(?((?:19|20)\d\d)(\)|/?\d)", text)
            bare[cell] = match[1] if match and match[1] not in years else text
    distinct = {text: n for n, text in enumerate(dict.fromkeys(bare.values()))}
    periods = _parse_distinct(list(distinct))
    return Periods(periods.ordinals[[distinct[bare[cell]] for cell in cells]], periods.per_year)


def runs_like_time(periods: Periods) -> bool:
    """Whether most steps are equal and short, which tells years from values that look like them."""
    steps = np.diff(np.unique(periods.ordinals))
    usual = np.median(steps) if len(steps) else 0
    moves = np.abs(np.diff(periods.ordinals))
    in_order = np.mean((moves == usual) | (moves == 0)) > 0.5 or np.all(steps == usual)
    return bool(0 < usual <= 10 * periods.per_year and in_order)


def part_of_year(text: str) -> str:
    """The number of a quarter or a month that stands apart from its year; "" if it is none."""
    text = text.lower()
    match = re.fullmatch(r"[qtm]?(\d\d?)[qt]?", text)
    return match[1] if match else str(_ROMAN.get(text) or MONTHS.get(text[:3]) or "")


def _parse_distinct(texts: Sequence[str]) -> Periods:
    lowered = [re.sub(r"^(\d+)[.,]0+$", r"\1", text.lower()) for text in texts]
    readings = [_read(spelling, lowered) for spelling in _SPELLINGS]
    if all(text.isdigit() for text in lowered):
        readings += [_serial_dates([*map(int, lowered)])]
        if not any(readings):
            return Periods(np.array([*map(int, lowered)]), 1)
    fitting = [months for months in readings if months]
    for months in fitting:
        if len(set(months)) == len(set(lowered)):
            return _at_own_frequency(np.array(months))
    if fitting:
        raise DataError(
            f"Several dates fall in one month ({listing(texts, 3)}). "
            "The data must be annual, quarterly or monthly."
        )
    return _mixed_spellings(texts, lowered)


def _mixed_spellings(texts: Sequence[str], lowered: list[str]) -> Periods:
    """Name a cell that the spelling of most others does not fit."""
    usual = max(_SPELLINGS, key=lambda spelling: sum(bool(_read(spelling, [t])) for t in lowered))
    fits = [bool(_read(usual, [text])) for text in lowered]
    odd = texts[fits.index(False)]
    like = f" like {texts[fits.index(True)]!r}" if any(fits) else ""
    raise DataError(f"{odd!r} is not a period{like}. Keep one frequency, spelt in one way.")


def _read(spelling: str, texts: list[str]) -> list[int] | None:
    """Each text's first month, counted from the year 0; None unless all fit the spelling."""
    months = []
    for text in texts:
        if not (match := re.fullmatch(spelling, text)):
            return None
        parts = match.groupdict()
        year = int(parts["year"])
        if len(parts["year"]) == 2:
            year += 2000 if year < 40 else 1900
        month = MONTHS.get(parts.get("month", "")) or int(parts.get("month", 1))
        month += 3 * (int(parts.get("quarter", 1)) - 1)
        month += round(12 * float((parts.get("fraction") or "0").replace(",", ".")))
        if not 1 <= month <= 12 or int(parts.get("next_year", year + 1)) % 100 != (year + 1) % 100:
            return None
        months.append(12 * year + month - 1)
    return months


def _serial_dates(numbers: list[int]) -> list[int] | None:
    """A spreadsheet's count of days, known by its size and by steps of a month or more."""
    if len(numbers) < 2 or not 10_000 < max(numbers) < 80_000:
        return None
    if np.diff(np.unique(numbers)).min(initial=28) < 28:
        return None
    days = [date(1899, 12, 30) + timedelta(days=number) for number in numbers]
    # Codes such as 11000 and 12000 fall on any day of the month.
    if len({min(day.day, 28) for day in days}) > 1 and not all(
        day.day < 5 or day.day > 25 for day in days
    ):
        return None
    return [12 * day.year + day.month - 1 for day in days]


def _at_own_frequency(months: Positions) -> Periods:
    step = np.gcd.reduce(months - months[0])
    per_year = 1 if step % 12 == 0 else 4 if step % 3 == 0 else 12
    return Periods(months // (12 // per_year), per_year)


def parse_bound(text: str | int, per_year: int, flag: str) -> int:
    """The ordinal that --start or --end names. A year stands for its first or last period."""
    text = str(text).strip().lower()
    if text.isdigit() and (per_year == 1 or len(text) <= 4):
        return int(text) * per_year + (per_year - 1 if flag == "--end" else 0)
    for spelling in _SPELLINGS[2:]:
        if months := _read(spelling, [text]):
            last = 2 if flag == "--end" and "quarter" in spelling else 0
            return (months[0] + last) // (12 // per_year)
    raise DataError(f"{flag} takes a period such as 1990, 1990Q1 or 1990-01, not {text!r}.")
