"""What section 4 says of Figures 1–4, which print no numbers, each put to a stated test."""

import math
from collections.abc import Callable, Iterable, Mapping
from itertools import pairwise, product
from statistics import fmean
from typing import Any, NamedTuple

from catchup.papers.evidence import claim_key
from catchup.papers.hualde_olmo.design import FIGURES, RIVALS, TEST_NAMES, TESTS
from catchup.papers.prose import in_turn, percent_range
from catchup.verdicts.review import Claim, Outcome

_LOW_PHI, _HIGH_PHI = sorted({phi1 for phi1, _ in FIGURES.values()})
_GROWTH = {_LOW_PHI: "less persistent growth", _HIGH_PHI: "more persistent growth"}


class _Point(NamedTuple):
    nobs: int
    phi1: float
    rho: float
    beta: float
    trend_ratio: float
    test: str
    rate: float


def _span(rates: list[float]) -> str:
    return percent_range([100 * rate for rate in rates])


def _by_test(tests: Iterable[str], show: Callable[[str], str]) -> str:
    return in_turn(f"{show(test)} for {TEST_NAMES[test]}" for test in tests) + "."


def _mean_powers(power: Mapping[str, float]) -> str:
    return "The mean power is " + _by_test(TEST_NAMES, lambda test: f"{power[test]:.0%}")


class Curves:
    """Unless a size is named, the rates are those of the two shortest: the paper's figures."""

    def __init__(self, facts: Mapping[str, Any]) -> None:
        columns = (facts["rates"][name] for name in _Point._fields)
        self.points = [_Point(*row) for row in zip(*columns, strict=True)]
        self.level, self.sizes = facts["level"], facts["sizes"]
        self.replications = facts["replications"]

    def rates(self, test: str, keep: Callable[[_Point], bool]) -> list[float]:
        return [
            p.rate for p in self.points if p.test == test and p.nobs in self.sizes[:2] and keep(p)
        ]

    def powers(self, test: str, nobs: int | None = None, phi1: float | None = None) -> list[float]:
        """At β = 1 and π0 = 0, in one order for every test."""
        sizes = [nobs] if nobs else self.sizes[:2]
        return [
            p.rate
            for p in self.points
            if (p.test, p.beta, p.trend_ratio) == (test, 1, 0)
            and p.nobs in sizes
            and phi1 in (None, p.phi1)
        ]

    def undersized(self) -> Outcome:
        tests = ("pesaran", "hansen", "dt")
        sizes = {test: self.rates(test, lambda p: p.trend_ratio != 0) for test in tests}
        holds = max(map(max, sizes.values())) < self.level
        return Outcome(holds, f"The rate is {_by_test(tests, lambda t: _span(sizes[t]))}")

    def silva_lopes_size(self) -> Outcome:
        sizes = self.rates("sl", lambda p: p.trend_ratio != 0)
        text = f"It averages {fmean(sizes):.1%}, but runs from {_span(sizes)}."
        return Outcome(abs(fmean(sizes) - self.level) < self.level / 2, text)

    def own_size(self) -> Outcome:
        none, negative = (
            self.rates("dt", lambda p: p.beta == 0),
            self.rates("dt", lambda p: p.beta < 0),
        )
        text = f"Its rate is {_span(none)} for unrelated outputs, and {_span(negative)} if opposed."
        return Outcome(max(none + negative) <= self.level, text)

    def negative_beta(self) -> Outcome:
        sizes = {test: self.rates(test, lambda p: p.beta < 0) for test in RIVALS}
        holds = min(map(fmean, sizes.values())) > 2 * self.level
        means = _by_test(sizes, lambda test: f"{fmean(sizes[test]):.0%}")
        return Outcome(holds, f"The mean rate is {means}")

    def _ahead(self, leaders: tuple[str, ...], others: tuple[str, ...]) -> Outcome:
        wins = {}
        for phi1 in (_LOW_PHI, _HIGH_PHI):
            lows = map(min, zip(*(self.powers(t, phi1=phi1) for t in leaders), strict=True))
            highs = map(max, zip(*(self.powers(t, phi1=phi1) for t in others), strict=True))
            wins[phi1] = [low > high for low, high in zip(lows, highs, strict=True)]
        tally = ", and ".join(
            f"{sum(w)} of {len(w)} designs with {_GROWTH[p]}" for p, w in wins.items()
        )
        means = _by_test(leaders + others, lambda test: f"{fmean(self.powers(test)):.0%}")
        text = f"That is so in {tally}. The mean power is {means}"
        return Outcome(all(map(all, wins.values())), text)

    def best_two(self) -> Outcome:
        return self._ahead(("dt", "sl"), ("pesaran", "hansen"))

    def beats_hansen(self) -> Outcome:
        return self._ahead(("dt",), ("hansen",))

    def only_two_have_power(self) -> Outcome:
        power = {test: fmean(self.powers(test, phi1=_LOW_PHI)) for test in TESTS}
        powerful = {test for test in TESTS if power[test] > 2 * self.level}
        return Outcome(powerful == {"sl", "dt"}, _mean_powers(power))

    def _persistence(self, tests: tuple[str, ...]) -> Outcome:
        holds, moves = True, {}
        for test in tests:
            low, high = (self.powers(test, phi1=phi1) for phi1 in (_LOW_PHI, _HIGH_PHI))
            error = math.sqrt(sum(r * (1 - r) for r in low + high) / self.replications) / len(low)
            holds &= fmean(high) - fmean(low) > 3 * error
            moves[test] = f"from {fmean(low):.1%} to {fmean(high):.1%}"
        return Outcome(holds, f"The mean power goes {_by_test(tests, moves.__getitem__)}")

    def own_persistence(self) -> Outcome:
        return self._persistence(("dt",))

    def rivals_persistence(self) -> Outcome:
        return self._persistence(RIVALS)

    def sample_size(self) -> Outcome:
        holds = all(
            before < after
            for test, sizes in product(TESTS, pairwise(self.sizes))
            for before, after in zip(*(self.powers(test, nobs) for nobs in sizes), strict=True)
        )
        ends = {t: [fmean(self.powers(t, n)) for n in self.sizes] for t in TEST_NAMES}
        means = _by_test(ends, lambda test: f"from {ends[test][0]:.0%} to {ends[test][-1]:.0%}")
        return Outcome(holds, f"From {self.sizes[0]} to {self.sizes[-1]} years, power goes {means}")

    def long_samples(self) -> Outcome:
        if 100 not in self.sizes:
            return Outcome(None, "T = 100 was not simulated.")
        power = {test: fmean(self.powers(test, 100)) for test in TESTS}
        holds = sum(rate > 2 / 3 for rate in power.values()) >= 3
        return Outcome(holds, _mean_powers(power))


