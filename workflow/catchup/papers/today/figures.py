"""The job that draws the chapter's figures."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from catchup.analysis.club_exhibits import map_figure, paths_figure
from catchup.analysis.section import Study
from catchup.analysis.sections.pairs.heat_map import heat_map
from catchup.analysis.sections.spread import plot_dispersion
from catchup.data.provenance import Provenance, read_provenance
from catchup.files import read_csv
from catchup.papers.today.design import COUNTRIES, MADDISON, PENN
from catchup.report.figures import COLOURS, GREY, new_figure, save


def _spread(studies: Mapping[str, Study], used: Mapping[str, Provenance]) -> Figure:
    figure, panels = new_figure(1, 2, height=3.6)
    for axes, (dataset, study) in zip(panels, studies.items(), strict=True):
        plot_dispersion(axes, study)
        axes.set_title(f"{used[dataset].short_title}\n{len(study.sample.units)} countries")
    figure.legend(handles=panels[0].get_lines(), loc="outside upper center", ncols=2)
    return figure


def _speeds(speeds: pd.DataFrame) -> Figure:
    figure, axes = new_figure(height=3.6)
    axes.axhline(0, color=GREY, linewidth=0.8)
    for (countries, name), colour, style in zip(
        COUNTRIES.items(), COLOURS, ("-", "--"), strict=False
    ):
        rows = 100 * speeds[speeds["countries"] == countries].set_index("start").filter(
            ["speed", "lower", "upper"]
        )
        axes.plot(rows["speed"], style, color=colour, label=name)
        if countries == "usual":
            axes.fill_between(
                rows.index, rows["lower"], rows["upper"], color=colour, alpha=0.15, linewidth=0
            )
    axes.set_xlabel(f"First year of a period that ends in {speeds['end'].max()}")
    axes.set_ylabel("Speed of catching up, % a year")
    axes.margins(x=0)
    axes.legend(loc="upper left")
    return figure


def draw(
    penn: list[Path],
    maddison: list[Path],
    speeds: Path,
    provenance: list[Path],
    figures: list[Path],
    settings: dict[str, Any],
) -> None:
    studies = {PENN: Study.read(penn, settings), MADDISON: Study.read(maddison, settings)}
    save(_spread(studies, read_provenance(provenance)), "today-figure-1", figures)
    save(heat_map(studies[PENN]), "today-figure-2", figures)
    clubs = studies[PENN].sample, studies[PENN].found["log_t"]["membership"]
    save(paths_figure(*clubs), "today-figure-3", figures)
    save(map_figure(*clubs), "today-figure-4", figures)
    save(_speeds(read_csv(speeds)), "today-figure-5", figures)
