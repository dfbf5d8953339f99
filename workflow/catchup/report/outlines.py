"""Countries' outlines, for maps.

outlines.csv holds Natural Earth's countries at 1:110 million, which are in the public domain, as
geopandas 0.14.4 ships them. It keeps the outer rings as longitudes and latitudes to a tenth of a
degree, leaves out Antarctica, and follows ISO 3166 on Northern Cyprus and Somaliland.
"""

import csv
from collections.abc import Hashable, Iterable
from functools import cache

import numpy as np

from catchup.data.countries import country_code
from catchup.methods.common.arrays import Floats
from catchup.report.assets import OUTLINES

# The outlines are today's, so a state that has broken up is drawn as its successors.
SUCCESSORS = {
    "CSK": "CZE SVK",
    "SCG": "SRB MNE XKX",
    "SUN": "ARM AZE BLR EST GEO KAZ KGZ LTU LVA MDA RUS TJK TKM UKR UZB",
    "YUG": "BIH HRV MKD MNE SRB SVN XKX",
}


def equal_earth(degrees: Floats) -> Floats:
    """Rows of longitude and latitude in the Equal Earth projection, which preserves areas."""
    longitude, latitude = np.radians(degrees).T
    angle = np.arcsin(np.sqrt(3) / 2 * np.sin(latitude))
    height = np.polynomial.Polynomial([0, 1.340264, 0, -0.081106, 0, 0, 0, 0.000893, 0, 0.003796])
    x = 2 / np.sqrt(3) * longitude * np.cos(angle) / height.deriv()(angle)
    return np.column_stack([x, height(angle)])


@cache
def outlines() -> dict[str, list[Floats]]:
    """Each country's projected rings, by its code."""
    rings: dict[str, list[Floats]] = {}
    with OUTLINES.open(encoding="utf-8") as stream:
        for row in csv.DictReader(stream):
            degrees = np.array(row["ring"].split(), dtype=float).reshape(-1, 2)
            rings.setdefault(row["country"], []).append(equal_earth(degrees))
    return rings


def territories(units: Iterable[Hashable]) -> dict[str, Hashable]:
    """The unit that each outline stands for. A successor that is itself a unit keeps its own."""
    codes = {unit: country_code(str(unit)) or "" for unit in units}
    owners: dict[str, Hashable] = {}
    for unit in sorted(codes, key=lambda unit: len(SUCCESSORS.get(codes[unit], ""))):
        for code in SUCCESSORS.get(codes[unit], codes[unit]).split():
            if code in outlines():
                owners.setdefault(code, unit)
    return owners


def undrawable(units: Iterable[Hashable]) -> list[Hashable]:
    """Those of these names or codes that a map leaves out: no country, or one too small."""
    listed = list(units)
    drawn = set(territories(listed).values())
    return [unit for unit in listed if unit not in drawn]
