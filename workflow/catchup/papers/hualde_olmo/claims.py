"""What section 5 says of the G7, each conclusion put to a stated test on both tracks."""

from collections.abc import Callable

from catchup.methods.common.significance import two_sided_normal
from catchup.papers.evidence import claim_key
from catchup.papers.hualde_olmo.checks.conventions import computed, printed_cells, rejections
from catchup.papers.hualde_olmo.design import MEASURES, PAIRS, RIVALS, SLUG, TEST_NAMES, TESTS
from catchup.papers.prose import in_turn
from catchup.verdicts.review import Claim, Evidence, Outcome

_TESTED = len(MEASURES) * len(PAIRS)


class _Track:
    def __init__(self, evidence: Evidence, track: str) -> None:
        self.evidence, self.track = evidence, track
        self.results = computed(evidence, track == "corrected")
        self.found = {test: len(rejections(evidence, self.results, test)) for test in TESTS}
        rivals = in_turn(
            f"{TEST_NAMES[test]} finds {self.found[test] or 'none'}" for test in RIVALS
        )
        self.counts = (
            f"The new test finds {self.found['dt'] or 'none'} of {_TESTED} pairs; {rivals}."
        )

    def finds_more(self) -> Outcome:
        rivals = max(self.found["pesaran"], self.found["hansen"])
        return Outcome(self.found["dt"] > rivals, self.counts)

    def little_convergence(self) -> Outcome:
        return Outcome(max(self.found.values()) <= _TESTED / 5, self.counts)

    def trends(self) -> Outcome:
        evidence = self.evidence
        trending = _TESTED - len(evidence.facts["cotrending"][self.track])
        t_ratios = [
            evidence.printed(name) / evidence.printed(name.removesuffix("trend") + "se")
            for name in printed_cells(evidence, "table-2/*/trend")
        ]
        printed = sum(abs(t) > two_sided_normal(evidence.facts["level"]) for t in t_ratios)
        return Outcome(
            trending >= 2 / 3 * _TESTED,
            f"The trend is significant for {trending} of {_TESTED} pairs, and for {printed} by the "
            "paper's rounded figures. In samples this short the test also finds a trend in "
            f"{evidence.facts['shortest']['false_trend']:.0%} of simulated pairs that have none.",
        )

    def germany(self) -> Outcome:
        names = self.evidence.names(f"{SLUG}/table-1/*DEU*/beta")
        negative = sum(self.results[name] < 0 for name in names)
        exceptions = {0: "", 1: " but one"}.get(
            len(names) - negative, f" but {len(names) - negative}"
        )
        return Outcome(not exceptions, f"All{exceptions} of the {len(names)} slopes are negative.")


_CLAIMS: dict[Callable[[_Track], Outcome], tuple[str, str, int]] = {
    _Track.finds_more: (
        "The new test finds convergence in the G7 where Pesaran's and Hansen's find none.",
        "the new test finds more converging pairs than either.",
        4,
    ),
    _Track.little_convergence: (
        "There is little convergence among the G7.",
        "no test finds convergence for more than a fifth of the pairs.",
        4,
    ),
    _Track.trends: (
        "For all but a few pairs, the relation between the two outputs has a trend.",
        "the trend is significant for at least two thirds of the pairs.",
        2,
    ),
    _Track.germany: (
        "Once trends are removed, Germany's output moves against that of every other country.",
        "the slope β is negative for every pair with Germany, on both measures of output.",
        1,
    ),
}


def application_claims(evidence: Evidence) -> list[Claim]:
    published, corrected = (_Track(evidence, track) for track in ("published", "corrected"))
    return [
        Claim(
            key=claim_key(SLUG, check),
            text=text,
            where="section 5",
            test=test,
            exhibits=[f"{SLUG}-table-{table}"],
            published=check(published),
            corrected=check(corrected),
        )
        for check, (text, test, table) in _CLAIMS.items()
    ]
