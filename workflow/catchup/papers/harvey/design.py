"""The chapter's data sets. The rule file imports this, so it stays light."""

# Those behind each of Hobijn and Franses's samples of clubs.
CLUB_DATA = {
    sample: [dataset, "percentiles_zero_mean", "percentiles_level"]
    for sample, dataset in {"bernard-durlauf": "bernard_durlauf", "pwt": "pwt55"}.items()
}
DATASETS = list(dict.fromkeys(sum(CLUB_DATA.values(), ["us_japan", "mpd2023"])))
