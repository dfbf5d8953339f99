"""The papers' conclusions, each put to a stated test on today's data.

A test that finds nothing decides a claim only if it had the power to find something.
"""

import math
from collections.abc import Mapping
from typing import Any

from scipy.special import bdtrc

from catchup.analysis.words import LEAST_POWER, SLOW_GAPS, p_value, percent
from catchup.verdicts.review import Outcome

Facts = Mapping[str, Any]


def output(facts: Facts) -> Outcome:
    share, chance = facts["shares"]["adf_converges"], facts["chance"]["adf_converges"]
    few, conclusion = share <= chance["high"], facts["conclusion"]
    holds: bool | None = few and conclusion not in ("converged", "converging")
    if few and conclusion == "undecided":
        holds = None
    return Outcome(
        holds,
        f"From {facts['span']}, ADF finds a stable gap for {share:.1%} of pairs, where chance "
        f"gives {chance['mean']:.1%} and at most {chance['high']:.1%}. It would find "
        f"{percent(chance['pair_power'])} of {SLOW_GAPS}, so we also ask the tests that pool all "
        f"the countries. Their conclusion is “{conclusion}”.",
    )


def growth(facts: Facts) -> Outcome:
    share, chance = facts["shares"]["growth"], facts["chance"]["growth"]
    # Unless it rejects for most pairs where all rates differ, the test cannot fail the claim.
    weak = chance["pair_power"] < 0.5
    return Outcome(
        False if share >= 0.5 else None if weak else True,
        f"Equal growth is rejected for {share:.1%} of pairs, where chance gives "
        f"{chance['mean']:.1%} and at most {chance['high']:.1%}. If every country had a growth "
        f"rate of its own, with a spread of one point a year, it would be rejected for "
        f"{'only ' * weak}{percent(chance['pair_power'])}.",
    )


def small_clubs(facts: Facts) -> Outcome:
    clubs = facts["clubs"]
    small = clubs["largest"] < facts["countries"] / 10
    return Outcome(
        None if small and clubs["split"] > 0.5 else small,
        f"The {facts['countries']} countries fall into {clubs['relative']['count']} clubs with "
        f"constant gaps, counting those of one, and the largest has {clubs['largest']} members. "
        f"In {clubs['draws']} simulated panels of {clubs['simulated_size']} countries, the "
        f"algorithm cuts random walks into {clubs['of_walks']:.0f} clubs on average, and one true "
        f"club into {clubs['of_one_club']:.0f}.",
    )


def poor_and_rich(facts: Facts) -> Outcome:
    relative, perfect = facts["clubs"]["relative"], facts["clubs"]["perfect"]
    many = relative["joined"] > relative["poor"] / 20
    # Shared clubs mean little if random walks share them too, and their lack if true clubs split.
    clubs = facts["clubs"]
    weak = clubs["of_walks"] < clubs["simulated_size"] / 2 if many else clubs["split"] > 0.5
    fault = "puts most random walks in clubs too" if many else "splits true clubs too"
    doubt = f" But the algorithm {fault}, so the count does not show who converges." * bool(weak)
    return Outcome(
        None if weak else not many,
        f"{relative['joined']} of the {relative['poor']} poorest countries share a relative club "
        f"with one of the richest, which is {'more than' if many else 'within'} “hardly any”; "
        f"clubs dealt at random would give {relative['by_chance']:.0f}.{doubt} To keep a constant "
        "distance from a rich country is not to catch up with it, either. Perfect clubs (the "
        f"count there is {perfect['joined']}) are no test, since their members must have had the "
        "same income all along.",
    )


