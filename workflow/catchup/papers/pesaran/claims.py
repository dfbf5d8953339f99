"""The paper's conclusions, each put to a stated test on both tracks."""

from collections.abc import Callable
from statistics import fmean

from catchup.papers.evidence import claim_key, computed_values
from catchup.papers.pesaran.compute.conventions import level_key, level_label
from catchup.papers.pesaran.design import PENN_SAMPLES
from catchup.papers.prose import percent_range
from catchup.verdicts.review import Claim, Evidence, Outcome

# The paper itself sets aside groups with few pairs (section 7.2).
_ENOUGH_PAIRS = 100


class _Track:
    """Shares of pairs, in per cent, at the selected order and the strictest level."""

    def __init__(self, evidence: Evidence, corrected: bool) -> None:
        self.evidence, self.corrected = evidence, corrected
        self.level, self.key = 100 * evidence.facts["level"], level_key(evidence.facts["level"])

    def values(self, pattern: str) -> list[float]:
        return computed_values(self.evidence, f"pesaran/{pattern}", self.corrected)

    def converging(self, table: str, section: str) -> list[float]:
        pairs = self.evidence.facts["pairs"][section if "/" in section else f"world/{section}"]
        return [
            100 * n / pairs for n in self.values(f"{table}/{section}/*/aic/{self.key}/cotrending")
        ]

    def unit_roots(self) -> Outcome:
        shares = self.values(f"table-2/*/aic/{self.key}")
        chance = self.values(f"chance/{'corrected' if self.corrected else 'published'}/*/chance")
        text = (
            "Depending on the test and the sample, a unit root is rejected for "
            f"{percent_range(shares)} of pairs, and for {percent_range(chance)} of random walks."
        )
        holds = max(shares) < 2 * self.level
        if not holds and fmean(shares) - fmean(chance) < self.level / 2:
            text += (
                " That is above the level, but still about what chance gives, so it is no "
                "evidence of convergence."
            )
        return Outcome(holds, text)

    def both_stages(self) -> Outcome:
        shares = [
            s for sample in PENN_SAMPLES for s in self.converging("table-3", f"world/{sample}")
        ]
        return Outcome(max(shares) < self.level, f"{percent_range(shares)} of pairs converge.")

    def regions(self) -> Outcome:
        sizes = self.evidence.facts["pairs"]
        large = [key for key, n in sizes.items() if key.startswith("group") and n >= _ENOUGH_PAIRS]
        shares = [share for key in large for share in self.converging("table-5", key)]
        if not shares:
            return Outcome(None, "No group has that many pairs.")
        return Outcome(max(shares) < 2 * self.level, f"{percent_range(shares)} of pairs converge.")

    def kpss(self) -> Outcome:
        shares = self.values(f"table-6/world/*/{self.key}")
        by_adf = [max(self.converging("table-3", f"world/{sample}")) for sample in PENN_SAMPLES]
        holds = all(adf < share < 50 for adf, share in zip(by_adf, shares, strict=True))
        return Outcome(
            holds, f"Stationarity is not rejected for {percent_range(shares)} of all pairs."
        )

    def long_series(self) -> Outcome:
        rejected = self.values(f"table-9/advanced/*/aic/{self.key}")
        passing = self.converging("table-10", "advanced")
        text = (
            f"Depending on the test, {percent_range(rejected)} of pairs reject a unit root, and "
            f"{percent_range(passing)} converge."
        )
        return Outcome(min(rejected) > 2 * self.level and max(passing) < 25, text)

    def growth(self) -> Outcome:
        shares = self.values("table-12/world/*/aic/*")
        return Outcome(
            min(shares) > 200 / 3,
            f"Equal growth is not rejected for {percent_range(shares)} of pairs.",
        )

    def long_growth(self) -> Outcome:
        shares = self.values("table-13/*/aic/*")
        text = (
            f"Equal growth is not rejected for {percent_range(shares)} of pairs, and for "
            f"{fmean(shares):.1f}% on average."
        )
        return Outcome(min(shares) > 95, text)

    def dispersion(self) -> Outcome:
        equal, weighted = self.evidence.facts["dispersion"].values()
        text = (
            f"With equal weights the average gap in logs goes from {equal['first']:.2f} to "
            f"{equal['last']:.2f}. With population weights it starts at {weighted['first']:.2f}, "
            f"peaks at {weighted['peak']:.2f} in {weighted['peak_year']} and ends at "
            f"{weighted['last']:.2f}."
        )
        return Outcome(
            equal["last"] > equal["first"] and weighted["last"] < weighted["first"], text
        )


def claims(evidence: Evidence) -> list[Claim]:
    published, corrected = _Track(evidence, False), _Track(evidence, True)
    level, twice = (level_label(times * evidence.facts["level"]) for times in (1, 2))

    def claim(
        check: Callable[[_Track], Outcome], text: str, where: str, test: str, *exhibits: str
    ) -> Claim:
        one_track = check in (_Track.kpss, _Track.dispersion)
        return Claim(
            key=claim_key("pesaran", check),
            text=text,
            where=f"section {where}",
            test=test,
            exhibits=[f"pesaran-{name}" for name in exhibits],
            published=check(published),
            corrected=None if one_track else check(corrected),
        )

    return [
        claim(
            _Track.unit_roots,
            "Across the world, the tests reject a unit root in output gaps only about as often "
            "as their significance level.",
            "7.1",
            f"no test at the {level} level rejects for {twice} of pairs or more, where a rule "
            "picks the lags.",
            "table-2",
            "table-chance",
        ),
        claim(
            _Track.both_stages,
            "Very few pairs converge in output, with a stationary gap and no trend.",
            "7.1",
            f"fewer than {level} of pairs converge, in every sample and by every unit-root test.",
            "table-3",
        ),
        claim(
            _Track.regions,
            "Few pairs converge within regions either.",
            "7.1",
            f"the share that converges at the {level} level is under {twice}, in each region "
            f"with {_ENOUGH_PAIRS} pairs or more.",
            "table-4",
            "table-5",
        ),
        claim(
            _Track.kpss,
            "The KPSS test, which assumes convergence until the data reject it, passes more "
            "pairs, but still a minority.",
            "7.1",
            "more pairs pass KPSS than converge by any unit-root test, yet fewer than half.",
            "table-6",
        ),
        claim(
            _Track.dispersion,
            "The average gap between countries has widened, but it has narrowed once countries "
            "are weighted by population.",
            "7.1.1",
            "the unweighted gap ends above its starting value, and the weighted gap below.",
            "figure-10",
        ),
        claim(
            _Track.long_series,
            "The advanced countries' long series reject unit roots far more often, yet few pairs "
            "converge.",
            "7.2",
            f"each test at the {level} level rejects for over {twice} of pairs, and under a "
            "quarter of pairs converge.",
            "table-9",
            "table-10",
            "table-11",
        ),
        claim(
            _Track.growth,
            "Most pairs in the Penn World Table converge in growth: their mean growth rates "
            "cannot be told apart.",
            "8",
            "equal growth is not rejected for over two thirds of pairs, in every sample.",
            "table-12",
        ),
        claim(
            _Track.long_growth,
            "In Maddison's series nearly all pairs converge in growth.",
            "8",
            "over 95% of pairs (the paper's figure) do not reject equal growth, in each group.",
            "table-13",
        ),
    ]
