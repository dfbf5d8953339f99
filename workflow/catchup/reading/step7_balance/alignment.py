"""Another measure, such as the population, in the shape of the panel."""

import pandas as pd

from catchup.errors import DataError
from catchup.reading.step5_parse.observations import Observations
from catchup.reading.step6_pick_units.lookup import Directory


def aligned(other: Observations, panel: pd.DataFrame, units: Directory) -> pd.DataFrame:
    """NaN where it is absent. An annual value holds for each quarter or month of its year."""
    periods = panel.index
    is_annual = not isinstance(periods, pd.PeriodIndex)
    per_year = 1 if is_annual else 4 if periods.freqstr.startswith("Q") else 12
    if other.per_year not in (1, per_year):
        raise DataError("The values must be annual, or as frequent as the panel's.")
    ordinals = periods.to_numpy() if is_annual else periods.asi8 + 1970 * per_year
    columns = units.counterparts(other.aliases)
    values = other.values.reindex(
        index=ordinals // (per_year // other.per_year), columns=[*map(columns.get, panel.columns)]
    )
    return values.set_axis(periods).set_axis(panel.columns, axis=1)
