from catchup.analysis import plan as analysis
from catchup.analysis.publish import forget_if_gone
from catchup.report.assets import OUTLINES, REFERENCES

ANALYZE = config["analyze"]
# The settings of each study: the user's panel here, and those of the chapter on today's data.
ANALYSES = {"analysis": analysis.Settings.of(ANALYZE)}
ANALYSIS_RECEIPT = "results/analysis/published.json"
ANALYSIS_TARGETS = [ANALYSIS_RECEIPT] if ANALYZE["file"] else []
PAIR_METHODS = ("pairwise", "dt")
BLOCK = "results/{study}/blocks/{block}"

require(
    not ANALYZE["file"] or Path(ANALYZE["file"]).expanduser().is_file(),
    "analyze.file",
    f"no file {ANALYZE['file']}",
)
UNKNOWN_METHODS = analysis.unknown_methods(ANALYZE["methods"])
require(not UNKNOWN_METHODS, "analyze.methods", UNKNOWN_METHODS)
if ANALYZE["file"] and workflow.is_main_process:
    forget_if_gone(Path(ANALYSIS_RECEIPT), ANALYZE["out"])


# A checkpoint, because the number of blocks of pairs is known only once the file is read.
checkpoint analysis_sample:
    output:
        sample="results/analysis/sample.json",
        logs="results/analysis/logs.csv",
        population="results/analysis/population.csv",
    log:
        "logs/analysis_sample.log",
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=4000,
        runtime=120,
    params:
        **arguments(
            file=ANALYZE["file"],
            options=analysis.reading_options(ANALYZE),
            watched=analysis.checksums(ANALYZE),
        ),
    shell:
        call("analysis.prepare:read_file")


rule analysis_chance:
    input:
        files=lambda w: ANALYSES[w.study].files(w.study, []),
    output:
        chance="results/{study}/chance.json",
    log:
        "logs/analysis_chance/{study}.log",
    wildcard_constraints:
        study=analysis.STUDIES,
    priority: 2
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=4000,
        runtime=120,
    params:
        **arguments(settings=lambda w: ANALYSES[w.study].only(PAIR_METHODS)),
    shell:
        call("analysis.sections.pairs.chance:simulate")


rule analysis_block:
    input:
        files=lambda w: ANALYSES[w.study].files(w.study, []),
        chance=rules.analysis_chance.output.chance,
    output:
        verdicts=f"{BLOCK}.arrow",
        rows=f"{BLOCK}.csv",
    log:
        "logs/analysis_block/{study}/{block}.log",
    wildcard_constraints:
        study=analysis.STUDIES,
        block=r"\d+-of-\d+",
    priority: 2
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=4000,
        runtime=120,
    params:
        **arguments(
            block=lambda w: int(w.block.split("-")[0]),
            blocks=lambda w: int(w.block.split("-")[-1]),
            settings=lambda w: ANALYSES[w.study].only(PAIR_METHODS),
        ),
    shell:
        call("analysis.sections.pairs.blocks:run_block")


# A section of a user's panel draws its figures too. A chapter draws only those that it shows.
for section in analysis.SECTIONS:
    for owner, studies in {"analysis": "analysis", "today": "today/[^/]+"}.items():

        rule:
            name:
                f"{owner}_{section.name}"
            input:
                files=lambda w, s=section: ANALYSES[w.study].files(w.study, s.needs),
                pair_files=lambda w, s=section: (
                    [f"results/{w.study}/chance.json", *block_files(w.study, "arrow")]
                    if s.reads_pairs
                    else []
                ),
                outlines=near(OUTLINES),
            output:
                **(
                    {"figures": directory(f"results/{{study}}/figures/{section.name}")}
                    if owner == "analysis"
                    else {}
                ),
                findings=f"results/{{study}}/sections/{section.name}.json",
            log:
                f"logs/{owner}_{section.name}/{{study}}.log",
            wildcard_constraints:
                study=studies,
            # What waits for the blocks is last to start, so it must not wait any longer.
            priority: 2 if section.reads_pairs else 1
            conda:
                ENV
            threads: 1
            resources:
                mem_mb=4000,
                runtime=120,
            params:
                **arguments(
                    name=section.name,
                    settings=lambda w, s=section: ANALYSES[w.study].only(s.methods),
                ),
            shell:
                call("analysis.run_section:run_section", f"analysis.sections.{section.module}")


rule analysis_report:
    input:
        files=ANALYSES["analysis"].files("analysis"),
        figures=[f"results/analysis/figures/{s.name}" for s in ANALYSES["analysis"].sections()],
        templates=templates("analysis.html"),
        watched=near(REFERENCES),
    output:
        report=directory("results/analysis/report"),
        verdict="results/analysis/verdict.txt",
    log:
        "logs/analysis_report.log",
    conda:
        ENV
    threads: 1
    resources:
        mem_mb=4000,
        runtime=120,
    params:
        **arguments(settings=vars(ANALYSES["analysis"])),
    shell:
        call("analysis.page:write_report", *analysis.SECTION_MODULES)


# The user's folder holds no output of a rule, since Snakemake deletes those before a job.
rule analysis_publish:
    input:
        report=rules.analysis_report.output.report,
        rows=lambda w: block_files("analysis", "csv"),
    output:
        receipt=ANALYSIS_RECEIPT,
    log:
        "logs/analysis_publish.log",
    localrule: True
    conda:
        ENV
    params:
        **arguments(out=ANALYZE["out"]),
    shell:
        call("analysis.publish:publish")


rule analyze:
    input:
        lambda w: ANALYSIS_TARGETS or require(False, "analyze.file", "name the panel to analyze"),
