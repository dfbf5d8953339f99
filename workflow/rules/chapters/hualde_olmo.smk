from catchup.papers.hualde_olmo import design as hualde_olmo_design

HUALDE_OLMO = config["hualde_olmo"]
HUALDE_OLMO_SAMPLE = HUALDE_OLMO["sample"]
HUALDE_OLMO_RATES = expand(
    "results/hualde_olmo/rates/{nobs}.csv", nobs=sorted(HUALDE_OLMO["sizes"])
)
HUALDE_OLMO_OWN_TABLES = "window order fm-ols persistence rejections rivals dt earlier".split()
HUALDE_OLMO_DATA = [hualde_olmo_design.DATASET, *sources()[hualde_olmo_design.DATASET].releases]

require(
    HUALDE_OLMO_SAMPLE["start"] + 19
    <= HUALDE_OLMO_SAMPLE["earlier_end"]
    < HUALDE_OLMO_SAMPLE["end"],
    "hualde_olmo.sample",
    "earlier_end must come before end, and leave at least 20 years from start",
)

add_chapter(
    Chapter(
        name="hualde_olmo",
        label="Hualde and Olmo",
        title="A novel test of economic convergence in time series",
        datasets=HUALDE_OLMO_DATA,
        tables=expand("hualde-olmo-table-{n}", n=[*range(1, 5), *HUALDE_OLMO_OWN_TABLES]),
        figures=expand("hualde-olmo-figure-{n}", n=range(1, 6)),
        files=[f"{BUILD}/tables/hualde-olmo-rates.csv"],
        robustness="results/hualde_olmo/robustness.json",
        explorable="results/hualde_olmo/pair-samples.json",
    )
)


rule hualde_olmo_simulate:
    output:
        rates="results/hualde_olmo/rates/{nobs}.csv",
    log:
        "logs/hualde_olmo_simulate/{nobs}.log",
    wildcard_constraints:
        nobs=r"\d+",
    # The longest jobs go first, so that no core is idle at the end.
    priority: 1
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=1000,
        runtime=20,
    params:
        **arguments(
            nobs=lambda w: int(w.nobs),
            conventions=HUALDE_OLMO["conventions"],
            replications=HUALDE_OLMO["replications"],
            windows=HUALDE_OLMO["windows"],
            adf_orders=HUALDE_OLMO["adf_orders"],
        ),
    shell:
        call("papers.hualde_olmo.compute.study:simulate")


rule hualde_olmo_rate_figures:
    input:
        rates=HUALDE_OLMO_RATES,
    output:
        figures=figure_files(*expand("hualde-olmo-figure-{n}", n=range(1, 5))),
        table=f"{BUILD}/tables/hualde-olmo-rates.csv",
    log:
        "logs/hualde_olmo_rate_figures.log",
    conda:
        ENV
    params:
        **arguments(level=HUALDE_OLMO["conventions"]["level"]),
    shell:
        call("papers.hualde_olmo.figures:draw_rates")


rule hualde_olmo_output_figure:
    input:
        panel=clean(hualde_olmo_design.DATASET),
    output:
        figures=figure_files("hualde-olmo-figure-5"),
    log:
        "logs/hualde_olmo_output_figure.log",
    conda:
        ENV
    params:
        **arguments(start=HUALDE_OLMO_SAMPLE["start"], end=HUALDE_OLMO_SAMPLE["end"]),
    shell:
        call("papers.hualde_olmo.figures:draw_output")


rule hualde_olmo_exhibits:
    input:
        panels=[clean(name) for name in HUALDE_OLMO_DATA],
        provenance=[provenance(name) for name in HUALDE_OLMO_DATA],
        rates=HUALDE_OLMO_RATES,
    output:
        exhibits=CHAPTERS["hualde_olmo"].exhibits,
        pairs=CHAPTERS["hualde_olmo"].explorable,
    log:
        "logs/hualde_olmo_exhibits.log",
    conda:
        ENV
    params:
        **arguments(
            **HUALDE_OLMO_SAMPLE,
            conventions=HUALDE_OLMO["conventions"],
            windows=HUALDE_OLMO["windows"],
            adf_orders=HUALDE_OLMO["adf_orders"],
        ),
    shell:
        call("papers.hualde_olmo.chapter:tabulate")


rule hualde_olmo_robustness:
    input:
        panels=[clean(name) for name in HUALDE_OLMO_DATA],
        provenance=[provenance(name) for name in HUALDE_OLMO_DATA],
    output:
        curve=CHAPTERS["hualde_olmo"].robustness,
    log:
        "logs/hualde_olmo_robustness.log",
    conda:
        ENV
    params:
        **arguments(
            **HUALDE_OLMO_SAMPLE,
            conventions=HUALDE_OLMO["conventions"],
            grid=HUALDE_OLMO.get("robustness", {}),
        ),
    shell:
        call("papers.hualde_olmo.compute.robustness:trace_curve")
