"""The sections on the cross-section, on planted panels and on those with published answers."""

import numpy as np
import pandas as pd
import pytest

from catchup.analysis.plan import SECTIONS, Settings
from catchup.analysis.prepare import Inputs
from catchup.analysis.section import Study, TableOf, module_of
from catchup.analysis.storage import read_findings, write_findings
from catchup.errors import DataError
from catchup.methods.cross_section.beta_sigma import beta_convergence
from catchup.methods.cross_section.log_t import log_t
from catchup.reading.read import read_panel

SETTINGS = {"level": 0.05, "max_lags": 4, "replications": 2000, "seed": 0, "methods": []}
NAMES = "spread rolling log_t robustness controls mobility neighbours dependence breaks"
APPLIED = {section.name: section for section in SECTIONS if section.name in NAMES.split()}


@pytest.fixture
def run(tmp_path):
    def run(name, inputs, **changes):
        """One section's study and part, with its tables as {name: {(row, column): value}}."""
        section = APPLIED[name]
        settings = Settings.of(SETTINGS | changes | {"methods": list(section.methods)})
        study = Study(inputs.sample(), settings)
        module_of(section).compute(study)
        write_findings(tmp_path / "found.json", study.found)
        study.found.update(read_findings(tmp_path / "found.json"))
        part = module_of(section).present(study)
        tables = {
            table.name: {(cell.row, cell.column): cell.value for cell in table.cells(study)}
            for table in (part.exhibits if part else ())
            if isinstance(table, TableOf)
        }
        return study, part, tables

    return run


def planted(logs, index=None, **given):
    index = pd.Index(1950 + np.arange(len(logs)) if index is None else index, name="year")
    frame = pd.DataFrame(logs, index).add_prefix("u")
    return Inputs(read_panel(frame, logs=True), "planted", **given)


def walks(nobs, units, seed=0, spread=0.5, shock=0.03):
    rng = np.random.default_rng(seed)
    return rng.normal(9, spread, units) + rng.normal(0.02, shock, (nobs, units)).cumsum(axis=0)


def ring(units):
    return {f"u{n}": [f"u{(n - 1) % units}", f"u{(n + 1) % units}"] for n in range(units)}


def test_controls_and_neighbours_run_only_if_given():
    assert not {"moran", "conditional_beta"} & {*Settings.of(SETTINGS).methods}
    assert Settings.of(SETTINGS | {"methods": ["beta"], "neighbours": "x"}).methods == [
        "beta",
        "moran",
    ]


def test_the_stated_power_of_beta_is_its_simulated_power(run):
    rng, first = np.random.default_rng(0), np.linspace(-0.3, 0.3, 40)
    logs = 9 + first + np.vstack([0 * first, rng.normal(0, 0.06, (20, 40))]).cumsum(axis=0)
    noise = beta_convergence(logs).details["residuals"].std() * 20
    ends = [[first, np.exp(-0.4) * first + rng.normal(0, noise, 40)] for _ in range(500)]
    simulated = np.mean([beta_convergence(y).pvalue < 0.05 for y in ends])
    assert run("spread", planted(logs))[0].found["beta"]["power"] == pytest.approx(
        simulated, abs=0.12
    )


def test_a_weak_test_that_finds_nothing_cannot_tell(run):
    said = run("spread", planted(walks(12, 5, spread=0.05)))[1].answers
    assert said["beta"].answer == "can't tell"
    assert run("spread", planted(walks(40, 60)))[1].answers["beta"].answer == "no"


def test_rolling_beta_dates_the_convergence_and_counts_in_years(run):
    closing = np.exp(-0.01 * np.minimum(np.arange(120), 60))[:, None] * np.linspace(-1, 1, 30)
    logs = walks(120, 30, spread=0, shock=0.002) + closing
    quarters = pd.period_range("1990Q1", periods=120, freq="Q").astype(str)
    _, part, tables = run("rolling", planted(logs, quarters))
    assert part.lead.startswith(
        "Those behind grew faster in the windows that start in 1990Q1 to 2004"
    )
    assert tables["rolling-beta"]["1990Q1", "Speed"] == pytest.approx(100 * 0.6 / 29.75, abs=0.1)


def test_random_walks_seldom_get_a_finding(run):
    findings = []
    for seed in range(12):
        inputs = planted(walks(30, 12, seed))
        findings.append(run("rolling", inputs)[0].found["rolling_beta"]["chance"] < 0.05)
        findings.append("is more than chance" in run("breaks", inputs)[1].lead)
        found = run("dependence", inputs)[0].found
        findings += [found["cd"]["pvalue"] < 0.05, found["cips"]["pvalue"] < 0.05]
    assert sum(findings) <= 6  # of 48, where 2.4 are expected


