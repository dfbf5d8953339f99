"""The samples and groups of the chapter. The Snakefile imports this: keep it light."""

PENN, MADDISON = "pwt110", "mpd2023"
# The sections of `catchup analyze` that the chapter runs.
SECTIONS = (
    "conclusion",
    "spread",
    "log_t",
    "pairs",
    "stationary_clubs",
    "benchmark",
    "agreement",
)
# Only the broad sample's log t clubs are shown, so only they are tried under other settings.
SECTIONS_OF = {PENN: (*SECTIONS, "robustness"), MADDISON: SECTIONS}
# The fractional classes need as many.
FEWEST_YEARS = 26
G7 = ("CAN", "DEU", "FRA", "GBR", "ITA", "JPN", "USA")
BEYAERT = (*G7, "AUS", "NZL")

# Patel, Sandefur and Subramanian (2021) find convergence from the mid-1990s, so from this year on.
# They leave out oil producers, and countries of under a million (populations are in thousands).
TURNING_YEAR = 2000
SMALLEST_POPULATION = 1000
_OIL = (
    "AGO ARE AZE BHR BRN COG DZA ECU GAB GNQ IRN IRQ KAZ KWT LBY NGA OMN QAT RUS SAU SDN TCD TKM "
    "TLS TTO VEN YEM"
)
OIL_PRODUCERS = _OIL.split()
SHORTEST_WINDOW = 10
COUNTRIES = {"usual": "Without oil producers and small countries", "all": "All countries"}
