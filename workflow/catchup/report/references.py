"""The works that the pages cite, as text and as BibTeX."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from urllib.parse import quote

import yaml

from catchup.report.assets import REFERENCES


@dataclass(frozen=True, kw_only=True)
class Reference:
    """`authors` are as in BibTeX. A work outside a `journal` says where it was `issued`."""

    key: str
    authors: str
    title: str
    year: int | None = None
    letter: str = ""
    journal: str = ""
    volume: int | None = None
    pages: str = ""
    issued: str = ""
    doi: str = ""

    @property
    def _date(self) -> str:
        return f" ({self.year}{self.letter})" if self.year else ""

    @property
    def short(self) -> str:
        """Such as "Phillips and Sul (2007)"."""
        names = [author.partition(",")[0] for author in self.authors.split(" and ")]
        return (" and ".join(names) if len(names) < 3 else f"{names[0]} et al.") + self._date

    @property
    def text(self) -> str:
        names = [" ".join(author.split(", ")[::-1]) for author in self.authors.split(" and ")]
        authors = " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))
        where = f"{self.journal} {self.volume}, {self.pages}" if self.journal else self.issued
        title = self.title if self.title.endswith("?") else f"{self.title}."
        return f"{authors}{self._date}. {title} {where}."

    @property
    def url(self) -> str:
        return f"https://doi.org/{quote(self.doi)}" if self.doi else ""

    @property
    def bibtex(self) -> str:
        fields = {
            "author": self.authors,
            "title": f"{{{self.title}}}",  # the second braces keep its capitals
            "journal": self.journal,
            "howpublished": self.issued,
            "year": self.year,
            "volume": self.volume,
            "pages": self.pages,
            "doi": self.doi,
        }
        lines = "".join(f"  {name} = {{{value}}},\n" for name, value in fields.items() if value)
        entry = f"@{'article' if self.journal else 'misc'}{{{self.key},\n{lines}}}\n"
        return entry.replace("&", r"\&").replace("–", "--")


@cache
def library() -> dict[str, Reference]:
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    entries = yaml.load(REFERENCES.read_text(encoding="utf-8"), loader)
    return {key: Reference(key=key, **fields) for key, fields in entries.items()}


def references(keys: Iterable[str]) -> list[Reference]:
    """Each work once, in alphabetical order."""
    wanted = set(keys)
    if unknown := wanted - library().keys():
        raise KeyError(f"{REFERENCES.name} has no entry for {', '.join(sorted(unknown))}")
    return sorted((library()[key] for key in wanted), key=lambda work: work.short.casefold())


def bibtex(keys: Iterable[str]) -> str:
    return "\n".join(work.bibtex for work in references(keys))
