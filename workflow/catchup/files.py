"""Reading and writing results, so that numbers survive strictly and bytes are reproducible."""

import hashlib
import json
import os
import re
import tempfile
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas as pd

_FORMULA = re.compile(r"\s*(?![-+]\d+(\.\d+)?$)[-=+@＝＋－＠]")


def sha256_of(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def why_unwritable(folder: Path) -> str | None:
    """Why no file could be made in this folder, which need not exist yet; or None if one could."""
    absolute = folder.absolute()
    nearest = next(path for path in (absolute, *absolute.parents) if os.path.lexists(path))
    try:
        # Trying is the only sure test: permissions say nothing of read-only disks or of root.
        Path(tempfile.mkdtemp(prefix=".catchup-", dir=nearest)).rmdir()
    except OSError as error:
        return f"{nearest}: {error.strerror}"
    return None


def read_json(path: Path) -> Any:
    return json.loads(path.read_text(encoding="utf-8"))


def write_json(path: Path, content: object) -> None:
    """NumPy scalars and arrays are written as plain numbers and lists."""
    text = json.dumps(content, ensure_ascii=False, indent=1, default=lambda value: value.tolist())
    write_text(path, text + "\n")


def write_text(path: Path, text: str) -> None:
    path.write_text(text, encoding="utf-8", newline="\n")


def read_csv(path: Path, **options: Any) -> "pd.DataFrame":
    """Only an empty field is missing, so that Namibia's `NA` stays a name."""
    import pandas as pd

    strict = {"keep_default_na": False, "na_values": [""]}
    return pd.read_csv(path, **(strict | options))


def read_logs(path: Path) -> "pd.DataFrame":
    """A balanced panel of logs: periods in the first column, then a column for each unit."""
    return read_csv(path, index_col=0)


def as_text(value: Any) -> Any:
    """With an apostrophe in front, if a spreadsheet would otherwise evaluate it."""
    return f"'{value}" if isinstance(value, str) and _FORMULA.match(value) else value


def write_csv(path: Path, frame: "pd.DataFrame", index: bool = False) -> None:
    frame.to_csv(path, index=index, lineterminator="\n")
