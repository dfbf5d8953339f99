TODAY = config["today"]
TODAY_SETTINGS = analysis.Settings.of(TODAY)
TODAY_SECTIONS = (
    "conclusion spread log_t pairs stability stationary_clubs benchmark agreement".split()
)
TODAY_RESULTS = {
    "penn": TODAY_SETTINGS.files("today/pwt110", TODAY_SECTIONS),
    "maddison": TODAY_SETTINGS.files("today/mpd2023", TODAY_SECTIONS),
}

for dataset, sample in TODAY["samples"].items():
    require(
        sample["end"] - sample["start"] + 1 >= 26,
        f"today.samples.{dataset}",
        "the fractional classes need at least 26 years",
    )
    ANALYSES[f"today/{dataset}"] = TODAY_SETTINGS

add_chapter(
    Chapter(
        name="today",
        label="Today's data",
        title="Do the five papers' conclusions still hold?",
        datasets=["pwt110", "mpd2023"],
        tables=expand("today-table-{n}", n=range(1, 8)),
        figures=expand("today-figure-{n}", n=range(1, 5)),
    )
)


rule today_sample:
    input:
        panel=clean("{dataset}"),
    output:
        sample="results/today/{dataset}/sample.json",
        logs="results/today/{dataset}/logs.csv",
        population="results/today/{dataset}/population.csv",
    log:
        "logs/today_sample/{dataset}.log",
    conda:
        ENV
    params:
        **arguments(
            start=lambda w: TODAY["samples"][w.dataset]["start"],
            end=lambda w: TODAY["samples"][w.dataset]["end"],
            benchmark=TODAY["benchmark"],
        ),
    shell:
        call("papers.today.samples:cut_sample")


rule today_pairs_sheet:
    input:
        parts=lambda w: block_files(f"today/{w.dataset}", "csv"),
    output:
        sheet="results/today/{dataset}/pairs.csv",
    log:
        "logs/today_pairs_sheet/{dataset}.log",
    conda:
        ENV
    params:
        **arguments(),
    shell:
        call("analysis.publish:join_rows")


rule today_tables:
    input:
        **TODAY_RESULTS,
        pairs=expand("results/today/{dataset}/pairs.csv", dataset=CHAPTERS["today"].datasets),
    output:
        exhibits=CHAPTERS["today"].exhibits,
    log:
        "logs/today_tables.log",
    conda:
        ENV
    params:
        **arguments(settings=vars(TODAY_SETTINGS)),
    shell:
        call("papers.today.chapter:tabulate", *analysis.SECTION_MODULES)


rule today_figures:
    input:
        **TODAY_RESULTS,
        outlines=near(OUTLINES),
    output:
        figures=figure_files(*CHAPTERS["today"].figures),
    log:
        "logs/today_figures.log",
    conda:
        ENV
    params:
        **arguments(settings=vars(TODAY_SETTINGS)),
    shell:
        call("papers.today.figures:draw")
