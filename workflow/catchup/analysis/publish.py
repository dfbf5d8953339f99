"""Copy a finished report to the user's folder, without touching a file that is not ours.

A ledger in the folder holds the checksum of each file that was written there.
"""

import os
import re
import shutil
from pathlib import Path

from catchup.errors import CatchupError
from catchup.files import read_json, sha256_of, why_unwritable, write_json

LEDGER = ".catchup-files.json"
STAGING = ".catchup-staging"
_OUR_NAMES = re.compile(
    r"index\.html|answer\.json|references\.bib|(pairs|clubs|units|dispersion|sample)\.csv"
    r"|(tables|figures)/analysis-[a-z-]+\.\w+"
)

Ledger = dict[str, list[str]]


def _refusal(
    out: Path, name: str, why: str = "was not written by catchup, or has changed since"
) -> CatchupError:
    return CatchupError(
        f"{out / name} {why}, and will not be overwritten. Move it, or choose another --out."
    )


def _read_ledger(out: Path) -> Ledger:
    path = out / LEDGER
    if not path.exists() and not path.is_symlink():
        return {}
    try:
        return dict(read_json(path)["written_by_catchup"])
    except (OSError, ValueError, KeyError, TypeError):
        raise _refusal(out, LEDGER) from None


def _files_with_our_names(out: Path) -> list[str]:
    paths = (path for pattern in ("*", "tables/*", "figures/*") for path in out.glob(pattern))
    return sorted(filter(_OUR_NAMES.fullmatch, (p.relative_to(out).as_posix() for p in paths)))


def _unwritable(out: Path, why: str | None) -> CatchupError:
    return CatchupError(f"{out} cannot be written to ({why}). Choose another --out.")


def check_folder(out: Path) -> Ledger:
    """The files of an earlier report, with their checksums. Any other in the way is an error."""
    for folder in (out, out / "tables", out / "figures"):
        if os.path.lexists(folder) and not os.path.isdir(folder):  # noqa: PTH112  it never raises
            raise _refusal(folder.parent, folder.name, "is not a folder")
        if why := why_unwritable(folder):
            raise _unwritable(out, why)
    ledger, ours = _read_ledger(out), {}
    for name in _files_with_our_names(out):
        path = out / name
        if (
            path.is_symlink()
            or not path.is_file()
            or (sha256 := sha256_of(path)) not in ledger.get(name, [])
        ):
            raise _refusal(out, name)
        ours[name] = [sha256]
    return ours


def forget_if_gone(receipt: Path, out: str) -> None:
    """A receipt for files that are no longer there must not stand for them."""
    folder = Path(out).expanduser()
    if receipt.is_file() and not all((folder / name).is_file() for name in read_json(receipt)):
        receipt.unlink()


def _move_in(staging: Path, folder: Path, old: Ledger) -> Ledger:
    new = {name: [sha256_of(staging / name)] for name in _files_with_our_names(staging)}

    def record(ledger: Ledger) -> None:
        write_json(staging / LEDGER, {"written_by_catchup": ledger})
        (staging / LEDGER).replace(folder / LEDGER)

    # Should the moving be cut short, both versions of each file are known to be ours.
    record({name: old.get(name, []) + new.get(name, []) for name in old | new})
    for name in sorted(new, key=lambda name: name == "index.html"):
        (folder / name).parent.mkdir(exist_ok=True)
        shutil.move(staging / name, folder / name)
    for name in old.keys() - new.keys():
        (folder / name).unlink()
    record(new)
    return new


def publish(report: Path, rows: list[Path], receipt: Path, out: str) -> None:
    """`rows` are the parts of pairs.csv, which is too large to be written twice."""
    folder = Path(out).expanduser()
    old, staging = check_folder(folder), folder / STAGING
    shutil.rmtree(staging, ignore_errors=True)
    try:
        shutil.copytree(report, staging)
        join_rows(rows, staging / "pairs.csv")
        write_json(receipt, _move_in(staging, folder, old))
    except OSError as error:
        raise _unwritable(folder, error.strerror) from error
    finally:
        shutil.rmtree(staging, ignore_errors=True)


def join_rows(parts: list[Path], sheet: Path) -> None:
    """Only the first part has a header."""
    with sheet.open("wb") as target:
        for part in parts:
            with part.open("rb") as source:
                shutil.copyfileobj(source, target, 2**22)
