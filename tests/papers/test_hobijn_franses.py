from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

from catchup.data.provenance import read_provenance
from catchup.exhibits import Exhibits
from catchup.files import read_csv, read_logs
from catchup.methods.common.cramer_von_mises import CramerVonMises
from catchup.methods.common.seeds import stream
from catchup.papers.hobijn_franses.compute.score import AuthorsScore, implied_draws
from catchup.papers.hobijn_franses.design import COUNTRIES, roster
from catchup.papers.hobijn_franses.review import review
from catchup.verdicts.judge import judge_tables
from catchup.verdicts.review import Evidence
from catchup.verdicts.robustness import Curve
from plain.clubs import plain_clubs

CLUB_TABLES = ["IV", "V", "BII", "BIII", "BIV"]


def cells_of(build, *tables):
    return {n: c for t in tables for n, c in build.cells(f"hobijn-franses/table-{t}/").items()}


def results(build, path):
    return build.root / "results/hobijn_franses" / path


def rosters(build, path, track, stage):
    clubs = read_csv(results(build, f"{path}/clubs.csv"))
    return {roster(club["unit"]) for _, club in clubs[clubs["track"] == track].groupby(stage)}


def test_the_score_cuts_at_one_per_cent_but_rises_with_the_statistic():
    law = CramerVonMises(2, "c")
    scores = AuthorsScore({})(law.ppf([0.005, 0.015, 0.505, 0.905, 0.9899, 0.9901]), law)
    assert (scores[0], scores[-1]) == (1, 0)
    assert (np.diff([0.01, *scores[1:-1]]) > 0).all()
    # With percentiles 1..99, w = 40.5 has j = 41, and (41 + (98 − 40.5)/1)/100 = 0.985.
    assert AuthorsScore({law: np.arange(1.0, 100)})(np.array([40.5]), law) == pytest.approx(0.985)


def test_all_308_club_results_match_on_the_authors_files(full_build):
    verdicts = Counter(cell["verdict"] for cell in cells_of(full_build, *CLUB_TABLES).values())
    assert verdicts == {"match": 308}
    assert "Stand-in" not in full_build.page("hobijn-franses")


def test_corrected_counts(full_build):
    # Measured by a separate NumPy program, with p-values from Imhof's integral.
    expected = {"IV": "67/36 61/37 60/36", "V": "12/8 11/8 10/8 10/7 10/7 10/7"}
    cells = full_build.cells("hobijn-franses/")
    for table, counts in expected.items():
        for lags, count in enumerate(counts.split(), 1):
            names = (
                f"hobijn-franses/table-{table}/{s}/clubs/l{lags}" for s in ("perfect", "relative")
            )
            assert "/".join(cells[name]["corrected"] for name in names) == count
    page = full_build.page("hobijn-franses")
    assert "of which 23 have the same members" in page and "5 of the 42 clubs survive" in page


def test_corrected_clubs_are_those_of_a_gauss_run_with_true_pvalues(full_build):
    # From CLUSTERHF/berndurl.out in the repository that holds the copy of the authors' data.
    expected = {"AUT CAN ITA", "AUS GBR", "FRA NOR", "DEU FIN", "DNK NLD", "BEL USA", "JPN SWE"}
    assert rosters(full_build, "bernard-durlauf/l4", "corrected", "relative") == expected


def test_growth_clubs_differ_and_name_the_bandwidth_that_gives_them(full_build):
    cells = full_build.cells("hobijn-franses/text-5.2/").values()
    assert Counter(cell["verdict"] for cell in cells) == {"differs": 15}
    assert all("exactly the printed clubs at l = 5," in cell["note"] for cell in cells)


def test_the_misprint_is_shown_by_the_authors_own_file(full_build):
    cells = cells_of(full_build, "III")
    misprints = [name for name, cell in cells.items() if "misprint" in cell["note"]]
    assert misprints == ["hobijn-franses/table-III/zero-mean/k1/q90"]
    assert "1.1885" in cells[misprints[0]]["note"]


@pytest.mark.parametrize("draws", [2000, 20_000])
def test_the_spacing_of_percentiles_gives_the_number_of_draws(draws):
    rng, found = stream(0, "spacings", draws), {}
    for law in map(CramerVonMises, range(1, 6)):
        # Biased by 1%, as a simulation of short series might be.
        found[law] = 0.99 * law.ppf(np.quantile(rng.random(draws), np.arange(1, 100) / 100))
    assert implied_draws(found) == pytest.approx(draws, rel=0.2)


def test_three_bandwidths_give_the_same_clubs_on_both_tracks(full_build):
    page = full_build.page("hobijn-franses")
    # The paper's Table V, and our corrected one.
    assert "the same for l = 3 to 5." in page and "the same for l = 4 to 6." in page


