"""Do they converge? The one conclusion, which opens the page."""

from collections.abc import Iterator

from catchup.analysis.section import Part, Study, TableOf, row
from catchup.exhibits import Cell
from catchup.methods.assessment.result import Assessment


def compute(study: Study) -> None:
    study.found["conclusion"] = study.sample.assess(study.settings.seed).to_dict()


def evidence_cells(study: Study) -> Iterator[Cell]:
    for finding in Assessment.from_dict(study.found["conclusion"]).evidence.values():
        values = {"Answer": finding.answer, "p": finding.pvalue, "Test": finding.test}
        yield from row(finding.question, values, 3)


def present(study: Study) -> Part:
    found = study.found["conclusion"]
    return Part(
        question="Do they converge?",
        lead=found["headline"],
        text=found["sentences"],
        exhibits=[TableOf("evidence", "The evidence", evidence_cells, "Question")],
        documents={"answer.json": found},
    )