def slow_convergence(facts: Facts) -> Outcome:
    gaps = facts["gaps"]
    if facts["benchmark"] != "USA" or not gaps["hers"]:
        return Outcome(None, "The sample lacks her gaps to the United States.")
    converging, rates = gaps["hers_fractional"], gaps["fractional"]
    most = len(converging) > max(gaps["hers"] / 2, gaps["hers_adf"])
    names = f" ({', '.join(converging)})" if converging else ""
    overshooting = "".join(
        f" {gap['name']} is not counted, since its gap crossed zero and widened, from "
        f"{gap['first_gap']:+.2f} to {gap['last_gap']:+.2f} in logs.".replace(" -", " −")
        for gap in gaps["hers_overshooting"]
    )
    return Outcome(
        None if not most and rates["power"] < LEAST_POWER else most,
        f"From {facts['span']}, a convergent class takes {len(converging)} of the {gaps['hers']} "
        f"gaps{names}, and ADF finds {gaps['hers_adf']}.{overshooting} Random walks fall in such "
        f"a class in {percent(rates['chance'])} of draws, and {SLOW_GAPS} in "
        f"{percent(rates['power'])}.",
    )


def two_questions(facts: Facts) -> Outcome:
    level, stable = facts["gaps"]["level_now"], facts["gaps"]["level_and_stable"]
    power = facts["chance"]["adf_converges"]["pair_power"]
    few, weak = stable < level / 2, power < LEAST_POWER
    return Outcome(
        None if not level or (few and weak) else few,
        f"{level} countries cannot be told from {facts['benchmark_name']} in {facts['last']}, and "
        f"ADF finds a stable gap for {stable} of them. It finds {'only ' * weak}"
        f"{percent(power)} of {SLOW_GAPS}{', so it could hardly have found more' * weak}.",
    )


def japan(facts: Facts, level: float) -> Outcome:
    if facts["benchmark"] != "USA" or not (gap := facts["gaps"]["japan"]):
        return Outcome(None, "The sample lacks Japan's gap to the United States.")
    size = f"{gap['direct_level']:.2f}".replace("-", "−")
    return Outcome(
        gap["direct_pvalue"] >= level,
        f"In {facts['last']} the trend of the gap stands at {size} in logs, with an error (RMSE) "
        f"of {gap['direct_rmse']:.2f} ({p_value(gap['direct_pvalue'])}). The test wrongly rejects "
        f"{percent(facts['gaps']['direct_chance'])} of {SLOW_GAPS} and a mean of zero. His own "
        "claim is about an earlier date, and evidently about market exchange rates, so this "
        "result can neither confirm nor contradict it.",
    )


def cointegration(facts: Facts, level: float) -> Outcome:
    g7, chance = facts["g7"], facts["chance"]["dt_converges"]
    if not g7["pairs"]:
        return Outcome(None, "The sample lacks the G7.")
    finds = g7["dt"] > g7["adf"] and bool(bdtrc(g7["dt"] - 1, g7["pairs"], chance["mean"]) < level)
    blind = bool(chance["pair_power"] <= chance["mean"])
    return Outcome(
        None if not finds and chance["pair_power"] < LEAST_POWER else finds,
        f"From {facts['span']}, D_T finds {g7['dt']} of the {g7['pairs']} pairs, and ADF "
        f"{g7['adf']}; the paper's sample is 1990 to 2022. In a sample like ours D_T passes "
        f"{chance['mean']:.1%} of pairs of random walks, and {chance['pair_power']:.1%} of "
        f"{SLOW_GAPS}{', which is no better than chance' * blind}. The powers in the paper's own "
        "chapter come from other gaps and spans, and are not comparable.",
    )


def catching_up(speeds: Facts, level: float) -> Outcome:
    usual, everyone = speeds["usual"]["recent"], speeds["all"]["recent"]
    if not usual or not everyone:
        return Outcome(None, "The sample does not reach from 2000 to at least 2010.")
    holds = usual["pvalue"] < level
    rate, rate_of_all = (f"{w['speed']:.2%}".replace("-", "−") for w in (usual, everyone))
    evidence = (
        f"From {usual['start']} to {usual['end']}, gaps among {usual['units']:.0f} countries "
        f"closed by {rate} a year ({p_value(usual['pvalue'])})."
    )
    if holds:
        evidence += f" At that speed a gap halves in {math.log(2) / usual['speed']:.0f} years."
    return Outcome(
        holds or (False if usual["speed"] <= 0 else None),
        f"{evidence} With oil producers and small countries, {everyone['units']:.0f} in all, the "
        f"speed is {rate_of_all} ({p_value(everyone['pvalue'])}).",
    )
