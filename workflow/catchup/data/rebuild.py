"""The job that rebuilds a lost release from clean panels, or else takes the nearest one held."""

import hashlib
import shutil
from collections.abc import Mapping
from dataclasses import asdict, replace
from importlib import import_module
from pathlib import Path

import pandas as pd

from catchup.data.clean import interpolated_periods
from catchup.data.panel import Panel
from catchup.data.provenance import Provenance, read_provenance
from catchup.data.sources import Source, sources
from catchup.errors import DataError
from catchup.files import write_csv, write_json


def follow_recipe(source: Source, ingredients: Mapping[str, Panel]) -> pd.DataFrame:
    module, function = str(source.recipe).split(":")
    return getattr(import_module(f"catchup.data.recipes.{module}"), function)(**ingredients)


def _rebuilt(source: Source, used: list[Provenance], frame: pd.DataFrame) -> Provenance:
    checksums = {record.dataset: str(record.sha256) for record in used}
    digest = hashlib.sha256("".join(checksums.values()).encode()).hexdigest()
    own = " and ".join(record.title for record in used if record.is_own)
    return Provenance(
        dataset=source.name,
        source=source.name,
        standing="own" if own else source.standing,
        sha256=digest,
        reason=None,
        interpolated=interpolated_periods(frame),
        given_title=f"{source.title}, rebuilt with {own}" if own else None,
        ingredients=checksums,
    )


def _nearest(source: Source, held: Mapping[str, Provenance]) -> Provenance:
    """The first release that was had, or else the first one's stand-in."""
    releases = [held[name] for name in source.releases if name in held]
    return next((release for release in releases if not release.is_stand_in), releases[0])


def _why_missing(missing: list[Provenance]) -> str:
    """Files that are missing for the same cause share one sentence."""
    files: dict[str, list[str]] = {}
    for record in missing:
        file, _, cause = str(record.reason).partition(" is ")
        files.setdefault(cause, []).append(file)
    return "; ".join(
        f"{', '.join(names)} {'is' if len(names) == 1 else 'are'} {cause}"
        for cause, names in files.items()
    )


def rebuild(
    panels: list[Path], provenances: list[Path], panel: Path, provenance: Path, dataset: str
) -> None:
    source, held = sources()[dataset], read_provenance(provenances)
    paths = dict(zip(held, panels, strict=True))

    def adopt(other: Provenance, reason: str | None) -> None:
        shutil.copyfile(paths[other.dataset], panel)
        write_json(provenance, asdict(replace(other, dataset=dataset, reason=reason)))

    replacement = held[str(source.replaced_by)]
    if replacement.is_own and not replacement.is_stand_in:
        return adopt(replacement, None)
    used = [held[name] for name in source.ingredients]
    if missing := [record for record in used if record.is_stand_in]:
        return adopt(_nearest(source, held), f"it cannot be rebuilt: {_why_missing(missing)}")
    try:
        frame = follow_recipe(
            source, {name: Panel.read(paths[name]) for name in source.ingredients}
        )
    except DataError as error:
        # A file that the user gave for another purpose need not suit the recipe.
        if not any(record.is_own for record in used):
            raise
        return adopt(_nearest(source, held), f"it cannot be rebuilt from your own file: {error}")
    write_csv(panel, frame)
    return write_json(provenance, asdict(_rebuilt(source, used, frame)))
