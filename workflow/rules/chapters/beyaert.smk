from catchup.papers.beyaert import design as beyaert_design

BEYAERT = {key: value for key, value in config["beyaert"].items() if key != "robustness"}
BEYAERT_GRID = beyaert_design.DEFAULT_GRID | config["beyaert"].get("robustness", {})
BEYAERT_PROVENANCE = [provenance(vintage) for vintage in beyaert_design.VINTAGES]
BEYAERT_SAMPLE = {"start": BEYAERT["start"], "end": BEYAERT["end"]}
BEYAERT_YEARS = BEYAERT["end"] - BEYAERT["start"] + 1
BEYAERT_RESULT = "results/beyaert/{vintage}/{stage}.json"
BEYAERT_FIGURES = expand("beyaert-figure-{n}", n=[1, 2, "gaps"])

require(
    BEYAERT_YEARS >= 50,
    "beyaert.end",
    f"{BEYAERT['start']} to {BEYAERT['end']} is too short: it must be 50 years or more",
)
for name, frequencies in BEYAERT["tapered_frequencies"].items():
    require(
        frequencies <= BEYAERT_YEARS // 8,
        f"beyaert.tapered_frequencies.{name}",
        f"{BEYAERT_YEARS} years allow Parzen's taper at most {BEYAERT_YEARS // 8} frequencies",
    )

add_chapter(
    Chapter(
        name="beyaert",
        label="Beyaert (2004)",
        title="Fractional output convergence, with an application to nine developed countries",
        datasets=beyaert_design.VINTAGES,
        tables=expand("beyaert-table-{n}", n=[*range(1, 6), "text", *beyaert_design.OUR_TABLES]),
        figures=BEYAERT_FIGURES,
        templates=["maddison.html"],
        robustness="results/beyaert/robustness.json",
        explorable="results/beyaert/pair-samples.json",
    )
)


rule beyaert_unit_roots:
    input:
        panel=clean("{vintage}"),
    output:
        results="results/beyaert/{vintage}/unit-roots.json",
    log:
        "logs/beyaert_unit_roots/{vintage}.log",
    conda:
        ENV
    params:
        **arguments(
            **BEYAERT_SAMPLE, criterion=BEYAERT["lag_criterion"], max_lags=BEYAERT["max_lags"]
        ),
    shell:
        call("papers.beyaert.compute.table_2_unit_roots:run_six_tests")


rule beyaert_memory:
    input:
        panel=clean("{vintage}"),
    output:
        results="results/beyaert/{vintage}/memory.json",
    log:
        "logs/beyaert_memory/{vintage}.log",
    conda:
        ENV
    params:
        **arguments(
            **BEYAERT_SAMPLE,
            exponents=BEYAERT["exponents"],
            tapered_frequencies=BEYAERT["tapered_frequencies"],
            level=BEYAERT["level"],
        ),
    shell:
        call("papers.beyaert.compute.tables_3_4_memory:estimate_memory")


rule beyaert_trends:
    input:
        panel=clean("{vintage}"),
        memory=rules.beyaert_memory.output.results,
    output:
        results="results/beyaert/{vintage}/trends.json",
    log:
        "logs/beyaert_trends/{vintage}.log",
    conda:
        ENV
    params:
        **arguments(
            **BEYAERT_SAMPLE,
            exponent=BEYAERT["trend_exponent"],
            level=BEYAERT["level"],
            trend_level=BEYAERT["trend_level"],
        ),
    shell:
        call("papers.beyaert.compute.table_5_trends:estimate_trends")


rule beyaert_tapering:
    output:
        results="results/beyaert/tapering.json",
    log:
        "logs/beyaert_tapering.log",
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=1000,
        runtime=20,
    params:
        **arguments(
            nobs=BEYAERT_YEARS,
            bandwidth=BEYAERT["tapered_frequencies"]["m11"],
            level=BEYAERT["level"],
            **BEYAERT["simulation"],
        ),
    shell:
        call("papers.beyaert.compute.tapering:simulate_tapering")


rule beyaert_robustness:
    input:
        panels=[clean(vintage) for vintage in beyaert_design.VINTAGES],
        provenance=BEYAERT_PROVENANCE,
    output:
        curve=CHAPTERS["beyaert"].robustness,
    log:
        "logs/beyaert_robustness.log",
    conda:
        ENV
    params:
        **arguments(
            **BEYAERT_SAMPLE,
            grid=BEYAERT_GRID,
            settings={key: BEYAERT[key] for key in ("exponents", "level", "trend_level")}
            | {"seed": BEYAERT["simulation"]["seed"]},
        ),
    shell:
        call("papers.beyaert.compute.robustness:specification_curve")


rule beyaert_tables:
    input:
        results=expand(
            BEYAERT_RESULT,
            vintage=beyaert_design.VINTAGES,
            stage=["unit-roots", "memory", "trends"],
        ),
        simulation=rules.beyaert_tapering.output.results,
        panel=clean(beyaert_design.NEAREST),
        provenance=BEYAERT_PROVENANCE,
    output:
        exhibits=CHAPTERS["beyaert"].exhibits,
        pair_samples=CHAPTERS["beyaert"].explorable,
    log:
        "logs/beyaert_tables.log",
    conda:
        ENV
    params:
        **arguments(settings=BEYAERT),
    shell:
        call("papers.beyaert.chapter:tabulate")


rule beyaert_figures:
    input:
        panel=clean(beyaert_design.NEAREST),
        trends=BEYAERT_RESULT.format(vintage=beyaert_design.NEAREST, stage="trends"),
    output:
        figures=figure_files(*BEYAERT_FIGURES),
    log:
        "logs/beyaert_figures.log",
    conda:
        ENV
    params:
        **arguments(**BEYAERT_SAMPLE),
    shell:
        call("papers.beyaert.figures:draw_figures")
