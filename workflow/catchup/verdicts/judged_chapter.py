"""A chapter with its verdicts and claims: all that the report needs of it."""

from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from catchup.data.provenance import Provenance
from catchup.exhibits import Exhibits
from catchup.files import read_json, write_json
from catchup.verdicts.cell import Judgement
from catchup.verdicts.review import Claim, Outcome
from catchup.verdicts.robustness import Curve
from catchup.verdicts.score import Scorecard


def _claim(content: dict[str, Any]) -> Claim:
    tracks: dict[str, Any] = {
        key: Outcome(**content[key]) for key in ("published", "corrected") if content[key]
    }
    return Claim(**{**content, **tracks})


@dataclass(frozen=True)
class ReviewedChapter:
    name: str
    label: str
    title: str
    finding: str
    exhibits: Exhibits
    judgements: dict[str, Judgement]
    claims: list[Claim]
    provenance: dict[str, Provenance]
    claim: str = ""
    curve: Curve | None = None
    caveat: str = ""

    @property
    def slug(self) -> str:
        return self.name.replace("_", "-")

    @property
    def score(self) -> Scorecard:
        return Scorecard.from_judgements(self.judgements.values())

    @property
    def compared_data(self) -> list[Provenance]:
        """The data behind the printed results, without those of our own additions."""
        names = {
            name
            for table in self.exhibits.tables
            for cell in table.cells
            if cell.name in self.judgements
            for name in table.data_of(cell)
        }
        return [used for name, used in self.provenance.items() if name in names]

    def write(self, path: Path) -> None:
        nested = {
            "exhibits": self.exhibits.as_json(),
            "judgements": [vars(judgement) for judgement in self.judgements.values()],
            "claims": [asdict(claim) for claim in self.claims],
            "provenance": [vars(record) for record in self.provenance.values()],
            "curve": self.curve and asdict(self.curve),
        }
        write_json(path, vars(self) | nested)

    @classmethod
    def read(cls, path: Path) -> "ReviewedChapter":
        content = read_json(path)
        nested = {
            "exhibits": Exhibits.from_json(content["exhibits"]),
            "judgements": {row["cell"]: Judgement(**row) for row in content["judgements"]},
            "claims": [_claim(claim) for claim in content["claims"]],
            "provenance": {row["dataset"]: Provenance(**row) for row in content["provenance"]},
            "curve": Curve.from_json(content["curve"]) if content.get("curve") else None,
        }
        return cls(**content | nested)
