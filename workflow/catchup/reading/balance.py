"""From a measure's observations to the balanced panel of the units that the user wants."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from catchup.errors import DataError
from catchup.reading.grid import Mask, listing
from catchup.reading.observations import Observations
from catchup.reading.options import ReadOptions, folded
from catchup.reading.panel import UserPanel
from catchup.reading.periods import FREQUENCIES, Periods, parse_bound
from catchup.reading.totals import find_totals
from catchup.reading.units import display_name, find_countries, find_unit, find_units
from catchup.reading.window import SHORTEST, best_window, faults, regular_ordinals, spans


def balance(
    data: Observations, people: Observations | None, options: ReadOptions, notes: list[str]
) -> UserPanel:
    values = _in_period(data, options)
    labels = Periods(values.index.to_numpy(), data.per_year).labels()
    aliases = {unit: data.aliases.get(unit, []) for unit in values.columns}
    with_values = data.values.columns[data.values.notna().any()]
    countries = find_countries({unit: aliases[unit] for unit in with_values})
    chosen = find_units(options.units, aliases, "--units")
    kept = [find_unit(name, aliases, "--benchmark") for name in options.keep]
    excluded = find_units(options.exclude, aliases, "--exclude")
    if both := set(kept) & set(excluded):
        raise DataError(f"{listing(both)} cannot be both the benchmark and excluded.")
    totals = []
    if not chosen and not options.keep_totals:
        totals = [
            u for u in find_totals(data.values[with_values], aliases, countries) if u not in kept
        ]
    wanted = {*(chosen or aliases), *kept} - {*totals, *excluded}
    values = values[[unit for unit in aliases if unit in wanted]]
    population = None if people is None else _aligned(people, values, aliases, data.per_year)
    if options.per_head:
        if population is None or options.logs:
            raise DataError(
                "--per-head needs values in levels, and populations: give --population."
            )
        values = values / population

    usable = np.isfinite(values.to_numpy()) & (options.logs | (values.to_numpy() > 0))
    window, rule = _window(values, usable, labels, chosen, kept, options)
    within = np.zeros(len(values), dtype=bool)
    within[window] = True
    complete = usable[window].all(axis=0)
    dropped, warnings = {}, []
    for n in np.flatnonzero(~usable.all(axis=0)):
        unit, series = values.columns[n], values.iloc[:, n]
        if not complete[n]:
            wrong, short = faults(series, labels, within, options.logs)
            dropped[unit] = "; ".join(wrong + short) if series.notna().any() else "no values"
        if wrong := faults(series, labels, np.ones_like(within), options.logs)[0]:
            fate = "outside the window" if complete[n] else "dropped"
            warnings.append(f"{unit} has {'; '.join(wrong)} ({fate}).")
    values = values.iloc[window, complete]
    warnings.sort(key=lambda warning: not warning.endswith("(dropped)."))
    warnings[:0] = _doubts_about_logs(values, options.logs)
    periods = Periods(values.index.to_numpy(), data.per_year)
    if population is not None:
        population = population.loc[values.index, values.columns].set_axis(periods.index())
        if lacking := population.columns[population.isna().any()].tolist():
            unit = lacking[0]
            at = spans(population[unit].isna().to_numpy(), periods.labels())
            others = f", nor have {listing(lacking[1:], 5)} throughout" if lacking[1:] else ""
            warnings.insert(0, f"Nothing is weighted: {unit} has no population for {at}{others}.")
            population = None
    step = values.index[1] - values.index[0]
    return UserPanel(
        logs=(values if options.logs else np.log(values)).set_axis(periods.index()),
        population=population,
        frequency=FREQUENCIES[data.per_year] + (f", one period in {step}" if step > 1 else ""),
        measure=data.measure + (" per head" if options.per_head else ""),
        layout=data.layout,
        rule=rule,
        names={unit: display_name(unit, aliases[unit], countries) for unit in aliases},
        aliases={unit: aliases[unit] for unit in values.columns},
        countries={unit: countries[unit] for unit in values.columns if unit in countries},
        dropped=dropped,
        totals=totals,
        warnings=warnings,
        notes=notes,
    )


def _in_period(data: Observations, options: ReadOptions) -> pd.DataFrame:
    """The values from --start to --end, with a row for every period."""
    first, last = data.values.index[[0, -1]]
    start = first if options.start is None else parse_bound(options.start, data.per_year, "--start")
    end = last if options.end is None else parse_bound(options.end, data.per_year, "--end")
    values = data.values.loc[start:end]
    if len(values) < SHORTEST:
        span = " to ".join(Periods(np.array([first, last]), data.per_year).labels())
        asked = " between --start and --end" if (start, end) != (first, last) else ""
        raise DataError(
            f"A panel needs {SHORTEST} periods or more, and there are {len(values)}{asked}. "
            f"The values run from {span}."
        )
    return values.reindex(regular_ordinals(values.index.to_numpy()))


def _aligned(
    people: Observations, values: pd.DataFrame, aliases: Mapping[str, list[str]], per_year: int
) -> pd.DataFrame:
    """The populations in the shape of the values; NaN where not a positive number."""
    if people.per_year not in (1, per_year):
        raise DataError(
            "--population: the populations must be annual, or as frequent as the values."
        )
    known = {folded(n): u for u in people.values for n in (*people.aliases.get(u, []), u)}
    columns = [
        next((known[folded(n)] for n in (unit, *aliases[unit]) if folded(n) in known), None)
        for unit in values.columns
    ]
    rows = values.index // (per_year // people.per_year)
    population = people.values.reindex(index=rows, columns=columns)
    population = population.set_axis(values.index).set_axis(values.columns, axis=1)
    return population.where(np.isfinite(population) & (population > 0))


def _window(
    values: pd.DataFrame,
    usable: Mask,
    labels: list[str],
    chosen: list[str],
    kept: list[str],
    options: ReadOptions,
) -> tuple[slice, str]:
    fixed = options.start is not None, options.end is not None
    attempts = {"the units asked for": chosen + kept} if chosen else {}
    attempts[listing(kept)] = kept
    for who, required in attempts.items():
        positions = [values.columns.get_loc(unit) for unit in required if unit in values.columns]
        if window := best_window(usable, positions, *fixed):
            if usable.all():
                return window, "Every unit has a value in every period."
            if all(fixed):
                return window, "The periods asked for, and the units that are complete in them."
            among = f", among those that include {who}" if who else ""
            return window, f"The balanced window with the most observations{among}."
    if values.shape[1] < 2:
        raise DataError(f"A panel needs two units or more, and has: {listing(values) or 'none'}.")
    everywhere = np.ones(len(values), dtype=bool)
    examples = []
    for unit in dict.fromkeys([*values.columns.intersection(kept), *values.columns[:20]]):
        wrong, short = faults(values[unit], labels, everywhere, options.logs)
        examples += [f"{unit} has {fault}" for fault in (wrong + short)[:1]]
    hint = " If the values are already logs, give --logs." if (values < 0).any(axis=None) else ""
    who = f", with {listing(kept)} among them," if kept else ""
    when = "all the periods asked for" if all(fixed) else f"{SHORTEST} periods in a row"
    raise DataError(
        f"No two units{who} have usable values for {when}: {listing(examples, 3)}.{hint}"
    )


def _doubts_about_logs(values: pd.DataFrame, logs: bool) -> list[str]:
    low, high = values.min(axis=None), values.max(axis=None)
    span = f"The values lie between {low:,.4g} and {high:,.4g}"
    if logs and high > 100:
        return [f"{span}, which is large for logs. If they are levels, leave out --logs."]
    if not logs and high < 35 and high < 4 * low:
        return [f"{span}, so they look like logs, and logs were taken. If so, give --logs."]
    return []
