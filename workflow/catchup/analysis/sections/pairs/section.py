"""Which pairs keep a stable gap? The tests of Pesaran, and of Hualde and Olmo."""

from collections.abc import Iterator, Sequence

from catchup.analysis.known_truths import UNEQUAL_GROWTH
from catchup.analysis.section import Answer, FigureOf, Part, Specification, Study, TableOf, row
from catchup.analysis.sections.pairs import heat_map
from catchup.analysis.sections.pairs.rules import fewest_periods
from catchup.analysis.sections.pairs.tally import tally
from catchup.analysis.words import (
    CANT_TELL,
    NO,
    PARTLY,
    SLOW_GAPS,
    YES,
    count,
    if_powerful,
    percent,
)
from catchup.errors import InfeasibleTestError
from catchup.exhibits import Cell
from catchup.files import read_json
from catchup.methods.cointegration.positive_cointegration import default_lags
from catchup.methods.common.long_run import cube_root_lags

_VERDICTS = {
    "adf": "ADF rejects a unit root",
    "adf_converges": "… and finds no trend",
    "adf_gls": "ADF-GLS rejects a unit root",
    "adf_gls_converges": "… and finds no trend, by GLS",
    "adf_ws": "ADF-WS rejects a unit root",
    "adf_ws_converges": "… and finds no trend, by WS",
    "kpss": "KPSS rejects stationarity",
    "growth": "Long-run growth differs",
    "dt": "D_T finds positive cointegration",
    "dt_converges": "… and a shared trend",
}
NOTE = (
    "Chance is the same procedure on random walks with the panel's length, drift and common "
    f"shocks; for KPSS, whose null is stability, it is on {SLOW_GAPS}. Pairs share their units, so "
    "a panel's share varies widely: “up to” is the share that chance exceeds as rarely as the "
    "level. Power "
    f"is the share of pairs that a test finds among {SLOW_GAPS}; for KPSS, among random walks; for "
    f"growth, among {UNEQUAL_GROWTH}. ADF-GLS and ADF-WS take their lags and the test for a trend "
    "from the ADF regression."
)


def compute(study: Study) -> None:
    """The counts stand under "pairs"; a method's own entry says only that it ran."""
    study.found["pairs"] = tally(study) | read_json(study.pair_files[0])
    for method, periods in fewest_periods(study.settings).items():

        def feasible(study: Study, periods: int = periods) -> bool:
            study.sample.require_periods(periods)
            if not study.found["pairs"]["tested"]:
                raise InfeasibleTestError("no pair can be tested")
            return True

        study.attempt(method, feasible)


def share(study: Study, verdict: str) -> float:
    """Of the pairs that could be tested."""
    return study.found["pairs"]["counts"][verdict] / study.found["pairs"]["tested"]


def beats_chance(study: Study, verdict: str) -> bool:
    return share(study, verdict) > study.found["pairs"]["chance"][verdict]["high"]


def _evidence(study: Study, verdict: str, what: str, alternative: str) -> str:
    pairs = study.found["pairs"]
    chance = pairs["chance"][verdict]
    evidence = (
        f"{pairs['counts'][verdict]:,} of {count(pairs['tested'], 'pair')} "
        f"({share(study, verdict):.1%}) {what}. Chance gives {chance['mean']:.1%}, and in a panel "
        f"of this size up to {chance['high']:.1%}."
    )
    if beats_chance(study, verdict):
        return evidence
    worth = f"and more than chance in {percent(chance['power'])} of panels"
    if _near_its_size(study, verdict):
        worth = "which is too few for finding nothing to count"
    power = percent(chance["pair_power"])
    return f"{evidence} Among {alternative} the test would find {power} of pairs, {worth}."


def _near_its_size(study: Study, verdict: str) -> bool:
    """Then a panel's power would rest on a difference that a slightly other null could make."""
    return bool(study.found["pairs"]["chance"][verdict]["pair_power"] < 2 * study.level)


def _finds_nothing(study: Study, verdict: str, answer: str) -> str:
    power = study.found["pairs"]["chance"][verdict]["power"]
    return CANT_TELL if _near_its_size(study, verdict) else if_powerful(answer, power)


def _shown(study: Study, verdict: str, what: str) -> tuple[str, str]:
    """For a test in two stages, whose null is no convergence."""
    answer = YES if share(study, verdict) > 0.5 else PARTLY
    answer = answer if beats_chance(study, verdict) else _finds_nothing(study, verdict, NO)
    return answer, _evidence(study, verdict, what, SLOW_GAPS)


def _not_rejected(study: Study, verdict: str, what: str, alternative: str) -> tuple[str, str]:
    """For a test whose null is convergence."""
    answer = PARTLY if share(study, verdict) < 0.5 else NO
    answer = answer if beats_chance(study, verdict) else _finds_nothing(study, verdict, YES)
    return answer, _evidence(study, verdict, what, alternative)


def _answers(study: Study) -> Iterator[tuple[str, Answer]]:
    if "pairwise" in study.found:
        found = _shown(study, "adf_converges", "have a gap with neither a unit root nor a trend")
        yield "levels", Answer("Have the gaps settled?", "Pairwise ADF (Pesaran)", *found)
        found = _not_rejected(study, "kpss", "reject stationarity", "random walks")
        yield "kpss", Answer("Could the gaps be stable?", "Pairwise KPSS (Pesaran)", *found)
        found = _not_rejected(study, "growth", "reject equal growth", UNEQUAL_GROWTH)
        question = "Could long-run growth be equal?"
        yield "growth", Answer(question, "Pairwise growth (Pesaran)", *found)
    if "dt" in study.found:
        found = _shown(study, "dt_converges", "are positively cointegrated and share a trend")
        yield "dt", Answer("Do pairs move together?", "D_T (Hualde and Olmo)", *found)


