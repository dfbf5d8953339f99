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
            registry=near(REGISTRY),
        output:
            page=chapter.page,
            tables=chapter.table_files,
        log:
            f"logs/{chapter.name}_page.log",
        conda:
            ENV
        params:
            **arguments(),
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
        registry=near(REGISTRY),
    output:
        page=f"{BUILD}/index.html",
        cells=f"{BUILD}/cells.csv",
    log:
        "logs/front_page.log",
    localrule: True
    conda:
        ENV
    params:
        **arguments(labels={chapter.slug: chapter.label for chapter in CHAPTERS.values()}),
    shell:
        call("report.front_page:write_front_page")
