"""The list of sections, and the settings. The Snakefile imports this: keep it light."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any

from catchup.files import read_json, sha256_of

STUDIES = "analysis|today/[^/]+"
# A test on fewer periods could be computed, but would say nothing.
FEWEST_PERIODS = 15


@dataclass(frozen=True)
class Section:
    """`module`, under `sections/`, has the functions `compute` and `present`.

    `methods` maps the names that `--methods` takes to their titles. The section runs if one is
    wanted, or `always`. It sees the findings of those sections in `needs` that run, and the
    blocks of pairs if it `reads_pairs`. One that works on what the config key `given` names is
    wanted whenever that key is set, and not by default.
    """

    module: str
    methods: Mapping[str, str] = field(default_factory=dict)
    needs: Sequence[str] = ()
    always: bool = False
    reads_pairs: bool = False
    given: str | None = None

    @property
    def name(self) -> str:
        return self.module.partition(".")[0]


# In the order of the page.
SECTIONS = (
    Section("conclusion", always=True),
    Section(
        "spread",
        {"dispersion": "Dispersion over time", "beta": "β convergence", "sigma": "σ convergence"},
    ),
    Section("rolling", {"rolling_beta": "Rolling β"}),
    Section("log_t", {"log_t": "Log t test and its clubs"}),
    Section("robustness", {"robustness": "Log t clubs under other settings"}),
    Section(
        "controls",
        {"conditional_beta": "Conditional β", "determinants": "Ordered logit of the clubs"},
        given="controls",
    ),
    Section("mobility", {"mobility": "Mobility"}),
    Section("neighbours", {"moran": "Moran's I"}, given="neighbours"),
    Section("dependence", {"cd": "CD test", "cips": "CIPS test"}),
    Section(
        "pairs.section",
        {
            "pairwise": "Pairwise tests of output and growth convergence",
            "dt": "Positive cointegration (D_T)",
        },
        always=True,
        reads_pairs=True,
    ),
    Section("stability", {"stability": "Stability tests"}, needs=["log_t"]),
    Section("stationary_clubs", {"clubs": "Stationarity clubs"}),
    Section("benchmark", {"fractional": "Fractional class", "direct": "Direct test"}, always=True),
    Section("breaks", {"breaks": "Zivot–Andrews tests"}),
    Section("agreement", needs=["log_t", "stationary_clubs"], always=True, reads_pairs=True),
)
METHODS = {method: title for section in SECTIONS for method, title in section.methods.items()}
# They are loaded by name, so a rule that presents sections must name them to `call`.
SECTION_MODULES = [f"analysis.sections.{section.module}" for section in SECTIONS]


@dataclass(frozen=True, kw_only=True)
class Settings:
    """The keys of a config section that the methods use. None leaves a choice to the method."""

    level: float
    max_lags: int
    replications: int
    seed: int
    methods: Sequence[str]
    trim: float | None = None
    smoothing: float | None = None
    sieve: float | None = None

    @classmethod
    def of(cls, config: Mapping[str, Any]) -> "Settings":
        given: dict[str, Any] = {field.name: config.get(field.name) for field in fields(cls)}
        named = given["methods"] or []
        given["methods"] = [
            method
            for section in SECTIONS
            for method in section.methods
            if method in named or (config.get(section.given) if section.given else not named)
        ]
        return cls(**given)

    def among(self, methods: Iterable[str]) -> list[str]:
        """Those of these methods that are wanted."""
        return [method for method in methods if method in self.methods]

    def only(self, methods: Iterable[str]) -> dict[str, Any]:
        """As a job's argument, so that wanting another job's method does not rerun it."""
        return vars(self) | {"methods": self.among(methods)}

    def sections(self, names: Iterable[str] | None = None) -> list[Section]:
        """Those that run, of all or of these."""
        return [
            section
            for section in SECTIONS
            if (section.always or self.among(section.methods))
            and (names is None or section.name in names)
        ]

    def files(self, study: str, names: Iterable[str] | None = None) -> list[str]:
        """What `Study.read` takes: the sample, and the findings of all sections or of these."""
        found = (f"sections/{section.name}.json" for section in self.sections(names))
        return [f"results/{study}/{name}" for name in (*SAMPLE_FILES, *found)]


SAMPLE_FILES = ("sample.json", "logs.csv", "population.csv")


def unknown_methods(methods: Iterable[str]) -> str | None:
    """What is wrong with a list of methods, if anything."""
    unknown = [method for method in methods if method not in METHODS]
    return f"{unknown[0]!r} is not one of {', '.join(METHODS)}" if unknown else None


def reading_options(config: Mapping[str, Any]) -> dict[str, Any]:
    """The keys of the section `analyze` that say how to read the file and cut the sample."""
    others = {*(field.name for field in fields(Settings)), "file", "out", "pairs_per_job"}
    return {key: value for key, value in config.items() if key not in others}


def block_names(sample: Path, pairs_per_job: int) -> list[str]:
    """Such as "1-of-3", for a sample that has been read."""
    count = math.ceil(math.comb(len(read_json(sample)["units"]), 2) / pairs_per_job)
    return [f"{number}-of-{count}" for number in range(1, count + 1)]


def named_files(config: Mapping[str, Any]) -> list[Path]:
    """The panel's file, and those that hold its populations, controls or neighbours."""
    controls = config.get("controls") or []
    names = [config.get(key) for key in ("file", "population", "neighbours")]
    names += [controls] if isinstance(controls, str) else controls
    paths = (Path(str(name)).expanduser() for name in names if name)
    return [path for path in paths if path.is_file()]


def checksums(config: Mapping[str, Any]) -> list[str]:
    """They are a setting and not inputs, because Snakemake takes braces in a path for wildcards."""
    return [sha256_of(path) for path in named_files(config)]
