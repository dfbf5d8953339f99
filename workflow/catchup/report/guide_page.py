"""The job that writes the reader's guide: terms, the codebook and the references."""

from pathlib import Path

from catchup.files import write_text
from catchup.report.codebook import CODEBOOK
from catchup.report.references import bibtex, library
from catchup.report.templating import Navigation, environment


def write_guide(
    templates: list[Path], page: Path, bibliography: Path, navigation: Navigation
) -> None:
    template = environment(templates, navigation, page.name).get_template("guide.html")
    write_text(page, template.render(codebook=CODEBOOK, works=library()))
    write_text(bibliography, bibtex(library()))
