from catchup.papers.harvey import design as harvey_design

HARVEY = config["harvey"]
HARVEY_LOGS = "results/harvey/us-japan.csv"
HARVEY_PART = "results/harvey/{part}.json"

for key, spans in {"sample": [HARVEY["sample"]], "neighbours": HARVEY["neighbours"]}.items():
    for span in spans:
        years = int(span["end"][:4]) - int(span["start"][:4])
        require(years >= 10, f"harvey.{key}", "a sample must end ten years or more after it starts")
for span in HARVEY["g7"]["samples"]:
    require(
        span["end"] is None or span["end"] + 1 - span["start"] >= harvey_design.SHORTEST_G7_SAMPLE,
        "harvey.g7.samples",
        f"each needs {harvey_design.SHORTEST_G7_SAMPLE} years or more",
    )
require(
    HARVEY["sample"]["start"] < HARVEY["contrast_from"] < HARVEY["sample"]["end"],
    "harvey.contrast_from",
    "it must lie inside harvey.sample",
)

add_chapter(
    Chapter(
        name="harvey",
        label="Harvey (2001)",
        title="The econometrics of stability and convergence",
        datasets=harvey_design.DATASETS,
        tables=expand(
            "harvey-table-{name}",
            name=["text", "samples", "models", "bivariate", "tests", "study", "g7", "clubs"],
        ),
        figures=expand("harvey-figure-{name}", name=["1", "peaks", "study", "g7"]),
        robustness="results/harvey/robustness.json",
        explorable="results/harvey/pair-samples.json",
    )
)


rule harvey_gap:
    input:
        panel=clean("us_japan"),
    output:
        logs=HARVEY_LOGS,
    log:
        "logs/harvey_gap.log",
    conda:
        ENV
    params:
        **arguments(base_year=HARVEY["base_year"]),
    shell:
        call("papers.harvey.compute.gap:build_logs")


rule harvey_text:
    input:
        panel=clean("us_japan"),
        logs=HARVEY_LOGS,
    output:
        exhibits=HARVEY_PART.format(part="text"),
        trends="results/harvey/trends.csv",
        curve=CHAPTERS["harvey"].robustness,
        pairs=CHAPTERS["harvey"].explorable,
    log:
        "logs/harvey_text.log",
    conda:
        ENV
    params:
        **arguments(
            samples=[HARVEY["sample"], *HARVEY["neighbours"]],
            base_year=HARVEY["base_year"],
            longest_cycle=HARVEY["longest_cycle"],
            starts=HARVEY["starts"],
            **HARVEY.get("robustness", {}),
        ),
    shell:
        call("papers.harvey.compute.text:replicate_text")


rule harvey_models:
    input:
        logs=HARVEY_LOGS,
    output:
        exhibits=HARVEY_PART.format(part="models"),
    log:
        "logs/harvey_models.log",
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=1000,
        runtime=20,
    params:
        **arguments(
            sample=HARVEY["sample"],
            longest_cycle=HARVEY["longest_cycle"],
            starts=HARVEY["starts"],
            contrast_from=HARVEY["contrast_from"],
        ),
    shell:
        call("papers.harvey.tables.models:apply_methods")


rule harvey_study:
    output:
        rates="results/harvey/study.csv",
    log:
        "logs/harvey_study.log",
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=1000,
        runtime=20,
    params:
        **arguments(seed=HARVEY["seed"], **HARVEY["study"]),
    shell:
        call("papers.harvey.compute.study:simulate")


rule harvey_g7:
    input:
        panel=clean("mpd2023"),
    output:
        exhibits=HARVEY_PART.format(part="g7"),
        gaps="results/harvey/g7-gaps.csv",
    log:
        "logs/harvey_g7.log",
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=1000,
        runtime=20,
    params:
        **arguments(seed=HARVEY["seed"], **HARVEY["g7"]),
    shell:
        call("papers.harvey.tables.g7:apply_tests")


rule harvey_clubs:
    input:
        logs=expand(
            "results/hobijn_franses/{sample}/logs.csv", sample=harvey_design.CLUB_DATA.keys()
        ),
        clubs=[
            f"results/hobijn_franses/{sample}/l{settings['bandwidth']}/clubs.csv"
            for sample in harvey_design.CLUB_DATA
            for settings in [config["hobijn_franses"]["samples"][sample]]
        ],
        later=clean("mpd2023"),
    output:
        exhibits=HARVEY_PART.format(part="clubs"),
    log:
        "logs/harvey_clubs.log",
    conda:
        ENV
    params:
        **arguments(
            datasets=list(harvey_design.CLUB_DATA.items()), p_min=config["hobijn_franses"]["p_min"]
        ),
    shell:
        call("papers.harvey.tables.clubs:judge_clubs")


rule harvey_tables:
    input:
        parts=expand(HARVEY_PART, part=["text", "models", "g7", "clubs"]),
        rates=rules.harvey_study.output.rates,
    output:
        exhibits=CHAPTERS["harvey"].exhibits,
    log:
        "logs/harvey_tables.log",
    conda:
        ENV
    params:
        **arguments(replications=HARVEY["study"]["replications"]),
    shell:
        call("papers.harvey.chapter:gather")


rule harvey_figures:
    input:
        trends=rules.harvey_text.output.trends,
        rates=rules.harvey_study.output.rates,
        gaps=rules.harvey_g7.output.gaps,
    output:
        figures=figure_files(*CHAPTERS["harvey"].figures),
    log:
        "logs/harvey_figures.log",
    conda:
        ENV
    params:
        **arguments(longest_cycle=HARVEY["longest_cycle"]),
    shell:
        call("papers.harvey.figures:draw")
