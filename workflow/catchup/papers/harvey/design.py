"""The chapter's data sets and samples. The rule file imports this, so it stays light."""

# Those behind each of Hobijn and Franses's samples of clubs.
CLUB_DATA = {
    sample: [dataset, "percentiles_zero_mean", "percentiles_level"]
    for sample, dataset in {"bernard-durlauf": "bernard_durlauf", "pwt": "pwt55"}.items()
}
DATASETS = list(dict.fromkeys(sum(CLUB_DATA.values(), ["us_japan", "mpd2023"])))

G7 = ("USA", "CAN", "DEU", "FRA", "GBR", "ITA", "JPN")
SHORTEST_G7_SAMPLE = 25
# The lagged changes in the paper's autoregressions.
LAGS = 4
# The five-yearly base years of national accounts on either side of ours.
OTHER_BASE_YEARS = (1985, 1995)
# About so many series were compared with the print before ours was adopted.
VARIANTS_TRIED = 40
