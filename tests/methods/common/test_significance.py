"""The shared normal test, against SciPy."""

import pytest
from scipy.stats import norm

from catchup.methods.common.significance import normal_test


@pytest.mark.parametrize("stat", [-20, -1.3, 0, 2.5, 20])
def test_p_values_and_critical_values_are_scipys_even_far_in_the_tails(stat):
    expected = {
        "less": (norm.cdf(stat), norm.ppf(0.05)),
        "greater": (norm.sf(stat), norm.isf(0.05)),
        "two-sided": (2 * norm.sf(abs(stat)), norm.isf(0.025)),
    }
    for alternative, theirs in expected.items():
        pvalue, critical = normal_test(stat, alternative)
        assert (pvalue, critical["5%"]) == pytest.approx(theirs, rel=1e-12, abs=0)
