HUALDE_OLMO = config["hualde_olmo"]
HUALDE_OLMO_SAMPLE = HUALDE_OLMO["sample"]
HUALDE_OLMO_RATES = expand(
    "results/hualde_olmo/rates/{nobs}.csv", nobs=sorted(HUALDE_OLMO["sizes"])
)
HUALDE_OLMO_OWN_TABLES = ["window", "order", "fm-ols", "persistence", "rejections", "dt", "earlier"]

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
        datasets=["oecd"],
        tables=expand("hualde-olmo-table-{n}", n=[*range(1, 5), *HUALDE_OLMO_OWN_TABLES]),
        figures=expand("hualde-olmo-figure-{n}", n=range(1, 6)),
        files=[f"{BUILD}/tables/hualde-olmo-rates.csv"],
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
        panel=clean("oecd"),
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
        panel=clean("oecd"),
        rates=HUALDE_OLMO_RATES,
    output:
        exhibits=CHAPTERS["hualde_olmo"].exhibits,
    log:
        "logs/hualde_olmo_exhibits.log",
    conda:
        ENV
    params:
        **arguments(
            **HUALDE_OLMO_SAMPLE,
            conventions=HUALDE_OLMO["conventions"],
            windows=HUALDE_OLMO["windows"],
        ),
    shell:
        call("papers.hualde_olmo.chapter:tabulate")
