"""The job that gathers the blocks of pairs: their verdicts, their counts and pairs.csv.

It holds one block at a time, so its memory does not grow with the number of pairs.
"""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from catchup.analysis.sample import Findings, Sample
from catchup.analysis.spoilt import SINGULAR, pairs_in_blocks, spoilt_pairs
from catchup.analysis.spreadsheet import as_text, write_rows
from catchup.analysis.study import fewest_periods
from catchup.analysis.verdicts import PairRules
from catchup.files import read_csv, write_csv, write_json
from catchup.methods.cointegration.positive_cointegration import default_lags
from catchup.methods.common.arrays import Bools, Ints
from catchup.methods.common.long_run import cube_root_lags
from catchup.methods.common.many_series import Gaps
from catchup.methods.pairwise.all_pairs import Columns

# The heat map pools neighbouring units so as to have no more rows than this.
HEAT_ROWS = 160
_SPOILT_SHOWN = 50


class Tally:
    """Counts over the pairs seen so far. A spoilt pair enters no test's count."""

    def __init__(self, sample: Sample, clubs: pd.DataFrame) -> None:
        self.sample = sample
        self.clubs = {
            name: clubs[name].to_numpy() for name in ("relative", "log_t") if name in clubs
        }
        self.tested = 0
        self.counts: Counter[str] = Counter()
        self.jointly: dict[str, Counter[str]] = {}
        self.lags: dict[str, Counter[int]] = {}
        self.spoilt: Counter[str] = Counter()
        self.examples: list[tuple[str, str, str]] = []
        self.with_benchmark: dict[str, dict[str, bool]] = {}
        self.heat: list[pd.Series] = []
        ranks = (-sample.logs.iloc[-1].to_numpy()).argsort(kind="stable").argsort()
        self.heat_rows = ranks * min(HEAT_ROWS, len(ranks)) // len(ranks)

    def add(self, gaps: Gaps, columns: Columns, verdicts: dict[str, Bools], reasons: Any) -> None:
        units, sound = self.sample.units, reasons == ""
        self.tested += int(sound.sum())
        self.counts.update({name: int(found[sound].sum()) for name, found in verdicts.items()})
        for name in columns.keys() & {"adf_lags", "growth_lags"}:
            orders = np.bincount(columns[name][sound]).tolist()
            self.lags.setdefault(name, Counter()).update(dict(enumerate(orders)))
        self.spoilt.update(reasons[~sound])
        for n in np.flatnonzero(~sound)[: _SPOILT_SHOWN - len(self.examples)]:
            self.examples.append((units[gaps.first[n]], units[gaps.second[n]], reasons[n]))

        favours = self._favours(gaps, verdicts)
        for name, found in favours.items():
            both = {other: int((found & also & sound).sum()) for other, also in favours.items()}
            self.jointly.setdefault(name, Counter()).update(both)
        benchmark = units.index(self.sample.benchmark)
        for n in np.flatnonzero(((gaps.first == benchmark) | (gaps.second == benchmark)) & sound):
            other = units[gaps.first[n] + gaps.second[n] - benchmark]
            self.with_benchmark[other] = {name: bool(found[n]) for name, found in favours.items()}
        if "adf" in verdicts:
            self._add_heat(self.heat_rows[gaps.first], self.heat_rows[gaps.second], verdicts, sound)

    def _favours(self, gaps: Gaps, verdicts: dict[str, Bools]) -> dict[str, Bools]:
        """For each method, the pairs that it counts as converging."""
        favours: dict[str, Bools] = {
            name: verdicts[f"{name}_converges"] for name in ("adf", "dt") if name in verdicts
        }
        favours |= {name: ~verdicts[name] for name in ("kpss", "growth") if name in verdicts}
        for name, club in self.clubs.items():
            favours[name] = (club[gaps.first] == club[gaps.second]) & (club[gaps.first] > 0)
        return favours

    def _add_heat(self, a: Ints, b: Ints, verdicts: dict[str, Bools], sound: Bools) -> None:
        """Levels go above the diagonal, and growth below it."""
        low, high = np.minimum(a, b), np.maximum(a, b)
        cases = [~sound, verdicts["adf_converges"], verdicts["adf"]]
        levels = np.select(cases, ["spoilt", "converges", "trend"], "unit root")
        growth = np.select([~sound, verdicts["growth"]], ["spoilt", "differs"], "same")
        for row, column, kind in ((low, high, levels), (high, low, growth)):
            self.heat.append(
                pd.DataFrame({"row": row, "column": column, "kind": kind}).value_counts()
            )

    def heat_map(self) -> pd.DataFrame:
        if not self.heat:
            return pd.DataFrame(columns=["row", "column", "kind", "count"])
        return pd.concat(self.heat).groupby(level=[0, 1, 2]).sum().reset_index()

    def as_json(self) -> dict[str, Any]:
        names = "tested counts jointly spoilt examples with_benchmark"
        lags = {name: dict(sorted((+orders).items())) for name, orders in sorted(self.lags.items())}
        return {name: getattr(self, name) for name in names.split()} | {"lags": lags}


