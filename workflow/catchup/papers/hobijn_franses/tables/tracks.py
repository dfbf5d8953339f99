"""Our tables that set the two tracks side by side."""

from collections.abc import Iterator

from catchup.exhibits import Cell, Table
from catchup.papers.hobijn_franses.compute.outcomes import Outcome, Sample
from catchup.papers.hobijn_franses.design import SAMPLE_NAMES, SLUG, TRACKS, data_of

_CODE = "papers.hobijn_franses.tables.tracks"


def _fates(outcome: Outcome, stage: str) -> Iterator[Cell]:
    """Where the members of each published club of two or more go. No corrected club is left out."""
    published, corrected = (outcome.clubs(track, stage) for track in TRACKS)
    numbers = outcome.membership("corrected", stage)
    rows, seen = {}, set()
    for number, club in published.items():
        if " " in club:
            new = sorted(set(numbers[club.split()]))
            seen.update(new)
            listed = " · ".join(f"({n}) {corrected[n]}" for n in new)
            rows[str(number)] = (
                club,
                f"({new[0]}) the same" if corrected[new[0]] == club else listed,
            )
    if alone := [club for club in published.values() if " " not in club]:
        others = (f"({n}) {club}" for n, club in corrected.items() if n not in seen)
        rows["Separate"] = " ".join(alone), " · ".join(others) or "all in the clubs above"
    for row, texts in rows.items():
        for column, text in zip(
            ("As published", "Its members' corrected clubs"), texts, strict=True
        ):
            yield Cell(row, column, text, panel=f"{stage.capitalize()} clubs")


def side_by_side(sample: Sample, label: str) -> Table:
    return Table(
        name=f"{SLUG}-table-tracks-{sample.name}",
        label=label,
        title=f"The published and the corrected clubs: {SAMPLE_NAMES[sample.name]}, "
        f"l = {sample.bandwidth}",
        code=f"{_CODE}:side_by_side",
        data=data_of(sample.name),
        ours=True,
        stub="Club",
        cells=[cell for stage in ("perfect", "relative") for cell in _fates(sample.listed, stage)],
        note="The numbers in brackets are those of the corrected clubs, as in the figures.",
    )


def growth_by_bandwidth(sample: Sample, label: str) -> Table:
    cells = [
        Cell(f"l = {lags}", heading, " · ".join(outcome.clubs(track, "growth").values()))
        for lags, outcome in sample.outcomes.items()
        for track, heading in TRACKS.items()
    ]
    return Table(
        name=f"{SLUG}-table-growth",
        label=label,
        title=f"Growth clubs at each bandwidth: {SAMPLE_NAMES[sample.name]}",
        code=f"{_CODE}:growth_by_bandwidth",
        data=data_of(sample.name),
        ours=True,
        stub="Bandwidth",
        cells=cells,
        note="A dot separates two clubs.",
    )
