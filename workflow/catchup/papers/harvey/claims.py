"""The paper's conclusions, each put to a stated test."""

from collections.abc import Callable, Mapping
from typing import Any

from catchup.papers.prose import percent_range
from catchup.report.grid import format_value
from catchup.verdicts.review import Claim, Evidence, Outcome

# A gap of one standard deviation or less has closed; one of five or more is still open.
_CLOSED, _OPEN = 1, 5
# "Around 1990" and "since 1995" are read as within this many years.
_YEARS = 2
# The data cannot choose between fits whose log-likelihoods are closer than this.
TIE = 2


def _zero(peak: Mapping[str, Any]) -> Outcome:
    level, stat = format_value(peak["level"], 3), format_value(peak["stat"])
    return Outcome(peak["pvalue"] > 0.05, f"the final level is {level}, with a ratio of {stat}.")


def _overtaking(peak: Mapping[str, Any]) -> Outcome:
    if peak["overtaken"] is None:
        return Outcome(False, "the trend never falls below zero.")
    dates = {1990: peak["overtaken"], 1995: peak["trough"]}
    return Outcome(
        all(abs(int(quarter[:4]) - year) <= _YEARS for year, quarter in dates.items()),
        f"the trend turns negative in {peak['overtaken']}, and is lowest in {peak['trough']}.",
    )


def on_both_fits(
    check: Callable[[Mapping[str, Any]], Outcome], peaks: Mapping[str, Any]
) -> Outcome:
    """The shorter cycle was chosen for resembling the paper's, so it cannot settle a claim."""
    short, long = check(peaks["short"]), check(peaks["long"])
    lead = peaks["long"]["loglikelihood"] - peaks["short"]["loglikelihood"]
    undecided = short.holds != long.holds and abs(lead) < TIE
    return Outcome(
        None if undecided else (long if lead > 0 else short).holds,
        f"With the shorter cycle, {short.evidence} With the longer, {long.evidence} The "
        f"{'longer' if lead > 0 else 'shorter'} has the higher log-likelihood, by {abs(lead):.2f}.",
    )


def _unit_root(evidence: Evidence, corrected: bool) -> Outcome:
    df, adf, constant, none_point, constant_point = (
        evidence.computed(f"harvey/text-6.4/{key}", corrected)
        for key in ("df", "adf4", "adf4-constant", "critical/none", "critical/constant")
    )
    text = "With no constant Tρ is {} and {}, against {}; with one it is {}, against {}."
    return Outcome(
        min(df, adf) > none_point and constant > constant_point,
        text.format(*map(format_value, (df, adf, none_point, constant, constant_point))),
    )


def _gap_claims(evidence: Evidence) -> list[Claim]:
    peaks = evidence.facts["peaks"]
    fits = f"in the better of two fits, and in both if their log-likelihoods are within {TIE}."
    return [
        Claim(
            key="harvey-absolute",
            text="By the sample's end the trend in the US–Japan gap is within two RMSE of zero.",
            where="section 6.2",
            test=f"the direct test does not reject at 5%, {fits}",
            exhibits=["harvey-figure-1", "harvey-table-samples"],
            published=on_both_fits(_zero, peaks),
        ),
        Claim(
            key="harvey-overtaking",
            text="Japan overtook the USA around 1990, and its lead has narrowed since 1995.",
            where="section 6.2",
            test=f"the trend turns negative, and turns up, within {_YEARS} years of those dates, "
            f"{fits}",
            exhibits=["harvey-figure-peaks"],
            published=on_both_fits(_overtaking, peaks),
        ),
        Claim(
            key="harvey-unit-root",
            text="Dickey–Fuller tests do not detect this convergence.",
            where="section 6.4",
            test="none of the three statistics reaches its 5% critical value.",
            exhibits=["harvey-table-text"],
            published=_unit_root(evidence, corrected=False),
            corrected=_unit_root(evidence, corrected=True),
        ),
    ]


class Study:
    """Rejection rates in per cent, by length and φ, from the nearest start or the farthest."""

    def __init__(self, facts: Mapping[str, Any]) -> None:
        self.points = facts["rates"]
        gaps = [point["gap"] for point in self.points]
        self.near, self.far = min(gaps), max(gaps)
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
            f"Its size is {_span(near)} from a gap of {self.near:g}, and {_span(far)} from "
            f"{self.far:g}.",
        )

    def power_rises(self) -> Outcome:
        near, far = (self.rates("df", gap, kind="exact") for gap in (self.near, self.far))
        asymptotic = self.rates("df", self.far)
        return Outcome(
            all(far[point] >= near[point] for point in near),
            f"Power is {_span(near)} from a gap of {self.near:g}, and {_span(far)} from "
            f"{self.far:g}. With the asymptotic critical value it is then below 5% in "
            f"{sum(rate < 5 for rate in asymptotic.values())} of {len(asymptotic)} designs.",
        )

    def constant_hurts(self) -> Outcome:
        near, far = (self.rates("df-constant", gap) for gap in (self.near, self.far))
        falls = sum(far[point] < near[point] for point in near)
        below = sum(rate < 5 - self.noise for rate in far.values())
        return Outcome(
            2 * falls > len(near) and below > 0,
            f"From a gap of {self.far:g}, power is lower than from {self.near:g} in {falls} of "
            f"{len(near)} designs, and below the nominal size in {below}.",
        )

    def forward(self) -> Outcome:
        size, power = self.rates("zeta", self.far, True), self.rates("zeta", self.far, kind="exact")
        return Outcome(
            max(power.values()) > 5 + self.noise,
            f"From a gap of {self.far:g} it rejects for {_span(size)} of random walks, and with "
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
            f"From a gap of {self.far:g} its size is {_span(size)}. Its power is {_span(closing)} "
            f"while the gap is open, and {_span(closed)} once it has closed. Subtracting the first "
            f"value in place of the last does at least as well in "
            f"{sum(first[point] >= power[point] for point in power)} of {len(power)} designs.",
        )


def _span(rates: Mapping[Any, float]) -> str:
    return percent_range(rates.values())


def study_claims(study: Study) -> list[Claim]:
    statements = {
        "conservative": (
            "With no constant, a large initial gap makes the Dickey–Fuller test conservative.",
            "from the largest gap its size is clearly below 5% at every length.",
            study.conservative(),
        ),
        "power": (
            "With exact critical values, that test's power rises with the initial gap.",
            "in every design, power from the largest gap is at least that from the smallest.",
            study.power_rises(),
        ),
        "constant": (
            "With a constant, power tends to fall with the initial gap, even below the size.",
            "it falls in most designs, and is clearly below 5% in some.",
            study.constant_hurts(),
        ),
        "forward": (
            "The forward ζ is an alternative test, which tends to be large during convergence.",
            "from the largest gap, with exact critical values, its upper tail has some power.",
            study.forward(),
        ),
        "reverse": (
            "The reverse ζ is large while the gap closes, and smaller once it has closed.",
            f"its size is near 5%, and it has more power wherever {_OPEN} standard deviations of "
            f"the gap are left at the end than wherever at most {_CLOSED} is.",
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


def claims(evidence: Evidence) -> list[Claim]:
    return [*_gap_claims(evidence), *study_claims(Study(evidence.facts["study"]))]
