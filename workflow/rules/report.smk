from catchup.report.assets import REFERENCES

# What the pages name their data and their references from.
CITED = [near(REGISTRY), near(REFERENCES)]


for chapter in CHAPTERS.values():

    rule:
        name:
            f"{chapter.name}_review"
        input:
            exhibits=chapter.exhibits,
            provenance=[provenance(dataset) for dataset in chapter.datasets],
            published=published(chapter),
            curves=[chapter.robustness] if chapter.robustness else [],
        output:
            reviewed=chapter.review,
        log:
            f"logs/{chapter.name}_review.log",
        conda:
            ENV
        params:
            **arguments(name=chapter.name, label=chapter.label, title=chapter.title),
        shell:
            call("verdicts.judge:review_chapter", f"papers.{chapter.name}.review")

    if chapter.robustness:

        rule:
            name:
                f"{chapter.name}_curve_figure"
            input:
                specifications=chapter.robustness,
            output:
                figures=chapter.curve_files,
            log:
                f"logs/{chapter.name}_curve_figure.log",
            conda:
                ENV
            params:
                **arguments(),
            shell:
                call("report.curve_figure:draw_curve")

    rule:
        name:
            f"{chapter.name}_page"
        input:
            reviewed=chapter.review,
            templates=templates(f"{chapter.slug}.html", "chapter.html", *chapter.templates),
            watched=CITED,
        output:
            page=chapter.page,
            tables=chapter.table_files,
        log:
            f"logs/{chapter.name}_page.log",
        conda:
            ENV
        params:
            **arguments(navigation=navigation),
        shell:
            call("report.chapter_page:write_chapter")

    rule:
        name:
            chapter.name
        input:
            report_files([chapter.name]),


rule front_page:
    input:
        reviewed=reviews,
        published=[near(path) for path in sorted(ROOT.glob("data/published/*.csv"))],
        tables=lambda w: [path for chapter in reported_chapters() for path in chapter.table_files],
        records=RECORDS,
        templates=templates("index.html"),
        watched=CITED,
    output:
        page=f"{BUILD}/index.html",
        cells=f"{BUILD}/cells.csv",
        robustness=f"{BUILD}/robustness.csv",
    log:
        "logs/front_page.log",
    localrule: True
    conda:
        ENV
    params:
        **arguments(
            labels={chapter.slug: chapter.label for chapter in CHAPTERS.values()},
            navigation=navigation,
        ),
    shell:
        call("report.front_page:write_front_page")


rule cells_page:
    input:
        reviewed=reviews,
        templates=templates("cells.html", "cells.js", "address.js"),
    output:
        page=f"{BUILD}/cells.html",
    log:
        "logs/cells_page.log",
    localrule: True
    conda:
        ENV
    params:
        **arguments(navigation=navigation),
    shell:
        call("report.cells_page:write_cells_page")


rule explore_page:
    input:
        explorable=lambda w: [chapter.explorable for chapter in explorable_chapters()],
        reviewed=lambda w: [chapter.review for chapter in explorable_chapters()],
        templates=templates("explore.html", "explore.js", "address.js"),
        watched=CITED,
    output:
        page=f"{BUILD}/explore.html",
    log:
        "logs/explore_page.log",
    localrule: True
    conda:
        ENV
    params:
        **arguments(navigation=navigation),
    shell:
        call("report.explore_page:write_explore_page")


rule guide_page:
    input:
        templates=templates("guide.html"),
        watched=CITED,
    output:
        page=f"{BUILD}/guide.html",
        bibliography=f"{BUILD}/references.bib",
    log:
        "logs/guide_page.log",
    localrule: True
    conda:
        ENV
    params:
        **arguments(navigation=navigation),
    shell:
        call("report.guide_page:write_guide")


# The report's files that belong to no chapter.
COMMON_FILES = [
    *rules.front_page.output,
    *rules.cells_page.output,
    *rules.explore_page.output,
    *rules.guide_page.output,
]
PDF_PAGES = [
    rules.front_page.output.page,
    *(chapter.page for chapter in CHAPTERS.values()),
    rules.guide_page.output.page,
    f"{BUILD}/package.html",
]
