"""`catchup analyze` and the config's section, through the real workflow."""

import csv
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import time
from argparse import ArgumentParser
from contextlib import suppress
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from statsmodels.tsa.stattools import adfuller

from catchup.commands import analyze
from catchup.errors import CatchupError
from catchup.methods.clubs.algorithm import stationarity_clubs
from project import ROOT, Project

MARKUP = "<b>A&B</b> $x_1$ \\input{y} 5%"
FORMULA = "=1+1"
SHELL = "it's `a` $(b); ../{c}"
SOUND = ["France", "Japan", "Peru", "Kenya", "India", "Chile", "NA", MARKUP, FORMULA, SHELL]
STEPS = np.random.default_rng(0).normal(0.02, 0.03, (40, len(SOUND)))
LOGS = pd.DataFrame(8 + STEPS.cumsum(axis=0), range(1971, 2011), SOUND)


def run(*arguments):
    parser = ArgumentParser()
    analyze.add_arguments(parser)
    return analyze.run(parser.parse_args([str(argument) for argument in arguments]))


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    levels = np.exp(LOGS).assign(Spain=2 * np.exp(LOGS["France"]), World=5e3 + np.arange(40))
    levels["Chad"] = levels["Peru"].mask(levels.index == 1990, 0) ** 0.5
    long = levels.rename_axis("year").melt(ignore_index=False, var_name="country", value_name="gdp")
    path = tmp_path_factory.mktemp("données {x}") / "my 'panel' $1.csv"
    long.assign(pop=long["gdp"] + 1).to_csv(path)
    return path


@pytest.fixture(scope="module")
def out(file):
    assert run(file, "--out", file.parent / "the report", "--benchmark", "JPN", "--cores", 2) == 0
    return file.parent / "the report"


def read(path):
    return pd.read_csv(path, keep_default_na=False, na_values=[""])


def test_the_pairs_are_statsmodels(out):
    pairs = read(out / "pairs.csv")
    assert list(pairs)[:4] == ["a", "b", "adf", "adf_lags"]
    assert len(pairs) == 55
    for pair in pairs[pairs["b"] != "Spain"].itertuples():
        gap = LOGS[pair.a.lstrip("'")] - LOGS[pair.b.lstrip("'")]
        stat, _, lags, *_ = adfuller(gap, maxlag=4, regression="ct", result_object=False)
        assert (pair.adf, pair.adf_lags) == (pytest.approx(stat), lags)


def test_a_spoilt_pair_is_reported_and_has_no_outcome(out):
    spoilt = read(out / "pairs.csv").set_index(["a", "b", "spoilt"]).query("spoilt == spoilt")
    assert list(spoilt.index) == [("France", "Spain", "constant gap")]
    assert spoilt.isna().all(axis=None)
    assert "Outcomes for 54 pairs" in (out / "index.html").read_text(encoding="utf-8")


def test_the_clubs_are_the_librarys(out):
    clubs = read(out / "clubs.csv")
    assert list(clubs)[:3] == ["unit", "perfect", "relative"]
    expected = stationarity_clubs(LOGS, growth=False).membership
    np.testing.assert_array_equal(clubs[["perfect", "relative"]][:-1], expected)
    assert clubs["relative"].iloc[-1] not in expected["relative"].to_numpy()


def test_the_page_accounts_for_the_sample_and_its_links_work(out):
    page = (out / "index.html").read_text(encoding="utf-8")
    for text in (
        "Chad: a zero in 1990",
        "<li>World: ",
        "How does each stand to Japan?",
        "AIC over 0..4",
    ):
        assert text in page
    links = set(re.findall(r'(?:href|src)="([^"#:]+)"', page))
    assert {"figures/analysis-heat-map.png", "figures/analysis-relative-map.png"} <= links
    assert all((out / link).is_file() for link in links)
    assert "weighted_std" in read(out / "dispersion.csv")


def test_the_sheets_keep_their_released_columns(out):
    released = json.loads((ROOT / "tests/release/sheets-0.1.0.json").read_text(encoding="utf-8"))
    assert len(released) == 5
    for name, header in released.items():
        columns = [c for c in read(out / name) if not c.startswith("weighted_")]
        assert columns[: len(header.split(","))] == header.split(","), name


