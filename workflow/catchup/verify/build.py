"""A folder in which the workflow has run, and whatever in it is not as its manifest says."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from catchup.errors import CatchupError
from catchup.files import sha256_of
from catchup.pipeline.chapters import BUILD, RECORDS
from catchup.pipeline.imports import PACKAGE
from catchup.pipeline.launch import project_root
from catchup.verdicts.judged_chapter import ReviewedChapter
from catchup.verify.manifest import is_sealed, read_manifest
from catchup.verify.record import Change, same
from catchup.verify.snapshot import Finding, Snapshot, figures_of, finding_of, read_rows, results_of

MANIFEST = f"{BUILD}/manifest.json"
_KINDS = {"inputs": "file", "outputs": "file", "code": "code", "settings": "settings"}


@dataclass
class Build:
    root: Path

    @cached_property
    def manifest(self) -> dict[str, Any]:
        return read_manifest(self.root / MANIFEST)

    @cached_property
    def chapters(self) -> list[ReviewedChapter]:
        chapters = []
        for path in (self.root / name for name in self.manifest["chapters"]):
            try:
                chapters.append(ReviewedChapter.read(path))
            except (OSError, ValueError, LookupError, TypeError, AttributeError) as error:
                raise CatchupError(
                    f"the build is incomplete or damaged: cannot read {path}. "
                    "Delete that file if it is there, and build again."
                ) from error
        return chapters

    @cached_property
    def snapshot(self) -> Snapshot:
        build = self.root / BUILD
        results = results_of(self.chapters, build / "tables")
        return results | figures_of(self.chapters, build / "figures")

    def locate(self, name: str) -> Path:
        """If the installation that made the build is not here, this one stands in for it."""
        path, made_by = self.root / name, self.manifest.get("installation", {})
        for part, here in (("project", project_root()), ("package", PACKAGE)):
            there = self.root / made_by.get(part, "")
            if path.is_relative_to(there) and not there.exists():
                return here / path.relative_to(there)
        return path

    def _is_out_of_reach(self, name: str) -> bool:
        """A file of settings that was never in the build's folder need not travel with it."""
        ours = Path(name).parent == Path(self.manifest.get("installation", {}).get("project", ""))
        return Path(name).is_absolute() and not ours and not self.locate(name).exists()

    def altered_files(self) -> Iterator[str]:
        """Those that are not what the build read, ran or wrote."""
        if not is_sealed(self.manifest):
            yield f"file {MANIFEST}: has changed since the build"
        for part, kind in _KINDS.items():
            for name, sha256 in self.manifest.get(part, {}).items():
                if Path(name).match(f"{RECORDS}/*"):
                    continue  # the pages read the record, which may since have been renewed
                if part == "settings" and self._is_out_of_reach(name):
                    continue
                if not (path := self.locate(name)).is_file():
                    yield f"{kind} {name}: is gone"
                elif sha256_of(path) != sha256:
                    yield f"{kind} {name}: has changed since the build"

    def unchecked(self) -> Iterator[str]:
        """What the manifest cannot vouch for."""
        if "code" not in self.manifest:
            yield "this manifest is from catchup 0.1.0, which did not list the code or config.yaml"
            return
        for name in filter(self._is_out_of_reach, self.manifest["settings"]):
            yield f"the settings in {name} are not here; the manifest has the values that were used"
        present = (p.relative_to(self.root) for p in (self.root / BUILD).rglob("*") if p.is_file())
        if others := sorted({*map(str, present)} - {MANIFEST, *self.manifest["outputs"]}):
            named = ", ".join(others[:3]) + (f" and {len(others) - 3} more" if others[3:] else "")
            yield f"not in the manifest, so unchecked and perhaps out of date: {named}"

    def altered_summary(self, expected: Iterable[str]) -> Iterator[str]:
        """Rows of cells.csv that are not what the tables say, and any of `expected` unbuilt."""
        rows = {r.get("cell"): finding_of(r) for r in read_rows(self.root / BUILD / "cells.csv")}
        for key, in_table in self.snapshot.items():
            listed = rows.get(key.name, Finding("absent"))
            if in_table.verdict and rows and not same(key, in_table, listed):
                yield f"cell {key.name}: in cells.csv, {Change(key, in_table, listed).description}"
        unbuilt = [name or "" for name, row in rows.items() if row.verdict == "missing"]
        papers = dict.fromkeys(name.partition("/")[0] for name in unbuilt)
        for paper in papers:
            names = [name for name in unbuilt if name.startswith(f"{paper}/")]
            yield f"paper {paper}: {len(names)} results are missing, from {names[0]} on"
        for name in sorted(set(expected) - {chapter.name for chapter in self.chapters}):
            if name.replace("_", "-") not in papers:
                yield f"chapter {name}: is not built"
