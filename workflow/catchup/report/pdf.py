"""The jobs that print the whole report as one PDF, with a browser."""

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from catchup.errors import CatchupError
from catchup.files import write_text

_BROWSERS = ("chromium", "chromium-browser", "google-chrome", "chrome", "microsoft-edge")
_FLAGS = (
    "--headless",
    "--disable-gpu",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-first-run",
    "--no-pdf-header-footer",
    "--generate-pdf-document-outline",
)


def _find(browser: str | None) -> str:
    for name in (browser,) if browser else _BROWSERS:
        if path := shutil.which(name):
            return path
    raise CatchupError(
        f"the PDF needs Chromium, Chrome or Edge, and {browser or 'none of them'} "
        f"is {'not ' if browser else ''}on PATH: install one, or name it in config key 'browser'"
    )


def _as_one_page(pages: list[Path]) -> str:
    texts = {page.stem: page.read_text(encoding="utf-8") for page in pages}
    styles = dict.fromkeys(
        s for t in texts.values() for s in re.findall("(?s)<style>.*?</style>", t)
    )
    body = "".join(
        f'<main id="{name}" style="break-after: page">{re.split("</?main>", text)[1]}</main>'
        for name, text in texts.items()
    )
    link = rf'href="({"|".join(texts)})\.html(?:#([^"]*))?"'
    body = re.sub(link, lambda found: f'href="#{found[2] or found[1]}"', body)
    # Links to files would carry this machine's paths into the PDF.
    body = re.sub(r'href="(?!#|https?:)[^"]*"', "", body)
    head = '<!doctype html><html lang="en"><meta charset="utf-8"><title>catchup</title>'
    return head + "".join(styles) + body


def join_pages(pages: list[Path], source: Path) -> None:
    write_text(source, _as_one_page(pages))


def print_report(source: Path, files: list[Path], pdf: Path, browser: str | None) -> None:
    # Chromium refuses to start its sandbox as root.
    as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
    # Beside the report, because Ubuntu's snap of Chromium cannot use the system's /tmp.
    with tempfile.TemporaryDirectory(
        prefix="printing-", dir=source.parent.resolve(), ignore_cleanup_errors=True
    ) as scratch:
        places = [f"--user-data-dir={scratch}/profile", f"--print-to-pdf={scratch}/report.pdf"]
        command = [_find(browser), *_FLAGS, *as_root, *places, source.resolve().as_uri()]
        done = subprocess.run(command, capture_output=True, text=True, timeout=600, check=False)
        if done.returncode or not Path(scratch, "report.pdf").is_file():
            raise CatchupError(f"the browser did not print the report: {done.stderr[-500:]}")
        Path(scratch, "report.pdf").replace(pdf)
