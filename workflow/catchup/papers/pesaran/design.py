"""The paper's country groups (Tables 1a and 1b). The Snakefile imports this: keep it light."""

from collections.abc import Iterable, Sequence

from catchup.data.sources import sources
from catchup.errors import DataError

PENN, MADDISON = "pwt61", "maddison2003"
LATER_PENN = "pwt110"
PENN_SAMPLES = ("1951-2000", "1961-2000", "1971-2000")
# The sample of the paper's headline, and of its measures of dispersion.
MAIN_SAMPLE = "1961-2000"
HEADLINE_TEST = "adf_ws"
_LARGEST_PENN_SAMPLE = 101
# For a config that has no `pesaran.robustness`.
DEFAULT_GRID = {
    "samples": [*PENN_SAMPLES, "advanced"],
    "tests": ["adf", "adf_gls", "adf_ws", "kpss"],
    "orders": ["published", "aic", "bic", 1, 2, 3, 4],
    "margin": 0.05,
    "half_life": 10,
}

REGION_NAMES = {
    "group1": "Europe",
    "group2": "North and Latin America",
    "group3": "Asia, Australia and New Zealand",
    "group4": "Middle East and North Africa",
    "group5": "Rest of the world",
}
_REGIONS = {
    "group1": "AUT BEL CHE DEU DNK ESP FIN FRA GBR GRC IRL ITA LUX NLD NOR PRT SWE",
    "group2": "ARG BOL BRA BRB CAN CHL COL CRI DOM ECU GTM HND JAM MEX NIC PAN PER PRY SLV TTO URY "
    "USA VEN",
    "group3": "AUS BGD CHN HKG IDN IND JPN KOR LKA MYS NPL NZL PAK PHL THA",
    "group4": "DZA EGY IRN ISR JOR MAR SYR TUN TUR",
}
_REGION_OF = {unit: region for region, units in _REGIONS.items() for unit in units.split()}

MADDISON_NAMES = {
    "advanced": "Advanced countries",
    "south-europe": "South Europe",
    "latin-america": "Latin America",
}
_MADDISON_GROUPS = {
    "advanced": "AUS AUT BEL CAN CHE DEU DNK FIN FRA GBR ITA JPN NLD NOR NZL SWE USA",
    "south-europe": "ESP GRC IRL PRT TUR",
    "latin-america": "ARG BRA CHL COL MEX PER URY VEN",
}
MADDISON_SAMPLES = {sample: units.split() for sample, units in _MADDISON_GROUPS.items()}


def dataset_of(sample: str) -> str:
    return PENN if sample in PENN_SAMPLES else MADDISON


def expected_size(sample: str) -> int:
    """Sets how many jobs share the pairs. A Penn sample's true size is known only from the data."""
    return _LARGEST_PENN_SAMPLE if sample in PENN_SAMPLES else len(MADDISON_SAMPLES[sample])


def members(group: str, units: Iterable[str]) -> list[str]:
    """Those of the units that are in "world" or in one of the five regions."""
    return [unit for unit in units if group in ("world", _REGION_OF.get(unit, "group5"))]


def require_regions(sample: str, units: Sequence[str]) -> None:
    """Each region of a Penn sample needs a pair."""
    for region in REGION_NAMES:
        if len(members(region, units)) < 2:
            raise DataError(
                f"{PENN} has fewer than two countries of {group_label(region)} "
                f"with every year of pesaran.samples.{sample}"
            )


def sample_label(sample: str) -> str:
    return MADDISON_NAMES.get(sample, "World")


def group_label(group: str) -> str:
    return "World" if group == "world" else f"Group {group[-1]}: {REGION_NAMES[group]}"


def releases_of(dataset: str) -> list[str]:
    """The data set, then the other releases of its source."""
    return [dataset, *([LATER_PENN] if dataset == PENN else sources()[dataset].releases)]
