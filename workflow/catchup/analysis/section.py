"""What a section works with.

Its `compute(study)` fills in numbers by `study.attempt`, and runs in a job of its own. Its
`present(study)` turns the stored numbers into a `Part` of the page, and computes nothing costly.
"""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from catchup.analysis.plan import SAMPLE_FILES, SECTIONS, Section, Settings
from catchup.analysis.sample import Sample
from catchup.analysis.storage import read_findings
from catchup.errors import InfeasibleTestError
from catchup.exhibits import Cell, Value
from catchup.methods.common.result import Result


@dataclass(frozen=True)
class Study:
    """`found` has an entry for each method that ran, and `left_out` a reason for each other."""

    sample: Sample
    settings: Settings
    found: dict[str, Any] = field(default_factory=dict)
    left_out: dict[str, str] = field(default_factory=dict)
    sections: Sequence[Section] = ()
    pair_files: Sequence[Path] = ()

    @classmethod
    def read(
        cls, files: Sequence[Path], settings: Mapping[str, Any], pair_files: Sequence[Path] = ()
    ) -> "Study":
        """From the files that `Settings.files` names."""
        sample = Sample.read(*files[: len(SAMPLE_FILES)])
        stored = {path.stem: read_findings(path) for path in files[len(SAMPLE_FILES) :]}
        found, left_out = (
            {method: entry for part in stored.values() for method, entry in part[key].items()}
            for key in ("found", "left_out")
        )
        sections = [section for section in SECTIONS if section.name in stored]
        return cls(sample, Settings(**settings), found, left_out, sections, pair_files)

    @property
    def level(self) -> float:
        return self.settings.level

    def attempt(self, method: str, compute: Callable[["Study"], Any]) -> None:
        """Store what `compute` returns, if the method is wanted; or why the sample won't do."""
        if method in self.settings.methods:
            try:
                self.found[method] = compute(self)
            except InfeasibleTestError as error:
                # Advice on a function's arguments is of no use to the reader of a report.
                self.left_out[method] = re.sub(r" \(\w+=.*\)", "", str(error)).rstrip(".")

    @cached_property
    def parts(self) -> dict[str, "Part"]:
        """Of the sections that were read and have something to show, in the page's order."""
        parts = {section.name: module_of(section).present(self) for section in self.sections}
        return {name: part for name, part in parts.items() if part}


def module_of(section: Section) -> Any:
    return import_module(f"catchup.analysis.sections.{section.module}")


def as_json(result: Result) -> dict[str, Any]:
    """The result's fields, and those of its details that are numbers."""
    numbers = {name: value for name, value in result.details.items() if isinstance(value, float)}
    return {name: value for name, value in vars(result).items() if name != "details"} | numbers


class Answer(NamedTuple):
    """A row of the table of answers. `answer` is one of those in `words`."""

    question: str
    method: str
    answer: str
    evidence: str


class Specification(NamedTuple):
    """A row of the table of how each test was run."""

    test: str
    null: str
    terms: str
    lag_rule: str
    lag: str
    rejects_if: str


@dataclass(frozen=True)
class TableOf:
    """`name` is in lower case with hyphens. What is `folded` opens on a click."""

    name: str
    title: str
    cells: Callable[[Study], Iterable[Cell]]
    stub: str = ""
    note: str = ""
    folded: bool = True


@dataclass(frozen=True)
class FigureOf:
    """`draw` returns a Matplotlib figure."""

    name: str
    title: str
    draw: Callable[[Study], Any]
    note: str = ""
    folded: bool = True


@dataclass(frozen=True, kw_only=True)
class Part:
    """A section as it is shown. `lead` answers the `question` in one sentence, and `text` follows.

    `methods` are sentences for the methods paragraph, which cite the `references`. `sheets` are
    CSV files by name, indexed by their first column; the parts' columns for one name are joined.
    `documents` are JSON files by name. A part with no question has only files.
    """

    question: str = ""
    lead: str = ""
    text: Sequence[str] = ()
    exhibits: Sequence[TableOf | FigureOf] = ()
    answers: Mapping[str, Answer] = field(default_factory=dict)
    specifications: Sequence[Specification] = ()
    methods: str = ""
    references: Sequence[str] = ()
    sheets: Mapping[str, pd.DataFrame] = field(default_factory=dict)
    documents: Mapping[str, Any] = field(default_factory=dict)


def row(label: str | Sequence[str], values: Mapping[str, Value], decimals: int = 1) -> list[Cell]:
    return [Cell(label, column, value, decimals=decimals) for column, value in values.items()]
