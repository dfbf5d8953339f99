"""The one shape in which methods answer."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field
from html import escape
from typing import Any

import pandas as pd

TREND_NAMES = {"n": "none", "c": "constant", "ct": "constant and linear trend"}
UNIT_ROOT = "The series has a unit root."
STATIONARY = "The series is stationary about its deterministic terms."


def labelled(details: Mapping[str, object]) -> dict[str, object]:
    """The same values, under names fit to print."""
    return {name.replace("_", " ").capitalize(): value for name, value in details.items()}


def _show(value: object) -> str:
    return f"{value:.4g}" if isinstance(value, float) else str(value)


class Summarised(ABC):
    """Prints as a titled list of facts, in a terminal and in Jupyter.

    Subclasses that are dataclasses need `repr=False` to keep this.
    """

    @property
    @abstractmethod
    def title(self) -> str:
        """The method's name."""

    @abstractmethod
    def facts(self) -> dict[str, object]:
        """Labels and values, in reading order. A value of None is not shown."""

    def _rows(self) -> list[tuple[str, str]]:
        return [(label, _show(value)) for label, value in self.facts().items() if value is not None]

    def summary(self) -> str:
        """The result as plain text."""
        rows = self._rows()
        width = max((len(label) for label, _ in rows), default=0)
        lines = [f"{label:<{width}}  {value}" for label, value in rows]
        return "\n".join([self.title, "=" * len(self.title), *lines])

    def __repr__(self) -> str:
        return self.summary()

    def _repr_html_(self) -> str:
        rows = "".join(
            f'<tr><th>{escape(label)}</th><td style="text-align:left">{escape(value)}</td></tr>'
            for label, value in self._rows()
        )
        return f"<table><caption>{escape(self.title)}</caption>{rows}</table>"


@dataclass(frozen=True, repr=False, kw_only=True)
class Result(Summarised):
    """The outcome of a test, in the vocabulary of `arch.unitroot`.

    `critical_values` is keyed "1%", "5%", "10%". `lags` is a lag order or a bandwidth, and
    `lag_rule` says how it was chosen. `details` holds what only this test has, and `cautions`
    are sentences on why it should not be taken at face value in this sample.
    """

    method: str
    stat: float
    pvalue: float | None
    nobs: int
    null_hypothesis: str
    alternative_hypothesis: str
    critical_values: Mapping[str, float] = field(default_factory=dict)
    trend: str | None = None
    lags: int | None = None
    lag_rule: str | None = None
    details: Mapping[str, Any] = field(default_factory=dict)
    cautions: tuple[str, ...] = ()

    @property
    def title(self) -> str:
        return self.method

    def facts(self) -> dict[str, object]:
        critical = ", ".join(f"{v:.3f} ({level})" for level, v in self.critical_values.items())
        scalars = {k: v for k, v in self.details.items() if isinstance(v, int | float | str)}
        return {
            "Statistic": self.stat,
            "P-value": self.pvalue,
            "Critical values": critical or None,
            "Deterministic terms": TREND_NAMES.get(self.trend or ""),
            "Lags": self.lags,
            "Lag rule": self.lag_rule,
            "Observations": self.nobs,
            **labelled(scalars),
            "Null": self.null_hypothesis,
            "Alternative": self.alternative_hypothesis,
            "Caution": " ".join(self.cautions) or None,
        }


@dataclass(frozen=True, repr=False, eq=False)
class Coefficients(Summarised):
    """Estimates and their standard errors, indexed by the terms' names."""

    params: pd.Series
    std_errors: pd.Series

    @property
    def tvalues(self) -> pd.Series:
        """Each estimate over its standard error."""
        return self.params / self.std_errors

    def facts(self) -> dict[str, object]:
        return {
            term: f"{estimate:.4g} (s.e. {self.std_errors[term]:.3g})"
            for term, estimate in self.params.items()
        }