def test_stand_ins_hold_the_countries_of_the_authors_files(full_build, offline_build):
    for sample, countries in COUNTRIES.items():
        for build in (full_build, offline_build):
            assert list(read_logs(results(build, f"{sample}/logs.csv"))) == countries.split()


def test_offline_every_cell_is_computed_and_the_page_says_on_what(offline_build):
    cells = offline_build.cells("hobijn-franses/")
    assert len(cells) == 403 and all(cell["computed"] for cell in cells.values())
    assert {c["verdict"] for c in cells_of(offline_build, *CLUB_TABLES).values()} == {
        "match",
        "vintage",
    }
    page = offline_build.page("hobijn-franses")
    assert "Stand-in data." in page and "lacks some of them" in page
    assert "Barbados, Cabo Verde, Hong Kong, Malta, Mauritius, Singapore, Seychelles." in page


def test_both_tracks_are_those_of_the_plain_version(offline_build):
    logs = read_logs(results(offline_build, "bernard-durlauf/logs.csv"))
    for track, options in {"published": {"score": AuthorsScore({})}, "corrected": {}}.items():
        for stage, clubs in plain_clubs(logs, 4, **options)[0].items():
            expected = {roster(logs.columns[club]) for club in clubs}
            assert rosters(offline_build, "bernard-durlauf/l4", track, stage) == expected


def test_table_iii_needs_no_data_and_every_difference_is_explained(offline_build):
    cells = cells_of(offline_build, "III").values()
    assert len(cells) == 80 and {cell["data"] for cell in cells} == {"none"}
    assert {cell["verdict"] for cell in cells} == {"match", "simulation", "erratum"}
    assert all("exact" in cell["note"] for cell in cells if cell["verdict"] == "erratum")


def test_percentiles_of_ours_that_were_wrong_would_not_be_called_errata(offline_build):
    exhibits = Exhibits.read(results(offline_build, "exhibits.json"))
    printed = {n: cell["printed"] for n, cell in offline_build.cells("hobijn-franses/").items()}
    used = read_provenance((offline_build.root / "data/clean").glob("*.json"))

    def errata(factor):
        tables = [
            replace(
                table,
                cells=[replace(c, value=c.value * factor) if c.se else c for c in table.cells],
            )
            for table in exhibits.tables
        ]
        cells = {cell.name: cell for table in tables for cell in table.cells}
        return review(
            Evidence(cells, judge_tables(tables, printed, used), exhibits.facts, used)
        ).errata

    assert [len(error.cells) for error in errata(1)] == [20, 1]
    assert not errata(1.02)


def test_the_curve_holds_the_printed_counts_between_its_yardsticks(full_build, offline_build):
    curve = Curve.read(results(full_build, "robustness.json"))
    # Section 5.2 of the paper.
    assert [spec.estimate for spec in curve.own] == [63, 42, 9, 7]
    assert all(spec.reference < spec.chance for spec in curve.specifications)
    # A stand-in is the later release itself, and is not counted twice.
    offline = Curve.read(results(offline_build, "robustness.json"))
    assert (len(curve.options["Data"]), len(offline.options["Data"])) == (2, 1)


def test_the_spread_is_the_distance_to_the_same_cell_on_the_later_release(
    full_build, offline_build
):
    # Offline, the later release stands in. Its percentiles are exact, so only p-values compare.
    later = read_csv(results(full_build, "later-clubs.csv")).query("track == 'corrected'")
    for (sample, lags), clubs in later.groupby(["sample", "lags"]):
        expected = rosters(offline_build, f"{sample}/l{lags}", "corrected", "relative")
        assert {roster(club["unit"]) for _, club in clubs.groupby("relative")} == expected
    spreads = [cell["vintage_spread"] for cell in cells_of(full_build, *CLUB_TABLES).values()]
    assert all(spreads) and any(map(float, spreads))


def test_every_exhibit_of_clubs_says_how_often_one_club_is_split(offline_build):
    exhibits = Exhibits.read(results(offline_build, "exhibits.json"))
    shown = [item for item in (*exhibits.tables, *exhibits.figures) if len(item.data) > 1]
    assert len(shown) == 17 and all("would split it in" in item.note for item in shown)


def test_simulated_rates_are_those_of_table_ai(offline_build):
    exponents = read_csv(results(offline_build, "rates.csv"), index_col=[0, 1, 2])["exponent"]
    # The powers of T and l, for the zero-mean test and then the level test.
    expected = {
        "trend": [3, 0, 3, 0],
        "drift": [2, -1, 2, -1],
        "walk": [1, -1, 1, -1],
        "mean": [1, 0, 0, 0],
        "null": [0, 0, 0, 0],
        "walk-and-mean": [1, 0, 1, -1],  # the faster of its two series' rates
    }
    for case, powers in expected.items():
        assert exponents[case].tolist() == pytest.approx(powers, abs=0.15)
