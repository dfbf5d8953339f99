PYTHON ?= python3
CORES ?= all
BIN := .venv/bin
READY := .venv/ready

.PHONY: report setup test lint bench record slurm pins

report: $(READY)
	$(BIN)/snakemake --cores $(CORES)

setup: $(READY)

# uv installs ten times faster than pip, but does not read pip's settings, so pip is the fallback.
$(READY): envs/requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("catchup needs Python 3.11 or later: run make PYTHON=/path/to/python")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --constraint envs/requirements.txt uv
	$(BIN)/uv pip install --quiet --compile-bytecode --python $(BIN)/python -r envs/requirements.txt \
		|| $(BIN)/python -m pip install --quiet -r envs/requirements.txt
	$(BIN)/python -m pip install --quiet --no-deps --no-build-isolation --editable .
	$(BIN)/python -m compileall -q workflow/catchup
	touch $@

test: lint
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest --numprocesses 2 --dist worksteal

lint: $(READY)
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/snakefmt --check Snakefile workflow/rules
	$(BIN)/snakemake --lint
	$(BIN)/lint-imports --no-cache
	$(BIN)/mypy

# The peer is GPL and no dependency, so it is installed apart.
bench: $(READY)
	$(BIN)/python -m pip install --quiet --upgrade --no-deps --target .venv/peer convergence-clubs==0.1.2
	CATCHUP_OFFLINE=1 OPENBLAS_NUM_THREADS=1 PYTHONPATH=tests:.venv/peer $(BIN)/python -m benchmarks $(PARTS)

# Renews data/expected from two fresh builds: on the stand-ins, then on the originals.
record: $(READY)
	set -e; scratch=$$(mktemp -d); trap 'rm -rf "$$scratch"' EXIT; \
	CATCHUP_OFFLINE=1 CATCHUP_MIRROR= $(BIN)/catchup replicate --out "$$scratch" --cores $(CORES); \
	$(BIN)/catchup verify "$$scratch" --renew; \
	echo 'require_originals: true' > "$$scratch/full.yaml"; \
	CATCHUP_MIRROR="$${CATCHUP_MIRROR:-data/raw}" $(BIN)/catchup replicate --out "$$scratch" \
		--cores $(CORES) --configfile "$$scratch/full.yaml"; \
	$(BIN)/catchup verify "$$scratch" --renew

# Apart from the rest, because Snakemake loads an installed plugin on every run.
slurm: $(READY)
	$(BIN)/python -m pip install --quiet --constraint envs/requirements.txt -r envs/slurm.txt

# Renews the pins from pyproject.toml, and the conda file from the pins.
pins: $(READY)
	$(BIN)/uv pip compile --quiet --extra test --universal --python-version 3.11 --no-header \
		--no-annotate pyproject.toml --output-file envs/requirements.txt
	printf 'name: catchup\nchannels:\n  - conda-forge\ndependencies:\n  - python=3.11\n  - pip\n  - pip:\n' \
		> envs/environment.yaml
	sed 's/.*/      - "&"/' envs/requirements.txt >> envs/environment.yaml