def test_the_flags_reach_the_log_t_test_and_chance_stands_beside_its_clubs(run):
    logs = walks(30, 20)
    study, part, _ = run("log_t", planted(logs), trim=0.2, smoothing=0, sieve=1)
    assert study.found["log_t"]["stat"] == pytest.approx(log_t(logs, 0.2, None).stat)
    assert "no smoothing, a trim of 0.2 and a sieve of 1" in part.methods
    assert part.lead.endswith("random walks give as many.")


def test_planted_breaks_are_dated(run):
    gaps = np.random.default_rng(0).normal(0, 0.01, (50, 8))
    gaps[25:, 1:] += 0.2
    _, part, tables = run("breaks", planted(walks(50, 1) + gaps, benchmark="u0"))
    assert "7 of 7 gaps to u0, which is more than chance" in part.lead
    assert tables["breaks"]["u3", "Break after"] == "1974"


def test_a_control_that_sets_the_long_run_level_is_found(run):
    rng = np.random.default_rng(0)
    school = rng.normal(size=60)
    weight = np.exp(-0.03 * np.arange(40))[:, None]
    logs = walks(40, 60, spread=0) + weight * rng.normal(0, 0.5, 60) + (1 - weight) * school / 2
    controls = pd.DataFrame({"school": school}).rename("u{}".format)
    _, part, tables = run("controls", planted(logs, controls=controls))
    speed = tables["conditional-beta"]["Speed, % a year", ("Conditional", "Estimate")]
    assert speed == pytest.approx(3, abs=0.8)
    assert "more of “school” goes with a higher club" in part.lead


def test_a_unit_without_a_control_is_named(tmp_path):
    levels = pd.DataFrame(np.exp(walks(12, 6)), pd.Index(range(2000, 2012), name="year"))
    levels.add_prefix("u").to_csv(tmp_path / "panel.csv")
    (tmp_path / "x.csv").write_text("unit,school\nu0,1\nu1,3\nu2,2\nu3,\nu4,7\nu5,5\n")
    options = {"controls": [str(tmp_path / "x.csv")]}
    with pytest.raises(DataError, match="'school' has no value for u3"):
        Inputs.read(tmp_path / "panel.csv", options)
    inputs = Inputs.read(tmp_path / "panel.csv", options | {"exclude": ["u3"]})
    assert inputs.controls["school"].tolist() == [1, 3, 2, 7, 5]


@pytest.mark.parametrize("name", APPLIED)
@pytest.mark.parametrize("case", ["tiny", "two units", "lines", "an index", "logs of both signs"])
def test_an_awkward_sample_gets_an_answer_or_a_reason(run, name, case):
    logs = {
        "tiny": walks(5, 4),
        "two units": walks(20, 2),
        "lines": 9 + np.outer(np.arange(1, 21), np.arange(10) / 100),
        "an index": walks(20, 10) - walks(20, 10)[8] + np.log(100),
        "logs of both signs": walks(20, 10) - 9,
    }[case]
    controls = pd.DataFrame({"x": np.cos(np.arange(logs.shape[1]))}).rename("u{}".format)
    study, part, _ = run(name, planted(logs, controls=controls, neighbours=ring(logs.shape[1])))
    assert study.found.keys() | study.left_out.keys() == APPLIED[name].methods.keys()
    assert (part is None) == (not study.found)
    assert part is None or "nan" not in " ".join([part.lead, *part.text])


def test_the_tables_of_du_2017(run, known):
    """Du (2017, Stata Journal), pp. 12–15 of the manuscript."""
    _, part, tables = run("log_t", Inputs.read(known / "ps2009.dta", {"measure": ["pgdp"]}))
    assert tables["log-t"]["All", "Slope"] == pytest.approx(-0.8748, abs=5e-5)
    assert tables["log-t-clubs"]["5", "t"] == pytest.approx(1.701, abs=5e-4)
    assert tables["log-t-unions"]["4 + 5", "t"] == pytest.approx(-0.6360, abs=5e-5)
    clubs = pd.read_csv(known / "du2017_clubs.csv", index_col="country")
    assert (
        part.sheets["clubs.csv"].loc[clubs.index].to_numpy().tolist() == clubs.to_numpy().tolist()
    )


def test_the_us_states_as_in_pysal(run, known):
    inputs = Inputs.read(known / "usjoin.csv", {"neighbours": known / "states48.gal"})
    counts, moran = (
        run("mobility", inputs)[2]["mobility-counts"],
        run("neighbours", inputs)[2]["moran"],
    )
    assert [counts[f"{n}", f"To {n}"] for n in range(1, 6)] == [707, 629, 610, 650, 724]
    assert [moran["1929", "I"], moran["2009", "I"]] == pytest.approx([0.652903, 0.412881], abs=1e-6)
