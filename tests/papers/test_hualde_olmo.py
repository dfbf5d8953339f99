"""Expected values come from the paper, from a known design, or from statsmodels and arch."""

from dataclasses import replace
from itertools import product

import numpy as np
import pandas as pd
import pytest
from arch.unitroot.cointegration import FullyModifiedOLS
from statsmodels.stats.proportion import proportion_confint
from statsmodels.tsa.ar_model import AutoReg

from catchup.data.panel import Panel
from catchup.methods.common.kernels import autoregression
from catchup.papers.hualde_olmo.checks.study_claims import Curves, study_claims
from catchup.papers.hualde_olmo.compute.four_tests import Conventions
from catchup.papers.hualde_olmo.compute.processes import Process
from catchup.papers.hualde_olmo.compute.robustness import random_walks
from catchup.papers.hualde_olmo.compute.study import Study, processes
from catchup.papers.hualde_olmo.design import FIGURES, TESTS
from catchup.verdicts.robustness import Curve


@pytest.fixture(scope="module")
def rates(offline_build):
    return pd.read_csv(offline_build.build / "tables/hualde-olmo-rates.csv")


def test_the_processes_are_those_of_equations_13_and_14():
    x2, x1 = Process(200, 0.7, 0.6, 0.8, beta=2, trend_ratio=1.5).draw(500, seed=1)
    v1 = np.diff(x1, axis=0) - 0.417
    v2 = (x2 - 2 * x1 - 1.5 * 0.417 * np.arange(1, 201)[:, None])[1:]
    shocks = [(v[1:] - phi * v[:-1]).ravel() for v, phi in ((v1, 0.7), (v2, 0.6))]
    np.testing.assert_allclose(np.cov(shocks), [[1, 0.8], [0.8, 1]], atol=0.02)
    np.testing.assert_allclose(np.mean(shocks, axis=1), 0, atol=0.02)
    assert [autoregression(v)[0].mean() for v in (v1, v2)] == pytest.approx([0.7, 0.6], abs=0.03)


def test_a_design_point_does_not_depend_on_its_company():
    study, points = Study(Conventions(bootstraps=199), 100), processes(35)[:16]
    together, alone = study.rates(points), study.rates(points[-1:])
    assert alone.rate.max() > 0
    assert list(together.rate[-len(alone) :]) == list(alone.rate)
    reseeded = replace(study, conventions=Conventions(bootstraps=199, seed=1))
    assert list(reseeded.rates(points[-1:]).rate) != list(alone.rate)


def test_the_study_covers_the_captions_and_the_text(rates):
    drawn = rates.query("variant == 'baseline' and stage == 'both' and delay == 0")
    left = {(1, 0.5 * j - 3) for j in range(1, 13)}
    right = {(beta, 0) for beta in (*range(-4, 5), -0.5, 0.5, 1.5)}
    panels = drawn.groupby(["nobs", "phi1", "rho", "test"])
    assert set(panels.groups) == set(product((35, 50, 100), (0.5, 0.7), (0.5, 0.8), TESTS))
    for _, panel in panels:
        assert set(zip(panel.beta, panel.trend_ratio, strict=True)) >= left | right
    assert set(rates.replications) == {1000}


def test_the_bands_are_wilsons(rates):
    expected = proportion_confint((1000 * rates.rate).round(), 1000, method="wilson")
    np.testing.assert_allclose([rates.lower, rates.upper], expected, atol=1e-6)


def test_every_first_stage_has_a_size_near_five_percent(rates):
    null = rates.query("variant == 'baseline' and stage == 'first' and beta == 0 and delay == 0")
    np.testing.assert_allclose(null.groupby(["test", "nobs"]).rate.mean(), 0.05, atol=0.015)


def test_power_falls_with_the_window(rates):
    power = rates.query("variant.str.startswith('M') and stage == 'first' and beta == 1")
    by_window = power.pivot_table(index="variant", columns="nobs", values="rate")
    assert by_window.shape == (4, 3)
    assert (by_window.diff().iloc[1:] < 0).all(axis=None)


def claims_on(rate):
    """The claims' outcomes on made-up curves."""
    points = [(p, t) for n in (35, 50, 100) for p in processes(n) if not p.delay for t in TESTS]
    rows = pd.DataFrame({**vars(p), "test": t, "rate": rate(p, t)} for p, t in points)
    facts = {"level": 0.05, "sizes": [35, 50, 100], "replications": 1000, "rates": rows}
    return {claim.published.holds for claim in study_claims(Curves(facts))}


def test_every_claim_can_hold_and_can_fail():
    def as_the_paper_describes(point, test):
        if point.trend_ratio or point.beta == 0:
            return 0.05 if test == "sl" else 0.01
        if point.beta < 0:
            return 0 if test == "dt" else 0.3
        power = {35: 0.3, 50: 0.5, 100: 0.8}[point.nobs]
        weak = test in ("pesaran", "hansen") and point.nobs < 100
        return (power / 5 if weak else power) + 0.1 * (point.phi1 == FIGURES[4][0])

    assert claims_on(as_the_paper_describes) == {True}
    assert claims_on(lambda point, test: 0.08) == {False}


def test_every_printed_cell_is_computed(offline_build):
    cells = offline_build.cells("hualde-olmo/").values()
    assert len(cells) == 511
    assert {cell["verdict"] for cell in cells} == {"match", "vintage"}


