import re

import numpy as np
import pandas as pd
import pytest

from catchup.data.clean import read_source
from catchup.data.countries import country_code, country_name
from catchup.data.panel import Panel
from catchup.data.sources import sources
from catchup.errors import ConfigError, DataError
from catchup.files import sha256_of, write_csv
from project import ROOT

BUNDLED = ROOT / "data/bundled"


def panel_of(name, folder=BUNDLED, reader=None):
    source = sources()[name]
    return Panel(name, read_source(folder / source.file, reader or source.reader))


@pytest.mark.parametrize("source", sources().values(), ids=sources())
def test_the_registry_is_complete(source):
    assert source.standing in ("authors", "near", "stand-in", "reconstruction")
    assert all((source.citation, source.terms, source.vintage))
    if source.recipe:
        assert all(sources()[name].file for name in (*source.ingredients, *source.releases))
        assert source.replaced_by in source.releases and sources()[source.releases[0]].stand_in
    elif source.url:
        assert re.fullmatch("[0-9a-f]{64}", source.sha256)
        assert re.search("/[0-9a-f]{40}/", source.urls[0]) and source.sha256 in source.urls[1]
        assert (
            source.computed_stand_in
            or any(source.name in other.ingredients for other in sources().values())
            or not sources()[source.stand_in].url
        )
        assert not (BUNDLED / source.file).exists()
    else:
        assert sha256_of(BUNDLED / source.file) == source.sha256


@pytest.mark.parametrize("name", ["pwt61", "pwt56", "pwt110", "mpd2023", "us_japan"])
def test_bundled_panels_have_uniform_codes(name):
    units = panel_of(name).frame["unit"].unique()
    assert all(country_code(unit) == unit for unit in units)


@pytest.mark.parametrize("name", ["pwt55", "bernard_durlauf", "maddison2007", "maddison2010"])
def test_an_original_has_the_codes_and_the_growth_of_its_stand_in(mirror, name):
    original, stand_in = panel_of(name, mirror).wide(), panel_of(sources()[name].stand_in).wide()
    assert all(country_code(unit) == unit for unit in original)
    for unit in ("USA", "JPN", "GBR", "DEU"):
        growth = np.log(stand_in[unit]).diff()
        assert (
            np.log(original.dropna(axis=1, thresh=min(len(original), 100)))
            .diff()
            .corrwith(growth)
            .idxmax()
            == unit
        )


def test_the_oecd_stand_in_is_near_the_original(mirror):
    stand_in = panel_of("pwt110", reader=sources()["oecd"].stand_in_reader)
    for variable in ("gdp", "gdp_per_head"):
        sample = (variable, ["USA", "FRA", "OECD"], 1990, 2019)
        assert np.allclose(
            stand_in.logs(*sample), panel_of("oecd", mirror).logs(*sample), atol=0.15
        )


def test_only_japan_is_interpolated_and_it_is_flagged():
    panel = panel_of("mpd2023")
    filled = panel.frame[panel.frame["interpolated"]]
    assert set(filled["unit"]) == {"JPN"}
    assert list(filled["period"]) == [*range(1871, 1874), *range(1875, 1885)]
    assert np.allclose(np.diff(panel.logs(units=["JPN"], start=1874, end=1885)["JPN"], 2), 0)


def test_a_hole_is_named():
    with pytest.raises(DataError, match="pwt61 lacks gdp_per_head for DEU in 1961"):
        panel_of("pwt61").logs(units=["FRA", "DEU"], start=1961, end=2000)


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("DEU,1990,0,1", "is 0"),
        ("DEU,1990,-3,1", "is -3"),
        ("DEU,1990,inf,1", "is inf"),
        ("DEU,1990,lots,1", "is 'lots'"),
        ("GER,1990,1,1\nDEU,1990,2,1", "two rows"),
    ],
)
def test_a_bad_value_stops_only_a_sample_that_uses_it(tmp_path, rows, cause):
    sound = "FRA,1990,5,0\nFRA,1991,6,1\nFRA,1991,6,1\nDEU,1991,7,1\nITA,1990,..,1\nITA,1991,8,1"
    (tmp_path / "pwt61.csv").write_text(f"isocode,year,rgdpl,pop\n{sound}\n{rows}")
    write_csv(tmp_path / "clean.csv", panel_of("pwt61", tmp_path).frame)
    panel = Panel.read(tmp_path / "clean.csv")
    assert panel.levels(start=1991).loc[1991].to_dict() == {"FRA": 6, "DEU": 7, "ITA": 8}
    assert list(panel.levels(among=["FRA", "ITA"])) == list(panel.levels(units=["FRA"])) == ["FRA"]
    for units in (None, ["DEU"]):
        with pytest.raises(DataError, match=f"DEU in 1990: .*{cause}"):
            panel.levels(units=units)


@pytest.mark.parametrize(
    ("rows", "cause"),
    [("", "no data"), ("FRA,1990s,1,1", "not a year"), (",1990,1,1", "no country")],
)
def test_a_bad_file_is_refused_by_cause(tmp_path, rows, cause):
    (tmp_path / "pwt61.csv").write_text(f"isocode,year,rgdpl,pop\n{rows}")
    with pytest.raises(DataError, match=rf"pwt61\.csv.*{cause}"):
        panel_of("pwt61", tmp_path)


def test_the_end_of_a_sample_follows_the_data():
    rows = [(f"u{n}", year, 1.0) for n in range(20) for year in range(2000, 2011)]
    rows += [("u0", 2011, 1.0), ("u1", 2011, 1.0)]
    panel = Panel("p", pd.DataFrame(rows, columns=["unit", "period", "gdp_per_head"]))
    assert panel.sample_end(None, "a.end", ["u0", "u1"]) == (2011, None)
    end, notice = panel.sample_end(None, "a.end")
    assert end == 2010 and "only 2 " in notice
    end, notice = panel.sample_end(2005, "a.end")
    assert end == 2005 and "2010" in notice and "a.end" in notice
    for end, units in [(2012, None), (2011, ["u0", "u2"])]:
        with pytest.raises(ConfigError, match=rf"'a\.end': {end} is beyond the data"):
            panel.sample_end(end, "a.end", units)
    assert panel.reaching(2011, "a.end") is panel
    with pytest.raises(ConfigError, match=r"'a\.end': 2012 is beyond the data, for p ends in 2011"):
        panel.reaching(2012, "a.end")
    with pytest.raises(DataError, match="lacks gdp_per_head for ZZZ"):
        panel.sample_end(None, "a.end", ["u0", "ZZZ"])


def test_a_missing_column_is_named(tmp_path):
    pd.DataFrame({"isocode": ["FRA"], "year": [1990]}).to_csv(tmp_path / "pwt61.csv")
    with pytest.raises(DataError, match="rgdpl"):
        panel_of("pwt61", tmp_path)


def test_names_and_old_codes_map_to_iso():
    spellings = ["GER", "côte d'ivoire ", "Korea, Rep.", "Trinidad & Tobago", "Total Africa", "NA"]
    assert list(map(country_code, spellings)) == ["DEU", "CIV", "KOR", "TTO", None, None]
    assert country_name("KOR") == "South Korea"
