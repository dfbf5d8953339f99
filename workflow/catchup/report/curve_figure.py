"""The job that draws a specification curve: results in order, and their choices beneath."""

from collections.abc import Sequence
from pathlib import Path
from textwrap import fill

import numpy as np
from matplotlib.axes import Axes

from catchup.report.figures import COLOURS, GREY, new_figure, save
from catchup.verdicts.robustness import Curve, Specification

_HOLDS, _FAILS, _REFERENCE, _OWN = COLOURS[0], COLOURS[1], COLOURS[2], "black"
_CURVE_INCHES, _ROW_INCHES = 2.6, 0.145


def _marker_size(count: int) -> float:
    return float(np.clip(330 / count, 2.2, 5))


def _plot_results(axes: Axes, curve: Curve, ordered: Sequence[Specification]) -> None:
    size = _marker_size(len(ordered))
    for holds, colour, marker, label in (
        (True, _HOLDS, "o", "The conclusion holds"),
        (False, _FAILS, "X", "It does not hold"),
    ):
        if points := [(x, s.estimate) for x, s in enumerate(ordered, 1) if s.holds == holds]:
            style = {"color": colour, "markersize": size * (1 if holds else 1.3), "mew": 0}
            axes.plot(*np.transpose(points), marker, label=label, zorder=3, **style)  # type: ignore[arg-type]
    if own := [(x, s.estimate) for x, s in enumerate(ordered, 1) if s.own]:
        label = "Closest to the paper"
        axes.plot(*np.transpose(own), "D", color=_OWN, mfc="none", ms=8, label=label, zorder=4)
    if spans := [(x, *s.interval) for x, s in enumerate(ordered, 1) if s.interval]:
        places, lows, highs = np.transpose(spans)
        axes.vlines(places, lows, highs, color="#c9d6e2", lw=size / 2, label=curve.interval)
    for field, colour, marker in (("chance", GREY, "_"), ("reference", _REFERENCE, "+")):
        values = np.array([getattr(spec, field) for spec in ordered], dtype=float)
        if np.isfinite(values).any():
            places, label = np.arange(1, len(ordered) + 1), getattr(curve, field)
            axes.plot(places, values, marker, color=colour, markersize=size + 1, label=label)
    axes.set_ylabel(fill(curve.measure, 36))
    axes.grid(axis="x", visible=False)


def _plot_choices(axes: Axes, curve: Curve, ordered: Sequence[Specification]) -> None:
    rows: list[tuple[str, str | None]] = []
    for choice, options in curve.options.items():
        rows += [(choice, None), *((choice, option) for option in options)]
    row_of = {row: y for y, row in enumerate(rows)}
    marks = [(x, row_of[taken], s) for x, s in enumerate(ordered, 1) for taken in s.choices.items()]
    width = float(np.clip(250 / len(ordered), 0.4, 3))
    for holds, colour in ((True, _HOLDS), (False, _FAILS)):
        if points := [(x, y) for x, y, spec in marks if spec.holds == holds]:
            axes.plot(*np.transpose(points), "|", color=colour, markersize=6.5, mew=width)
    if own := [(x, y) for x, y, spec in marks if spec.own]:
        axes.plot(*np.transpose(own), "D", color=_OWN, markersize=4)
    axes.set_yticks(range(len(rows)), [option or choice for choice, option in rows], fontsize=7.5)
    for label, (_, option) in zip(axes.get_yticklabels(), rows, strict=True):
        label.set_fontweight("normal" if option else "bold")
    axes.set_ylim(len(rows) - 0.3, -0.5)
    axes.tick_params(axis="y", length=0)
    axes.grid(visible=False)
    axes.spines["left"].set_visible(False)
    axes.xaxis.get_major_locator().set_params(integer=True)  # type: ignore[call-arg]
    axes.set_xlabel("Specifications, in the order of their results")


def draw_curve(specifications: Path, figures: list[Path]) -> None:
    curve = Curve.read(specifications)
    ordered = sorted(curve.specifications, key=lambda spec: spec.estimate)
    beneath = _ROW_INCHES * sum(len(options) + 1 for options in curve.options.values())
    heights = [_CURVE_INCHES, beneath]
    figure, (results, choices) = new_figure(
        2, height=sum(heights) + 1, sharex=True, height_ratios=heights
    )
    _plot_results(results, curve, ordered)
    _plot_choices(choices, curve, ordered)
    for place in (x for x, spec in enumerate(ordered, 1) if spec.own):
        for axes in (results, choices):
            axes.axvline(place, color=_OWN, linewidth=0.5, linestyle=":", zorder=1)
    legend = figure.legend(loc="outside upper center", ncols=3, columnspacing=1.2, handlelength=1)
    for handle in legend.get_lines():
        handle.set_markersize(6)
    save(figure, figures[0].stem, figures)