def test_one_pair_of_the_corrected_track_equals_arch_and_statsmodels(offline_build):
    logs = Panel.read(offline_build.root / "data/clean/oecd2024.csv").logs("gdp", None, 1990, 2022)
    y, x = logs["FRA"].to_numpy(), logs["USA"].to_numpy()
    fit = FullyModifiedOLS(y, x[:, None], "ct").fit(
        "quadratic-spectral", force_int=False, bandwidth_method="andrews"
    )
    errors = fit.resid.to_numpy()
    innovations = [AutoReg(series, 1).fit().resid for series in (np.diff(x), errors[1:])]
    expected = {
        "table-1/total/FRA-USA/beta": fit.params.iloc[0],
        "table-1/total/FRA-USA/se": fit.std_errors.iloc[0],
        "table-2/total/FRA-USA/trend": fit.params["trend"],
        "table-2/total/FRA-USA/se": fit.std_errors["trend"],
        "table-3/phi1/FRA": AutoReg(np.diff(y), 1).fit().params[1],
        "table-3/phi2/FRA-USA": AutoReg(errors, 1).fit().params[1],
        "table-3/rho/FRA-USA": np.corrcoef(innovations)[0, 1],
    }
    cells = offline_build.cells()
    computed = {name: float(cells[f"hualde-olmo/{name}"]["corrected"]) for name in expected}
    assert computed == pytest.approx(expected, rel=1e-5)


def test_the_reconstruction_gives_the_printed_estimates(full_build):
    # The bounds and the one pair's values were reached by a separate NumPy program.
    cells = {n: c for t in "123" for n, c in full_build.cells(f"hualde-olmo/table-{t}/").items()}
    assert len(cells) == 287
    assert sum(cell["verdict"] == "match" for cell in cells.values()) >= 238
    slopes = [cell for name, cell in cells.items() if name.endswith("/beta")]
    assert np.mean([abs(float(c["computed"]) - float(c["printed"])) for c in slopes]) < 0.002
    expected = {"1/beta": 1.41177, "1/se": 0.23137, "2/trend": -0.013852, "2/se": 0.009417}
    for key, value in expected.items():
        cell = cells[f"hualde-olmo/table-{key[0]}/total/CAN-FRA{key[1:]}"]
        assert float(cell["computed"]) == pytest.approx(value, rel=1e-4)
    assert all(cell["vintage_spread"] for cell in cells.values())
    assert "lost a minus sign" in cells["hualde-olmo/table-3/rho/USA-OECD"]["note"]


def test_the_rivals_match_and_no_release_explains_the_new_tests_pairs(full_build):
    cells = full_build.cells("hualde-olmo/table-4/")
    rivals = [cell["verdict"] for name, cell in cells.items() if not name.endswith("/dt")]
    assert (len(rivals), rivals.count("match")) == (168, 167)
    printed = [c for name, c in cells.items() if name.endswith("/dt") and c["printed"] == "1"]
    assert [(c["verdict"], float(c["vintage_spread"])) for c in printed] == [("differs", 0)] * 6


def test_the_page_says_which_data_it_used(offline_build, full_build):
    offline, full = offline_build.page("hualde-olmo"), full_build.page("hualde-olmo")
    assert "does not use the reconstruction" in offline and "On the unreconstructed" not in offline
    assert "looks like a slip" not in offline and "looks like a slip" in full
    for words in ("On the reconstruction,", "December 2023, the same conventions", "only a lead"):
        assert words in full


def test_the_curves_own_specification_is_table_4(full_build):
    cells = full_build.cells("hualde-olmo/table-4/")
    found = {name for name, cell in cells.items() if cell["computed"] == "1"}
    alone = [
        name
        for name in found
        if name.endswith("/dt") and not {name[:-2] + "pesaran", name[:-2] + "hansen"} & found
    ]
    curve = Curve.read(full_build.root / "results/hualde_olmo/robustness.json")
    assert [spec.estimate for spec in curve.own] == [len(alone)]
    assert len(curve.options["Data"]) == 3 and 0 < curve.holding < len(curve.specifications)
    # A test of level α that also needs a second stage finds fewer than α of the 56 pairs.
    for spec in curve.specifications:
        assert spec.chance <= 56 * float(spec.choices["Level"][:-1]) / 100


def test_the_random_walks_have_the_moments_of_the_datas_growth():
    levels = np.stack(Process(30, 0.5, 0.6, 0.5).draw(1, seed=1), axis=1)
    observed = np.diff(levels, axis=0).reshape(-1, 2)
    steps = np.diff(random_walks(levels, 2000, 0), axis=0)
    np.testing.assert_allclose(steps.reshape(-1, 2).mean(axis=0), observed.mean(axis=0), atol=0.03)
    np.testing.assert_allclose(np.cov(steps.reshape(-1, 2).T), np.cov(observed.T), rtol=0.03)
    assert abs(np.corrcoef(steps[1:].ravel(), steps[:-1].ravel())[0, 1]) < 0.03


def test_the_simulations_are_not_repeated_for_new_data(offline_build, full_build):
    def written(build, name):
        return (build.root / "results/hualde_olmo" / name).stat().st_mtime_ns

    assert written(full_build, "rates/35.csv") == written(offline_build, "rates/35.csv")
    assert written(full_build, "exhibits.json") > written(offline_build, "exhibits.json")
