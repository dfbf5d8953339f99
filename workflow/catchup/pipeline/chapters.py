"""What each chapter of the report declares to the workflow, and where its files go."""

from collections.abc import Sequence
from dataclasses import dataclass

BUILD = "reports/build"
RECORDS = "data/expected"


def figure_files(*names: str) -> list[str]:
    """The PDF and the PNG of each figure."""
    return [f"{BUILD}/figures/{name}.{kind}" for name in names for kind in ("pdf", "png")]


@dataclass(frozen=True)
class Chapter:
    """`name` is the Snakemake target, and the package under `catchup.papers`.

    `tables` and `figures` are full names, such as "pesaran-table-2". `files` are any other
    outputs that the page links to, and `templates` any that its own template includes.
    `robustness` is the file of its specification curve, and `explorable` that of its pairs.
    """

    name: str
    label: str
    title: str
    datasets: Sequence[str]
    tables: Sequence[str]
    figures: Sequence[str]
    files: Sequence[str] = ()
    templates: Sequence[str] = ()
    robustness: str = ""
    explorable: str = ""

    @property
    def slug(self) -> str:
        return self.name.replace("_", "-")

    @property
    def exhibits(self) -> str:
        return f"results/{self.name}/exhibits.json"

    @property
    def review(self) -> str:
        return f"results/{self.name}/review.json"

    @property
    def page(self) -> str:
        return f"{BUILD}/{self.slug}.html"

    @property
    def table_files(self) -> list[str]:
        names = [*self.tables, *([f"{self.slug}-table-robustness"] if self.robustness else [])]
        return [f"{BUILD}/tables/{name}.{kind}" for name in names for kind in ("csv", "tex")]

    @property
    def curve_files(self) -> list[str]:
        return figure_files(f"{self.slug}-figure-robustness") if self.robustness else []

    @property
    def outputs(self) -> list[str]:
        figures = [*figure_files(*self.figures), *self.curve_files]
        return [self.page, *self.table_files, *figures, *self.files]
