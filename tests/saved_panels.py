"""Invented panels, and ways of saving them, for the tests of the reader."""

import io

import numpy as np
import pandas as pd

YEARS = range(2000, 2022)
UNITS = ["Côte d'Ivoire", "NA", "São Tomé", "Korea, Rep."]


STEPS = np.random.default_rng(0).normal(0.02, 0.03, (12, 4))


WIDE = pd.DataFrame(
    np.exp(6.5 + np.arange(4) + STEPS.cumsum(axis=0)).round(2),
    index=pd.Index(range(1990, 2002), name="year"),
    columns=pd.Index(UNITS, name="country"),
)


LONG = WIDE.T.stack().rename("gdp").reset_index()


LAYOUTS = {"long": LONG, "time down": WIDE.reset_index(), "time across": WIDE.T.reset_index()}


QUARTERS = pd.period_range("1999Q3", periods=12, freq="Q")


def assert_is_the_panel(panel, periods=WIDE.index):
    assert list(map(str, panel.logs.index)) == list(map(str, periods))
    assert sorted(panel.logs) == sorted(UNITS)
    np.testing.assert_allclose(panel.levels[UNITS], WIDE, rtol=1e-12)


def csv(frame, **options):
    return frame.to_csv(index=False, **options)


def spelt(frame, thousands, decimal):
    marks = str.maketrans({",": thousands, ".": decimal})
    return frame.map(lambda x: f"{x:,.2f}".translate(marks) if isinstance(x, float) else x)


def binary(write):
    buffer = io.BytesIO()
    write(buffer)
    return buffer.getvalue()


def panel(units="abcde", **cells):
    values = np.random.default_rng(1).uniform(100, 900, (20, len(units)))
    frame = pd.DataFrame(values, pd.Index(range(1980, 2000), name="year"), list(units))
    for unit, (years, value) in cells.items():
        frame.loc[years, unit] = value
    return frame


def economies(names, totals=(), kind="mean", seed=0, years=YEARS):
    """Random walks about a common one. Each of `totals` stands before its slice of the units.

    A mean is weighted by populations that drift apart, as real ones do.
    """
    names = names.split("|") if isinstance(names, str) else list(names)
    rng, shape = np.random.default_rng(seed), (len(years), len(names))
    steps = rng.normal(0.02, 0.015, (len(years), 1)) + rng.normal(0, 0.015, shape)
    frame = pd.DataFrame(np.exp(rng.normal(10, 0.3, len(names)) + steps.cumsum(0)), years, names)
    drift = np.arange(len(years))[:, None] * rng.normal(0, 0.005, len(names))
    people = pd.DataFrame(np.exp(rng.normal(0, 0.6, len(names)) + drift), years, names)
    for total, members in dict(totals).items():
        own = names[members]
        weights = people[own].div(people[own].sum(axis=1), axis=0) if kind == "mean" else 1
        frame.insert(list(frame).index(own[0]), total, (frame[own] * weights).sum(axis=1))
    return frame.round().astype(int).rename_axis("year")


def across(frame, corner="unit", separator=",", period=str, number=str):
    """Time across. A name with separators fills several columns."""
    rows = [[corner, *map(period, frame.index)], *([u, *map(number, frame[u])] for u in frame)]
    return "".join(separator.join(row) + "\n" for row in rows)


def long(frame, header, row):
    lines = (row(unit, year, value) for unit in frame for year, value in frame[unit].items())
    return "\n".join([header, *lines, ""])
