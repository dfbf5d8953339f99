"""From a measure's observations to the balanced panel of the units that the user wants."""

import numpy as np
import pandas as pd

from catchup.errors import DataError
from catchup.reading.names import listing
from catchup.reading.options import ReadOptions
from catchup.reading.panel import UserPanel
from catchup.reading.step2_decode.grid import Mask
from catchup.reading.step3_find_table.periods import FREQUENCIES, Periods, parse_bound
from catchup.reading.step5_parse.observations import Observations
from catchup.reading.step6_pick_units.lookup import Directory
from catchup.reading.step6_pick_units.pick import Selection
from catchup.reading.step7_balance.alignment import aligned
from catchup.reading.step7_balance.plausibility import doubts, refuse_rates, split_by_size
from catchup.reading.step7_balance.window import (
    SHORTEST,
    best_window,
    faults,
    regular_ordinals,
    spans,
)


def balance(
    data: Observations,
    picked: Selection,
    people: Observations | None,
    options: ReadOptions,
    notes: list[str],
) -> UserPanel:
    values = _in_period(data, options)[picked.units]
    labels = Periods(values.index.to_numpy(), data.per_year).labels()
    heading = data.roles.table.heading
    if not options.logs:
        refuse_rates(values, data.measure.name, heading)
    population = None if people is None else _populations(people, values, data, picked)
    if options.per_head:
        if population is None or options.logs:
            raise DataError(
                "--per-head needs values in levels, and populations: give --population."
            )
        values = values / population

    usable = np.isfinite(values.to_numpy()) & (options.logs | (values.to_numpy() > 0))
    window, rule = _window(values, usable, labels, picked.named, picked.kept, options)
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
    periods = Periods(values.index.to_numpy(), data.per_year)
    about_values = doubts(values, periods.labels(), f"{data.measure.name} {heading}", options.logs)
    about_values += [] if options.logs else split_by_size(values, data.roles.traits)
    warnings[:0] = [*data.measure.warnings, *about_values, *picked.warnings(values.columns)]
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
        measure=data.measure.name + (" per head" if options.per_head else ""),
        heading=heading,
        layout=data.roles.layout,
        rule=rule,
        names=picked.names,
        aliases={unit: data.aliases[unit] for unit in values.columns},
        countries={unit: code for unit, code in picked.countries.items() if unit in values},
        dropped=dropped,
        totals=list(picked.set_aside),
        set_aside=picked.set_aside,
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


def _populations(
    people: Observations, values: pd.DataFrame, data: Observations, picked: Selection
) -> pd.DataFrame:
    """The populations in the shape of the values; NaN where not a positive number."""
    dated = values.set_axis(Periods(values.index.to_numpy(), data.per_year).index())
    try:
        population = aligned(people, dated, Directory(data.aliases, picked.countries))
    except DataError as error:
        raise DataError(f"--population: {error}") from None
    population = population.set_axis(values.index)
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
