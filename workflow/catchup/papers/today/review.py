"""The five papers' conclusions, each put to a stated test on today's data."""

from collections.abc import Mapping
from typing import Any

from catchup.verdicts.review import Claim, Evidence, Outcome, Review

Facts = Mapping[str, Any]


def _sample(facts: Facts) -> str:
    return f"{facts['countries']} countries, {facts['span']}"


def _output(facts: Facts) -> Outcome:
    share, chance = facts["shares"]["adf_converges"], facts["chance"]["adf_converges"]
    return Outcome(
        share <= chance["high"], f"{_sample(facts)}: {facts['answers']['levels']['evidence']}"
    )


def _growth(facts: Facts) -> Outcome:
    return Outcome(facts["shares"]["growth"] < 0.5, facts["answers"]["growth"]["evidence"])


def _small_clubs(facts: Facts) -> Outcome:
    clubs = facts["clubs"]
    return Outcome(
        clubs["largest"] < facts["countries"] / 10,
        f"The {facts['countries']} countries fall into {clubs['perfect']} perfect and "
        f"{clubs['relative']} relative clubs, counting those of one. "
        f"The largest has {clubs['largest']}.",
    )


def _poor_and_rich(facts: Facts) -> Outcome:
    joined, poor = facts["clubs"]["poor_with_rich"], facts["clubs"]["poor"]
    return Outcome(joined <= poor / 20, f"{joined} of the {poor} poorest countries do.")


def _slow_convergence(facts: Facts) -> Outcome:
    gaps = facts["gaps"]
    if facts["benchmark"] != "USA" or not gaps["hers"]:
        return Outcome(None, "The sample lacks her gaps to the United States.")
    converging, (low, high) = gaps["hers_fractional"], gaps["hers_d"]
    names = f" ({', '.join(converging)})" if converging else ""
    return Outcome(
        len(converging) > max(gaps["hers"] / 2, gaps["hers_adf"]),
        f"In {facts['span']}, {len(converging)} of {gaps['hers']} converge or catch up{names}, and "
        f"{gaps['hers_adf']} by ADF. Their d lie between {low:.2f} and {high:.2f}.",
    )


def _two_questions(facts: Facts) -> Outcome:
    level, stable = facts["gaps"]["level_now"], facts["gaps"]["level_and_stable"]
    return Outcome(
        stable < level / 2 if level else None,
        f"{level} countries cannot be told from {facts['benchmark_name']} in {facts['last']}. "
        f"ADF finds a stable gap for {stable} of them.",
    )


def _japan(facts: Facts, level: float) -> Outcome:
    if facts["benchmark"] != "USA" or not (gap := facts["gaps"].get("japan")):
        return Outcome(None, "The sample lacks Japan's gap to the United States.")
    return Outcome(
        gap["direct_pvalue"] >= level,
        f"In {facts['last']} the gap in logs is {gap['direct_level']:.2f}, with an RMSE of "
        f"{gap['direct_rmse']:.2f}. These data are at purchasing power parities; his series is "
        "evidently at market exchange rates, so the period is not all that differs.",
    )


def _cointegration(facts: Facts) -> Outcome:
    g7, shares, chance = facts["g7"], facts["shares"], facts["chance"]
    return Outcome(
        g7["dt"] > g7["adf"] if g7["pairs"] else None,
        f"In {facts['span']}, D_T finds {g7['dt']} of {g7['pairs']} pairs, and ADF {g7['adf']}; "
        "the paper's sample is 1990 to 2022. Among all pairs they find "
        f"{shares['dt_converges']:.1%} and {shares['adf_converges']:.1%}, where chance gives "
        f"{chance['dt_converges']['mean']:.1%} and {chance['adf_converges']['mean']:.1%}.",
    )


def _claim(key: str, text: str, where: str, test: str, table: int, outcome: Outcome) -> Claim:
    exhibits = [f"today-table-{table}"]
    return Claim(
        key=f"today-{key}", text=text, where=where, test=test, exhibits=exhibits, published=outcome
    )


def review(evidence: Evidence) -> Review:
    penn, maddison = evidence.facts["pwt110"], evidence.facts["mpd2023"]
    claims = [
        _claim(
            "output",
            "There is little evidence of output convergence in the world as a whole.",
            "Pesaran 2004",
            "the share of pairs with neither a unit root nor a trend is within what chance gives.",
            2,
            _output(penn),
        ),
        _claim(
            "growth",
            "Growth rates converge for most pairs.",
            "Pesaran 2004",
            "equal long-run growth is rejected for fewer than half of the pairs.",
            2,
            _growth(penn),
        ),
        _claim(
            "small-clubs",
            "Convergence clubs are many and small.",
            "Hobijn and Franses 2000",
            "no relative club holds a tenth of the countries.",
            5,
            _small_clubs(penn),
        ),
        _claim(
            "poor-and-rich",
            "Hardly any poor country converges to a rich one.",
            "Hobijn and Franses 2000",
            "of the poorest third in the first year, at most one in twenty shares a perfect club "
            "with a country of the richest third.",
            5,
            _poor_and_rich(penn),
        ),
        _claim(
            "slow-convergence",
            "The G7, Australia and New Zealand converge slowly, and unit root tests miss it.",
            "Beyaert 2004",
            "most of their gaps to the United States fall in a convergent class, and more than ADF "
            "finds.",
            6,
            _slow_convergence(maddison),
        ),
        _claim(
            "two-questions",
            "A test of stability does not say whether a gap has closed.",
            "Harvey 2001",
            "of the gaps whose final level the direct test cannot tell from zero, ADF finds fewer "
            "than half to be stable.",
            1,
            _two_questions(penn),
        ),
        _claim(
            "japan",
            "Japan's level cannot be told from that of the United States.",
            "Harvey 2001",
            "the direct test does not reject a final gap of zero.",
            6,
            _japan(maddison, evidence.facts["level"]),
        ),
        _claim(
            "cointegration",
            "Positive cointegration finds convergence in the G7 that the pairwise ADF test misses.",
            "Hualde and Olmo",
            "more G7 pairs pass both stages of D_T than of ADF.",
            2,
            _cointegration(penn),
        ),
    ]
    holding = sum(claim.published.holds is True for claim in claims)
    finding = (
        f"{holding} of {len(claims)} conclusions hold on the latest data. Among {_sample(penn)}, "
        f"{penn['shares']['adf_converges']:.1%} of pairs have a stable gap, where chance gives "
        f"{penn['chance']['adf_converges']['mean']:.1%}; long-run growth differs for "
        f"{penn['shares']['growth']:.0%}."
    )
    return Review(finding=finding, claims=claims)
