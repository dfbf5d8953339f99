"""The tables to which every section adds its rows."""

from collections.abc import Iterator

from catchup.analysis.section import Answer, Study, TableOf, row
from catchup.exhibits import Cell

_ANSWERS_NOTE = (
    "Each method asks its own question, so their answers can differ; only the conclusion has a "
    "known error rate. “Could” marks a test whose null is convergence: its yes means that the data "
    "do not reject it. “Can't tell” means that the test found nothing, and had too little power at "
    "this sample's size for that to count."
)
_SPECIFICATIONS_NOTE = "A chosen lag is given with its share of pairs; pairs.csv has each pair's."


def answers(study: Study) -> dict[str, Answer]:
    return {key: found for part in study.parts.values() for key, found in part.answers.items()}


def answer_cells(study: Study) -> Iterator[Cell]:
    for found in answers(study).values():
        values = {"Answer": found.answer, "Evidence": found.evidence, "Method": found.method}
        yield from row(found.question, values)


def specification_cells(study: Study) -> Iterator[Cell]:
    columns = ("Null", "Deterministic terms", "Lag rule", "Lag", "Rejects if")
    for part in study.parts.values():
        for test, *values in part.specifications:
            yield from row(test, dict(zip(columns, values, strict=True)))


ANSWERS = TableOf("answers", "Each method's answer", answer_cells, "Question", _ANSWERS_NOTE)
SPECIFICATIONS = TableOf(
    "specifications",
    "Nulls, deterministic terms and lags",
    specification_cells,
    "Test",
    _SPECIFICATIONS_NOTE,
)
