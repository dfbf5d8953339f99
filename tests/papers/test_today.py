"""The chapter on today's data, against the bundled files read by plain pandas."""

import json
import re

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from statsmodels.tsa.stattools import adfuller

from catchup.errors import ConfigError, DataError
from catchup.files import read_json
from catchup.papers.today import claims
from catchup.papers.today.compute.facts import poor_with_rich
from catchup.papers.today.compute.samples import cut_sample
from project import ROOT


@pytest.fixture(scope="module")
def penn():
    table = pd.read_csv(ROOT / "data/bundled/pwt110.csv").set_index(["year", "countrycode"])
    return np.log(table["rgdpe"] / table["pop"]).unstack().loc[1960:2023].dropna(axis=1)


@pytest.fixture(scope="module")
def review(offline_build):
    return json.loads((offline_build.root / "results/today/review.json").read_text("utf-8"))


def test_the_pairs_are_those_of_the_bundled_table(offline_build, penn):
    pairs = pd.read_csv(offline_build.root / "results/today/pwt110/pairs.csv")
    assert len(pairs) == penn.shape[1] * (penn.shape[1] - 1) / 2
    for pair in pairs.sample(20, random_state=0).itertuples():
        stat = adfuller(
            penn[pair.a] - penn[pair.b], maxlag=4, regression="ct", result_object=False
        )[0]
        assert pair.adf == pytest.approx(stat)


def test_the_prose_is_computed_from_the_data(offline_build, penn):
    first, last = penn.std(axis=1).iloc[[0, -1]]
    page = offline_build.page("today")
    assert f"went from {first:.2f} to {last:.2f}" in page
    assert f"These {penn.shape[1]} countries" in page


def test_every_paper_has_a_word_for_the_first_screen(review):
    outcomes = {claim["key"]: claim["published"]["holds"] for claim in review["claims"]}
    assert set(outcomes.values()) == {True, False, None}
    by_paper = review["exhibits"]["facts"]["by_paper"]
    assert by_paper.keys() == {"pesaran", "hobijn_franses", "beyaert", "harvey", "hualde_olmo"}
    assert by_paper.pop("harvey")["holds"] is None  # his measure of income is another
    assert all(today["holds"] is outcomes[today["claim"]] for today in by_paper.values())


def test_poor_and_rich_meet_in_relative_clubs_and_no_gap_that_crossed_zero_and_widened_counts(
    review,
):
    """An independent review of the first release counted 7 of 37, and found these gaps."""
    found = {claim["key"]: claim["published"] for claim in review["claims"]}
    assert found["today-poor-and-rich"]["holds"] is None
    assert found["today-poor-and-rich"]["evidence"].startswith("7 of the 37 poorest")
    gaps = review["exhibits"]["facts"]["mpd2023"]["gaps"]
    assert {"New Zealand", "United Kingdom"}.isdisjoint(gaps["hers_fractional"])
    assert "from +0.19 to −0.42" in found["today-slow-convergence"]["evidence"]
    assert "from +0.03 to −0.42" in found["today-slow-convergence"]["evidence"]


def test_poorer_countries_have_grown_faster_since_2000(review):
    table = pd.read_csv(ROOT / "data/bundled/pwt110.csv").set_index(["year", "countrycode"])
    ends = np.log(table["rgdpe"] / table["pop"]).unstack().loc[[2000, 2023]].dropna(axis=1)
    first, last = ends.to_numpy()
    slope = sm.OLS(last - first, sm.add_constant(first)).fit().params[1]
    speeds = review["exhibits"]["facts"]["speeds"]
    assert speeds["all"]["recent"]["speed"] == pytest.approx(-np.log(1 + slope) / 23)
    assert 2000 in speeds["usual"]["faster"]
    assert 1960 not in speeds["usual"]["faster"]


def test_no_key_holds_a_year_a_count_or_a_title(review):
    for table in review["exhibits"]["tables"]:
        if table["name"] != "today-table-9":  # whose rows are fixed starting years
            names = "\n".join(cell["name"] for cell in table["cells"])
            assert not re.search(r"\b(18|19|20)\d\d\b|\d countries|Penn|United States", names)


