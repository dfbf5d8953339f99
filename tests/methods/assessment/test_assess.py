"""The conclusion, on panels whose truth is known by construction or from the literature."""

import json
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

from catchup import Assessment, DataError, assess
from catchup.methods.common.seeds import stream
from methods.assessment import known_truths, other_truths
from methods.assessment.error_rates import rates

TRUTHS = {truth.name: truth for truth in known_truths.TRUTHS}
ONE_OF_EACH = {
    "converged": "Stable gaps, root 0.5",
    "converging": "Closing steadily by half",
    "stalled": "Closing, then stopping",
    "clubs": "Three clubs at different levels",
    "diverging": "Growth that differs",
    "undecided": "Three random walks",
    "not comparable": "An index with a late base",
}


def panel(name, periods=50, units=None):
    return TRUTHS[name].panel(stream(1, name), periods, units)


def test_few_conclusions_are_false_and_most_are_right():
    """Ten draws can only catch a truth that fails outright; their total is held to more."""
    found = {
        (number, truth.name): rates(truth, (25, 50)[number % 2], 10, seed=0)
        for number, truth in enumerate(known_truths.TRUTHS + other_truths.TRUTHS)
        if truth.frequency != "M"
    }
    assert {key: r for key, r in found.items() if r[0] < 0.6 or r[1] > 0.3} == {}
    right, false = np.mean([r[:2] for r in found.values()], axis=0)
    assert right > 0.92
    assert false < 0.04


@pytest.mark.parametrize(("conclusion", "name"), ONE_OF_EACH.items())
def test_the_result_ignores_currency_and_order_and_survives_json(conclusion, name):
    logs = panel(name).rename(columns=str)
    result = assess(logs, noun="regions")
    assert result.conclusion == conclusion
    assert f"these {logs.shape[1]} regions" in result.headline.lower()

    other = assess(logs.sample(frac=1, axis=1, random_state=1) - np.log(1370), noun="regions")
    assert (other.headline, other.sentences) == (result.headline, result.sentences)
    assert other.membership.to_dict() == result.membership.to_dict()
    for key, finding in result.evidence.items():
        assert other.evidence[key].pvalue == pytest.approx(finding.pvalue)

    stored = Assessment.from_dict(json.loads(json.dumps(result.to_dict(), allow_nan=False)))
    assert stored.summary() == result.summary()
    assert stored.to_dict() == result.to_dict()


def test_a_stall_is_dated():
    result = assess(panel("Closing, then stopping"))
    assert abs(int(result.stalled_at) - 1974.5) < 4
    assert f"about {result.stalled_at}" in result.headline


def test_clubs_are_the_true_ones_from_the_highest_down():
    result = assess(panel("Three clubs at different levels"))
    assert result.clubs == [list(range(first, 25, 3)) for first in (2, 1, 0)]
    assert "8, 8 and 9 members" in result.sentences[0]


def test_an_undecided_sample_says_what_it_would_take():
    result = assess(panel("Three random walks", 25))
    assert result.power < 0.2
    assert result.evidence["returns"].answer == "can't tell"
    assert f"about {result.periods_needed} years" in result.sentences[-1]


def test_levels_known_to_be_incomparable_leave_only_stability():
    result = assess(panel("Stable gaps, root 0.5"), not_comparable="they are in pesos and yen")
    assert result.conclusion == "not comparable"
    assert "pesos and yen" in result.headline
    assert "are stable" in result.sentences[-1]
    assert result.spread is None
    assert set(result.evidence) == {"returns", "wanders", "trends"}


@pytest.mark.parametrize("plain", [False, True])
def test_seasons_change_nothing(plain):
    logs = panel("Random walks", 48).set_axis(pd.period_range("1990Q1", periods=48, freq="Q"))
    seasonal = logs + stream(0, "seasons").normal(0, 0.1, (4, 25))[np.arange(48) % 4]
    found = assess(seasonal.to_numpy() if plain else seasonal).evidence["returns"]
    assert found.stat == pytest.approx(assess(logs).evidence["returns"].stat)


@pytest.mark.parametrize("periods", [1, 2, 9])
def test_a_short_sample_is_undecided(periods):
    result = assess(panel("Random walks", periods))
    assert (result.conclusion, result.periods_needed) == ("undecided", 10)


@pytest.mark.filterwarnings("error")
def test_degenerate_panels():
    walk = panel("Random walks", 30, 1).to_numpy()
    assert assess(np.tile(walk, 4)).conclusion == "converged"
    assert assess(walk + np.arange(6)).conclusion == "converged"
    assert assess(np.c_[walk, np.full(30, 8.0)]).conclusion == "diverging"
    assert assess(0.95 ** np.arange(30)[:, None] * [1, 2]).conclusion == "converging"


def test_copies_of_units_are_not_clubs():
    assert not assess(np.tile(panel("Random walks", 50, 4), 6)).clubs


def test_a_long_sample_is_read_from_its_first_period_to_its_last():
    logs = panel("Closing steadily by half", 600, 40)
    result = assess(logs.set_axis(pd.period_range("1970-01", periods=600, freq="M")))
    assert result.conclusion == "converging"
    assert "from 1970-01 to 2019-12" in result.sentences[0]


def test_levels_given_for_logs_are_pointed_out():
    assert "take logs" in assess(np.exp(panel("Random walks"))).sentences[-1]


def test_labels_must_match_the_periods():
    with pytest.raises(DataError, match="2 labels for 50 periods"):
        assess(panel("Random walks"), labels=["a", "b"])


def test_scipy_is_not_loaded():
    code = "import sys; from catchup import assess; sys.exit('scipy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_us_states_converged_until_the_1970s(known):
    """As is well known of state incomes, whose spread was least in 1978."""
    incomes = pd.read_csv(known / "usjoin.csv", index_col="Name").drop(columns="STATE_FIPS").T
    assert assess(np.log(incomes.loc[:"1975"])).conclusion == "converging"
    whole = assess(np.log(incomes))
    assert whole.conclusion == "stalled"
    assert 1970 <= int(whole.stalled_at) <= 1982


def test_the_penn_panel_diverges_unless_it_is_an_index(pytestconfig):
    table = pd.read_csv(pytestconfig.rootpath / "data/bundled/pwt110.csv")
    table["income"] = table["rgdpe"] / table["pop"]
    incomes = table.pivot(index="year", columns="countrycode", values="income")
    incomes = incomes.loc[1960:].dropna(axis=1)
    assert assess(np.log(incomes)).conclusion == "diverging"
    index = (100 * incomes / incomes.loc[2015]).round(1)
    assert assess(np.log(index)).not_comparable == "the values are index numbers, equal in 2015"
