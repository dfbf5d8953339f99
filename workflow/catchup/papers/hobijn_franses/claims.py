"""The paper's conclusions, each put to a stated test on both tracks."""

from collections.abc import Callable
from itertools import pairwise
from statistics import fmean

from catchup.data.countries import country_name
from catchup.papers.evidence import claim_key, computed_values
from catchup.papers.hobijn_franses.design import LONG, PENN, RATES, SLUG, TESTS, iso_code
from catchup.papers.prose import in_turn
from catchup.verdicts.review import Claim, Evidence, Outcome

_ONE_BANDWIDTH = Outcome(None, "Only one bandwidth was run.")


def _named(codes: set[str]) -> str:
    return in_turn(sorted(country_name(iso_code(code)) for code in codes))


class _Track:
    def __init__(self, evidence: Evidence, track: str) -> None:
        self.evidence, self.track = evidence, track
        self.samples = evidence.facts["samples"]
        self.poorest_first: list[str] = self.samples[PENN]["poorest_first"]

    def values(self, pattern: str) -> list[float]:
        return computed_values(self.evidence, f"{SLUG}/{pattern}", self.track == "corrected")

    def clubs(self, sample: str, stage: str) -> list[list[str]]:
        return [club.split() for club in self.samples[sample]["clubs"][self.track][stage]]

    def small_clubs(self) -> Outcome:
        sizes = [list(map(len, self.clubs(sample, "relative"))) for sample in (PENN, LONG)]
        texts = (f"{sum(s)} countries form {len(s)} clubs of at most {max(s)}" for s in sizes)
        return Outcome(all(3 * max(s) <= sum(s) for s in sizes), "; ".join(texts) + ".")

    def steady_counts(self) -> Outcome:
        counts = {s: self.values(f"table-IV/{s}/clubs/*") for s in ("perfect", "relative")}
        if len(counts["perfect"]) < 2:
            return _ONE_BANDWIDTH
        texts = (f"{min(n)} to {max(n)} {stage} clubs" for stage, n in counts.items())
        holds = all(max(n) <= 1.2 * min(n) for n in counts.values())
        return Outcome(holds, f"There are {' and '.join(texts)}.")

    def fragile_members(self) -> Outcome:
        if not (found := self.values("table-IV/*/correlation/*")):
            return _ONE_BANDWIDTH
        return Outcome(
            max(found) <= 0.66, f"The correlations run from {min(found):.2f} to {max(found):.2f}."
        )

    def robust_long_series(self) -> Outcome:
        found = self.values("table-V/*/correlation/*")
        run = sorted(map(int, self.samples[LONG]["by_bandwidth"]))
        if len(run) < 3:
            return Outcome(None, "Fewer than three bandwidths were run.")
        alike = [run[:1]]
        for lower, upper in pairwise(run):
            if min(self.values(f"table-V/*/correlation/l{lower}-l{upper}")) < 1:
                alike.append([])
            alike[-1].append(upper)
        longest = max(alike, key=len)
        same = f"l = {longest[0]} to {longest[-1]}" if len(longest) > 1 else "no two neighbours"
        text = f"The clubs are the same for {same}. The lowest correlation is {min(found):.2f}."
        return Outcome(len(longest) >= 3, text)

    def poor_clubs(self) -> Outcome:
        size = {unit: len(club) for club in self.clubs(PENN, "perfect") for unit in club}
        half = len(size) // 2
        poor, rich = (
            fmean(size[unit] for unit in units)
            for units in (self.poorest_first[:half], self.poorest_first[half:])
        )
        return Outcome(
            poor > rich,
            f"The mean size is {poor:.2f} in the poorer half, and {rich:.2f} in the richer.",
        )

    def no_catching_up(self) -> Outcome:
        quarter = max(len(self.poorest_first) // 4, 1)
        poor, rich = set(self.poorest_first[:quarter]), set(self.poorest_first[-quarter:])
        clubs = self.clubs(PENN, "relative")
        mixed = [
            f"{_named(poor & club)} with {_named(rich & club)}"
            for club in map(set, clubs)
            if poor & club and rich & club
        ]
        listed = f": {'; '.join(mixed)}" if mixed else ""
        return Outcome(len(mixed) <= 2, f"They meet in {len(mixed)} of {len(clubs)} clubs{listed}.")

    def growth(self) -> Outcome:
        counts = [
            [len(self.clubs(sample, stage)) for stage in ("relative", "growth")]
            for sample in (PENN, LONG)
        ]
        texts = (f"{relative} relative clubs become {growth}" for relative, growth in counts)
        holds = all(2 * growth <= relative for relative, growth in counts)
        return Outcome(holds, f"{', and '.join(texts)}.")


def _rates(evidence: Evidence) -> Claim:
    misses = [
        abs(evidence.computed(f"{SLUG}/rates/{case}/{test}/{base}") - power)
        for case, (_, *stated) in RATES.items()
        if case != "walk-and-mean"
        for test, powers in zip(TESTS.values(), stated, strict=True)
        for base, power in zip(("T", "l"), powers, strict=True)
    ]
    return Claim(
        key=f"{SLUG}-rates",
        text="Given enough years, both tests reject any group that does not converge.",
        where="Proposition 4",
        test="the simulated statistics grow with the stated powers of the sample size T and the "
        "bandwidth l, to within 0.15, in all five cases of Table AI.",
        exhibits=[f"{SLUG}-table-AI"],
        published=Outcome(max(misses) <= 0.15, f"The largest difference is {max(misses):.2f}."),
    )


def claims(evidence: Evidence) -> list[Claim]:
    def claim(
        check: Callable[[_Track], Outcome], text: str, where: str, test: str, *tables: str
    ) -> Claim:
        return Claim(
            key=claim_key(SLUG, check),
            text=text,
            where=where,
            test=test,
            exhibits=[f"{SLUG}-table-{number}" for number in tables],
            published=check(_Track(evidence, "published")),
            corrected=check(_Track(evidence, "corrected")),
        )

    return [
        claim(
            _Track.small_clubs,
            "Convergence is not widespread: there are many small clubs.",
            "summary",
            "no relative club has more than a third of the countries, in either sample.",
            "BIII",
            "BIV",
        ),
        claim(
            _Track.steady_counts,
            "In the Penn World Table, the number of clubs hardly depends on the test's bandwidth.",
            "section 5.1",
            "the largest count of either kind is at most a fifth above the smallest.",
            "IV",
        ),
        claim(
            _Track.fragile_members,
            "In the Penn World Table, which countries share a club does depend on the bandwidth.",
            "section 5.1",
            "the correlation between the clubs of two bandwidths never exceeds 0.66, the "
            "bound that the paper gives.",
            "IV",
        ),
        claim(
            _Track.robust_long_series,
            "With the long series, three bandwidths give the very same clubs.",
            "section 5.1",
            "three neighbouring bandwidths give the same perfect and relative clubs. The paper's "
            "are l = 3, 4 and 5.",
            "V",
        ),
        claim(
            _Track.poor_clubs,
            "Convergence to one and the same income is more common among poor countries.",
            "section 5.2",
            "the mean size of a country's perfect club is larger in the poorer half of the sample, "
            "by mean log income, than in the richer half.",
            "BII",
        ),
        claim(
            _Track.no_catching_up,
            "Poor countries converge to rich ones in only two clubs.",
            "section 5.2",
            "the poorest and the richest quarter, by mean log income, meet in at most two relative "
            "clubs. The paper does not define poor and rich.",
            "BIII",
        ),
        claim(
            _Track.growth,
            "Growth rates converge much more widely than levels.",
            "section 5.2",
            "merging by growth rates at least halves the number of clubs, in both samples.",
            "text",
        ),
        _rates(evidence),
    ]
