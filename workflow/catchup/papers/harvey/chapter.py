"""The job that gathers the chapter's tables, captions and the numbers for its prose."""

from pathlib import Path

from catchup.exhibits import Exhibits, Figure
from catchup.files import read_csv
from catchup.papers.harvey.tables.study import study_table

FIGURES = [
    Figure(
        name="harvey-figure-1",
        label="Figure 1",
        title="The gap between the United States and Japan, and its trend",
        code="papers.harvey.figures:draw_trends",
        data=["us_japan"],
        note="The gap is split into a smooth trend, a cycle and noise. The bound on the cycle's "
        "length is ours, and Figure R1 shows the fit beyond it. The band leaves out the "
        "uncertainty in the model's parameters.",
    ),
    Figure(
        name="harvey-figure-peaks",
        label="Figure R1",
        title="The trend with a short cycle and with a long one, in the second half of the sample",
        code="papers.harvey.figures:draw_trends",
        data=["us_japan"],
        ours=True,
    ),
    Figure(
        name="harvey-figure-study",
        label="Figure R2",
        title="How often each test rejects, by the size of the first gap",
        code="papers.harvey.figures:draw_study",
        ours=True,
        note="Each period the gap keeps the share φ of its value, so φ = 1 is a random walk, which "
        "a good test rejects 5% of the time. Table R5 has the other lengths of sample.",
    ),
    Figure(
        name="harvey-figure-g7",
        label="Figure R3",
        title="The G7's gaps to the United States",
        code="papers.harvey.figures:draw_g7",
        data=["mpd2023"],
        ours=True,
    ),
]


def gather(parts: list[Path], rates: Path, exhibits: Path, replications: int) -> None:
    pieces, study = [Exhibits.read(path) for path in parts], read_csv(rates)
    tables = [table for piece in pieces for table in piece.tables]
    facts = {key: value for piece in pieces for key, value in piece.facts.items()}
    facts["study"] = {"replications": replications, "rates": study.to_dict("records")}
    Exhibits([*tables, study_table(study, replications)], FIGURES, facts).write(exhibits)
