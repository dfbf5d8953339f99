"""The claims in words, and for each paper whether its main one holds today."""

import math
from collections.abc import Iterator

from catchup.analysis.words import LEAST_POWER
from catchup.papers.today import claims
from catchup.papers.today.claims import Facts
from catchup.papers.today.design import MADDISON, PENN
from catchup.verdicts.review import Claim, Evidence, Outcome, Review


def _claim(key: str, text: str, where: str, test: str, table: int, outcome: Outcome) -> Claim:
    exhibits = [f"today-table-{table}"]
    return Claim(
        key=f"today-{key}", text=text, where=where, test=test, exhibits=exhibits, published=outcome
    )


def _claims(facts: Facts) -> Iterator[Claim]:
    penn, maddison, level = facts[PENN], facts[MADDISON], facts["level"]
    yield _claim(
        "output",
        "There is little evidence that incomes converge in the world as a whole.",
        "Pesaran 2004",
        "no more pairs of countries have a stable gap than chance gives, and our pooled tests find "
        "no convergence either.",
        2,
        claims.output(penn),
    )
    yield _claim(
        "growth",
        "Growth rates converge for most pairs of countries.",
        "Pesaran 2004",
        "equal long-run growth is rejected for fewer than half of the pairs, by a test that would "
        "reject it for most if all rates differed.",
        2,
        claims.growth(penn),
    )
    yield _claim(
        "small-clubs",
        "Convergence clubs are many and small.",
        "Hobijn and Franses 2000",
        "no club holds a tenth of the countries, and the algorithm would usually keep one true "
        "club together.",
        5,
        claims.small_clubs(penn),
    )
    yield _claim(
        "poor-and-rich",
        "Hardly any poor country converges to a rich one.",
        "Hobijn and Franses 2000",
        "at most one in twenty of the countries that began in the poorest third shares a relative "
        "club (one with constant gaps) with a country that began in the richest third. "
        "The count decides nothing if the algorithm's own errors would give it too.",
        5,
        claims.poor_and_rich(penn),
    )
    yield _claim(
        "slow-convergence",
        "The G7, Australia and New Zealand converge slowly, and unit root tests miss it.",
        "Beyaert 2004",
        "most of their gaps to the United States fall in a convergent class, and more than ADF "
        "finds. Fewer count against the claim only if slow convergence would usually be found.",
        6,
        claims.slow_convergence(maddison),
    )
    yield _claim(
        "two-questions",
        "A test of whether a gap is stable does not say whether it has closed.",
        "Harvey 2001",
        "ADF finds a stable gap for fewer than half of the countries whose final gap cannot be "
        "told from zero, although it would usually find a slowly closing one.",
        1,
        claims.two_questions(penn),
    )
    yield _claim(
        "japan",
        "Today, at purchasing power parities, Japan's income per head cannot be told from that of "
        "the United States.",
        "adapted from Harvey 2001",
        "Harvey's direct test does not reject a final gap of zero.",
        6,
        claims.japan(maddison, level),
    )
    yield _claim(
        "cointegration",
        "The D_T test finds convergence in the G7 that the ADF test misses.",
        "Hualde and Olmo",
        "more G7 pairs pass D_T than pass ADF, and more than chance gives. Fewer count against the "
        "claim only if D_T would usually find slow convergence.",
        2,
        claims.cointegration(penn, level),
    )
    yield _claim(
        "catching-up",
        f"Since {facts['turning_year']}, poorer countries have grown faster than richer ones.",
        "Patel, Sandefur and Subramanian 2021",
        "growth since then falls significantly with income in that year, once oil producers and "
        "small countries are left out.",
        9,
        claims.catching_up(facts["speeds"], level),
    )


def _main_claims(facts: Facts) -> Iterator[tuple[str, str, str]]:
    """For the report's first screen: the paper, its main claim's key, and a sentence."""
    penn, gaps = facts[PENN], facts[MADDISON]["gaps"]
    share, chance = penn["shares"]["adf_converges"], penn["chance"]["adf_converges"]
    weak = ", but is too weak to tell" if chance["pair_power"] < LEAST_POWER else ""
    yield (
        "pesaran",
        "output",
        f"Our own joint test of {penn['countries']} countries says “{penn['conclusion']}”. His "
        f"test passes {share:.1%} of pairs{weak}.",
    )
    clubs = penn["clubs"]
    splits = ", but it splits one true club too" if clubs["split"] > 0.5 else ""
    yield (
        "hobijn_franses",
        "small-clubs",
        f"Their method finds {clubs['relative']['count']} clubs among {penn['countries']} "
        f"countries{splits}.",
    )
    power = gaps["fractional"]["power"]
    yield (
        "beyaert",
        "slow-convergence",
        f"Her test passes {len(gaps['hers_fractional'])} of {gaps['hers']} gaps, and finds slow "
        f"convergence {power:.0%} of the time.",
    )
    sentence = "The sample lacks Japan's gap to the United States."
    if gaps["japan"] and facts[MADDISON]["benchmark"] == "USA":
        ratio = math.exp(gaps["japan"]["direct_level"])
        sentence = (
            f"Japan has {ratio:.0%} of American income in {facts[MADDISON]['last']}, but by "
            "purchasing power, which is evidently not his measure."
        )
    yield "harvey", "japan", sentence
    chance = penn["chance"]["dt_converges"]
    yield (
        "hualde_olmo",
        "cointegration",
        f"Their test passes {penn['g7']['dt']} of {penn['g7']['pairs']} G7 pairs, and finds slow "
        f"convergence {chance['pair_power']:.0%} of the time.",
    )


def _in_brief(facts: Facts, catching_up: Outcome) -> str:
    """The conclusion on the broad sample, and what would mislead if it were left unsaid."""
    penn = facts[PENN]
    sentences = [
        f"Our broad sample has every country with data for each year from {penn['span']}.",
        penn["headline"],
    ]
    first, last = penn["dispersion"].get("weighted_std", (0, 0))
    if last < first:
        instead = " instead" if penn["conclusion"] == "diverging" else ""
        sentences.append(f"If each counts by its population, the spread has narrowed{instead}.")
    if catching_up.holds:
        sentences.append(
            f"In another sample, of {facts['speeds']['usual']['recent']['units']:.0f} countries "
            f"that are neither small nor oil producers, the poorer have grown faster since "
            f"{facts['turning_year']}."
        )
    return " ".join(sentences)


def review(evidence: Evidence) -> Review:
    facts = evidence.facts
    found = {claim.key.removeprefix("today-"): claim for claim in _claims(facts)}
    by_paper = {
        paper: {"holds": found[key].published.holds, "text": text, "claim": found[key].key}
        for paper, key, text in _main_claims(facts)
    }
    # His claim is about another measure of income, which today's samples do not have.
    by_paper["harvey"]["holds"] = None
    finding = _in_brief(facts, found["catching-up"].published)
    return Review(finding=finding, claims=list(found.values()), facts={"by_paper": by_paper})
