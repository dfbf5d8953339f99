import gc
import math
import sys
from dataclasses import asdict
from pathlib import Path

from snakemake.logging import logger
from snakemake.utils import min_version

min_version("9.27")

# Collecting garbage while the jobs are planned would be much of a run with nothing to do.
gc.freeze()
gc.set_threshold(200_000)

ROOT = Path(workflow.basedir)
sys.path.insert(0, str(ROOT / "workflow"))

from catchup.data.sources import REGISTRY, sources
from catchup.errors import ConfigError
from catchup.pipeline import console, warm_server
from catchup.pipeline.chapters import BUILD, Chapter, figure_files
from catchup.pipeline.config import check_config
from catchup.pipeline.datasets import RECEIPT, Datasets, clean, provenance
from catchup.pipeline.imports import fingerprint
from catchup.pipeline.jobs import arguments, call, near, python_command, use_interpreter
from catchup.pipeline.last_words import last_words
from catchup.pipeline.launch import do_without_home
from catchup.pipeline.recipes import add_recipes


configfile: near(ROOT / "config.yaml")


try:
    check_config(config, ROOT / "workflow/schemas")
    DATASETS = Datasets(config, ROOT / "data/bundled")
except ConfigError as error:
    sys.exit(f"catchup: {error}")

ENV = str(ROOT / "envs/environment.yaml")
DEPLOYED = bool(workflow.deployment_settings.deployment_method)
if DEPLOYED:
    use_interpreter("python")

RECORDS = [near(path) for path in sorted(ROOT.glob("data/expected/*.csv"))]
# Filled by the chapters' rule files.
CHAPTERS = {}
PAIR_SETTINGS = {}


def add_chapter(chapter):
    CHAPTERS[chapter.name] = chapter


def require(condition, key, problem):
    """For what a schema cannot say, such as that a sample starts before it ends."""
    if not condition:
        sys.exit(f"catchup: config key '{key}': {problem}")


def project_file(path):
    """A tracked file, wherever the workflow runs."""
    return near(ROOT / path)


def templates(*names):
    """These templates, and those that every page uses."""
    shared = ("base.html", "parts.html", "style.css")
    return [project_file(f"reports/templates/{name}") for name in (*names, *shared)]


def published(chapter):
    return [near(path) for path in ROOT.glob(f"data/published/{chapter.slug}.csv")]


def pair_blocks(study, units):
    """The files of pair statistics for results/{study}/logs.csv, which has at most `units`."""
    blocks = max(1, math.ceil(math.comb(units, 2) / config["pairs_per_job"]))
    return [f"results/{study}/pairs/{block}-of-{blocks}.csv" for block in range(1, blocks + 1)]


def reported_chapters():
    """All chapters; or, if only some are targets, those and any that are already built."""
    targets = set(workflow.dag_settings.targets)
    partial = targets and targets <= CHAPTERS.keys()
    return [
        chapter
        for chapter in CHAPTERS.values()
        if not partial or chapter.name in targets or Path(chapter.page).exists()
    ]


def navigation(wildcards):
    """The file and the label of each page. A chapter's label is without its year."""
    return [
        ("index.html", "Overview"),
        *((f"{c.slug}.html", c.label.partition(" (")[0]) for c in reported_chapters()),
        ("explore.html", "Pairs"),
        ("cells.html", "Results"),
        ("guide.html", "Guide"),
        ("package.html", "Package"),
        ("changes.html", "Changes"),
    ]


def explorable_chapters():
    return [chapter for chapter in reported_chapters() if chapter.explorable]


def block_files(study, kind):
    blocks = ["1-of-1"]
    if study == "analysis":
        sample = Path(checkpoints.analysis_sample.get().output.sample)
        blocks = analysis.block_names(sample, ANALYZE["pairs_per_job"])
    return expand(f"{BLOCK}.{kind}", study=study, block=blocks)


def reported_datasets():
    return sorted({name for chapter in reported_chapters() for name in chapter.datasets})


def reviews(wildcards):
    return [chapter.review for chapter in reported_chapters()]


def report_files(names):
    outputs = [path for name in names for path in CHAPTERS[name].outputs]
    return [f"{BUILD}/index.html", f"{BUILD}/manifest.json", *outputs]


def what_came_of_it(folder=Path.cwd()):
    needed = {job.rule.name for job in workflow.dag.jobs}
    return last_words(needed, DATASETS, folder, config["analyze"]["out"])


if workflow.is_main_process:
    console.attach(logger, workflow.output_settings, what_came_of_it)


onstart:
    do_without_home()
    # The limit on jobs a second is meant for clusters. Its timers multiply as jobs finish, and
    # woke the scheduler 9,000 times in a local build of 155 jobs.
    if workflow.local_exec:
        workflow.scheduler.job_rate_limiter = None
    if config["warm_start"] and workflow.local_exec and not DEPLOYED:
        warm_server.start(python_command())
