from catchup.papers.pesaran import design as pesaran_design

PESARAN_SAMPLES = config["pesaran"]["samples"]
PESARAN_GRID = pesaran_design.DEFAULT_GRID | config["pesaran"].get("robustness", {})
PESARAN_RULES = {k: v for k, v in config["pesaran"].items() if k not in ("samples", "robustness")}
PESARAN_WINDOWS = {name: sample["kpss_lags"] for name, sample in PESARAN_SAMPLES.items()}
PESARAN_MAIN_DATA = [pesaran_design.PENN, pesaran_design.MADDISON]
PESARAN_RELEASES = [r for name in PESARAN_MAIN_DATA for r in pesaran_design.releases_of(name)[1:]]
PESARAN_SIZES = {name: s["end"] - s["start"] + 1 for name, s in PESARAN_SAMPLES.items()}
PESARAN_LOGS = "results/pesaran/{sample}/logs.csv"
PESARAN_CRITICAL_VALUES = project_file("data/bundled/pesaran-critical-values.csv")
PESARAN_BLOCKS = []

for name, sample in PESARAN_SAMPLES.items():
    require(
        PESARAN_SIZES[name] >= max(2 * PESARAN_RULES["max_lags"] + 6, sample["kpss_lags"] + 1),
        f"pesaran.samples.{name}",
        f"{sample['start']} to {sample['end']} is too short for its kpss_lags or pesaran.max_lags",
    )
    PAIR_SETTINGS[f"pesaran/{name}"] = {
        "max_lags": PESARAN_RULES["max_lags"],
        "kpss_lags": sample["kpss_lags"],
        "every_order": True,
    }
    PESARAN_BLOCKS += pair_blocks(f"pesaran/{name}", pesaran_design.expected_size(name))

require(
    "kpss" in PESARAN_GRID["tests"]
    or any(isinstance(p, str) or p <= PESARAN_RULES["max_lags"] for p in PESARAN_GRID["orders"]),
    "pesaran.robustness.orders",
    "every order is above pesaran.max_lags",
)

add_chapter(
    Chapter(
        name="pesaran",
        label="Pesaran (2004)",
        title="A pair-wise approach to testing for output and growth convergence",
        datasets=[*PESARAN_MAIN_DATA, *PESARAN_RELEASES],
        tables=expand("pesaran-table-{n}", n=["1a", "1b", *range(2, 14), "A", "chance"]),
        figures=expand("pesaran-figure-{n}", n=range(1, 11)),
        files=[f"{BUILD}/pairs/1961-2000/FRA-USA.html"],
        templates=["maddison.html"],
        robustness="results/pesaran/robustness.json",
        explorable="results/pesaran/pair-samples.json",
    )
)


rule pesaran_sample:
    input:
        panel=lambda w: clean(pesaran_design.dataset_of(w.sample)),
        provenance=lambda w: provenance(pesaran_design.dataset_of(w.sample)),
    output:
        logs=PESARAN_LOGS,
    log:
        "logs/pesaran_sample/{sample}.log",
    wildcard_constraints:
        sample="|".join(PESARAN_SAMPLES),
    conda:
        ENV
    params:
        **arguments(
            units=lambda w: pesaran_design.MADDISON_SAMPLES.get(w.sample),
            alphabetical=True,
            start=lambda w: PESARAN_SAMPLES[w.sample]["start"],
            end=lambda w: PESARAN_SAMPLES[w.sample]["end"],
            key=lambda w: f"pesaran.samples.{w.sample}.end",
        ),
    shell:
        call("samples.cut:cut_sample")


rule pesaran_dispersion:
    input:
        panel=clean(pesaran_design.PENN),
        logs=PESARAN_LOGS.format(sample=pesaran_design.MAIN_SAMPLE),
    output:
        measures="results/pesaran/dispersion.csv",
    log:
        "logs/pesaran_dispersion.log",
    conda:
        ENV
    params:
        **arguments(),
    shell:
        call("papers.pesaran.compute.mean_difference:measure_dispersion")