def _blocks(sample: Sample, logs: Path, blocks: list[Path]) -> Iterator[tuple[Gaps, Columns]]:
    values = sample.logs.to_numpy()
    if not blocks:
        yield from ((gaps, {}) for gaps in pairs_in_blocks(values))
    header = read_csv(logs, index_col=0, nrows=0).columns
    for path in blocks:
        block = read_csv(path, dtype={"a": str, "b": str})
        gaps = Gaps(values, header.get_indexer(block.pop("a")), header.get_indexer(block.pop("b")))
        yield gaps, {name: column.to_numpy() for name, column in block.items()}


def _rows(sample: Sample, gaps: Gaps, columns: Columns, reasons: Any) -> pd.DataFrame:
    """`adf` and `adf_lags` are always there, if only empty. A spoilt pair has no results."""
    names, spoilt = pd.Index([as_text(unit) for unit in sample.units]), reasons != ""
    empty = np.full(len(gaps), np.nan)
    rows = pd.DataFrame({"adf": empty, "adf_lags": empty} | columns)
    nullable = {"b": "boolean", "i": "Int64", "f": "float64"}
    rows = rows.astype({name: nullable[kind.kind] for name, kind in rows.dtypes.items()})
    rows.loc[spoilt] = None
    rows.insert(0, "a", names.take(gaps.first))
    rows.insert(1, "b", names.take(gaps.second))
    return rows.assign(spoilt=pd.Series(reasons, dtype="str").where(spoilt))


def gather_pairs(
    sample: Path,
    logs: Path,
    clubs: Path,
    blocks: list[Path],
    pairs: Path,
    heat: Path,
    summary: Path,
    methods: list[str],
    **settings: Any,
) -> None:
    panel, findings = Sample.read(sample, logs), Findings()
    if "pairwise" in methods:
        with findings.attempt("pairwise"):
            panel.require_periods(fewest_periods(settings["max_lags"]))
    if "dt" in methods:
        with findings.attempt("dt"):
            panel.require_periods()
    feasible = [method for method in methods if method not in findings["left_out"]]
    rules = PairRules(feasible, len(panel.periods), **settings)
    critical = rules.critical_values()
    tally = Tally(panel, read_csv(clubs))
    with pairs.open("wb") as stream:
        for gaps, columns in _blocks(panel, logs, blocks):
            columns |= rules.cointegration(gaps)
            reasons = spoilt_pairs(gaps)
            for name in columns.keys() & {
                "adf",
                "adf_gls",
                "adf_ws",
                "kpss",
                "growth_long_run",
                "dt",
            }:
                reasons[np.isnan(columns[name]) & (reasons == "")] = SINGULAR
            verdicts = rules.verdicts(columns, critical)
            tally.add(gaps, columns, verdicts, reasons)
            outcomes = {
                name if name.endswith("converges") else f"{name}_rejects": found
                for name, found in verdicts.items()
            }
            write_rows(stream, _rows(panel, gaps, columns | outcomes, reasons))
    for method in feasible:
        if tally.tested:
            findings[method] = True
        else:
            findings["left_out"][method] = "no pair can be tested"
    findings |= tally.as_json() | {
        "critical": critical,
        "chance": rules.chance(panel.logs.to_numpy(), critical),
        "kpss_lags": cube_root_lags(rules.nobs),
        "dt_lags": default_lags(rules.nobs),
        "max_lags": rules.max_lags,
        "level": rules.level,
    }
    write_csv(heat, tally.heat_map())
    write_json(summary, findings)
