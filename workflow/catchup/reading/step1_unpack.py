"""The bytes of a file, or of each file that is packed in it."""

import bz2
import gzip
import io
import lzma
import zipfile
import zlib
from collections.abc import Callable
from functools import partial
from pathlib import Path, PurePosixPath
from typing import Any

from catchup.errors import DataError
from catchup.reading.limits import MAX_BYTES, MAX_CELLS, check_limit

ZIP = b"PK\x03\x04"
_STREAMS: dict[bytes, Callable[..., Any]] = {
    b"\x1f\x8b": gzip.open,
    b"\xfd7zXZ\x00": lzma.open,
    **{b"BZh%d1AY" % size: bz2.open for size in range(1, 10)},
}
_WORKBOOK_PARTS = {"[Content_Types].xml", "mimetype"}
_DAMAGE = (OSError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error, lzma.LZMAError)
_DEEPEST = 3
_MOST_MEMBERS = 1000
_CHUNK = 2**22
# Up to this size a stream is kept as it is measured. A larger one is unpacked again if it passes.
_KEPT = 2**26


def unpack(path: Path) -> dict[str, bytes]:
    """The content of each file in a zip archive, by name. Any other file's has the name ""."""
    try:
        check_limit(path.stat().st_size, MAX_BYTES, "bytes")
        content = path.read_bytes()
    except OSError as error:
        raise DataError(f"The file cannot be opened: {error.strerror}.") from None
    try:
        return _Unpacker().files("", content, depth=0)
    except _DAMAGE as error:
        raise DataError(f"The archive or workbook is damaged or locked: {error}") from error


class _Unpacker:
    """Counts the bytes of all that it unpacks, however it is nested, against one limit."""

    def __init__(self) -> None:
        self.size = 0

    def files(self, name: str, content: bytes, depth: int) -> dict[str, bytes]:
        if depth > _DEEPEST:
            raise DataError("The archive holds archives within archives. Unpack it first.")
        for mark, reader in _STREAMS.items():
            if content.startswith(mark):
                unpacked = self._drain(partial(_reopen, reader, content))
                return self.files(name, unpacked, depth + 1)
        if not content.startswith(ZIP):
            return {name: content}
        archive = zipfile.ZipFile(io.BytesIO(content))
        declared = sum(member.file_size for member in archive.infolist())
        check_limit(self.size + declared, MAX_BYTES, "bytes when unpacked")
        if _WORKBOOK_PARTS & set(archive.namelist()):
            self.size += declared
            return {name: content}
        members = [member for member in archive.infolist() if _is_visible_file(member)]
        check_limit(len(members), _MOST_MEMBERS, "files in it", "Unpack it first.")
        files: dict[str, bytes] = {}
        for member in members:
            inner = f"{name}/{member.filename}" if name else member.filename
            files |= self.files(inner, self._drain(partial(archive.open, member)), depth + 1)
        return files

    def _drain(self, opened: Callable[[], Any]) -> bytes:
        """A stream need not say how long it is, so it is measured before it is held in memory."""
        chunks, size, cells = [], 0, 0
        with opened() as stream:
            while chunk := stream.read(_CHUNK):
                size += len(chunk)
                cells += sum(chunk.count(mark) for mark in b"\n\t;" if mark in chunk)
                cells += chunk.count(b",") if b"," in chunk and b";" not in chunk else 0
                check_limit(self.size + size, MAX_BYTES, "bytes or more when unpacked")
                check_limit(cells, MAX_CELLS, "cells or more when unpacked")
                if size <= _KEPT:
                    chunks.append(chunk)
        self.size += size
        if size <= _KEPT:
            return b"".join(chunks)
        with opened() as stream:
            return stream.read()


def _reopen(reader: Callable[..., Any], content: bytes) -> Any:
    return reader(io.BytesIO(content))


def _is_visible_file(member: zipfile.ZipInfo) -> bool:
    parts = PurePosixPath(member.filename).parts
    return not member.is_dir() and "__MACOSX" not in parts and not parts[-1].startswith(".")
