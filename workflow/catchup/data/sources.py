"""The registry of data sets, which is sources.yaml."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import yaml

REGISTRY = Path(__file__).with_name("sources.yaml")
# Software Heritage serves a file by its checksum.
ARCHIVE = "https://archive.softwareheritage.org/api/1/content/sha256:{sha256}/raw/"


@dataclass(frozen=True, kw_only=True)
class Source:
    name: str
    title: str
    citation: str
    terms: str
    vintage: str
    standing: str
    reader: str
    file: str | None = None
    sha256: str | None = None
    url: str | None = None
    stand_in: str | None = None
    stand_in_reader: str | None = None
    computed_stand_in: str | None = None
    recipe: str | None = None
    ingredients: Sequence[str] = ()
    releases: Sequence[str] = ()
    replaced_by: str | None = None

    @property
    def urls(self) -> list[str]:
        """Where the file is fetched from, in the order tried."""
        return [self.url, ARCHIVE.format(sha256=self.sha256)] if self.url else []


@cache
def sources() -> dict[str, Source]:
    entries = yaml.load(REGISTRY.read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    return {name: Source(name=name, **entry) for name, entry in entries.items()}
