from catchup.verify.manifest import sources_of_build


rule changes:
    input:
        reviewed=reviews,
        tables=lambda w: [path for chapter in reported_chapters() for path in chapter.table_files],
        panels=lambda w: [clean(name) for name in reported_datasets()],
        records=RECORDS,
        templates=templates("changes.html"),
    output:
        page=f"{BUILD}/changes.html",
        sheet=f"{BUILD}/changes.csv",
    log:
        "logs/changes.log",
    localrule: True
    conda:
        ENV
    params:
        **arguments(navigation=navigation),
    shell:
        call("report.changes_page:write_changes")


rule package_page:
    input:
        reviewed=reviews,
        changes=rules.changes.output.sheet,
        files=lambda w: [
            *COMMON_FILES,
            *rules.changes.output,
            *(path for chapter in reported_chapters() for path in chapter.outputs),
        ],
        receipts=lambda w: expand(RECEIPT, dataset=DATASETS.files_behind(reported_datasets())),
        templates=templates("package.html"),
        registry=near(REGISTRY),
    output:
        page=f"{BUILD}/package.html",
        manifest=f"{BUILD}/manifest.json",
    log:
        "logs/package_page.log",
    localrule: True
    conda:
        ENV
    params:
        **arguments(
            config=config,
            navigation=navigation,
            made_from=lambda w: sources_of_build(ROOT, workflow.configfiles),
        ),
    shell:
        call("report.package_page:write_package_page")


# It has no output, so it runs whenever it is asked for.
rule verify:
    input:
        manifest=rules.package_page.output.manifest,
        records=RECORDS,
    log:
        "logs/verify.log",
    localrule: True
    conda:
        ENV
    params:
        **arguments(),
    shell:
        call("verify.check:verify_job")


rule pdf_source:
    input:
        pages=PDF_PAGES,
    output:
        source=f"{BUILD}/report.html",
    log:
        "logs/pdf_source.log",
    localrule: True
    conda:
        ENV
    params:
        **arguments(),
    shell:
        call("report.pdf:join_pages")


rule pdf:
    input:
        source=rules.pdf_source.output.source,
        files=report_files(CHAPTERS),
    output:
        pdf=f"{BUILD}/report.pdf",
    log:
        "logs/pdf.log",
    localrule: True
    conda:
        ENV
    params:
        **arguments(browser=config["browser"]),
    shell:
        call("report.pdf:print_report")


# Last, since it applies to every rule above.
add_recipes(workflow.rules)
