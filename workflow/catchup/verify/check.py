"""The referee's check of a finished build."""

import sys
from collections.abc import Iterator, Sequence
from contextlib import redirect_stdout
from dataclasses import dataclass
from pathlib import Path

from catchup.errors import CatchupError
from catchup.pipeline.chapters import BUILD
from catchup.pipeline.datasets import clean
from catchup.verdicts.judged_chapter import ReviewedChapter
from catchup.verdicts.score import Score, Scorecard
from catchup.verify.build import Build
from catchup.verify.record import Change, differences, expected_for, read_record, write_record
from catchup.verify.signature import NUMBERS
from catchup.verify.snapshot import CLAIMS, DATA, PICTURE

_MOST_CELLS = 40


@dataclass(frozen=True)
class Outcome:
    """A problem fails the check. A notice does not."""

    scorecard: list[str]
    problems: list[str]
    notices: list[str]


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
    everything = Scorecard.from_judgements(j for c in chapters for j in c.judgements.values())
    yield f"{'Reproduced':<28}{_tally(everything)}"
    yield f"  {everything.in_words}"


def _line(change: Change) -> str:
    key = change.key
    if key.name in (PICTURE, NUMBERS):
        return f"figure {key.exhibit}: {change.description}"
    kind = {DATA: "data", CLAIMS: "conclusion"}.get(key.exhibit, "cell")
    return f"{kind} {key.name}: {change.description}"


def _other_looks(looks: Sequence[Change]) -> Iterator[str]:
    if looks:
        versions = {f.corrected for c in looks for f in (c.expected, c.found) if f and f.corrected}
        why = f" (matplotlib {' and '.join(sorted(versions))})" if len(versions) > 1 else ""
        more = f" and {len(looks) - 3} more" if looks[3:] else ""
        named = ", ".join(change.key.exhibit for change in looks[:3])
        yield f"some figures do not look as recorded{why}: {named}{more}"


def check(root: Path, records: Sequence[Path]) -> Outcome:
    """The most telling problems come last, where a console leaves them in view."""
    build = Build(root)
    built = [chapter.name for chapter in build.chapters]
    expected = expected_for(build.snapshot, records, built)
    moved, notices = differences(expected, build.snapshot), list(build.unchecked())
    pictured, signed = ({k.chapter for k in expected if k.name == n} for n in (PICTURE, NUMBERS))
    if old := pictured - signed:
        moved = [c for c in moved if not (c.key.name == NUMBERS and c.key.chapter in old)]
        notices.append("the record is from catchup 0.1.0, and lacks the numbers that figures draw")
    looks = [c for c in moved if c.key.name == PICTURE and c.expected and c.found]
    moved = [change for change in moved if change not in looks]
    moved.sort(key=lambda change: change.key.exhibit in (DATA, CLAIMS))
    recorded = {key.chapter for path in records for key in read_record(path)}
    problems = [
        *dict.fromkeys(map(_line, moved)),
        *build.altered_summary(recorded),
        *build.altered_files(),
    ]
    return Outcome(list(scorecard(build.chapters)), problems, [*notices, *_other_looks(looks)])


def _briefly(problems: Sequence[str]) -> list[str]:
    cells = [line for line in problems if line.startswith("cell ")]
    if len(cells) <= _MOST_CELLS:
        return list(problems)
    rest = f"... and {len(cells) - _MOST_CELLS:,} more cells: see {BUILD}/changes.html and .csv"
    return [*cells[:_MOST_CELLS], rest, *(p for p in problems if not p.startswith("cell "))]


def report(root: Path, records: Sequence[Path]) -> bool:
    """Print the check, and say whether it passes."""
    outcome = check(root, records)
    verdict = "Verified: the results are as recorded, and no file has changed since the build."
    if outcome.problems:
        verdict = f"NOT verified. Differences from what is expected: {len(outcome.problems):,}."
    notices = (f"Notice: {notice}." for notice in outcome.notices)
    text = "\n".join([*outcome.scorecard, "", *_briefly(outcome.problems), *notices, verdict])
    encoding = sys.stdout.encoding or "utf-8"
    print(text.encode(encoding, "replace").decode(encoding), flush=True)
    return not outcome.problems


def verify_job(manifest: Path, records: list[Path]) -> None:
    # A job's output would go to its log, and this is meant for the console.
    with redirect_stdout(sys.__stdout__):
        if not report(Path(), records):
            raise CatchupError("the build is not what the record expects")


def renew(root: Path, folder: Path) -> Path:
    """Record this build: as the offline one if it used any stand-in, else as the full one."""
    from catchup.verify.panels import describe_panel

    build = Build(root)
    if altered := list(build.altered_files()):
        raise CatchupError(f"rebuild before you renew the record: {altered[0]}")
    used = (record for chapter in build.chapters for record in chapter.provenance.values())
    path = folder / ("offline.csv" if any(record.is_stand_in for record in used) else "full.csv")
    built = {chapter.name for chapter in build.chapters}
    kept = read_record(path) if path.is_file() else {}
    merged = {key: old for key, old in kept.items() if key.chapter not in built} | build.snapshot
    for chapter in build.chapters:
        for dataset in chapter.provenance:
            merged |= describe_panel(dataset, chapter.name, root / clean(dataset))
    try:
        write_record(path, dict(sorted(merged.items(), key=lambda item: item[0].chapter)))
    except OSError as error:
        raise CatchupError(f"the record {path} cannot be written: {error.strerror}") from error
    return path
