from catchup.papers.today import design as today_design

TODAY = config["today"]
TODAY_SETTINGS = analysis.Settings.of(TODAY)
TODAY_DATA = [today_design.PENN, today_design.MADDISON]
TODAY_SPEEDS = "results/today/speeds.csv"
TODAY_FILES = {
    dataset: TODAY_SETTINGS.files(f"today/{dataset}", sections)
    for dataset, sections in today_design.SECTIONS_OF.items()
}
TODAY_RESULTS = {
    "penn": TODAY_FILES[today_design.PENN],
    "maddison": TODAY_FILES[today_design.MADDISON],
    "speeds": TODAY_SPEEDS,
    "provenance": [provenance(dataset) for dataset in TODAY_DATA],
}

for dataset, sample in TODAY["samples"].items():
    require(
        sample.get("end") is None
        or sample["end"] - sample["start"] + 1 >= today_design.FEWEST_YEARS,
        f"today.samples.{dataset}",
        f"the fractional classes need at least {today_design.FEWEST_YEARS} years",
    )
    ANALYSES[f"today/{dataset}"] = TODAY_SETTINGS

add_chapter(
    Chapter(
        name="today",
        label="Today's data",
        title="Do the five papers' conclusions still hold?",
        datasets=TODAY_DATA,
        tables=expand("today-table-{n}", n=range(1, 10)),
        figures=expand("today-figure-{n}", n=range(1, 6)),
        explorable="results/today/pair-samples.json",
    )
)


rule today_sample:
    input:
        panel=clean("{dataset}"),
    output:
        sample="results/today/{dataset}/sample.json",
        logs="results/today/{dataset}/logs.csv",
        population="results/today/{dataset}/population.csv",
        notices="results/today/{dataset}/notices.json",
    log:
        "logs/today_sample/{dataset}.log",
    conda:
        ENV
    params:
        **arguments(
            start=lambda w: TODAY["samples"][w.dataset]["start"],
            end=lambda w: TODAY["samples"][w.dataset].get("end"),
            benchmark=TODAY["benchmark"],
        ),
    shell:
        call("papers.today.compute.samples:cut_sample")


rule today_speeds:
    input:
        panel=clean(today_design.PENN),
        logs=f"results/today/{today_design.PENN}/logs.csv",
    output:
        speeds=TODAY_SPEEDS,
    log:
        "logs/today_speeds.log",
    conda:
        ENV
    params:
        **arguments(level=TODAY["level"]),
    shell:
        call("papers.today.compute.catching_up:estimate_speeds")


rule today_sheets:
    input:
        files=lambda w: TODAY_FILES[w.dataset],
        rows=lambda w: block_files(f"today/{w.dataset}", "csv"),
    output:
        pairs="results/today/{dataset}/pairs.csv",
        clubs="results/today/{dataset}/clubs.csv",
        benchmark="results/today/{dataset}/benchmark.csv",
        dispersion="results/today/{dataset}/dispersion.csv",
    log:
        "logs/today_sheets/{dataset}.log",
    conda:
        ENV
    params:
        **arguments(settings=vars(TODAY_SETTINGS)),
    shell:
        call("papers.today.compute.sheets:write_sheets")


rule today_tables:
    input:
        **TODAY_RESULTS,
        pairs=expand("results/today/{dataset}/pairs.csv", dataset=TODAY_DATA),
        notices=expand(rules.today_sample.output.notices, dataset=TODAY_DATA),
        watched=near(REGISTRY),
    output:
        exhibits=CHAPTERS["today"].exhibits,
        explorable=CHAPTERS["today"].explorable,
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
        watched=[near(OUTLINES), near(REGISTRY)],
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
