"""Would other settings give other log t clubs?"""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from catchup.analysis.club_exhibits import MOST_CLUBS, names
from catchup.analysis.log_t_design import LogTDesign
from catchup.analysis.section import FigureOf, Part, Study, TableOf, row
from catchup.analysis.words import count, percent
from catchup.exhibits import Cell
from catchup.methods.cross_section.club_robustness import FIRM, ClubRobustness, club_robustness
from catchup.report.figures import new_figure
from catchup.report.grid import format_value

# Beyond this many units, the shares for every pair are neither drawn nor written.
_MOST_PAIRED = 400
_MOST_LABELS = 50
_WALK_DRAWS = 3
_SETTINGS_NOTE = (
    "Setting 1 is that of this report. The next change one thing each, and the rest several. A "
    "smoothing of 0 is none; the scale multiplies the measure, as a change of its unit does. t is "
    "the test of all units, and the clubs are counted after merging."
)
_MEMBERS_NOTE = (
    f"A member is firm if it stays with the largest part of its club in {FIRM:.0%} of the settings "
    "or more. clubs.csv has each unit's share."
)


def _robustness(study: Study) -> dict[str, Any]:
    design = LogTDesign.of(study)

    def vary(logs: Any) -> ClubRobustness:
        settings = design.trim, design.smoothing, design.level, design.sieve
        in_levels = design.in_levels(np.asarray(logs))
        return club_robustness(logs, *settings, merge=True, in_levels=in_levels, seed=design.seed)

    draws = _WALK_DRAWS if design.logs.shape[1] <= _MOST_PAIRED else 1
    found = vary(design.logs)
    walks = [vary(design.walks(draw)).members["firm"].mean() for draw in range(draws)]
    return {"found": vars(found), "walks": walks}


def compute(study: Study) -> None:
    study.attempt("robustness", _robustness)


def _found(study: Study) -> ClubRobustness:
    return ClubRobustness(**study.found["robustness"]["found"])


def _setting_cells(study: Study) -> Iterator[Cell]:
    for number, setting in enumerate(_found(study).settings.itertuples(), 1):
        values = {
            "Changed": setting.changed,
            "Trim": setting.trim,
            "Smoothing": f"{setting.smoothing:g}",
            "Sieve": f"{setting.sieve:g}",
            "End": study.sample.periods[setting.end],
            "Scale": f"{setting.scale:g}",
            "t": setting.stat if np.isfinite(setting.stat) else None,
            "Clubs": setting.clubs,
            "Largest": setting.largest,
            "In no club": setting.divergent,
        }
        yield from row(str(number), values, 2)


def _member_cells(study: Study) -> Iterator[Cell]:
    table = _found(study).members
    for number, club in table[table["club"].between(1, MOST_CLUBS)].groupby("club"):
        loose = names(study.sample, list(club.index[~club["firm"]]))
        yield from row(
            str(number), {"Size": len(club), "Firm": club["firm"].sum(), "Not firm": loose}
        )


def _pairs_figure(study: Study) -> Figure:
    found, sample = _found(study), study.sample
    clubs = found.members["club"].replace(0, np.inf)
    order = pd.DataFrame({"club": clubs, "last": -sample.logs.iloc[-1]}).dropna()
    order = order.sort_values(["club", "last"])
    figure, axes = new_figure(height=5.6)
    shares = 100 * found.together.loc[order.index, order.index]
    image = axes.imshow(shares, cmap="Blues", vmin=0, vmax=100, interpolation="none")
    sizes = order.groupby("club").size()
    edges = sizes.cumsum() - 0.5
    for draw in (axes.hlines, axes.vlines):
        draw(edges.iloc[:-1], -0.5, len(order) - 0.5, color="#D55E00", linewidth=0.7)
    titles = [f"{club:.0f}" if club < np.inf else "–" for club in sizes.index]
    axes.set_xticks(edges - sizes / 2, titles)
    if len(order) <= _MOST_LABELS:
        # Plain text is drawn in a third of the time that ticks take.
        axes.set_yticks([])
        for place, unit in enumerate(order.index):
            at = axes.get_yaxis_transform()
            axes.text(
                -0.01, place, sample.labels[unit], size=6, ha="right", va="center", transform=at
            )
    else:
        axes.set_yticks(edges - sizes / 2, titles)
    axes.set_xlabel("Club in this report, after merging")
    axes.grid(False)
    figure.colorbar(image, label="Settings in which the pair shares a club, %", shrink=0.7)
    return figure


