"""The job that writes explore.html. Its script only draws and looks up what is prepared here."""

from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from catchup.data.countries import country_code, country_name
from catchup.files import write_text
from catchup.report.explorable import PairSample, PairTest, read_pair_samples
from catchup.report.grid import format_value
from catchup.report.templating import Navigation, describe_data, environment
from catchup.verdicts.judged_chapter import ReviewedChapter

_OUTCOMES = {True: "yes", False: "no", None: "open"}
_DECIMALS = 3


def _shown(value: Any) -> str:
    if isinstance(value, bool):
        return _OUTCOMES[value]
    return format_value(value if value == value else None, _DECIMALS)


def _test(test: PairTest, place: Mapping[Any, int]) -> dict[str, Any]:
    """A pair is keyed by its units' places in the sample, in the order in which it was tested."""
    outcomes = {
        f"{place[a]} {place[b]}": [_OUTCOMES[converges], *map(_shown, values)]
        for a, b, converges, *values in test.rows
    }
    return {
        "paper": test.paper,
        "name": test.name,
        "rule": test.rule,
        "columns": test.columns,
        "pairs": outcomes,
        "counts": Counter(outcome for outcome, *_ in outcomes.values()),
    }


def prepare(sample: PairSample, data: str, page: str) -> dict[str, Any]:
    """Units run from the highest final value to the lowest, so that neighbours are alike."""
    units = sample.logs.ffill().iloc[-1].sort_values(ascending=False, kind="stable").index
    # One code for a country in every sample, so that a pair can be followed across them.
    codes = [country_code(str(unit)) or str(unit) for unit in units]
    if len(set(codes)) < len(codes):
        codes = [str(unit) for unit in units]
    logs = sample.logs[units].round(4).astype(object)
    return {
        "key": sample.key,
        "title": sample.title,
        "data": data,
        "page": page,
        "periods": [str(period) for period in logs.index],
        "codes": codes,
        "names": [
            sample.names.get(u) or country_name(c) for u, c in zip(units, codes, strict=True)
        ],
        "logs": logs.where(logs.notna(), None).to_numpy().T.tolist(),
        "tests": [_test(test, {u: i for i, u in enumerate(units)}) for test in sample.tests],
    }


def render(samples: list[dict[str, Any]], templates: list[Path], navigation: Navigation) -> str:
    jinja = environment(templates, navigation, "explore.html")
    jinja.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "ensure_ascii": False}
    return jinja.get_template("explore.html").render(samples=samples)


def write_explore_page(
    explorable: list[Path],
    reviewed: list[Path],
    templates: list[Path],
    page: Path,
    navigation: Navigation,
) -> None:
    """`explorable` and `reviewed` hold a file for each of the same chapters."""
    samples = [
        prepare(sample, describe_data(chapter.provenance[sample.dataset]), f"{chapter.slug}.html")
        for path, chapter in zip(explorable, map(ReviewedChapter.read, reviewed), strict=True)
        for sample in read_pair_samples(path)
    ]
    write_text(page, render(samples, templates, navigation))
