wildcard_constraints:
    dataset="|".join(sources()),


# Local, because compute nodes often have no network.
rule fetch_data:
    output:
        receipt=RECEIPT,
    log:
        "logs/fetch_data/{dataset}.log",
    wildcard_constraints:
        dataset=DATASETS.pattern(rebuilt=False),
    localrule: True
    conda:
        ENV
    params:
        **arguments(
            original=lambda w: asdict(DATASETS.original(w.dataset)),
            attempt=lambda w: DATASETS.attempt(w.dataset),
            untracked=lambda w: DATASETS.fallback(w.dataset),
        ),
    shell:
        call("data.fetch:fetch")


rule clean_data:
    input:
        receipt=RECEIPT,
    output:
        panel=clean("{dataset}"),
        provenance=provenance("{dataset}"),
    log:
        "logs/clean_data/{dataset}.log",
    wildcard_constraints:
        dataset=DATASETS.pattern(rebuilt=False),
    conda:
        ENV
    params:
        **arguments(watched=lambda w: fingerprint(*DATASETS.readers(w.dataset))),
    shell:
        call("data.clean:clean")


rule rebuild_data:
    input:
        panels=lambda w: [clean(name) for name in DATASETS.inputs_of(w.dataset)],
        provenances=lambda w: [provenance(name) for name in DATASETS.inputs_of(w.dataset)],
    output:
        panel=clean("{dataset}"),
        provenance=provenance("{dataset}"),
    log:
        "logs/rebuild_data/{dataset}.log",
    wildcard_constraints:
        dataset=DATASETS.pattern(rebuilt=True),
    conda:
        ENV
    params:
        **arguments(
            dataset=lambda w: w.dataset,
            watched=lambda w: [
                fingerprint(DATASETS.recipe(w.dataset)),
                asdict(sources()[w.dataset]),
            ],
        ),
    shell:
        call("data.rebuild:rebuild")
