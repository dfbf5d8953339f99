rule pair_tests:
    input:
        logs="results/{study}/logs.csv",
    output:
        statistics="results/{study}/pairs/{block}-of-{blocks}.csv",
    log:
        "logs/pair_tests/{study}/{block}-of-{blocks}.log",
    wildcard_constraints:
        block=r"\d+",
        blocks=r"\d+",
    conda:
        ENV
    params:
        **arguments(
            block=lambda w: int(w.block),
            blocks=lambda w: int(w.blocks),
            options=lambda w: PAIR_SETTINGS[w.study],
        ),
    shell:
        call("samples.pair_blocks:run_block")
