"""From the bytes of a delimited file to its rows: the encoding and the separator."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterator

from catchup.errors import DataError
from catchup.reading.limits import MAX_CELLS, check_limit

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_SEPARATORS = "\t;|,"
_SAMPLE = 1_000_000
_WORD_WITH_HIGH_BYTES = re.compile(rb"[A-Za-z]*[\x80-\xff][A-Za-z\x80-\xff]*")
# How the "surrogateescape" handler writes a byte that is not UTF-8.
_ESCAPED_BYTE = re.compile("[\udc80-\udcff]")


def decode(content: bytes, encoding: str | None, notes: list[str]) -> str:
    """The text. An encoding that had to be guessed is noted."""
    encoding = encoding or _marked_encoding(content)
    if encoding is None:
        if len(re.findall(rb"[\x01-\x08\x0e-\x19]", content[:2000])) > 10:
            raise DataError("This is not a CSV, TSV, Excel, Stata or Parquet file.")
        text = content.decode("utf-8-sig", "surrogateescape")
        stray = len(_ESCAPED_BYTE.findall(text))
        if not stray:
            return text
        if len(re.findall("[^\x00-\x7f]", text)) > 2 * stray:
            notes.append("Some bytes are not UTF-8, and were read as Windows-1252.")
            return _ESCAPED_BYTE.sub(_as_windows_1252, text)
        encoding = _legacy_encoding(content)
        notes.append(f"The file was read as {encoding}. If names look wrong, give --encoding.")
        return content.decode(encoding, "replace")
    try:
        return content.decode(encoding).removeprefix("\ufeff")
    except (LookupError, UnicodeError) as error:
        raise DataError(
            f"The file cannot be read as {encoding} ({error}): give --encoding."
        ) from None


def _as_windows_1252(match: re.Match[str]) -> str:
    return match[0].encode("utf-8", "surrogateescape").decode("cp1252", "replace")


def _marked_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero half of each digit and Latin letter.
    even, odd = content[0:400:2].count(0), content[1:400:2].count(0)
    if max(even, odd) > 0.4 * len(content[:400]) and min(even, odd) == 0:
        return "utf-16-be" if even else "utf-16-le"
    return None


def _legacy_encoding(content: bytes) -> str:
    """Judged on the words with accents alone: among so many digits, detectors see no language."""
    words = list(dict.fromkeys(_WORD_WITH_HIGH_BYTES.findall(content)))[:2000]

    def share_that_read_well(encoding: str) -> float:
        decoded = (word.decode(encoding, "replace") for word in words)
        return sum(map(_is_western_word, decoded)) / len(words)

    western = max(("cp1252", "mac_roman"), key=share_that_read_well)
    if share_that_read_well(western) >= 0.9:
        return western
    from charset_normalizer import from_bytes

    cells = dict.fromkeys(cell for cell in re.split(rb"[,;\t\r\n]", content) if not cell.isascii())
    best = from_bytes(b" ".join(cells)).best()
    return best.encoding if best else western


def _is_western_word(word: str) -> bool:
    parts = re.split("[\xa0’‘“”–—…€£°²]", word)
    in_one_case = all(part[1:] in (part[1:].lower(), part[1:].upper()) for part in parts)
    letters = "".join(parts)
    return in_one_case and all(map(str.isalpha, letters)) and not re.search("[^ -~]{3}", letters)


def split(text: str, separator: str | None) -> tuple[str, Iterator[tuple[int, list[str]]]]:
    """The separator, and each row with its line number."""
    declared = re.match(r'"?sep=(.)"?[\r\n]', text, flags=re.IGNORECASE)
    separator = separator or (declared[1] if declared else _separator(text[:_SAMPLE]))
    separator = "\t" if separator in ("tab", r"\t") else separator
    if len(separator) != 1 or separator in '"\r\n':
        raise DataError(f"--separator takes one character or 'tab', not {separator!r}.")
    # Counting takes a second, where splitting so many cells would take minutes.
    check_limit(text.count(separator) + text.count("\n"), MAX_CELLS, "cells")
    return separator, _rows(text, separator, skip=1 if declared else 0)


def _rows(text: str, separator: str, skip: int) -> Iterator[tuple[int, list[str]]]:
    lines = io.StringIO(text.replace("\0", ""), newline=None)
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for row in reader:
            if reader.line_num - line > 20:
                raise csv.Error("a quotation mark is never closed")
            if line > skip:
                yield line, row
            line = reader.line_num + 1
    except csv.Error as error:
        raise DataError(f"Line {line} cannot be split into cells: {error}.") from None


def _separator(sample: str) -> str:
    """The character that splits the most lines into the same number of cells."""
    lines = re.split("[\r\n]+", re.sub('"[^"]*"', "x", sample))[:200]

    def agreeing_lines(separator: str) -> int:
        counts = Counter(line.count(separator) for line in lines if separator in line)
        return max(counts.values(), default=0)

    best = max(_SEPARATORS, key=agreeing_lines)
    return best if agreeing_lines(best) > 1 or agreeing_lines(" ") < 2 else " "
