import io

import numpy as np
import pandas as pd
import pytest
from matplotlib.colors import to_hex
from matplotlib.path import Path

from catchup.errors import DataError
from catchup.methods.common.seeds import stream
from catchup.report.club_map import club_map
from catchup.report.club_paths import club_paths
from catchup.report.outlines import equal_earth, outlines, territories, undrawable

# Longitude and latitude.
PLACES = {
    "paris": (2.3, 48.9),
    "madrid": (-3.7, 40.4),
    "warsaw": (21.0, 52.2),
    "vienna": (16.0, 48.0),
    "berlin": (13.4, 52.5),
    "lesotho": (28.2, -29.5),
    "pretoria": (28.2, -25.7),
}


def colour_at(figure, place):
    (shapes,) = figure.axes[0].collections
    (point,) = equal_earth(np.array([PLACES[place]]))
    covering = [i for i, path in enumerate(shapes.get_paths()) if path.contains_point(point)]
    return to_hex(shapes.get_facecolor()[covering[-1]])


def test_the_map_colours_countries_by_club():
    clubs = pd.Series({"France": 1, "ESP": 1, "POL": 2, "ITA": 2, "AUT": 3, "Atlantis": 2})
    figure = club_map(clubs)
    assert colour_at(figure, "paris") == colour_at(figure, "madrid")
    assert len({colour_at(figure, city) for city in ("paris", "warsaw", "vienna", "berlin")}) == 4
    (axes,) = figure.axes  # Europe alone needs no close-up
    assert sorted(text.get_text() for text in axes.texts) == ["1", "1", "2", "2"]


def test_an_enclave_is_not_painted_over():
    figure = club_map(pd.Series({"ZAF": 1, "NAM": 1, "LSO": 2}))
    assert colour_at(figure, "lesotho") != colour_at(figure, "pretoria")


def test_the_projection_preserves_areas():
    def area(latitude):
        x, y = equal_earth(np.array([[0, 0], [1, 0], [1, 1], [0, 1]]) / 100 + [70, latitude]).T
        return (x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2

    # On the unit sphere, a small square has area side² cos(latitude).
    for latitude in (0, 40, -75):
        expected = np.radians(0.01) ** 2 * np.cos(np.radians(latitude))
        assert area(latitude) == pytest.approx(expected, rel=1e-3)
    assert Path(outlines()["POL"][0]).contains_point(equal_earth(np.array([PLACES["warsaw"]]))[0])


def test_former_states_are_drawn_as_their_successors():
    assert territories(["CSK"]) == {"CZE": "CSK", "SVK": "CSK"}
    assert territories(["CSK", "Slovakia"]) == {"CZE": "CSK", "SVK": "Slovakia"}
    assert undrawable(["YUG", "HVO", "Singapore", "Ohio", 7]) == ["Singapore", "Ohio", 7]
    with pytest.raises(DataError, match="none of the units"):
        club_map(pd.Series({"Ohio": 1, "Utah": 1}))


def walks(periods, units):
    values = stream(0, "paths").standard_normal((len(periods), len(units))).cumsum(axis=0)
    return pd.DataFrame(values, periods, units)


def panels(figure):
    """Each panel's lines, by its title."""
    (axes,) = figure.axes
    titles = [text.get_text() for text in axes.texts if text.get_label() == "title"]
    lines = [found.get_segments() for found in axes.collections if found.get_label() == "paths"]
    return dict(zip(titles, lines, strict=True))


def test_each_panel_holds_its_members_paths():
    logs = walks(pd.period_range("1990Q1", periods=40, freq="Q"), ["a", "$b", "c^{$", "d"])
    figure = club_paths(logs, pd.Series([1, 2, 1, 3], logs.columns))
    assert list(panels(figure)) == ["Club 1: a c^{$", "Alone: $b d"]
    figure.savefig(io.BytesIO(), format="png")

    # Read the first panel as a reader would, by its ticks' labels.
    lines, texts = np.array(panels(figure)["Club 1: a c^{$"]), figure.axes[0].texts
    ticks = [
        (text.get_position()[1], float(text.get_text().replace("−", "-")))
        for text in texts
        if text.get_position()[0] < lines[0, 0, 0]
    ]
    read = np.polyval(np.polyfit(*np.transpose(ticks), 1), lines[..., 1])
    np.testing.assert_allclose(sorted(read.tolist()), sorted(logs[["a", "c^{$"]].T.values.tolist()))
    quarter = next(text for text in texts if text.get_text() == "1991Q2")
    assert quarter.get_position()[0] == pytest.approx(lines[0, 5, 0])


def test_a_constant_path_is_drawn():
    figure = club_paths(pd.DataFrame({"a": [2.0] * 9}), pd.Series({"a": 1}))
    assert np.isfinite(panels(figure)["Alone: a"]).all()


def test_a_large_panel_is_abridged_and_says_so():
    logs = walks(range(1950, 2000), range(3000))
    clubs = pd.Series(np.maximum(np.arange(3000) // 2, 1000))
    figure = club_paths(logs, clubs, most=4)
    assert len(panels(figure)) == 4
    assert len(panels(figure)["Club 1000: 2,002 units"]) == 60
    assert "The 4 largest of 500 clubs. At most 60 lines" in figure.get_supxlabel()
