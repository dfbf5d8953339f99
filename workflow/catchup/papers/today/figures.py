"""The job that draws the chapter's figures."""

from pathlib import Path
from typing import Any

from catchup.analysis.club_exhibits import map_figure, paths_figure
from catchup.analysis.section import Study
from catchup.analysis.sections.pairs.heat_map import heat_map
from catchup.analysis.sections.spread import plot_dispersion
from catchup.papers.today.chapter import MADDISON, PENN, label
from catchup.report.figures import new_figure, save


def draw(
    penn: list[Path],
    maddison: list[Path],
    outlines: Path,
    figures: list[Path],
    settings: dict[str, Any],
) -> None:
    studies = {PENN: Study.read(penn, settings), MADDISON: Study.read(maddison, settings)}
    figure, panels = new_figure(1, 2, height=3.6)
    for axes, (dataset, results) in zip(panels, studies.items(), strict=True):
        plot_dispersion(axes, results)
        axes.set_title(label(dataset, results), fontsize=8.5)
    figure.legend(handles=panels[0].get_lines(), loc="outside upper center", ncols=2)
    save(figure, "today-figure-1", figures)
    save(heat_map(studies[PENN]), "today-figure-2", figures)
    clubs = studies[PENN].sample, studies[PENN].found["log_t"]["membership"]
    save(paths_figure(*clubs), "today-figure-3", figures)
    save(map_figure(*clubs), "today-figure-4", figures)
