"""At the edges of what they accept, the tests say that they are far from their level.

The expected rates are measured here, on the paper's processes, whose truth is known.
"""

import re

import numpy as np
import pytest

from catchup.methods.cointegration.all_pairs import pairwise_cointegration
from catchup.methods.cointegration.fully_modified import fm_cotrending, fm_ols_fits
from catchup.methods.cointegration.positive_cointegration import (
    column_correlations,
    null_distribution,
    positive_cointegration,
)
from catchup.methods.cointegration.stages_batch import LagRule, hansen_stage
from catchup.methods.cointegration.two_stage_tests import convergence_test
from catchup.papers.hualde_olmo.compute.processes import Process


@pytest.mark.parametrize(("nobs", "lags"), [(8, 0), (12, 0), (20, 0), (33, 1), (33, 2), (100, 8)])
def test_dt_cautions_exactly_where_it_has_no_power(nobs, lags):
    y, x = Process(nobs, 0.7, 0.6, 0.5).draw(500, seed=1)
    pvalues = column_correlations(y, x, lags).pvalue(null_distribution(nobs, replications=999))
    powerless = (pvalues < 0.05).mean() < 0.1
    pair = y[:, pvalues.argmax()], x[:, pvalues.argmax()]
    assert bool(positive_cointegration(*pair, lags, replications=999).cautions) == powerless
    many = pairwise_cointegration(np.column_stack(pair), lags=lags, replications=999)
    assert ("hardly ever rejects" in many.summary()) == powerless


def test_dt_cautions_when_a_delayed_spillover_makes_it_reject():
    y, x = Process(50, 0, 0, 0.8, beta=0, delay=1).draw(40, seed=1)
    results = [positive_cointegration(*p, replications=999) for p in zip(y.T, x.T, strict=True)]
    false = [result for result in results if result.pvalue < 0.05]
    assert len(false) > 15
    assert all("try more lags" in result.cautions[0] for result in false)


def test_the_trend_test_states_its_own_size():
    y, x = Process(50, 0, 0.6, 0.5).draw(1000, seed=1)
    size = (np.abs(fm_ols_fits(y, x).trend_stat) > 1.96).mean()
    cautions = [fm_cotrending(y[:, n], x[:, n]).cautions[0] for n in range(15)]
    stated = [int(re.search(r"about (\d+)%", caution)[1]) / 100 for caution in cautions]
    assert size > 0.25 and np.median(stated) == pytest.approx(size, abs=0.1)
    assert not fm_cotrending(*Process(500, 0, 0, 0.5).draw(1, seed=1)).cautions


def test_a_residual_test_cautions_when_its_lags_leave_no_power():
    y, x = Process(33, 0, 0, 0.5).draw(300, seed=1)
    assert hansen_stage(y, x, LagRule(8)).rejects(0.05).mean() < 0.05
    assert "hardly more often" in convergence_test(y[:, 0], x[:, 0], "hansen", lags=8).summary()
    assert not convergence_test(y[:, 0], x[:, 0], "silva-lopes", lags=1).cautions
