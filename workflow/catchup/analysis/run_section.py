"""The job that computes one section, and draws its figures."""

from pathlib import Path
from typing import Any

# Loaded here, once for all warm-started sections.
import matplotlib.style  # noqa: F401
import scipy.linalg
import scipy.special  # noqa: F401

from catchup.analysis.plan import SECTIONS
from catchup.analysis.section import FigureOf, Study, module_of
from catchup.analysis.storage import read_findings, write_findings
from catchup.report.figures import save
from catchup.report.fonts import lend_fonts


def run_section(
    files: list[Path],
    findings: Path,
    name: str,
    settings: dict[str, Any],
    pair_files: list[Path] | None = None,
    figures: Path | None = None,
    outlines: Path | None = None,
) -> None:
    """A chapter draws its own figures, and asks for none."""
    (section,) = (section for section in SECTIONS if section.name == name)
    study = Study.read(files, settings, pair_files or ())
    given = {*study.found, *study.left_out}
    module_of(section).compute(study)
    own = {
        key: {method: entry for method, entry in entries.items() if method not in given}
        for key, entries in (("found", study.found), ("left_out", study.left_out))
    }
    write_findings(findings, own)
    if figures:
        figures.mkdir()
        study.found.update(read_findings(findings)["found"])  # as the page will see them
        part = module_of(section).present(study)
        for exhibit in part.exhibits if part else ():
            if isinstance(exhibit, FigureOf):
                stem = f"analysis-{exhibit.name}"
                paths = [figures / f"{stem}.{kind}" for kind in ("png", "pdf")]
                save(lend_fonts(exhibit.draw(study)), stem, paths)