rule pesaran_table_a:
    output:
        quantiles="results/pesaran/critical-values.csv",
    log:
        "logs/pesaran_table_a.log",
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=1000,
        runtime=20,
    params:
        **arguments(
            sizes=list(PESARAN_SIZES.values()),
            levels=PESARAN_RULES["levels"],
            replications=PESARAN_RULES["replications"],
            seed=PESARAN_RULES["seed"],
        ),
    shell:
        call("papers.pesaran.compute.simulations:simulate_table_a")


rule pesaran_chance:
    input:
        critical_values=PESARAN_CRITICAL_VALUES,
    output:
        rates="results/pesaran/rates.csv",
        sizes="results/pesaran/chance.csv",
    log:
        "logs/pesaran_chance.log",
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=1000,
        runtime=20,
    params:
        **arguments(
            designs={
                name: (PESARAN_SIZES[name], PESARAN_WINDOWS[name])
                for name in (*pesaran_design.PENN_SAMPLES, *PESARAN_GRID["samples"])
            },
            half_life=PESARAN_GRID["half_life"],
            settings={k: v for k, v in PESARAN_RULES.items() if k != "growth_level"},
        ),
    shell:
        call("papers.pesaran.compute.simulations:simulate_chance")


rule pesaran_tables:
    input:
        logs=expand(PESARAN_LOGS, sample=PESARAN_SAMPLES.keys()),
        blocks=PESARAN_BLOCKS,
        panels=[clean(name) for name in PESARAN_RELEASES],
        provenance=[provenance(name) for name in CHAPTERS["pesaran"].datasets],
        measures=rules.pesaran_dispersion.output.measures,
        quantiles=rules.pesaran_table_a.output.quantiles,
        rates=rules.pesaran_chance.output.rates,
        critical_values=PESARAN_CRITICAL_VALUES,
    output:
        exhibits=CHAPTERS["pesaran"].exhibits,
        curve=CHAPTERS["pesaran"].robustness,
        pair_samples=CHAPTERS["pesaran"].explorable,
    log:
        "logs/pesaran_tables.log",
    conda:
        ENV
    params:
        **arguments(windows=PESARAN_WINDOWS, grid=PESARAN_GRID, settings=PESARAN_RULES),
    shell:
        call("papers.pesaran.chapter:tabulate")


rule pesaran_penn_figures:
    input:
        logs=expand(PESARAN_LOGS, sample=pesaran_design.PENN_SAMPLES),
        measures=rules.pesaran_dispersion.output.measures,
    output:
        figures=figure_files(*expand("pesaran-figure-{n}", n=[*range(1, 7), 10])),
    log:
        "logs/pesaran_penn_figures.log",
    conda:
        ENV
    params:
        **arguments(),
    shell:
        call("papers.pesaran.figures:draw_penn")


rule pesaran_maddison_figures:
    input:
        logs=expand(PESARAN_LOGS, sample=pesaran_design.MADDISON_SAMPLES.keys()),
    output:
        figures=figure_files(*expand("pesaran-figure-{n}", n=range(7, 10))),
    log:
        "logs/pesaran_maddison_figures.log",
    conda:
        ENV
    params:
        **arguments(),
    shell:
        call("papers.pesaran.figures:draw_maddison")


rule pesaran_pair:
    input:
        logs=PESARAN_LOGS,
        provenance=lambda w: provenance(pesaran_design.dataset_of(w.sample)),
        critical_values=PESARAN_CRITICAL_VALUES,
        templates=templates("pair.html"),
        registry=near(REGISTRY),
    output:
        page=f"{BUILD}/pairs/{{sample}}/{{a}}-{{b}}.html",
    log:
        "logs/pesaran_pair/{sample}/{a}-{b}.log",
    wildcard_constraints:
        sample="|".join(PESARAN_SAMPLES),
        a=r"\w+",
        b=r"\w+",
    conda:
        ENV
    params:
        **arguments(
            a=lambda w: w.a,
            b=lambda w: w.b,
            navigation=lambda w: navigation(w),  # defined later, with the report's rules
            kpss_lags=lambda w: PESARAN_SAMPLES[w.sample]["kpss_lags"],
            settings=PESARAN_RULES,
        ),
    shell:
        call("papers.pesaran.pair_page:write_pair_page")
