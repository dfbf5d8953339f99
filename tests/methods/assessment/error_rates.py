"""Prints the tables of docs/methods/assessment.md.

PYTHONPATH=tests python -m methods.assessment.error_rates
"""

from collections import Counter

from catchup.methods.assessment.assess import assess
from catchup.methods.common.seeds import stream
from methods.assessment import hard_truths, known_truths, other_truths

# No threshold of the rule was fitted to draws from this seed.
SEED = 2718
USUAL = [(None, 25), (None, 50)]
EDGES = [(3, 50), (8, 20), (150, 20), (60, 100)]


def rates(truth, periods, draws, units=None, seed=SEED):
    """The shares of right and of false conclusions, and the commonest false one."""
    rng = stream(seed, truth.name, periods, units or truth.units)
    found = Counter(assess(truth.panel(rng, periods, units)).conclusion for _ in range(draws))
    false = Counter({c: n for c, n in found.items() if c not in (*truth.right, "undecided")})
    right = sum(found[conclusion] for conclusion in truth.right)
    return right / draws, false.total() / draws, max(false, key=false.get, default="")


def cell(truth, units, periods, draws):
    # Clubs are not sought among three units, nor is any test run on under three years of months.
    if (truth.right == ("clubs",) and units == 3) or (truth.frequency == "M" and periods < 36):
        return "–"
    right, false, commonest = rates(truth, periods, draws, units)
    return f"{100 * right:.0f} / {100 * false:.0f}" + (f" `{commonest}`" if false > 0.1 else "")


def print_table(truths, shapes, draws):
    heads = [f"N = {units}, T = {t}" if units else f"T = {t}" for units, t in shapes]
    print("", f"| Truth | {' | '.join(heads)} |", "|---" * (len(heads) + 1) + "|", sep="\n")
    for truth in truths:
        cells = [cell(truth, units, periods, draws) for units, periods in shapes]
        print(f"| {truth.name} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    print_table(known_truths.TRUTHS, USUAL, 200)
    print_table(other_truths.TRUTHS, USUAL + EDGES, 150)
    print_table(hard_truths.TRUTHS, USUAL, 100)
