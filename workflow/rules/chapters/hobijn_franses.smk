from catchup.papers.hobijn_franses import design as hobijn_franses_design
from catchup.report.assets import OUTLINES

HF = config["hobijn_franses"]
HF_LOGS = "results/hobijn_franses/{sample}/logs.csv"
HF_RESULT = "results/hobijn_franses/{sample}/l{lags}/{kind}.csv"
HF_KINDS = ["clubs", "merges", "passed-over"]
HF_BANDWIDTHS = {name: sample["bandwidth"] for name, sample in HF["samples"].items()}
HF_PERCENTILES = [clean(name) for name in hobijn_franses_design.PERCENTILES.values()]
HF_MERGE_FIGURES = ["hobijn-franses-figure-pvalues", "hobijn-franses-figure-merges"]
HF_CLUB_FIGURES = expand(
    "hobijn-franses-figure-{subject}-{track}",
    subject=["map", *(f"paths-{name}" for name in HF["samples"])],
    track=hobijn_franses_design.TRACKS.keys(),
)
HF_LATER = [hobijn_franses_design.LATER_RELEASES[name] for name in HF["samples"]]
HF_ALL_RESULTS, HF_LISTED_RESULTS = [], []

for name, sample in HF["samples"].items():
    require(
        sample["bandwidth"] in sample["bandwidths"],
        f"hobijn_franses.samples.{name}.bandwidth",
        f"{sample['bandwidth']} is not among the bandwidths, {sample['bandwidths']}",
    )
    require(
        sample["end"] - sample["start"] >= max(*sample["bandwidths"], 3) + 1,
        f"hobijn_franses.samples.{name}",
        f"{sample['start']} to {sample['end']} is too short for its bandwidths",
    )
    HF_ALL_RESULTS += expand(HF_RESULT, sample=name, lags=sample["bandwidths"], kind=HF_KINDS)
    HF_LISTED_RESULTS += expand(HF_RESULT, sample=name, lags=sample["bandwidth"], kind=HF_KINDS)

add_chapter(
    Chapter(
        name="hobijn_franses",
        label="Hobijn and Franses (2000)",
        title="Asymptotically perfect and relative convergence of productivity",
        datasets=[*hobijn_franses_design.data_of(*HF["samples"]), *HF_LATER],
        tables=[
            *expand("hobijn-franses-table-{n}", n="I II III IV V AI BI BII BIII BIV".split()),
            *expand("hobijn-franses-table-{n}", n=["text", "growth"]),
            *expand("hobijn-franses-table-tracks-{sample}", sample=HF["samples"].keys()),
        ],
        figures=HF_MERGE_FIGURES + HF_CLUB_FIGURES,
        robustness="results/hobijn_franses/robustness.json",
        explorable="results/hobijn_franses/pair-samples.json",
    )
)


rule hobijn_franses_sample:
    input:
        panel=lambda w: clean(hobijn_franses_design.DATASETS[w.sample]),
        provenance=lambda w: provenance(hobijn_franses_design.DATASETS[w.sample]),
    output:
        logs=HF_LOGS,
    log:
        "logs/hobijn_franses_sample/{sample}.log",
    wildcard_constraints:
        sample="|".join(HF["samples"]),
    conda:
        ENV
    params:
        **arguments(
            stand_in_units=lambda w: hobijn_franses_design.COUNTRIES[w.sample].split(),
            start=lambda w: HF["samples"][w.sample]["start"],
            end=lambda w: HF["samples"][w.sample]["end"],
            key=lambda w: f"hobijn_franses.samples.{w.sample}.end",
        ),
    shell:
        call("samples.cut:cut_sample")


rule hobijn_franses_clubs:
    input:
        logs=HF_LOGS,
        percentiles=HF_PERCENTILES,
    output:
        clubs=HF_RESULT.replace("{kind}", "clubs"),
        merges=HF_RESULT.replace("{kind}", "merges"),
        passed_over=HF_RESULT.replace("{kind}", "passed-over"),
    log:
        "logs/hobijn_franses_clubs/{sample}-l{lags}.log",
    wildcard_constraints:
        sample="|".join(HF["samples"]),
        lags=r"\d+",
    conda:
        ENV
    params:
        **arguments(lags=lambda w: int(w.lags), p_min=HF["p_min"]),
    shell:
        call("papers.hobijn_franses.compute.clubs:form_clubs")


rule hobijn_franses_rates:
    output:
        rates="results/hobijn_franses/rates.csv",
    log:
        "logs/hobijn_franses_rates.log",
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=1000,
        runtime=20,
    params:
        **arguments(**HF["rates"]),
    shell:
        call("papers.hobijn_franses.compute.rates:simulate_rates")


rule hobijn_franses_robustness:
    input:
        logs=expand(HF_LOGS, sample=HF["samples"].keys()),
        clubs=[path for path in HF_ALL_RESULTS if Path(path).name == "clubs.csv"],
        later=[clean(name) for name in HF_LATER],
        provenance=[provenance(name) for name in CHAPTERS["hobijn_franses"].datasets],
        percentiles=HF_PERCENTILES,
    output:
        curve=CHAPTERS["hobijn_franses"].robustness,
        later_clubs="results/hobijn_franses/later-clubs.csv",
    log:
        "logs/hobijn_franses_robustness.log",
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=1000,
        runtime=20,
    params:
        **arguments(bandwidths=HF_BANDWIDTHS, p_min=HF["p_min"], grid=HF.get("robustness", {})),
    shell:
        call("papers.hobijn_franses.compute.robustness:trace_curve")


rule hobijn_franses_tables:
    input:
        logs=expand(HF_LOGS, sample=HF["samples"].keys()),
        results=HF_ALL_RESULTS,
        rates=rules.hobijn_franses_rates.output.rates,
        percentiles=HF_PERCENTILES,
        later_clubs=rules.hobijn_franses_robustness.output.later_clubs,
        watched=near(OUTLINES),
    output:
        exhibits=CHAPTERS["hobijn_franses"].exhibits,
        pairs=CHAPTERS["hobijn_franses"].explorable,
    log:
        "logs/hobijn_franses_tables.log",
    conda:
        ENV
    params:
        **arguments(bandwidths=HF_BANDWIDTHS, p_min=HF["p_min"], simulation=HF["rates"]),
    shell:
        call("papers.hobijn_franses.chapter:tabulate")


rule hobijn_franses_merge_figures:
    input:
        logs=expand(HF_LOGS, sample=HF["samples"].keys()),
        results=HF_LISTED_RESULTS,
    output:
        figures=figure_files(*HF_MERGE_FIGURES),
    log:
        "logs/hobijn_franses_merge_figures.log",
    conda:
        ENV
    params:
        **arguments(bandwidths=HF_BANDWIDTHS, p_min=HF["p_min"]),
    shell:
        call("papers.hobijn_franses.figures:draw_merges")


rule hobijn_franses_club_figures:
    input:
        logs=expand(HF_LOGS, sample=HF["samples"].keys()),
        results=HF_LISTED_RESULTS,
        watched=near(OUTLINES),
    output:
        figures=figure_files(*HF_CLUB_FIGURES),
    log:
        "logs/hobijn_franses_club_figures.log",
    conda:
        ENV
    params:
        **arguments(bandwidths=HF_BANDWIDTHS),
    shell:
        call("papers.hobijn_franses.figures:draw_clubs")
