import numpy as np
import pandas as pd
import pytest

from catchup.analysis.page import write_report
from catchup.analysis.plan import SAMPLE_FILES, Settings, block_names
from catchup.analysis.prepare import Inputs
from catchup.analysis.publish import join_rows
from catchup.analysis.run_section import run_section
from catchup.analysis.section import Study
from catchup.analysis.sections.pairs.blocks import run_block
from catchup.analysis.sections.pairs.chance import simulate
from catchup.reading.read import read_panel
from project import ROOT

SETTINGS = {"level": 0.05, "max_lags": 4, "replications": 2000, "seed": 0}


@pytest.fixture
def analyze(tmp_path, monkeypatch):
    """The jobs of an analysis, called in turn as the rules would, on a panel of logs.

    With `report`, the page is written to `tmp_path / "report"`. `given` goes to `Inputs`.
    """
    monkeypatch.chdir(tmp_path)
    folder = tmp_path / "results/analysis"
    (folder / "sections").mkdir(parents=True)

    def analyze(logs, methods=(), report=False, given=None, **changes):
        if not isinstance(logs, pd.DataFrame):
            logs = pd.DataFrame(logs, 1900 + np.arange(len(logs))).add_prefix("u")
        settings = Settings.of(SETTINGS | {"methods": list(methods)} | changes)

        def files(names=None):
            return [tmp_path / name for name in settings.files("analysis", names)]

        panel = read_panel(logs.rename_axis("year"), logs=True)
        Inputs(panel, "planted", **given or {}).write(*(folder / name for name in SAMPLE_FILES))
        pair_files, rows = [folder / "chance.json"], []
        simulate(files([]), pair_files[0], vars(settings))
        blocks = block_names(files([])[0], 100)
        for number, name in enumerate(blocks, 1):
            verdicts, part = folder / f"{name}.arrow", folder / f"{name}.csv"
            run_block(files([]), pair_files[0], verdicts, part, number, len(blocks), vars(settings))
            pair_files.append(verdicts)
            rows.append(part)
        join_rows(rows, tmp_path / "pairs.csv")
        figures = [folder / section.name for section in settings.sections()]
        for section, drawn in zip(settings.sections(), figures, strict=True):
            run_section(
                files(section.needs),
                files([section.name])[-1],
                section.name,
                settings.only(section.methods),
                pair_files,
                drawn if report else None,
            )
        if report:
            templates = [ROOT / "reports/templates/analysis.html"]
            outputs = tmp_path / "report", tmp_path / "verdict.txt"
            write_report(files(), figures, templates, *outputs, vars(settings))
        return Study.read(files(), vars(settings))

    return analyze
