"""The reconstructions. Check values come from an independent implementation of each recipe."""

import json
from dataclasses import asdict, replace
from functools import cache

import numpy as np
import pandas as pd
import pytest

from catchup.data.clean import read_source
from catchup.data.panel import Panel
from catchup.data.provenance import Provenance, read_provenance
from catchup.data.rebuild import follow_recipe, rebuild
from catchup.data.sources import sources
from catchup.errors import ConfigError
from catchup.pipeline.datasets import Datasets
from project import ROOT


@cache
def panel_of(name, mirror):
    source = sources()[name]
    if not source.recipe:
        return Panel(name, read_source(mirror / source.file, source.reader))
    return Panel(name, follow_recipe(source, {n: panel_of(n, mirror) for n in source.ingredients}))


@pytest.mark.parametrize(
    ("name", "unit", "year", "expected"),
    [
        ("maddison2003", "USA", 1880, 2880.32),
        ("maddison2003", "NOR", 1884, 1611.84),
        ("maddison2003", "CHL", 1905, 1933.04),
        ("maddison2003", "USA", 1998, 26616.86),
        ("maddison2001", "USA", 1929, 6907.12),
        ("maddison2001", "DEU", 1884, 2274.31),
        ("maddison2001", "JPN", 1877, 775.78),
        ("maddison2001", "USA", 1998, 27321.05),
    ],
)
def test_maddisons_check_values(mirror, name, unit, year, expected):
    assert panel_of(name, mirror).wide().loc[year, unit] == pytest.approx(expected, abs=0.005)


def test_2003_passes_through_the_decades_even_where_it_was_not_fitted_to_them(mirror):
    ratio = (
        panel_of("maddison2003", mirror).wide() / panel_of("maddison2003_decades", mirror).wide()
    )
    assert ratio.loc[1870:].count().sum() > 1000
    assert (ratio.loc[1870:].drop(columns="USA") - 1).abs().max(axis=None) < 1e-9
    # The USA's path to 1980 uses no figure of the decade file, and that of 2007 is rounded.
    np.testing.assert_allclose(ratio.loc[1870:1980:10, "USA"], 1, atol=3e-4)


def test_the_oecd_revision_changes_both_measures_alike(mirror):
    new, old = panel_of("oecd2024", mirror), panel_of("oecd2023_12", mirror)
    assert new.wide("gdp").loc[2022, "CAN"] == pytest.approx(2_389_525, abs=0.5)
    factor = new.wide("gdp") / old.wide("gdp")
    per_head = (new.wide() / old.wide()).loc[1990:2022, ["CAN", "OECD"]]
    pd.testing.assert_frame_equal(factor.loc[1990:2022, ["CAN", "OECD"]], per_head)
    assert (factor.loc[1990:2022, "USA"] == 1).all() and factor.loc[2022, "OECD"] != 1


def run(folder, changes):
    """Rebuild oecd2024 from invented panels, with these changes to their provenance."""
    values = {"oecd2023_12": 100, "ppp2023": 3, "ppp2024": 2, "oecd": 90}
    for name, value in values.items():
        row = {"unit": "CAN", "period": 2000, "interpolated": False}
        row |= dict.fromkeys(["ppp"] if "ppp" in name else ["gdp", "gdp_per_head"], value)
        pd.DataFrame([row]).to_csv(folder / f"{name}.csv", index=False)
        used = replace(Provenance(name, name, "near", name, None, {}), **changes.get(name, {}))
        (folder / f"{name}.json").write_text(json.dumps(asdict(used)))
    inputs = ([folder / f"{name}.{kind}" for name in values] for kind in ("csv", "json"))
    rebuild(*inputs, folder / "out.csv", folder / "out.json", "oecd2024")
    used = read_provenance([folder / "out.json"])["oecd2024"]
    return Panel.read(folder / "out.csv").levels().loc[2000, "CAN"], used


LOST = {"source": "pwt110", "standing": "stand-in", "reason": "lost.csv is not in data/raw"}
OWN = {"standing": "own", "given_title": "Mine"}


@pytest.mark.parametrize(
    ("changes", "value", "source", "standing", "is_stand_in"),
    [
        ({}, 150, "oecd2024", "reconstruction", False),
        ({"oecd": LOST}, 150, "oecd2024", "reconstruction", False),
        ({"ppp2024": LOST}, 100, "oecd2023_12", "near", True),
        ({"oecd2023_12": LOST}, 90, "oecd", "near", True),
        ({"oecd2023_12": LOST, "oecd": LOST}, 100, "pwt110", "stand-in", True),
        ({"oecd": OWN, "ppp2024": LOST}, 90, "oecd", "own", False),
        ({"ppp2024": OWN}, 150, "oecd2024", "own", False),
    ],
)
def test_the_nearest_data_are_used_and_named(
    tmp_path, changes, value, source, standing, is_stand_in
):
    found, used = run(tmp_path, changes)
    assert (found, used.source, used.standing) == (value, source, standing)
    assert used.is_stand_in == is_stand_in == ("lost.csv" in (used.reason or ""))
    assert used.is_rebuilt == (standing == "reconstruction")
    assert ("Mine" in used.title and "Mine" in used.citation) == (standing == "own")


def datasets(**data):
    download = {"timeout": 1, "attempts": 1, "archive": "http://127.0.0.1:9/{sha256}"}
    config = {"mirror": None, "offline": True, "require_originals": False, "download": download}
    return Datasets(config | {"data": data}, ROOT / "data/bundled")


def test_a_users_file_needs_no_ingredient_and_is_named_by_its_title_or_itself(tmp_path):
    (tmp_path / "new.csv").write_text("other data")
    own = {"file": str(tmp_path / "new.csv")}
    assert datasets(maddison2007=own).files_behind(["maddison2003"]) == ["maddison2007"]
    assert datasets(maddison2003=own).files_behind(["maddison2003"]) == ["maddison2003"]
    assert len(datasets().files_behind(["maddison2003"])) == 4
    assert datasets(oecd=own).original("oecd").title == "new.csv"
    assert datasets(pwt110=own | {"title": "Mine"}).stand_in("oecd").title == "Mine"
    with pytest.raises(ConfigError, match=r"'data\.oecd2024\.url'"):
        datasets(oecd2024={"url": "http://127.0.0.1:9/oecd.csv"})


def test_a_users_url_replaces_both_addresses():
    assert datasets().original("oecd").urls[1] == f"http://127.0.0.1:9/{sources()['oecd'].sha256}"
    url = "http://127.0.0.1:9/oecd.csv"
    assert datasets(oecd={"url": url}).original("oecd").urls == [url]
