"""JSON that may hold frames, so that a section's findings are one file."""

import json
from pathlib import Path
from typing import Any

import pandas as pd

from catchup.files import write_text

_FRAME, _SERIES = "(frame)", "(series)"


def _encode(value: Any) -> Any:
    if isinstance(value, pd.DataFrame):
        columns = [column.tolist() for _, column in value.items()]
        return {_FRAME: [value.index.tolist(), value.columns.tolist(), columns]}
    if isinstance(value, pd.Series):
        return {_SERIES: [value.tolist(), value.index.tolist()]}
    return None if value is pd.NA else value.tolist()


def _decode(content: dict[str, Any]) -> Any:
    if isinstance(content.get(_FRAME), list):
        index, names, columns = content[_FRAME]
        return pd.DataFrame(dict(enumerate(columns)), index).set_axis(names, axis=1)
    return pd.Series(*content[_SERIES]) if isinstance(content.get(_SERIES), list) else content


def write_findings(path: Path, content: Any) -> None:
    """A frame keeps its values and labels, but not the names of its axes."""
    write_text(path, json.dumps(content, ensure_ascii=False, default=_encode) + "\n")


def read_findings(path: Path) -> Any:
    return json.loads(path.read_text(encoding="utf-8"), object_hook=_decode)