def test_chance_for_poor_and_rich_is_that_of_clubs_dealt_at_random():
    rng, incomes = np.random.default_rng(0), pd.Series(np.arange(12.0))
    clubs = np.array([1, 1, 1, 1, 2, 2, 2, 3, 3, 4, 5, 6])
    dealt = rng.permuted(np.tile(clubs, (4000, 1)), axis=1)
    joined = (dealt[:, :4, None] == dealt[:, None, 8:]).any(axis=2).sum(axis=1)
    found = poor_with_rich(incomes, pd.Series(dealt[0]))
    assert found["joined"] == joined[0]
    assert found["by_chance"] == pytest.approx(joined.mean(), abs=0.06)


@pytest.mark.parametrize(
    ("found", "power", "holds"), [(0, 0.1, None), (0, 0.9, False), (1, 0.9, False), (5, 0.1, True)]
)
def test_finding_nothing_refutes_a_claim_only_with_power(found, power, holds):
    chance = {"dt_converges": {"mean": 0.02, "pair_power": power}}
    facts = {"span": "", "g7": {"pairs": 21, "dt": found, "adf": 0}, "chance": chance}
    assert claims.cointegration(facts, 0.05).holds is holds


@pytest.mark.parametrize(
    ("stable", "power", "holds"), [(0, 0.04, None), (0, 0.9, True), (5, 0.04, False)]
)
def test_a_weak_test_that_finds_no_stable_gap_supports_nothing(stable, power, holds):
    gaps = {"level_now": 7, "level_and_stable": stable}
    chance = {"adf_converges": {"pair_power": power}}
    facts = {"gaps": gaps, "chance": chance, "benchmark_name": "", "last": ""}
    assert claims.two_questions(facts).holds is holds


@pytest.mark.parametrize(
    ("joined", "of_walks", "split", "holds"),
    [(7, 30, 0, None), (7, 95, 1, False), (1, 95, 1, None), (1, 30, 0, True)],
)
def test_shared_clubs_decide_only_if_the_algorithm_can_be_trusted(joined, of_walks, split, holds):
    counts = {"joined": joined, "poor": 37, "by_chance": 20}
    clubs = {"relative": counts, "perfect": counts, "simulated_size": 100}
    facts = {"clubs": clubs | {"of_walks": of_walks, "split": split}}
    assert claims.poor_and_rich(facts).holds is holds


def cut(folder, start=1990, end=None, benchmark="USA", faulty=None):
    """From a panel of 1980 to 2024, in which the United States has a fault in the year `faulty`."""
    index = pd.MultiIndex.from_product([["FRA", "JPN", "USA"], range(1980, 2025)])
    logs = np.random.default_rng(0).normal(0.02, 0.03, (3, 45)).cumsum(axis=1) + np.c_[[9, 8, 10]]
    panel = pd.DataFrame({"gdp_per_head": np.exp(logs).ravel(), "population": 5000.0}, index)
    if faulty:
        panel.loc[("USA", faulty), ["gdp_per_head", "fault"]] = np.nan, "it is zero"
    panel.rename_axis(["unit", "period"]).to_csv(folder / "pwt110.csv")
    outputs = [folder / name for name in ("sample", "logs", "population", "notices")]
    cut_sample(folder / "pwt110.csv", *outputs, start, end, benchmark)
    return read_json(outputs[0])["periods"][-1], read_json(outputs[-1])


def test_a_sample_follows_the_data_or_says_that_it_does_not(tmp_path):
    assert cut(tmp_path, faulty=1985) == ("2024", [])
    last, (notice,) = cut(tmp_path, end=2023)
    assert last == "2023"
    assert "2024" in notice
    assert "today.samples.pwt110.end" in notice


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"end": 2025}, "'today.samples.pwt110.end'"),
        ({"start": 1970}, "'today.samples.pwt110.start'"),
        ({"start": 2010}, "'today.samples.pwt110': 2010 to 2024 is too short"),
        ({"benchmark": "DEU"}, "'today.benchmark'"),
        ({"faulty": 2000}, "USA in 2000: it is zero"),
    ],
)
def test_a_sample_that_cannot_be_cut_names_the_cause(tmp_path, settings, message):
    with pytest.raises((ConfigError, DataError), match=message):
        cut(tmp_path, **settings)
