"""One code for each country: ISO 3166 alpha-3, with the former codes of states that are gone."""

import re
import unicodedata
from functools import cache

import pycountry

_NOT_IN_ISO = {
    "ANT": "Netherlands Antilles",
    "CSK": "Czechoslovakia",
    "DDR": "East Germany",
    "SCG": "Serbia and Montenegro",
    "SUN": "USSR",
    "XKX": "Kosovo",
    "YUG": "Yugoslavia",
}
_SHORT_NAMES = {
    "COD": "Congo (Kinshasa)",
    "FSM": "Micronesia",
    "PSE": "Palestine",
    "RUS": "Russia",
    "TUR": "Turkey",
}
# Codes and names that our sources, the World Bank and the Penn World Tables use.
_ALIASES = {
    "ARE": "UAE",
    "ATG": "Antigua",
    "BFA": "HVO; Upper Volta",
    "BHS": "Bahamas, The",
    "BIH": "Bosnia",
    "BOL": "Bolivia (Plurinational State of)",
    "BRN": "Brunei",
    "CHN": "China, People's Republic of",
    "CIV": "Ivory Coast",
    "COD": "ZAR; Zaire; Zaire (Congo Kinshasa); Congo, Dem. Rep.; D.R. of the Congo; DR Congo; "
    "Congo, Democratic Republic; Democratic Republic of the Congo; Congo, Dem. Rep. of the",
    "COG": "Congo 'Brazzaville'; Congo, Rep.; Congo, Republic of",
    "COM": "Comoro Islands",
    "CPV": "Cape Verde",
    "DDR": "Germany, East",
    "DEU": "GER",
    "EGY": "Egypt, Arab Rep.",
    "ETH": "Eritrea and Ethiopia",
    "FSM": "Micronesia, Fed. Sts.; Micronesia, Fed. States of; Micronesia (FS of)",
    "GBR": "UK; Great Britain",
    "GMB": "Gambia, The",
    "HKG": "Hong Kong SAR, China; China, Hong Kong SAR; Hong Kong SAR; Hong Kong, China",
    "IDN": "Indonesia (including Timor until 1999)",
    "IRN": "Iran, Islamic Rep.",
    "JPN": "JAP",
    "KNA": "St. Kitts and Nevis",
    "KOR": "Korea; Korea, Rep.; Republic of Korea",
    "LAO": "Lao PDR; Lao People's DR",
    "LCA": "St. Lucia",
    "MAC": "Macau; Macao SAR, China; China, Macao SAR; Macao SAR",
    "MKD": "Macedonia; TFYR of Macedonia",
    "MMR": "BUR; Burma",
    "PRK": "D.P.R. of Korea; Korea, Dem. People's Rep.; Korea, Dem. Rep.",
    "PSE": "West Bank and Gaza; State of Palestine",
    "ROU": "ROM",
    "SCG": "Serbia/Montenegro; Serbia/Montenegro/Kosovo",
    "SSD": "South Sudan, Republic of",
    "SUN": "Former USSR; Total Former USSR; Soviet Union",
    "SWZ": "Swaziland",
    "TUR": "Türkiye, Republic of",
    "TWN": "OAN",
    "TZA": "U.R. of Tanzania: Mainland",
    "VCT": "St. Vincent and the Grenadines; St. Vincent and Grenadines",
    "VEN": "Venezuela, RB; Venezuela (Bolivarian Republic of)",
    "YEM": "Yemen, Rep.",
    "YUG": "Former Yugoslavia",
}


def _fold(text: str) -> str:
    """Without accents, case, spaces or punctuation."""
    letters = unicodedata.normalize("NFKD", text.replace("&", "and")).casefold()
    return re.sub(r"[^a-z0-9]", "", letters)


@cache
def _names() -> dict[str, str]:
    names = {c.alpha_3: getattr(c, "common_name", c.name) for c in pycountry.countries}
    return names | _NOT_IN_ISO | _SHORT_NAMES


@cache
def _codes() -> dict[str, str]:
    codes = {}
    for country in pycountry.countries:
        for spelling in (country.name, getattr(country, "official_name", country.name)):
            codes[_fold(spelling)] = country.alpha_3
    for code, name in _names().items():
        for spelling in (code, name, *_ALIASES.get(code, code).split("; ")):
            codes[_fold(spelling)] = code
            # R's column names lose an ampersand: Trinidad...Tobago.
            codes.setdefault(_fold(spelling.replace(" and ", " ")), code)
    return codes


def country_code(text: str) -> str | None:
    """The code of a country's name or three-letter code, or None if it is not a country.

    Two-letter codes are not recognised: regions and American states share too many of them.
    """
    return _codes().get(_fold(text))


def country_name(code: str) -> str:
    """The country's short English name; any other unit keeps its code."""
    return _names().get(code, code)
