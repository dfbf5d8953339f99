"""The referee's check of a finished build."""

import sys
from collections.abc import Iterator, Sequence
from contextlib import redirect_stdout
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from catchup.errors import CatchupError
from catchup.files import read_json, sha256_of
from catchup.pipeline.chapters import BUILD, RECORDS
from catchup.verdicts.judged_chapter import ReviewedChapter, Score
from catchup.verify.record import Change, changes, read_record, same, write_record
from catchup.verify.snapshot import (
    CLAIMS,
    DATA,
    PICTURE,
    Finding,
    Snapshot,
    finding_of,
    pictures_of,
    read_rows,
    results_of,
)


@dataclass
class Build:
    """A folder in which the workflow has run."""

    root: Path

    @cached_property
    def manifest(self) -> dict:
        path = self.root / BUILD / "manifest.json"
        try:
            return read_json(path)
        except (OSError, ValueError) as error:
            raise CatchupError(f"no finished build here: cannot read {path}") from error

    @cached_property
    def chapters(self) -> list[ReviewedChapter]:
        chapters = []
        for path in (self.root / name for name in self.manifest["chapters"]):
            try:
                chapters.append(ReviewedChapter.read(path))
            except (OSError, ValueError) as error:
                raise CatchupError(f"the build is incomplete: cannot read {path}") from error
        return chapters

    @cached_property
    def snapshot(self) -> Snapshot:
        build = self.root / BUILD
        results = results_of(self.chapters, build / "tables")
        return results | pictures_of(self.chapters, build / "figures")

    def altered_files(self) -> Iterator[str]:
        """Those that are not what the job that read or wrote them saw."""
        for side in ("inputs", "outputs"):
            for name, sha256 in self.manifest[side].items():
                if Path(name).match(f"{RECORDS}/*"):
                    continue  # the front page reads the record, which may since have been renewed
                if not (self.root / name).is_file():
                    yield f"file {name}: is gone"
                elif sha256_of(self.root / name) != sha256:
                    yield f"file {name}: has changed since the build"

    def altered_summary(self) -> Iterator[str]:
        """Rows of cells.csv that were not built, or are not what the tables say."""
        path = self.root / BUILD / "cells.csv"
        rows = (
            {row.get("cell"): finding_of(row) for row in read_rows(path)} if path.is_file() else {}
        )
        for key, in_table in self.snapshot.items():
            listed = rows.get(key.name, Finding("absent"))
            if in_table.verdict and rows and not same(key, in_table, listed):
                yield f"cell {key.name}: in cells.csv, {Change(key, in_table, listed).description}"
        unbuilt = [name or "" for name, row in rows.items() if row.verdict == "missing"]
        for paper in dict.fromkeys(name.partition("/")[0] for name in unbuilt):
            names = [name for name in unbuilt if name.startswith(f"{paper}/")]
            yield f"paper {paper}: {len(names)} results are missing, from {names[0]} on"


def _tally(score: Score) -> str:
    rest = (f"{n} {verdict}" for verdict, n in score.counts.items() if verdict != "match")
    return f"{score.reproduced:>5} of {score.total:<5} {', '.join(rest)}".rstrip()


def scorecard(chapters: Sequence[ReviewedChapter]) -> Iterator[str]:
    for chapter in (chapter for chapter in chapters if chapter.judgements):
        judged = chapter.judgements
        stand_ins = [used.dataset for used in chapter.provenance.values() if used.is_stand_in]
        yield f"{chapter.label:<28}{_tally(chapter.score)}"
        if stand_ins:
            yield f"  (stand-ins for {', '.join(stand_ins)})"
        for table in chapter.exhibits.tables:
            score = Score.of(
                judged[cell.name].verdict for cell in table.cells if cell.name in judged
            )
            if score.total:
                yield f"  {table.label:<26}{_tally(score)}"
    everything = Score.of(j.verdict for chapter in chapters for j in chapter.judgements.values())
    yield f"{'Reproduced':<28}{_tally(everything)}"


def _name(change: Change) -> str:
    key = change.key
    if key.name == PICTURE:
        return f"figure {key.exhibit}"
    kind = {DATA: "data", CLAIMS: "conclusion"}.get(key.exhibit, "cell")
    return f"{kind} {key.name}"


def check(root: Path, records: Sequence[Path]) -> tuple[list[str], list[str]]:
    """The scorecard, and one line for each problem. Moved data and conclusions come last."""
    build = Build(root)
    moved = changes(build.snapshot, records, [chapter.name for chapter in build.chapters])
    moved.sort(key=lambda change: change.key.exhibit in (DATA, CLAIMS))
    against_record = (f"{_name(change)}: {change.description}" for change in moved)
    problems = [*dict.fromkeys(against_record), *build.altered_summary(), *build.altered_files()]
    return list(scorecard(build.chapters)), problems


def report(root: Path, records: Sequence[Path]) -> bool:
    """Print the check, and say whether it passes."""
    card, problems = check(root, records)
    outcome = "Verified: every input, output and result is as expected."
    if problems:
        outcome = f"NOT verified. Differences from what is expected: {len(problems):,}."
    print(*card, "", *problems, outcome, sep="\n", flush=True)
    return not problems


def verify_job(manifest: Path, records: list[Path]) -> None:
    # A job's output would go to its log, and this is meant for the console.
    with redirect_stdout(sys.__stdout__):
        if not report(Path(), records):
            raise CatchupError("the build is not what the record expects")


def renew(root: Path, folder: Path) -> Path:
    """Record this build: as the offline one if it used any stand-in, else as the full one."""
    build = Build(root)
    if altered := list(build.altered_files()):
        raise CatchupError(f"rebuild before you renew the record: {altered[0]}")
    used = (record for chapter in build.chapters for record in chapter.provenance.values())
    path = folder / ("offline.csv" if any(record.is_stand_in for record in used) else "full.csv")
    built = {chapter.name for chapter in build.chapters}
    kept = read_record(path) if path.is_file() else {}
    merged = {key: old for key, old in kept.items() if key.chapter not in built} | build.snapshot
    write_record(path, dict(sorted(merged.items(), key=lambda item: item[0].chapter)))
    return path
