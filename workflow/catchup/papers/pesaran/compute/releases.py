"""The paper's samples, cut from other releases of their sources and tested again."""

from collections.abc import Mapping
from contextlib import suppress

from catchup.data.panel import Panel
from catchup.errors import DataError
from catchup.papers.pesaran.compute.decisions import TestedPairs

Samples = Mapping[str, TestedPairs]


def retest(panel: Panel, samples: Samples, windows: Mapping[str, int]) -> dict[str, TestedPairs]:
    """The same countries and years. A sample that the release does not cover is left out."""
    found = {}
    for name, tested in samples.items():
        with suppress(DataError):
            logs = panel.logs(units=tested.units, start=tested.years[0], end=tested.years[-1])
            found[name] = TestedPairs.of_logs(name, logs, windows[name], tested.rules)
    return found
