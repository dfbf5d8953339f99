"""The countries and their subdivisions that a name may mean, in any language of ISO 3166."""

import gettext
import io
import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any

import pycountry

from catchup.data.countries import country_code

# The first letters of Europe's regional codes. TL is the United Kingdom's since 2021.
EUROPE = re.compile(
    "A[LT]|B[AEG]|C[HYZ]|D[EK]|E[ELS]|F[IR]|GR|H[RU]|I[EST]|L[ITUV]|M[EKT]|N[LO]|P[LT]|R[OS]"
    "|S[EIK]|T[LR]|UK|XK"
)
_FOOTNOTE = re.compile(r"(?<=\w\w\w)(\s*([*†‡¹²³]+|[(\[]\w{1,2}[)\]]|\d[/)])|(?<=[a-z])\d)+$")
_CODE = r"(?P<code>[A-Z]{0,4}\d[0-9A-Z_.]*|[A-Z]{2,5})"
_CODED_NAMES = [
    re.compile(rf"{_CODE}(: ?| - |(?<=\d)[ _])(?P<name>[^\W\d].+)"),
    re.compile(rf"(?P<name>.+) [(\[]{_CODE}[)\]]"),
]
_KIND_OF_REGION = re.compile(
    r"(\b(sheng|shi|zizhiqu|province|prefecture|region|state|oblast'?|kra[iy]|county)|[省市県府都])$"
    r"|^(province|state|region) of "
)


def code_and_name(label: str) -> list[str]:
    """The two parts of "AT11: Burgenland" or "Burgenland (AT11)"; nothing for a plain label."""
    match = next(filter(None, (form.fullmatch(label) for form in _CODED_NAMES)), None)
    return [match["code"], match["name"]] if match else []


def unmarked(name: str) -> str:
    """Without the mark of a footnote."""
    return _FOOTNOTE.sub("", name)


def _key(name: str) -> str:
    letters = unicodedata.normalize("NFKD", name.casefold().replace("&", "and"))
    return re.sub(r"[\W_]", "", letters)


def _region_key(name: str) -> str:
    return _key(_KIND_OF_REGION.sub("", name.casefold()))


def _catalogues(domain: str) -> list[bytes]:
    """Each language's translations, unparsed."""
    paths = Path(pycountry.LOCALES_DIR).glob(f"*/LC_MESSAGES/{domain}.mo")
    return [path.read_bytes() for path in sorted(paths)]


def _parsed(catalogue: bytes) -> gettext.GNUTranslations:
    return gettext.GNUTranslations(io.BytesIO(catalogue))


@cache
def _translated_countries() -> dict[str, str]:
    english = {
        getattr(country, kind, country.name): country.alpha_3
        for country in pycountry.countries
        for kind in ("name", "official_name", "common_name")
    }
    return {"россия": "RUS", "한국": "KOR"} | {
        language.gettext(name).casefold(): code
        for language in map(_parsed, _catalogues("iso3166-1"))
        for name, code in english.items()
    }


def country_named(name: str, translated: bool = True) -> str | None:
    """The ISO code for a country's name or three-letter code."""
    code = country_code(name) or country_code(name := unmarked(name))
    if code or not translated or (len(name) < 4 and name.isascii()):
        return code
    return _translated_countries().get(name.casefold())


@cache
def two_letter_codes() -> dict[str, str]:
    codes = {country.alpha_2: country.alpha_3 for country in pycountry.countries}
    return codes | {"EL": "GRC", "UK": "GBR", "XK": "XKX"}


def _index(names: Iterable[tuple[str, Any]]) -> dict[str, set[str]]:
    index = defaultdict(set)
    for name, region in names:
        # ISO writes "Catalunya [Cataluña]" and "Madrid, Comunidad de".
        first, *others = re.split(r" ?[\[\]] ?|, ", name)
        for spelling in (name, first, *(others if "[" in name else [" ".join([*others, first])])):
            index[_region_key(spelling)].add(region.code)
    index.pop("", None)
    return index


@cache
def _regions() -> dict[str, set[str]]:
    index = _index((region.name, region) for region in pycountry.subdivisions)
    for region in pycountry.subdivisions:
        index[region.code].add(region.code)
        if len(short := region.code[3:]) > 1 and short.isalpha():
            index[short].add(region.code)
    return index


def _translated_regions(having: Collection[str]) -> Iterator[tuple[str, Any]]:
    """In the one language that has most of these names, since parsing all would take seconds."""
    starts = [b"\0" + name.encode() for name in having]
    hits = {own: sum(start in own for start in starts) for own in _catalogues("iso3166-2")}
    best = max(hits, key=lambda own: hits[own])
    if hits[best] >= max(len(starts) / 3, 2):
        language = _parsed(best)
        for region in pycountry.subdivisions:
            if (name := language.gettext(region.name)) != region.name:
                yield name, region


def regions_named(names: Mapping[str, list[str]]) -> dict[str, set[str]]:
    """For each unit, the subdivisions that one of its names may mean, as codes like DE-BY."""

    def look_up(index: Mapping[str, set[str]], unit: str) -> set[str]:
        keys = (key for name in names[unit] for key in (name, _region_key(unmarked(name))))
        return {code for key in keys for code in index.get(key, ())}

    found = {unit: look_up(_regions(), unit) for unit in names}
    unknown = [max(names[unit], key=len) for unit in names if not found[unit]]
    words = [name for name in unknown if not name.isascii() or re.fullmatch(r"\D{4,}", name)]
    if len(words) > max(2, len(names) / 4):
        index = _index(_translated_regions(words[:: -(-len(words) // 12)]))
        found = {unit: codes | look_up(index, unit) for unit, codes in found.items()}
    return found


def region_above(code: str) -> str | None:
    """The subdivision that contains this one."""
    region: Any = pycountry.subdivisions.get(code=code)
    return region.parent_code


def count_spelt_exactly(names: Collection[str]) -> int:
    """How many are places' names to the last accent, which shows that they were decoded rightly."""
    return sum(name.casefold() in _own_spellings() for name in names)


@cache
def _own_spellings() -> set[str]:
    """Also without the kind of region: "Plzeňský" for "Plzeňský kraj"."""
    names = {region.name.casefold() for region in pycountry.subdivisions}
    return names | {word for name in names for word in name.split() if len(word) > 4}
