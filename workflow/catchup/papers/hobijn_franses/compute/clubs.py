"""The job that forms the clubs of one sample at one bandwidth, on both tracks."""

from pathlib import Path

import pandas as pd

from catchup.files import read_logs, write_csv
from catchup.methods.clubs.algorithm import stationarity_clubs
from catchup.papers.hobijn_franses.compute.score import AuthorsScore, read_percentiles


def _write(path: Path, by_track: dict[str, pd.DataFrame]) -> None:
    frame = pd.concat(by_track, names=["track"]).reset_index("track")
    clubs = {side: frame[side].map(" ".join) for side in ("first", "second") if side in frame}
    write_csv(path, frame.assign(**clubs))


def form_clubs(
    logs: Path,
    percentiles: list[Path],
    clubs: Path,
    merges: Path,
    passed_over: Path,
    lags: int,
    p_min: float,
) -> None:
    panel = read_logs(logs)
    scores = {"published": AuthorsScore(read_percentiles(percentiles)), "corrected": None}
    found = {t: stationarity_clubs(panel, lags, p_min, score=score) for t, score in scores.items()}
    _write(clubs, {track: result.membership.reset_index() for track, result in found.items()})
    _write(merges, {track: result.merges for track, result in found.items()})
    _write(passed_over, {track: result.passed_over for track, result in found.items()})
