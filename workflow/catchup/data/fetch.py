"""Find each data set's file: the user's own, data/raw, the mirror, a download, or the stand-in.

The outcome is a receipt. The file in data/raw is deliberately no rule's output, because Snakemake
deletes outputs before it reruns a job, and a user may have put that file there.
"""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from catchup.data import download
from catchup.data.download import UnavailableError
from catchup.errors import DataError
from catchup.files import read_json, sha256_of, write_json


@dataclass(frozen=True)
class Candidate:
    """A file that could serve. With a `sha256` it must match; with `urls` it can be fetched.

    `title` is the user's name for it.
    """

    source: str
    standing: str
    reader: str | None = None
    path: str | None = None
    sha256: str | None = None
    urls: Sequence[str] = ()
    title: str | None = None


@dataclass(frozen=True)
class Access:
    """The ways of getting an original that this run may use."""

    mirror: str | None
    offline: bool
    require_originals: bool
    timeout: float
    attempts: int
    longest_wait: float = 30

    def mirrored(self, path: Path) -> Path | None:
        copy = Path(self.mirror) / path.name if self.mirror else None
        return copy if copy and copy.is_file() else None


def _download(urls: Sequence[str], sha256: str, path: Path, access: Access) -> list[str]:
    failures: list[str] = []
    for url in urls:
        try:
            content = download.download(
                url, sha256, access.timeout, access.attempts, access.longest_wait
            )
        except UnavailableError as error:
            failures.append(f"{urlsplit(url).hostname} {error}")
        else:
            download.store(content, sha256, url, path)
            return failures
    raise UnavailableError(f"no download succeeded: {'; '.join(failures)}")


def _obtain(wanted: Candidate, access: Access) -> list[str]:
    """Put the file in its place, and return what went wrong at any address before the last."""
    assert wanted.path is not None
    path = Path(wanted.path)
    if path.is_file():
        if wanted.sha256:
            download.check(path.read_bytes(), wanted.sha256, path)
    elif not (wanted.urls and wanted.sha256):
        raise DataError(f"the file of data set {wanted.source}, {path}, does not exist")
    elif copy := access.mirrored(path):
        download.store(copy.read_bytes(), wanted.sha256, copy, path)
    elif access.offline:
        raise UnavailableError("the run is offline")
    else:
        return _download(wanted.urls, wanted.sha256, path, access)
    return []


def _why_missing(name: str, access: Access, error: UnavailableError) -> str:
    if not access.mirror:
        mirror = "no mirror is set"
    else:
        mirror = "the mirror " + ("lacks it" if Path(access.mirror).is_dir() else "is not a folder")
    return f"{name} is not in data/raw, {mirror}, and {error}"


def fetch(
    receipt: Path,
    original: Mapping[str, Any],
    stand_in: Mapping[str, Any] | None,
    access: Mapping[str, Any],
    attempt: int,
) -> None:
    wanted, ways = Candidate(**original), Access(**access)
    name = Path(wanted.path or "").name
    used, reason, notice = wanted, None, None
    try:
        if failures := _obtain(wanted, ways):
            notice = f"{name} came from its second address, because {failures[0]}"
    except UnavailableError as error:
        reason = _why_missing(name, ways, error)
        if ways.require_originals or stand_in is None:
            raise DataError(f"{reason}; require_originals forbids a stand-in") from error
        used = Candidate(**stand_in)
        if used.path:
            _obtain(used, ways)
    sha256 = sha256_of(Path(used.path)) if used.path else None
    outcome = {"dataset": wanted.source, "sha256": sha256, "reason": reason, "attempt": attempt}
    write_json(receipt, asdict(used) | outcome | {"notice": notice})


def next_attempt(
    receipt: Path, wanted: Candidate, stand_in: Candidate | None, access: Access
) -> int:
    """A count that rises, and so reruns the fetch, exactly when its outcome would change."""
    if not receipt.is_file():
        return 1
    last = read_json(receipt)
    used = Path(last["path"]) if last["path"] else None
    stale = used is not None and (not used.is_file() or sha256_of(used) != last["sha256"])
    if last["reason"] and not stale and wanted.path and wanted.urls:
        stale = (
            access.require_originals
            or stand_in is None
            or any(last.get(key) != getattr(stand_in, key) for key in ("path", "reader", "title"))
            or Path(wanted.path).is_file()
            or access.mirrored(Path(wanted.path)) is not None
            or (
                not access.offline
                and any(
                    download.is_served(url, str(wanted.sha256), access.timeout)
                    for url in wanted.urls
                )
            )
        )
    return last["attempt"] + stale
