"""The OECD's GDP of early 2024, which differs from December 2023's by a revision of the PPPs."""

import pandas as pd

from catchup.data.panel import Panel
from catchup.data.readers.oecd import MEMBERS


def rebuild_2024(oecd2023_12: Panel, ppp2023: Panel, ppp2024: Panel) -> pd.DataFrame:
    """Dollars scale by the old parity over the new, and the OECD's total by its members' change."""
    totals = oecd2023_12.wide("gdp")
    revision = (ppp2023.wide("ppp") / ppp2024.wide("ppp")).reindex_like(totals).fillna(1.0)
    if "OECD" in totals:
        change = (totals * (revision - 1)).reindex(columns=MEMBERS).sum(axis=1)
        revision["OECD"] = (1 + change / totals["OECD"]).fillna(1.0)
    frame = oecd2023_12.frame
    factor = revision.unstack().reindex(zip(frame["unit"], frame["period"], strict=True)).to_numpy()
    return frame.assign(gdp=frame["gdp"] * factor, gdp_per_head=frame["gdp_per_head"] * factor)
