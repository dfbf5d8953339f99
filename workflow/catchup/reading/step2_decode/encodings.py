"""From bytes to text: the encoding that a file marks, or else the one that makes words of it."""

import codecs
import re

from catchup.errors import DataError
from catchup.reading.gazetteer import count_spelt_exactly
from catchup.reading.step2_decode.grid import NoPanelError

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_WORD_WITH_HIGH_BYTES = re.compile(rb"[A-Za-z]*[\x80-\xff][A-Za-z\x80-\xff]*")
_CELL_WITH_HIGH_BYTES = re.compile(
    rb'(?<![^,;\t\r\n"])[^,;\t\r\n"\x80-\xff]*[\x80-\xff][^,;\t\r\n"]*'
)
# How the "surrogateescape" handler writes a byte that is not UTF-8.
_ESCAPED_BYTE = re.compile("[\udc80-\udcff]")
_OTHER_LATIN = ("cp1250", "iso8859_2", "cp1254", "cp1257", "cp850")
# The letters that make up most of any text in each alphabet.
_COMMON_LETTERS = {
    "cp1251": "оеаинтсрвлкя",
    "koi8_r": "оеаинтсрвлкя",
    "cp866": "оеаинтсрвлкя",
    "cp1253": "αάοόιίετνηήρσςκλ",
}
# Characters that the names of places, and the headers above them, can hardly do without.
_COMMON_SIGNS = {
    "gb18030": "省市区县州年国地北南东西山江",
    "cp932": "県市町村都府年国地北南東西山川島",
    "cp949": "도시군구년국지북남동서산주",
    "cp950": "省市區縣年國地北南東西臺台",
}


def decode_text(content: bytes, encoding: str | None, notes: list[str]) -> str:
    """The text. An encoding that had to be guessed is noted."""
    encoding = encoding or _marked_encoding(content)
    if encoding is None:
        if len(re.findall(rb"[\x01-\x08\x0e-\x19]", content[:2000])) > 10:
            raise NoPanelError("This is not a CSV, TSV, Excel, Stata, SPSS, R or Parquet file.")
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
    cells = list(dict.fromkeys(_CELL_WITH_HIGH_BYTES.findall(content)))[:2000]

    def share_that_read_well(encoding: str) -> float:
        decoded = (word.decode(encoding, "replace") for word in words)
        return sum(map(_is_western_word, decoded)) / len(words)

    def places(encoding: str) -> int:
        return count_spelt_exactly([cell.decode(encoding, "replace").strip() for cell in cells])

    western = max(("cp1252", "mac_roman"), key=share_that_read_well)
    if places(latin := max((western, *_OTHER_LATIN), key=places)) > places(western):
        return latin
    if share_that_read_well(western) >= 0.9:
        return western
    text = b"\n".join(cells)
    if known := _cased_alphabet(text) or _east_asian(text):
        return known
    from charset_normalizer import from_bytes

    best = from_bytes(text).best()
    return best.encoding if best else western


def _cased_alphabet(text: bytes) -> str | None:
    """Cyrillic or Greek: in a wrong code page, capitals fall in the middle of words."""
    shares = {}
    for encoding, common in _COMMON_LETTERS.items():
        words = re.findall(r"[^\x00-\x7f«»№–—\xa0]+", text.decode(encoding, "replace"))
        sound = [w for w in words if w.isalpha() and (w.istitle() or w.islower() or w.isupper())]
        letters = "".join(words).lower()
        if len(sound) >= 0.9 * len(words) and len(letters) > 2.5 * len(words) > 0:
            shares[encoding] = sum(map(letters.count, common)) / len(letters)
    best = max(shares, key=lambda encoding: shares[encoding], default=None)
    return best if best and shares[best] > 0.55 else None


def _east_asian(text: bytes) -> str | None:
    counts = {}
    for encoding, common in _COMMON_SIGNS.items():
        decoded = text.decode(encoding, "replace")
        if "\ufffd" not in decoded:
            counts[encoding] = sum(map(decoded.count, common))
    best = max(counts, key=lambda encoding: counts[encoding], default=None)
    if best and counts[best] > len(text) / 50:
        return best
    # Korean and Chinese share their bytes, but only Korean puts spaces between words.
    is_spaced = re.search(rb"[\x80-\xff] [\x80-\xff]", text)
    return None if is_spaced or "\ufffd" in text.decode("gb2312", "replace") else "gb18030"


def _is_western_word(word: str) -> bool:
    parts = re.split("[\xa0’‘“”–—…€£°²]", word)
    in_one_case = all(part[1:] in (part[1:].lower(), part[1:].upper()) for part in parts)
    letters = "".join(parts)
    return in_one_case and all(map(str.isalpha, letters)) and not re.search("[^ -~]{3}", letters)