def share_cells(study: Study) -> Iterator[Cell]:
    pairs = study.found["pairs"]
    for verdict, label in _VERDICTS.items():
        if verdict in pairs["counts"]:
            chance = pairs["chance"][verdict]
            yield Cell(label, "Pairs", f"{pairs['counts'][verdict]:,}")
            shares = {
                "Share, %": share(study, verdict),
                "By chance, %": chance["mean"],
                "Up to, %": chance["high"],
            }
            yield from row(label, {column: 100 * value for column, value in shares.items()})
            yield Cell(label, "Beyond chance", "yes" if beats_chance(study, verdict) else "no")
            yield Cell(label, "Power, %", 100 * chance["pair_power"], decimals=1)


def _chosen(orders: Sequence[int]) -> str:
    return ", ".join(f"{order} for {n / sum(orders):.0%}" for order, n in enumerate(orders) if n)


def _specifications(study: Study) -> Iterator[tuple[str, ...]]:
    pairs, nobs = study.found["pairs"], len(study.sample.periods)
    trend, critical, level = "constant and trend", pairs["critical"], f"p < {study.level:g}"
    if "pairwise" in study.found:
        rule = f"AIC over 0..{study.settings.max_lags}"
        lags = trend, rule, _chosen(pairs["lags"]["adf_lags"])
        for key, name in (("adf", "ADF"), ("adf_gls", "ADF-GLS"), ("adf_ws", "ADF-WS")):
            yield name, "The gap has a unit root.", *lags, f"t < {critical[key]:.3f}"
        yield "Trend", "The gap has no trend.", *lags, f"|t| > {critical['cotrending']:.3f}"
        window = "Bartlett window, 0.75 T^(1/3)", str(cube_root_lags(nobs))
        yield "KPSS", "The gap is stationary.", "constant", *window, f"η > {critical['kpss']:.3f}"
        lags = "constant, in differences", rule, _chosen(pairs["lags"]["growth_lags"])
        yield "Growth", "Mean growth rates are equal.", *lags, level
    if "dt" in study.found:
        window = "Bartlett window, ⌊T^(1/3)/2⌋ − 1", str(default_lags(nobs))
        yield "D_T", "The pair is not positively cointegrated.", trend, *window, level
        window = "quadratic spectral kernel, Andrews' bandwidth", "each pair's own"
        yield "D_T's trend", "Their relation has no trend (FM-OLS).", trend, *window, level


def _methods(study: Study) -> tuple[str, list[str]]:
    settings, sentences, references = study.settings, [], []
    if "pairwise" in study.found:
        sentences.append(
            "Following Pesaran (2004), the gap of each pair is tested for a unit root and a trend, "
            f"with up to {count(settings.max_lags, 'lag')} chosen by Akaike's criterion and "
            f"critical values from {settings.replications:,} simulations; for stationarity "
            "(Kwiatkowski, Phillips, Schmidt and Shin 1992); and for equal long-run growth."
        )
        references += ["pesaran-2004", "kwiatkowski-1992"]
    if "dt" in study.found:
        sentences.append(
            "Each pair is tested for positive cointegration with the D_T statistic of Hualde and "
            f"Olmo, on {settings.replications - 1:,} bootstrap draws."
        )
        references.append("hualde-undated")
    return " ".join(sentences), references


def _lead(study: Study, answers: dict[str, Answer]) -> str:
    key, verdict, what = ("levels", "adf_converges", "a stable gap")
    if key not in answers:
        key, verdict, what = ("dt", "dt_converges", "moving together")
    found = f"{share(study, verdict):.1%} of pairs pass the test of {what}"
    if beats_chance(study, verdict):
        return f"{found}, which is more than chance gives."
    if answers[key].answer == CANT_TELL:
        return f"{found}, no more than by chance; but the test is too weak here to tell."
    return f"{found}, which is no more than chance gives."


def present(study: Study) -> Part | None:
    if not (answers := dict(_answers(study))):
        return None
    title = (
        f"Outcomes for {count(study.found['pairs']['tested'], 'pair')} at "
        f"{100 * study.level:g}%, beside what chance gives"
    )
    exhibits: list[TableOf | FigureOf] = [TableOf("pairs", title, share_cells, "Outcome", NOTE)]
    if "pairwise" in study.found:
        pooled = len(study.sample.units) > heat_map.MOST_ROWS
        note = heat_map.NOTE + " Neighbouring units are pooled, and their colours mixed." * pooled
        exhibits.append(FigureOf("heat-map", "Every pair", heat_map.heat_map, note))
    methods, references = _methods(study)
    return Part(
        question="Which pairs keep a stable gap?",
        lead=_lead(study, answers),
        text=[
            f"{answers[key].method}: {answers[key].evidence}"
            for key in ("levels", "dt")
            if key in answers
        ],
        exhibits=exhibits,
        answers=answers,
        specifications=[Specification(*entry) for entry in _specifications(study)],
        methods=methods,
        references=references,
    )
