"""The paper against itself and against our results."""

from collections.abc import Iterator

from catchup.papers.evidence import judged
from catchup.papers.pesaran.claims import claims
from catchup.papers.pesaran.design import MADDISON_NAMES, PENN
from catchup.verdicts.cell import agrees
from catchup.verdicts.review import Evidence, Review


def _unreproduced(evidence: Evidence, pattern: str) -> list[str]:
    return [judgement.cell for judgement in judged(evidence, pattern) if not judgement.reproduced]


def _shares_against_counts(evidence: Evidence) -> Iterator[tuple[str, str]]:
    """A share in Table 4 is wrong if Table 5's count contradicts it and we get that count."""
    for name in _unreproduced(evidence, "pesaran/table-4/*"):
        count = name.replace("table-4", "table-5") + "/stationary"
        if count not in evidence.judgements or not evidence.judgements[count].reproduced:
            continue
        pairs = evidence.facts["pairs"]["/".join(name.split("/")[2:4])]
        share, printed = 100 * evidence.printed(count) / pairs, evidence.judgements[name].printed
        if evidence.provenance[PENN].is_authors and not agrees(share, printed, exact=True):
            yield (
                name,
                f"Table 5 prints {evidence.printed(count):.0f} rejections for this cell, as we "
                f"find. Of {pairs} pairs that is {share:.2f}%, not the {printed}% printed here.",
            )


def _impossible_kpss_orders(evidence: Evidence) -> Iterator[tuple[str, str]]:
    for group in MADDISON_NAMES:
        names = [f"pesaran/table-11/{group}/{level}" for level in ("10pct", "5pct")]
        if not all(name in evidence.judgements for name in names):
            continue
        loose, strict = map(evidence.printed, names)
        if loose > strict:
            text = (
                f"The paper has {loose:.2f}% of pairs passing at 10% and {strict:.2f}% at 5%. A "
                "pair that passes at 10% also passes at 5%, so the two cannot both be right; they "
                "look swapped."
            )
            yield from dict.fromkeys(names, text).items()


def _notes(evidence: Evidence) -> dict[str, str]:
    notes: dict[str, str] = {}
    world = judged(evidence, "pesaran/table-[23]/world/1971-2000/adf-gls/*")
    if world and all(judgement.reproduced for judgement in world):
        notes |= dict.fromkeys(
            evidence.names("pesaran/table-[45]/group1/1971-2000/adf-gls/*"),
            "The cause is open. The world's cells for this test and sample in Tables 2 and 3 count "
            "these same pairs and all match, which points to the paper's tally for this group. "
            f"Only {evidence.facts['european_longer_orders']} of its pairs take a higher order, "
            "so the AIC row cannot be further than that from the row for p = 1.",
        )
    for name in _unreproduced(evidence, "pesaran/table-A/*"):
        if evidence.judgements[name].computed is not None:
            notes[name] = (
                "Beyond three standard errors. The paper does not say how many lags or start-up "
                "values its simulation used."
            )
    for name in evidence.names("pesaran/table-10/advanced/*/aic/*/stationary"):
        _, _, _, test, _, level, _ = name.split("/")
        notes[name] = (
            "A lead, not an identified convention: the order with the largest base-10 criterion, "
            f"not the smallest, gives {evidence.facts['largest_criterion'][f'{test}/{level}']}."
        )
    return notes


def review(evidence: Evidence) -> Review:
    penn = [j for j in evidence.judgements.values() if j.data.startswith(PENN)]
    reproduced = sum(judgement.reproduced for judgement in penn)
    headline = evidence.facts["headline"]
    published, corrected = (headline[track]["rejections"] for track in ("published", "corrected"))
    chance = evidence.computed("pesaran/chance/corrected/1961-2000/adf-ws/chance") / 100
    finding = (
        f"{reproduced:,} of {len(penn):,} Penn World Table results reproduce, with a lag rule that "
        f"is not the AIC it is called. The textbook AIC turns the headline {published} rejections "
        f"into {corrected}, where random walks would give {chance * headline['pairs']:.0f}."
    )
    return Review(
        finding=finding,
        claims=claims(evidence),
        errata=dict([*_shares_against_counts(evidence), *_impossible_kpss_orders(evidence)]),
        notes=_notes(evidence),
    )