_CLAIMS: dict[Callable[[Curves], Outcome], tuple[str, str]] = {
    Curves.best_two: (
        "In short samples, the new test and Silva Lopes' find true convergence most often.",
        "both have more power than Pesaran's and Hansen's tests in every simulated design. Power "
        "is how often a test finds convergence between outputs that do move one for one.",
    ),
    Curves.beats_hansen: (
        "The new test finds true convergence more often than Hansen's.",
        "it has more power in every simulated design.",
    ),
    Curves.only_two_have_power: (
        "When growth is less persistent, only the new test and Silva Lopes' can find convergence.",
        "these two, and no other, have a mean power of more than twice the level, when growth has "
        f"an autocorrelation of {_LOW_PHI}.",
    ),
    Curves.own_size: (
        "The new test is not misled by unrelated outputs, or by ones that move against each other.",
        "it finds convergence no more often than its level allows, in every such design.",
    ),
    Curves.negative_beta: (
        "The three rivals often mistake outputs that move against each other for convergence.",
        "each finds convergence more than twice as often as its level allows, on average.",
    ),
    Curves.undersized: (
        "The two-stage tests seldom find convergence between outputs whose trends differ.",
        "each finds it less often than its level allows, in every such design.",
    ),
    Curves.silva_lopes_size: (
        "When the trends differ, Silva Lopes' test errs about as often as its level says.",
        "its mean rate over those designs is between a half and one and a half times the level.",
    ),
    Curves.own_persistence: (
        "The new test has more power when growth is more persistent than the relation's errors.",
        "its mean power rises by three simulation errors when the autocorrelation of growth goes "
        f"from {_LOW_PHI} to {_HIGH_PHI}.",
    ),
    Curves.rivals_persistence: (
        "The rivals, too, have more power when growth is more persistent.",
        "the mean power of each rises by three simulation errors.",
    ),
    Curves.sample_size: (
        "Every test gains power as the sample grows.",
        "each test's power rises from each simulated length to the next, in every design.",
    ),
    Curves.long_samples: (
        "With 100 years of data, most of the tests have strong power.",
        "three of the four have a mean power of more than two thirds.",
    ),
}


def study_claims(curves: Curves) -> list[Claim]:
    return [
        Claim(
            key=claim_key("hualde-olmo", check),
            text=text,
            where="section 4",
            test=test,
            exhibits=[f"hualde-olmo-figure-{number}" for number in FIGURES],
            published=check(curves),
        )
        for check, (text, test) in _CLAIMS.items()
    ]
