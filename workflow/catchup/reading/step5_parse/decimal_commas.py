"""Decimal commas and decimal points. One mark holds for all the values of a measure."""

from collections.abc import Callable

import pandas as pd

from catchup.errors import DataError

# {0} is the decimal mark and {1} the other one. Groups of two are the Indian lakh and crore.
_NUMBER = r"[-+]?(\d+|[1-9]\d{{0,2}}([{1} '’]\d{{2,3}})*[{1} '’]\d{{3}})([{0}]\d*)?|[-+]?[{0}]\d+"
_OTHER = {".": ",", ",": "."}


def with_decimal_points(
    texts: pd.Series, decimal: str | None, separator: str | None, quote: Callable[[pd.Series], str]
) -> pd.Series:
    """The numbers with a point, and no marks of thousands. `quote` cites the first of some."""
    if decimal not in (None, *_OTHER):
        raise DataError(f"--decimal takes '.' or ',', not {decimal!r}.")
    fits = {
        mark: texts.str.fullmatch(f"(?:{_NUMBER.format(mark, _OTHER[mark])})") for mark in _OTHER
    }
    if (neither := ~fits["."] & ~fits[","]).any():
        raise DataError(f"{quote(texts[neither])} is not a number. Mend the cell, or empty it.")
    if decimal is None:
        if not fits["."].all() and not fits[","].all():
            raise DataError(
                f"The values mix decimal marks: {quote(texts[~fits[',']])} has a point, "
                f"and {quote(texts[~fits['.']])} a comma."
            )
        evident = [mark for mark in _OTHER if fits[mark].all()]
        decimal = evident[0] if len(evident) == 1 else _usual_mark(texts, separator)
    if decimal is None:
        raise DataError(
            f"In {quote(texts[texts.str.contains('[.,]')])} the mark may stand before decimals "
            "or between thousands. Give the decimal mark: --decimal . or --decimal ,"
        )
    if not fits[decimal].all():
        raise DataError(f"{quote(texts[~fits[decimal]])} does not fit --decimal {decimal}")
    return texts.str.replace(f"[{_OTHER[decimal]} '’]", "", regex=True).str.replace(",", ".")


def _usual_mark(texts: pd.Series, separator: str | None) -> str | None:
    """The mark when every value, like 1.234 or 1,234, could be read both ways; None if in doubt."""
    points, commas = texts.str.contains(".", regex=False), texts.str.contains(",", regex=False)
    if separator == "," or (points.all() and separator != ";") or not (points | commas).any():
        return "."
    return "," if separator == ";" and commas.all() else None
