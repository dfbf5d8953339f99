"""What predicts a unit's club: an ordered logit (Bartkowska and Riedl 2012)."""

import warnings
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy.special import ndtr

from catchup.errors import DataError, InfeasibleTestError
from catchup.methods.common.arrays import Floats
from catchup.methods.common.result import Coefficients, Result
from catchup.methods.common.significance import chi_square
from catchup.methods.cross_section.log_t_clubs import LogTClubs
from catchup.methods.cross_section.regression import (
    as_controls,
    require_independent,
    require_units,
    some,
)

_WHAT = "the ordered logit"
_UNITS_PER_PARAMETER = 3
# An error this large, in log odds for one standard deviation, means that there is no maximum.
_UNBOUNDED = 50


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class ClubDeterminants(Result, Coefficients):
    """The likelihood ratio test that no control matters, with the estimates and the `cuts`."""

    cuts: pd.Series

    @property
    def pvalues(self) -> pd.Series:
        """Two-sided, for each control."""
        return 2 * ndtr(-self.tvalues.abs())

    def facts(self) -> dict[str, object]:
        estimates = {f"Coefficient of {k}": v for k, v in Coefficients.facts(self).items()}
        return estimates | Result.facts(self)


def _maximise(ranks: ArrayLike, x: Floats) -> tuple[Floats, Floats, Floats, float]:
    """The slopes, their errors, the cuts and the log likelihood, for standardised regressors."""
    from statsmodels.miscmodels.ordinal_model import OrderedModel

    model, width = OrderedModel(ranks, x, distr="logit"), x.shape[1]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # a failure is diagnosed below
        fit = model.fit(method="bfgs", gtol=1e-8, maxiter=1000, disp=False)
        errors = fit.bse[:width] if fit.normalized_cov_params is not None else np.array([np.inf])
    if not (errors < _UNBOUNDED).all():
        raise InfeasibleTestError(
            f"{_WHAT} has no maximum: the controls separate the clubs perfectly, or nearly so"
        )
    return fit.params[:width], errors, model.transform_threshold_params(fit.params)[1:-1], fit.llf


def club_determinants(clubs: LogTClubs | ArrayLike, controls: ArrayLike) -> ClubDeterminants:
    """Fit P(club ≤ j) = logistic(cut_j − b'x) by maximum likelihood, in statsmodels.

    `clubs` is a result of `log_t_clubs`, or numbers each unit's club from 1, the highest; units
    with 0 are left out. `controls` has a row x for each unit. A **negative** b makes the higher
    clubs likelier. Errors are from the observed information.
    """
    numbers = clubs.membership if isinstance(clubs, LogTClubs) else pd.Series(clubs)
    numbers = pd.to_numeric(numbers, errors="coerce").astype(float)
    if len(odd := numbers.index[~((numbers >= 0) & (numbers % 1 == 0))]):
        raise DataError(f"clubs must be numbered from 1, or 0 for none, but {some(odd)} is not")
    members = numbers[numbers > 0].astype(int)
    labelled = isinstance(controls, pd.Series | pd.DataFrame | dict)
    x = as_controls(controls, (members if labelled else numbers).index).loc[members.index]
    names, ranks, sizes = np.unique(members, return_inverse=True, return_counts=True)
    if len(names) < 2:
        raise InfeasibleTestError(f"{_WHAT} needs at least two clubs, but has {len(names)}")
    require_units(len(x), _UNITS_PER_PARAMETER * (x.shape[1] + len(names) - 1), _WHAT)
    require_independent(x, _WHAT)
    slopes, errors, cuts, likelihood = _maximise(ranks, ((x - x.mean()) / x.std()).to_numpy())
    params, baseline = slopes / x.std(), float(sizes @ np.log(sizes / len(x)))
    stat = float(2 * (likelihood - baseline))
    pvalue, critical_values = chi_square(max(stat, 0), x.shape[1])
    few = "With under ten units for each control, the test rejects too often."
    return ClubDeterminants(
        params=params,
        std_errors=errors / x.std(),
        cuts=pd.Series(cuts + params @ x.mean(), pd.Index(names[:-1], name="club"), name="cut"),
        method="Ordered logit of club membership",
        stat=stat,
        pvalue=pvalue,
        critical_values=critical_values,
        nobs=len(x),
        null_hypothesis="The controls say nothing about a unit's club.",
        alternative_hypothesis="They help to predict it.",
        details={
            "loglikelihood": float(likelihood),
            "pseudo_r_squared": float(1 - likelihood / baseline),
        },
        cautions=(few,) if len(x) < 10 * x.shape[1] else (),
    )
