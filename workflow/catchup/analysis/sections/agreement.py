"""Do the methods pick the same pairs?"""

from collections import Counter
from collections.abc import Iterator
from operator import itemgetter

import pandas as pd

from catchup.analysis.section import Part, Study, TableOf
from catchup.analysis.sections.pairs.blocks import favoured, read_verdicts
from catchup.exhibits import Cell

LABELS = {
    "adf": "ADF",
    "kpss": "KPSS",
    "growth": "Growth",
    "dt": "D_T",
    "relative": "Relative club",
    "log_t": "Log t club",
}
_DIFFERENCES = (
    "They need not agree. ADF and D_T count a pair only if they find evidence of convergence, and "
    "the others count it unless they find evidence against."
)
NOTE = (
    "A pair counts as converging for ADF and D_T if it passes both stages, for KPSS and growth if "
    "the test does not reject, and for a kind of club if both its units are in one. Methods agree "
    "where a share is well above that among all pairs."
)


def memberships(study: Study) -> dict[str, pd.Series]:
    """Each unit's club, of the kinds that were found."""
    clubs = {}
    if "clubs" in study.found:
        clubs["relative"] = study.found["clubs"]["membership"]["relative"]
    if "log_t" in study.found:
        clubs["log_t"] = study.found["log_t"]["membership"]
    return clubs


def compute(study: Study) -> None:
    clubs = {kind: numbers.to_numpy() for kind, numbers in memberships(study).items()}
    tested, jointly = 0, dict[str, Counter[str]]()
    for block in read_verdicts(study):
        sound = block["spoilt"] == 0
        tested += int(sound.sum())
        picked = favoured(block)
        for name, club in clubs.items():
            picked[name] = (club[block["first"]] == club[block["second"]]) & (
                club[block["first"]] > 0
            )
        for name, found in picked.items():
            both = {other: int((found & also & sound).sum()) for other, also in picked.items()}
            jointly.setdefault(name, Counter()).update(both)
    if tested and len(jointly) > 1:
        study.found["agreement"] = {"tested": tested, "jointly": jointly}


def agreement_cells(study: Study) -> Iterator[Cell]:
    jointly, tested = study.found["agreement"]["jointly"], study.found["agreement"]["tested"]
    methods = [method for method in LABELS if method in jointly]
    rows = {"All pairs": (tested, {method: jointly[method][method] for method in methods})}
    rows |= {LABELS[method]: (jointly[method][method], jointly[method]) for method in methods}
    for label, (total, both) in rows.items():
        yield Cell(label, "Pairs", f"{total:,}")
        for method in methods:
            share = 100 * both[method] / total if total and label != LABELS[method] else None
            yield Cell(label, ("Of these, % that converge by", LABELS[method]), share, decimals=1)


def _reasons(jointly: dict[str, dict[str, int]], tested: int) -> Iterator[str]:
    """Where two methods seem to clash, and how both can be right."""
    if "kpss" in jointly:
        neither = (jointly["kpss"]["kpss"] - jointly["kpss"]["adf"]) / tested
        if neither > 0.1:
            yield (
                f"For {neither:.0%} of pairs, KPSS does not reject stability but ADF does not find "
                "it. The two have opposite nulls, so these are pairs that the sample cannot decide."
            )
    in_log_t = jointly.get("log_t", {})
    if "relative" in in_log_t and in_log_t["relative"] < in_log_t["log_t"] / 2:
        yield (
            f"Of the pairs that share a log t club, {in_log_t['relative'] / in_log_t['log_t']:.0%} "
            "share a relative club. The first kind groups units by where they are heading, and the "
            "second by constant gaps."
        )


def present(study: Study) -> Part | None:
    if not (found := study.found.get("agreement")):
        return None
    jointly, tested = found["jointly"], found["tested"]
    shares = {LABELS[method]: both[method] / tested for method, both in jointly.items()}
    low, *_, high = sorted(shares.items(), key=itemgetter(1))
    lead = f"The share of pairs that count as converging is {low[1]:.0%} by every method."
    if f"{low[1]:.0%}" != f"{high[1]:.0%}":
        lead = (
            f"The share of pairs that count as converging runs from {low[1]:.0%} ({low[0]}) to "
            f"{high[1]:.0%} ({high[0]})."
        )
    title = "Do the methods pick the same pairs?"
    return Part(
        question=title,
        lead=lead,
        text=[_DIFFERENCES, *_reasons(jointly, tested)],
        exhibits=[TableOf("agreement", title, agreement_cells, "Converging by", NOTE)],
    )
