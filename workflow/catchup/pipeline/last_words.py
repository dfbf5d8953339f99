"""What a finished run says last: the score, one notice for all stand-ins, and the report's path."""

from collections.abc import Collection, Iterator
from pathlib import Path

from catchup.files import read_json
from catchup.pipeline.chapters import BUILD
from catchup.pipeline.datasets import Datasets


def last_words(
    rules: Collection[str], datasets: Datasets, folder: Path, analysis: str
) -> Iterator[str]:
    """For a run in `folder` whose targets needed these rules. `analysis` is `analyze.out`."""
    reported = "package_page" in rules and "verify" not in rules
    if reported:
        yield from read_json(folder / BUILD / "manifest.json")["summary"]
    yield from (f"Notice: {notice}" for notice in datasets.download_notices())
    if stand_ins := datasets.stand_ins():
        lacking = ", ".join(used.dataset for used in stand_ins)
        yield f"Notice: stand-ins replace data that could not be had: {lacking}."
    if "analysis_publish" in rules:
        yield f"The report on your panel is {folder / Path(analysis).expanduser() / 'index.html'}"
    if reported:
        yield f"The report is {folder / BUILD / ('report.pdf' if 'pdf' in rules else 'index.html')}"
