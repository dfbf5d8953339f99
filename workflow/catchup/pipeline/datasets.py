"""The registry and the config, turned into the settings of the fetch and clean rules."""

import os
import time
from collections.abc import Iterable
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit

from catchup.data.fetch import Access, Candidate, next_attempt
from catchup.data.provenance import Provenance, read_provenance
from catchup.data.sources import ARCHIVE, Source, sources
from catchup.errors import ConfigError
from catchup.files import read_json, sha256_of
from catchup.pipeline.jobs import near

RECEIPT = "data/raw/receipts/{dataset}.json"
# What stands in for a missing ingredient.
_NOTHING = "nothing"


def clean(dataset: str) -> str:
    return f"data/clean/{dataset}.csv"


def provenance(dataset: str) -> str:
    return f"data/clean/{dataset}.json"


def _check_override(source: Source, override: dict[str, str]) -> None:
    key = f"config key 'data.{source.name}"
    if "file" in override and not Path(override["file"]).expanduser().is_file():
        raise ConfigError(f"{key}.file': no file {override['file']}")
    if "url" in override and not source.url:
        kind = "rebuilt from other files" if source.recipe else "bundled"
        raise ConfigError(f"{key}.url': {source.name} is {kind}; use 'file'")
    if override and source.recipe and "file" not in override:
        raise ConfigError(f"{key}': {source.name} is rebuilt from other files, so give a 'file'")


class Datasets:
    def __init__(self, config: dict[str, Any], bundled: Path) -> None:
        self._overrides, self._bundled = config["data"], bundled
        self._folder = Path.cwd()  # Snakemake leaves it before the warnings are printed
        self._started = time.time()
        self._attempts: dict[str, int] = {}
        self._rebuilt: set[str] = set()
        download = dict(config["download"])
        self._archive = download.pop("archive", ARCHIVE)
        offline = os.environ.get("CATCHUP_OFFLINE", "").lower() not in ("", "0", "false", "no")
        self.access = Access(
            mirror=os.environ.get("CATCHUP_MIRROR") or config["mirror"],
            offline=offline or config["offline"],
            require_originals=config["require_originals"],
            **download,
        )
        for name, override in self._overrides.items():
            _check_override(sources()[name], override)

    def _pinned(self, source: Source) -> Candidate:
        urls = [source.url] if source.url else []
        path = f"data/raw/{source.file}" if urls else near(self._bundled / str(source.file))
        if urls and self._archive:
            urls.append(self._archive.replace("{sha256}", str(source.sha256)))
        return Candidate(source.name, source.standing, source.reader, path, source.sha256, urls)

    def original(self, dataset: str) -> Candidate:
        pinned, override = self._pinned(sources()[dataset]), self._overrides.get(dataset, {})
        if "file" in override:
            path = Path(override["file"]).expanduser()
            wanted = replace(pinned, path=str(path), urls=[], sha256=override.get("sha256"))
            sha256, name = sha256_of(path), path.name
        else:
            sha256 = override.get("sha256", pinned.sha256)
            wanted, name = replace(pinned, sha256=sha256), Path(str(pinned.path)).name
            if "url" in override:
                wanted = replace(wanted, urls=[override["url"]])
                name = Path(unquote(urlsplit(override["url"]).path)).name or override["url"]
        if sha256 == pinned.sha256:
            return replace(wanted, title=override.get("title"))
        return replace(wanted, standing="own", title=override.get("title", name))

    def stand_in(self, dataset: str) -> Candidate | None:
        source = sources()[dataset]
        if source.stand_in:
            bundled = self.original(source.stand_in)
            return replace(bundled, reader=source.stand_in_reader or bundled.reader)
        return Candidate(source.computed_stand_in or _NOTHING, "stand-in") if source.url else None

    def is_rebuilt(self, dataset: str) -> bool:
        """A reconstruction is not rebuilt if the user has the release itself."""
        return bool(sources()[dataset].recipe) and "file" not in self._overrides.get(dataset, {})

    def pattern(self, rebuilt: bool) -> str:
        """A wildcard constraint for the data sets that are rebuilt, or for those that are read."""
        return "|".join(name for name in sources() if self.is_rebuilt(name) == rebuilt) or "(?!)"

    def inputs_of(self, dataset: str) -> list[str]:
        """What a reconstruction reads: the user's file, or its ingredients and its fallbacks."""
        source = sources()[dataset]
        self._rebuilt.add(dataset)
        if "file" in self._overrides.get(replacement := str(source.replaced_by), {}) and (
            self.original(replacement).standing == "own"
        ):
            return [replacement]
        fetched = (name for name in source.releases if sources()[name].url)
        return list(dict.fromkeys([*source.ingredients, *fetched]))

    def files_behind(self, datasets: Iterable[str]) -> list[str]:
        """The data sets with a file, and so a receipt, that these are or are rebuilt from."""
        groups = (self.inputs_of(name) if self.is_rebuilt(name) else [name] for name in datasets)
        return sorted({name for group in groups for name in group})

    def attempt(self, dataset: str) -> int:
        # Remembered, since Snakemake asks again after it has removed the old receipt.
        if dataset not in self._attempts:
            receipt = Path(RECEIPT.format(dataset=dataset))
            wanted, stand_in = self.original(dataset), self.stand_in(dataset)
            self._attempts[dataset] = next_attempt(receipt, wanted, stand_in, self.access)
        return self._attempts[dataset]

    def fallback(self, dataset: str) -> dict[str, Any]:
        """Settings that matter only when the original is missing, and so rerun nothing alone."""
        stand_in = self.stand_in(dataset)
        return {"stand_in": stand_in and asdict(stand_in), "access": asdict(self.access)}

    def readers(self, dataset: str) -> list[str]:
        candidates = (self.original(dataset), self.stand_in(dataset))
        return [f"data.readers.{c.reader.split(':')[0]}" for c in candidates if c and c.reader]

    def recipe(self, dataset: str) -> str:
        return f"data.recipes.{str(sources()[dataset].recipe).split(':')[0]}"

    def stand_ins(self) -> list[Provenance]:
        """The data sets of this run that other data replace. A missing ingredient is not one."""
        paths = (
            self._folder / provenance(name) for name in sorted({*self._attempts, *self._rebuilt})
        )
        used = read_provenance(path for path in paths if path.is_file()).values()
        return [record for record in used if record.is_stand_in and record.source != _NOTHING]

    def download_notices(self) -> list[str]:
        """One line for each file that this run got only at its second address."""
        paths = (self._folder / RECEIPT.format(dataset=name) for name in sorted(self._attempts))
        fresh = (path for path in paths if path.is_file() and path.stat().st_mtime >= self._started)
        return [notice for path in fresh if (notice := read_json(path).get("notice"))]
