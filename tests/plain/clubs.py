"""Hobijn and Franses (2000) as the paper writes it: slow, and easy to check against the text."""

from itertools import combinations

import numpy as np

from catchup.methods.common.cramer_von_mises import CramerVonMises


def plain_stationarity(x, lags, trend, variance_trend="ct"):
    """Definitions 4 to 6."""
    nobs = len(x)

    def residuals(terms):
        design = np.column_stack([np.ones(nobs), np.arange(1, nobs + 1)])[:, : len(terms)]
        return x if terms == "n" else x - design @ np.linalg.lstsq(design, x)[0]

    e = residuals(variance_trend)
    covariance = e.T @ e / nobs
    for s in range(1, lags + 1):
        gamma = e[s:].T @ e[:-s] / nobs
        covariance += (1 - s / (lags + 1)) * (gamma + gamma.T)
    sums = residuals(trend).cumsum(axis=0)
    return (sums @ np.linalg.inv(covariance) * sums).sum() / nobs**2


def pvalue(stat, distribution):
    return distribution.sf(stat)


def plain_clubs(y, lags, p_min=0.01, growth=True, score=pvalue):
    """Steps 1 to 7, testing every pair of clubs afresh at each step.

    Returns each stage's clubs as lists of columns, and the merges as (stage, club, statistic).
    """
    y = np.asarray(y)
    stages = [("perfect", y, "n"), ("relative", y, "c"), ("growth", np.diff(y, axis=0), "n")]
    clubs, found, merges = [[unit] for unit in range(y.shape[1])], {}, []
    for stage, series, trend in stages[: 3 if growth else 2]:
        while True:
            best, chosen = p_min, None
            for first, second in combinations(clubs, 2):
                gaps = -np.diff(series[:, first + second], axis=1)
                if gaps.shape[1] > len(gaps) - 2:
                    continue
                stat = plain_stationarity(gaps, lags, trend)
                p = score(stat, CramerVonMises(gaps.shape[1], trend))
                if p > best:
                    best, chosen = p, (first, second, stat)
            if chosen is None:
                break
            first, second, stat = chosen
            merges.append((stage, sorted(first + second), stat))
            clubs = sorted(
                [c for c in clubs if c not in (first, second)] + [sorted(first + second)]
            )
        found[stage] = clubs
    return found, merges
