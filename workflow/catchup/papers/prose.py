"""Phrases that every paper's captions and claims need."""

from collections.abc import Collection, Iterable
from typing import TypeVar

# A specification curve's label for the chapter's main data, whichever file stands behind them.
OWN_DATA = "As in our tables"
_Option = TypeVar("_Option", int, float)


def with_own(own: _Option, options: Iterable[_Option]) -> list[_Option]:
    """A grid's options in order, with the one that the chapter's tables take."""
    return sorted(set(options).union([own]))


def period_span(periods: Iterable[object]) -> str:
    """The first and the last period, as in "1961–2000"."""
    listed = list(periods)
    return f"{listed[0]}–{listed[-1]}"


def percent_range(percentages: Collection[float]) -> str:
    """The least and the greatest, as in "4.1% to 6.0%", or one figure if they round alike."""
    low, high = f"{min(percentages):.1f}%", f"{max(percentages):.1f}%"
    return low if low == high else f"{low} to {high}"


def listing(names: Iterable[str]) -> str:
    """The names with commas between them, or "none"."""
    return ", ".join(names) or "none"


def out_of(counts: tuple[int, int]) -> str:
    """As in "3 of 81"."""
    return f"{counts[0]:,} of {counts[1]:,}"


def in_turn(phrases: Iterable[str]) -> str:
    """As in "a, b and c"."""
    *others, last = phrases
    return f"{', '.join(others)} and {last}" if others else last
