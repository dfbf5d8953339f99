"""Whether the values are levels, of which it makes sense to take logs."""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from catchup.errors import DataError
from catchup.reading.names import folded, listing
from catchup.reading.vocabulary import GROWTH_WORDS

_PREVIOUS_YEAR = re.compile(r"(previous|preceding) year ?= ?100|(vorjahr|上年|前年度?) ?= ?100")
_LEAP = 100


def refuse_rates(values: pd.DataFrame, measure: str, heading: str) -> None:
    """Growth rates change sign. Where they do not, they are small, unsteady and named as rates."""
    numbers = values.to_numpy()
    finite = numbers[np.isfinite(numbers)]
    if not finite.size:
        return
    turning = np.count_nonzero((numbers > 0).any(axis=0) & (numbers < 0).any(axis=0))
    # One negative number throughout is a code for a missing value.
    turns = turning >= max(values.notna().any().sum() / 3, 2) and len(set(finite[finite < 0])) > 2
    is_small = np.median(np.abs(finite)) < 30
    named = [label for label in (measure, heading) if GROWTH_WORDS.search(folded(label))]
    if named and is_small and (turning or _unsteadiness(values) > 0.1):
        reason = f"{named[0]!r} holds growth rates"
    elif turns:
        reason = f"The values of {turning:,} units change sign, as growth rates and balances do"
    elif (sign := _sign_of_rates(finite, f"{measure} {heading}")) and _are_memoryless(values):
        reason = f"The values jump about as growth rates do, and {sign}"
    else:
        return
    raise DataError(
        f"{reason}. Convergence is tested on levels, such as GDP per head: choose those with "
        "--measure, or in another file. If the values are logs already, give --logs."
    )


def _sign_of_rates(numbers: NDArray[np.float64], title: str) -> str:
    """What speaks for rates in any language."""
    middle = np.median(np.abs(numbers))
    if 90 < middle < 130 and re.search(r"[^\d ] ?= ?100\b|%", title):
        return "seem to be an index on the period before"
    if middle < 30 and "%" in title:
        return "are per cents"
    # Codes for a missing value, such as -9, are whole.
    dips = 0 < np.median(numbers) < 30 and (numbers[numbers < 0] % 1).any()
    return "some are negative" if dips else ""


def _are_memoryless(values: pd.DataFrame) -> bool:
    """Whether a value is about as far from its unit's last one as from any other in the panel."""
    finite = values.where(np.isfinite(values))
    steps = finite.diff().abs().stack().median()
    return bool(
        len(values) > 5 and steps > 0.8 * (finite - finite.stack().median()).abs().stack().median()
    )


def _unsteadiness(values: pd.DataFrame) -> float:
    """The typical change from one period to the next, apart from the unit's trend."""
    changes = np.log(values.where(np.isfinite(values) & (values > 0))).diff()
    return float((changes - changes.mean()).abs().mean().median())


def split_by_size(values: pd.DataFrame, traits: pd.DataFrame) -> list[str]:
    """A column that parts the units into tiny and huge may be a scale, in whatever language."""
    sizes = values.median()
    traits = traits[~traits.index.duplicated()].reindex(sizes.index)
    for name, entries in traits.items():
        groups = sizes.groupby(entries).agg(["min", "max"]).sort_values("min")
        is_split = (groups["min"] > _LEAP * groups["max"].shift()).any()
        if is_split and len(groups) <= len(sizes) / 2:
            return [
                f"The units differ over a hundredfold by {name!r} ({listing(groups.index, 4)}). "
                "If that is a scale or a currency, bring the values to one."
            ]
    return []


def doubts(values: pd.DataFrame, labels: Sequence[str], title: str, logs: bool) -> list[str]:
    """About a balanced panel."""
    low, high = values.min(axis=None), values.max(axis=None)
    span = f"The values lie between {low:,.4g} and {high:,.4g}"
    if logs:
        large = f"{span}, which is large for logs. If they are levels, leave out --logs."
        return [large] if high > 100 else []
    found = []
    if _PREVIOUS_YEAR.search(folded(title)):
        found.append("An index on the previous year measures growth. Convergence needs levels.")
    elif high < 100 and _unsteadiness(values) > 0.25:
        found.append(f"{span} and jump about as growth rates do. Convergence needs levels.")
    elif (
        low > 70 and high < 140 and 100 < values.stack().median() < 115 and _are_memoryless(values)
    ):
        found.append(f"{span}, like an index on the previous year. Convergence needs levels.")
    elif high < 35 and high < 4 * low:
        found.append(f"{span}, so they look like logs, and logs were taken. If so, give --logs.")
    steps = np.abs(np.diff(np.log(values.to_numpy()), axis=0))
    if steps.max() > np.log(_LEAP):
        period, unit = np.unravel_index(steps.argmax(), steps.shape)
        before, after = values.iloc[period : period + 2, unit]
        found.append(
            f"{values.columns[unit]} goes from {before:,.6g} to {after:,.6g} in "
            f"{labels[period + 1]}. Check the scale and the decimal mark."
        )
    return found
