"""The paper's samples and names. The rule file imports this, so it stays light."""

from collections.abc import Iterable

SLUG = "hobijn-franses"
PENN, LONG = "pwt", "bernard-durlauf"
DATASETS = {PENN: "pwt55", LONG: "bernard_durlauf"}
LATER_RELEASES = {PENN: "pwt56", LONG: "mpd2023"}
SAMPLE_NAMES = {PENN: "Penn World Table", LONG: "Long series"}
# By the deterministic terms of the test that they serve.
PERCENTILES = {"n": "percentiles_zero_mean", "c": "percentiles_level"}
TRACKS = {"published": "As published", "corrected": "Corrected"}
# The tests' names in the printed cells.
TESTS = {"n": "zero-mean", "c": "level"}
# According to the note to Table III.
STATED_REPLICATIONS = 100_000

# Table AI's cases, and the powers of T and l that it gives the zero-mean and the level test.
# The last case is one that the table counts under its third row.
RATES = {
    "trend": ("k₃ ≠ 0: a linear trend", (3, 0), (3, 0)),
    "drift": ("k₃ = 0, k₅ ≠ 0: a random walk with drift", (2, -1), (2, -1)),
    "walk": ("k₃ = k₅ = 0, k₄ ≠ 0: a random walk", (1, -1), (1, -1)),
    "mean": ("k₃ = k₄ = k₅ = 0, k₂ ≠ 0: a mean", (1, 0), (0, 0)),
    "null": ("Only k₁ ≠ 0: noise about zero", (0, 0), (0, 0)),
    "walk-and-mean": ("The third row, with k₂ ≠ 0 as well", (1, -1), (1, -1)),
}

# What a stand-in is cut to, in the order of the authors' columns, which breaks ties (Table BI).
COUNTRIES = {
    PENN: "AGO ARG AUS AUT BDI BEL BEN BGD BOL BRA BRB MMR BWA CAF CAN CHE CHL CIV CMR COG COL CPV "
    "CRI CSK CYP DEU DNK DOM DZA ECU EGY ESP FIN FJI FRA GAB GBR GHA GIN GMB GNB GRC GTM GUY HKG "
    "HND HTI BFA IDN IND IRL IRN ISL ISR ITA JAM JOR JPN KEN KOR LKA LSO LUX MAR MDG MEX MLI MLT "
    "MOZ MRT MUS MWI MYS NAM NER NGA NLD NOR NZL PAK PAN PER PHL PNG PRI PRT PRY RWA SEN SGP SLV "
    "SOM SUR SWE SWZ SYC SYR TCD TGO THA TTO TUN TUR UGA URY USA VEN YUG ZAF COD ZMB ZWE",
    LONG: "AUS AUT BEL CAN DNK FIN FRA DEU ITA JPN NLD NOR SWE GBR USA",
}
_PRINTED_CODES = {PENN: {"BFA": "HVO", "COD": "ZAR", "MMR": "BUR"}, LONG: {"JPN": "JAP"}}


def printed_code(sample: str, unit: str) -> str:
    return _PRINTED_CODES[sample].get(unit, unit)


def iso_code(printed: str) -> str:
    codes = {code: unit for codes in _PRINTED_CODES.values() for unit, code in codes.items()}
    return codes.get(printed, printed)


def roster(units: Iterable[str]) -> str:
    """A club as the paper lists it."""
    return " ".join(sorted(units))


def data_of(*samples: str) -> list[str]:
    """The data sets on which these samples' clubs rest."""
    return [*(DATASETS[sample] for sample in samples), *PERCENTILES.values()]
