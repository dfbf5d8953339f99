"""What section 6.4 says of the tests, put to the simulations that the paper leaves undone."""

from collections.abc import Mapping
from typing import Any

from catchup.papers.prose import percent_range
from catchup.verdicts.review import Claim, Outcome

# A gap of one standard deviation or less has closed; one of five or more is still open.
_CLOSED, _OPEN = 1, 5


class Study:
    """Rejection rates in per cent, by length and φ, from the nearest start or the farthest."""

    def __init__(self, facts: Mapping[str, Any]) -> None:
        self.points = facts["rates"]
        gaps = [point["gap"] for point in self.points]
        self.near, self.far = min(gaps), max(gaps)
        self.from_far = f"From a first gap of {self.far:g} standard deviations"
        # Three standard errors of a rate near 5%.
        self.noise = 300 * (0.05 * 0.95 / facts["replications"]) ** 0.5

    def rates(
        self, test: str, gap: float, null: bool = False, kind: str = "rate"
    ) -> dict[tuple[int, float], float]:
        return {
            (point["nobs"], point["phi"]): 100 * point[kind]
            for point in self.points
            if (point["test"], point["gap"], point["phi"] == 1) == (test, gap, null)
        }

    def conservative(self) -> Outcome:
        near, far = (self.rates("df", gap, null=True) for gap in (self.near, self.far))
        return Outcome(
            max(far.values()) < 5 - self.noise,
            f"It rejects {_span(near)} of random walks that start at {self.near:g}, and "
            f"{_span(far)} of those that start at {self.far:g} standard deviations.",
        )

    def power_rises(self) -> Outcome:
        near, far = (self.rates("df", gap, kind="exact") for gap in (self.near, self.far))
        asymptotic = self.rates("df", self.far)
        return Outcome(
            all(far[point] >= near[point] for point in near),
            f"It detects {_span(near)} of closing gaps that start at {self.near:g}, and "
            f"{_span(far)} of those that start at {self.far:g} standard deviations. With the usual "
            "critical value the second rate is below 5% in "
            f"{sum(rate < 5 for rate in asymptotic.values())} of {len(asymptotic)} designs.",
        )

    def constant_hurts(self) -> Outcome:
        near, far = (self.rates("df-constant", gap) for gap in (self.near, self.far))
        falls = sum(far[point] < near[point] for point in near)
        below = sum(rate < 5 - self.noise for rate in far.values())
        return Outcome(
            2 * falls > len(near) and below > 0,
            f"{self.from_far}, power is lower than from {self.near:g} in {falls} of "
            f"{len(near)} designs, and below 5% in {below}.",
        )

    def forward(self) -> Outcome:
        size, power = self.rates("zeta", self.far, True), self.rates("zeta", self.far, kind="exact")
        return Outcome(
            max(power.values()) > 5 + self.noise,
            f"{self.from_far} it rejects for {_span(size)} of random walks, and with "
            f"exact critical values for {_span(power)} of converging gaps. The paper does "
            "warn that its distribution depends on the initial gap.",
        )

    def reverse(self) -> Outcome:
        size, power = self.rates("reverse", self.far, True), self.rates("reverse", self.far)
        left = {(nobs, phi): self.far * phi**nobs for nobs, phi in power}
        closing = {point: rate for point, rate in power.items() if left[point] >= _OPEN}
        closed = {point: rate for point, rate in power.items() if left[point] <= _CLOSED}
        if not closing or not closed:
            return Outcome(None, "The designs lack a gap that stays open, or one that closes.")
        first = self.rates("zeta-first", self.far)
        return Outcome(
            all(abs(rate - 5) < self.noise + 0.5 for rate in size.values())
            and min(closing.values()) > max(5 + self.noise, *closed.values()),
            f"{self.from_far} its size is {_span(size)}. Its power is {_span(closing)} "
            f"while the gap is open, and {_span(closed)} once it has closed. Subtracting the first "
            f"value in place of the last does at least as well in "
            f"{sum(first[point] >= power[point] for point in power)} of {len(power)} designs.",
        )


def _span(rates: Mapping[Any, float]) -> str:
    return percent_range(rates.values())


def study_claims(study: Study) -> list[Claim]:
    statements = {
        "conservative": (
            "When the first gap is large, the Dickey–Fuller test with no constant rejects less "
            "often than its level says.",
            "it rejects clearly fewer than 5% of the random walks with the largest first gap, at "
            "every length of sample.",
            study.conservative(),
        ),
        "power": (
            "Given the right critical value, that test detects convergence more easily from a "
            "large first gap.",
            "its power from the largest first gap is at least that from the smallest, in every "
            "design.",
            study.power_rises(),
        ),
        "constant": (
            "With a constant, as most studies use it, a large first gap makes the test worse at "
            "detecting convergence.",
            "its power falls with the first gap in most designs, and is clearly below 5% in some.",
            study.constant_hurts(),
        ),
        "forward": (
            "A large value of the forward ζ statistic is a sign that a gap is closing.",
            "it detects clearly more than 5% of closing gaps in some design, given the largest "
            "first gap and the right critical value.",
            study.forward(),
        ),
        "reverse": (
            "The reverse ζ statistic is large while a gap closes, and smaller once it has closed.",
            f"it rejects about 5% of random walks, and has more power wherever {_OPEN} standard "
            f"deviations of the gap are left at the end than wherever at most {_CLOSED} is.",
            study.reverse(),
        ),
    }
    return [
        Claim(
            key=f"harvey-{key}",
            text=text,
            where="section 6.4",
            test=test,
            exhibits=["harvey-table-study"],
            published=outcome,
        )
        for key, (text, test, outcome) in statements.items()
    ]
