"""A paper's main conclusion under each choice that its authors could have made."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from statistics import median
from typing import Any

from catchup.exhibits import Cell, Figure, Table
from catchup.files import read_json, write_json


@dataclass(frozen=True, kw_only=True)
class Specification:
    """`choices` holds the option taken for each choice, such as {"Lag rule": "AIC"}.

    `chance` is the estimate that data without convergence give, and `reference` any second
    yardstick. `own` marks the paper's specification.
    """

    choices: Mapping[str, str]
    estimate: float
    chance: float | None
    holds: bool
    own: bool = False
    interval: Sequence[float] | None = None
    reference: float | None = None

    def __post_init__(self) -> None:
        if not math.isfinite(self.estimate):
            raise ValueError(f"the specification '{self.name}' has no finite estimate")

    @property
    def name(self) -> str:
        return "; ".join(f"{choice}: {option}" for choice, option in self.choices.items())


@dataclass(frozen=True, kw_only=True)
class Curve:
    """`conclusion` is a sentence, and `criterion` ends the sentence "We say that it holds if".

    `measure` labels the estimates' axis; `chance`, `reference` and `interval` label those fields
    of the specifications. `data` and `code` are as for an exhibit.
    """

    conclusion: str
    criterion: str
    measure: str
    specifications: Sequence[Specification]
    code: str
    data: Sequence[str]
    chance: str = "Independent random walks"
    reference: str = ""
    interval: str = ""
    decimals: int = 1
    note: str = ""

    def __post_init__(self) -> None:
        if len({tuple(spec.choices) for spec in self.specifications}) != 1:
            raise ValueError("a curve needs specifications that all make the same choices")
        if len({spec.name for spec in self.specifications}) < len(self.specifications):
            raise ValueError("a curve lists a specification twice")

    @property
    def holding(self) -> int:
        return sum(spec.holds for spec in self.specifications)

    def holding_with(self, choice: str, *options: str) -> tuple[int, int]:
        """Of the specifications that take one of these options: how many hold, and of how many."""
        taken = [spec.holds for spec in self.specifications if spec.choices[choice] in options]
        return sum(taken), len(taken)

    @property
    def summary(self) -> str:
        return f"holds in {self.holding:,} of {len(self.specifications):,} specifications"

    @property
    def own(self) -> list[Specification]:
        return [spec for spec in self.specifications if spec.own]

    @property
    def options(self) -> dict[str, list[str]]:
        """The options of each choice, in the order of their first use."""
        return {
            choice: list(dict.fromkeys(spec.choices[choice] for spec in self.specifications))
            for choice in self.specifications[0].choices
        }

    def write(self, path: Path) -> None:
        write_json(path, asdict(self))

    @classmethod
    def from_json(cls, content: dict[str, Any]) -> "Curve":
        specifications: Any = [Specification(**spec) for spec in content["specifications"]]
        return cls(**content | {"specifications": specifications})

    @classmethod
    def read(cls, path: Path) -> "Curve":
        return cls.from_json(read_json(path))


def curve_figure(curve: Curve, slug: str) -> Figure:
    return Figure(
        name=f"{slug}-figure-robustness",
        label="Figure S",
        title=f"Specification curve: the conclusion {curve.summary}",
        code=curve.code,
        data=curve.data,
        note="Each column is one specification, and the columns are sorted by their result. The "
        "marks beneath a result show the choices that gave it.",
        ours=True,
    )


def curve_table(curve: Curve, slug: str) -> Table:
    cells = []
    for choice, options in curve.options.items():
        for option in options:
            taken = [spec for spec in curve.specifications if spec.choices[choice] == option]
            estimates = [float(spec.estimate) for spec in taken]
            columns = {
                ("Specifications", "All"): len(taken),
                ("Specifications", "Holding"): sum(spec.holds for spec in taken),
                (curve.measure, "Least"): min(estimates),
                (curve.measure, "Median"): median(estimates),
                (curve.measure, "Most"): max(estimates),
            }
            cells += [
                Cell((choice, option), column, value, decimals=curve.decimals)
                for column, value in columns.items()
            ]
    return Table(
        name=f"{slug}-table-robustness",
        label="Table S",
        title="Which choices matter to the conclusion",
        code=curve.code,
        data=curve.data,
        note="Each row sums up the specifications that take one option.",
        ours=True,
        cells=cells,
        stub=("Choice", "Option"),
    )
