"""Which file stood behind a data set in this build."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from catchup.data.sources import sources
from catchup.files import read_json


@dataclass(frozen=True)
class Provenance:
    """`source` is the registry's name for the data used, and `reason` why they are a stand-in.

    `interpolated` lists the filled periods of each unit that has any. `given_title` is the user's
    name for the data, or their file's. A reconstruction has the checksums of its `ingredients`,
    and its own `sha256` is a digest of those.
    """

    dataset: str
    source: str
    standing: str
    sha256: str | None
    reason: str | None
    interpolated: dict[str, list[int]]
    given_title: str | None = None
    ingredients: dict[str, str] = field(default_factory=dict)

    @property
    def is_stand_in(self) -> bool:
        return self.reason is not None

    @property
    def is_authors(self) -> bool:
        return self.standing == "authors"

    @property
    def is_own(self) -> bool:
        return self.standing == "own"

    @property
    def is_pinned(self) -> bool:
        """Whether these are the data that the registry describes under this name."""
        return not (self.is_stand_in or self.is_own)

    @property
    def is_rebuilt(self) -> bool:
        """Whether the recipe ran, and on the pinned ingredients."""
        return self.is_pinned and bool(self.ingredients)

    @property
    def title(self) -> str:
        """What to call the data that were used. A computed stand-in's name describes it."""
        known = sources().get(self.source)
        return self.given_title or (known.title if known else self.source)

    @property
    def short_title(self) -> str:
        return self.given_title or self.title.partition(",")[0]

    @property
    def citation(self) -> str:
        known = None if self.is_own else sources().get(self.source)
        return known.citation if known else f"{self.title.rstrip('.')}."

    @property
    def label(self) -> str:
        """How cells.csv names the data: by their key in the config."""
        return f"{self.source} (own file)" if self.is_own else self.source


def read_provenance(paths: Iterable[Path]) -> dict[str, Provenance]:
    records = (Provenance(**read_json(path)) for path in paths)
    return {record.dataset: record for record in records}
