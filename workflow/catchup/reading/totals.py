"""Tell regional totals from the units that they sum."""

import re
from collections.abc import Mapping

import numpy as np
import pandas as pd

from catchup.data.countries import country_code
from catchup.reading.options import folded

TOTAL_NAMES = re.compile(
    r"^(sub|grand )?total\b|\b(total|average|aggregate)$|^(sum|mean|average|all|world|overall)$"
    r"|^all (countries|regions|states|units)$|^(insgesamt|gesamt|summe|ensemble|totale|totaal)$"
)
# These are totals among countries, but may be the very units of a panel of regions.
_GROUP_NAMES = re.compile(
    r"\b(income|countries|economies|members|states of the world|small states|dividend|situations"
    r"|offshoots|oecd|ida|ibrd|asean|brics|opec|g7|g20|world|euro ?(area|zone)|european union"
    r"|europe|asia|africa|americas?|oceania|caribbean|middle east|not classified)\b"
)
_GROUP_CODES = re.compile(
    r"(EU|EA)[-_ ]?\d*(_\d+)?|OECDE?|OAVG|G-?(7|20)|WLD|OWID_WRL|AFE|AFW|ARB|CEB|CSS|EAP|EAR|EAS"
    r"|ECA|ECS|EMU|EUU|FCS|HIC|HPC|IBD|IBT|IDA|IDB|IDX|INX|LAC|LCN|LDC|LIC|LMC|LMY|LTE|MEA|MIC"
    r"|MNA|NAC|OED|OSS|PRE|PSS|PST|SAS|SSA|SSF|SST|TEA|TEC|TLA|TMN|TSA|TSS|UMC"
)
_FEWEST_REGIONS = 8


def _is_nation(names: list[str]) -> bool:
    return any(len(name) > 3 and country_code(name) not in (None, "GEO") for name in names)


def find_totals(
    values: pd.DataFrame, aliases: Mapping[str, list[str]], countries: Mapping[str, str]
) -> list[str]:
    """The units that are totals: by name, by a publisher's code, or as the sum of all others.

    So is a country at the head or the foot of a list of regions, unless it is Georgia.
    """
    totals = []
    for unit in values.columns:
        names = [unit, *aliases.get(unit, [])]
        is_total = any(TOTAL_NAMES.search(folded(name)) for name in names)
        is_group = any(_GROUP_NAMES.search(folded(n)) or _GROUP_CODES.fullmatch(n) for n in names)
        if is_total or (countries and is_group and unit not in countries):
            totals.append(unit)
    if not countries and values.shape[1] >= _FEWEST_REGIONS:
        totals += [u for u in values.columns[[0, -1]] if _is_nation([u, *aliases.get(u, [])])]
    rest = values.drop(columns=totals).replace([np.inf, -np.inf], np.nan)
    if rest.shape[1] > 2:
        is_half = (2 * rest).div(rest.sum(axis=1), axis=0).sub(1).abs().max() < 1e-4
        totals += list(rest.columns[is_half & (rest.count() > 2)])
    return totals