def test_names_stay_text(out):
    page = (out / "index.html").read_text(encoding="utf-8")
    assert "&lt;b&gt;A&amp;B&lt;/b&gt;" in page
    assert "<b>A&" not in page
    latex = (out / "tables/analysis-benchmark.tex").read_text(encoding="utf-8")
    assert r"\$x\_1\$ \textbackslash{}input\{y\} 5\%" in latex
    for path in out.rglob("*.csv"):
        cells = [cell for row in csv.reader(path.read_text("utf-8").splitlines()) for cell in row]
        assert not [cell for cell in cells if cell.startswith(("=", "@", "+"))], path
    assert set(read(out / "clubs.csv")["unit"]) >= {"NA", MARKUP, f"'{FORMULA}", SHELL}


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--level", 5], "--level: 5.0 is greater than"),
        (["--methods", "beta,clubz"], "--methods: 'clubz' is not one of"),
        (["--benchmark", "Jappan"], "--benchmark: there is no unit 'Jappan'. Did you mean 'Japan'"),
        (["--measure", "gnp"], "no measure 'gnp'. There are: gdp, pop"),
        (["--cores", 0], "--cores takes"),
    ],
)
def test_a_wrong_flag_is_refused_before_any_work(file, tmp_path, flags, message):
    with pytest.raises(CatchupError, match=message):
        run(file, "--out", tmp_path / "out", *flags)
    assert not (tmp_path / "out").exists()


def test_a_file_in_the_way_is_refused_before_any_work(file, tmp_path):
    (tmp_path / "clubs.csv").write_text("mine")
    with pytest.raises(CatchupError, match=r"clubs\.csv was not written by catchup"):
        run(file, "--out", tmp_path)
    assert [path.name for path in tmp_path.iterdir()] == ["clubs.csv"]


def test_the_same_from_the_config(file, out, tmp_path):
    project = Project.checkout(tmp_path)
    config = {"analyze": {"file": str(file), "out": "mine", "methods": ["pairwise"]}}
    project.run("analyze", config=config)
    pairs = read(tmp_path / "mine/pairs.csv")
    assert "dt" not in pairs
    pd.testing.assert_frame_equal(pairs, read(out / "pairs.csv")[pairs.columns])
    assert not project.pending("analyze", config=config)
    shutil.rmtree(tmp_path / "mine")
    assert project.pending("analyze", config=config) == {"analysis_publish", "analyze"}


def test_check_says_how_the_file_is_read_and_writes_nothing(file, tmp_path, capsys):
    assert run(file, "--check", "--out", tmp_path / "out") == 0
    said = capsys.readouterr().out
    for text in ("gdp", "11", "1971 to 2010", "World", "Chad"):
        assert text in said
    assert not (tmp_path / "out").exists()
    assert run(file, "--check") == 0
    with pytest.raises(CatchupError, match="--out must name a folder"):
        run(file)


def test_an_unwritable_folder_is_refused_before_the_file_is_read(tmp_path):
    (tmp_path / "plain").write_text("a file, in which no folder can be made")
    with pytest.raises(CatchupError, match="cannot be written to"):
        run(tmp_path / "absent.csv", "--out", tmp_path / "plain/out")


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_sigterm_stops_every_job_and_leaves_nothing(file, tmp_path):
    scratch = tmp_path / "scratch"
    scratch.mkdir()

    def processes():
        found = []
        for path in Path("/proc").glob("[0-9]*/environ"):
            with suppress(OSError):
                found += [path] * (f"TMPDIR={scratch}".encode() in path.read_bytes())
        return found

    command = [sys.executable, "-m", "catchup", "analyze", file, "--out", tmp_path / "out"]
    environment = os.environ | {"TMPDIR": str(scratch)}
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as process:
        while process.poll() is None and not list(scratch.glob("*/logs/analysis_chance/*.log")):
            time.sleep(0.05)
        assert len(processes()) > 2
        process.terminate()
        said = process.stdout.read()
    assert process.returncode == 128 + signal.SIGTERM
    assert "these 11 " in said.lower()
    deadline = time.monotonic() + 5
    while processes() and time.monotonic() < deadline:
        time.sleep(0.05)
    assert not processes()
    assert not list(scratch.iterdir())
    assert not (tmp_path / "out").exists()