def _unit_of_measure(settings: pd.DataFrame) -> str:
    rescaled = settings[settings["changed"] == "scale"]
    if rescaled.empty:
        return "The test was run on levels, so the unit of measure does not matter."
    outcomes = [
        f"{'as given' if s.scale == 1 else f'times {s.scale:,g}'}, t = "
        + f"{format_value(s.stat)} with {count(s.clubs, 'club')}"
        + (f", the largest of {s.largest:,}" if s.clubs > 1 else "")
        for s in pd.concat([settings[:1], rescaled]).itertuples()
    ]
    return (
        "The test takes ratios of logs, so it depends on the unit of measure, which is arbitrary. "
        f"With the measure {'; '.join(outcomes)}."
    )


def present(study: Study) -> Part | None:
    if "robustness" not in study.found:
        return None
    found, noun = _found(study), study.sample.noun
    settings, table = found.settings, found.members
    low, high, units = settings["clubs"].min(), settings["clubs"].max(), len(table)
    clubs = f"from {low} to {high} clubs" if low < high else f"{count(low, 'club')} every time"
    walks = study.found["robustness"]["walks"]
    firm = " to ".join(dict.fromkeys(percent(share) for share in (min(walks), max(walks))))
    united = (settings["largest"] == units).sum()
    text = [
        f"{'Each' if united == len(settings) else united or 'None'} of the settings put all "
        f"{noun} in one club. In {count(len(walks), 'panel')} of random walks with the same "
        f"starts and shocks, {firm} of the units are firm members: being firm shows that the "
        "settings matter little, not that a club is real.",
        _unit_of_measure(settings),
    ]
    exhibits: list[FigureOf | TableOf] = [
        TableOf("firm-clubs", "Firm members of each club", _member_cells, "Club", _MEMBERS_NOTE),
        TableOf("club-settings", "The clubs by setting", _setting_cells, "Setting", _SETTINGS_NOTE),
    ]
    columns = {"log_t_stays": table["stays"], "log_t_firm": table["firm"].astype("Int64")}
    sheets = {"clubs.csv": pd.DataFrame(columns)}
    if units <= _MOST_PAIRED:
        first, second = np.triu_indices(units, 1)
        pairs = {"b": table.index[second], "share": found.together.to_numpy()[first, second]}
        sheet = "tables/analysis-club-pairs.csv"
        sheets[sheet] = pd.DataFrame(pairs, table.index[first].rename("a"))
        note = (
            f"Within a club, units run from the highest last value down. The shares are in {sheet}."
        )
        title = "How often each pair shares a club"
        if united < len(settings):
            exhibits.insert(0, FigureOf("club-pairs", title, _pairs_figure, note))
    else:
        text.append(
            f"The shares for each pair are left out, as there are over {_MOST_PAIRED} units."
        )
    return Part(
        question="Would other settings give other clubs?",
        lead=(
            f"Under {len(settings)} ordinary settings the log t search finds {clubs}, and "
            f"{table['firm'].sum():,} of {units:,} {noun} are firm members of their club."
        ),
        text=text,
        exhibits=exhibits,
        methods=(
            f"The clustering of Phillips and Sul (2007) is repeated under {len(settings)} settings "
            "of the trim, smoothing, sieve, last period and unit of measure."
        ),
        references=["phillips-2007"],
        sheets=sheets,
    )
