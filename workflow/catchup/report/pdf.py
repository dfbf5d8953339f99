"""The jobs that print the whole report as one PDF, with a browser."""

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from catchup.errors import CatchupError
from catchup.files import write_text
from catchup.report.contents import sections_of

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
# A page number has a fixed width, so that filling it in moves nothing.
_STYLE = """
main + main { break-before: page; }
#printed-contents a { display: flex; font-size: .9rem; line-height: 1.35; break-inside: avoid; }
#printed-contents i { flex: 0 0 3rem; margin-left: auto; font-style: normal; text-align: right; }
#printed-contents .part { margin-top: .8rem; border-bottom: 1px solid; font-weight: 700; }
#printed-contents .item { padding-left: 1.2rem; font-size: .8rem; color: var(--muted); }
#printed-contents .item b { font-weight: 400; }
"""


def _find(browser: str | None) -> str:
    for name in (browser,) if browser else _BROWSERS:
        if path := shutil.which(name):
            return path
    raise CatchupError(
        f"the PDF needs Chromium, Chrome or Edge, and {browser or 'none of them'} "
        f"is {'not ' if browser else ''}on PATH: install one, or name it in config key 'browser'"
    )


def _first(pattern: str, html: str) -> str:
    return found[1] if (found := re.search(pattern, html, re.DOTALL)) else ""


def _line(anchor: str, title: str, style: str) -> str:
    return f'<a class="{style}" href="#{anchor}"><span>{title}</span>{_page_number(anchor)}</a>\n'


def _page_number(anchor: str, number: object = "") -> str:
    return f'<i data-page-of="{anchor}">{number}</i>'


def _contents(bodies: dict[str, str]) -> str:
    lines = []
    for name, body in bodies.items():
        title = (_first('<p class="kicker">(.*?)</p>', body), _first("<h1>(.*?)</h1>", body))
        lines.append(_line(name, ": ".join(filter(None, title)), "part"))
        for section in sections_of(body):
            lines.append(_line(section.anchor, section.title, "section"))
            lines += (_line(*exhibit, "item") for exhibit in section.exhibits.items())
    return f'<main id="printed-contents"><h1>Contents</h1>\n{"".join(lines)}</main>'


def _as_one_page(pages: list[Path]) -> str:
    """The first page, the contents, and then the other pages."""
    texts = {page.stem: page.read_text(encoding="utf-8") for page in pages}
    styles = dict.fromkeys(_first("<style>(.*?)</style>", text) for text in texts.values())
    bodies = {name: _first("<main>(.*)</main>", text) for name, text in texts.items()}
    first, *rest = (f'<main id="{name}">{body}</main>' for name, body in bodies.items())
    body = "".join([first, _contents(bodies), *rest])
    link = rf'href="({"|".join(texts)})\.html(?:#([^"]*))?"'
    body = re.sub(link, lambda found: f'href="#{found[2] or found[1]}"', body)
    # Links to files would carry this machine's paths into the PDF.
    body = re.sub(r'href="(?!#|https?:)[^"]*"', "", body)
    head = '<!doctype html><html lang="en"><meta charset="utf-8"><title>catchup</title>'
    return f"{head}<style>{''.join(styles)}{_STYLE}</style>{body}"


def join_pages(pages: list[Path], source: Path) -> None:
    write_text(source, _as_one_page(pages))


def pages_of_anchors(pdf: bytes) -> dict[str, int]:
    """The page of each anchor that is linked to, read from the browser's named destinations."""
    objects = sorted(map(int, re.findall(rb"(\d+) 0 obj\s*<</Type /Page\b", pdf)))
    page_of = {number: page for page, number in enumerate(objects, 1)}
    destinations = re.findall(rb"/([\w.-]+) \[(\d+) 0 R /XYZ", pdf)
    return {name.decode(): page_of[int(n)] for name, n in destinations if int(n) in page_of}


def _print(html: str, folder: Path, browser: str) -> bytes:
    # Chromium refuses to start its sandbox as root.
    as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
    # Beside the report, because Ubuntu's snap of Chromium cannot use the system's /tmp.
    with tempfile.TemporaryDirectory(
        prefix="printing-", dir=folder.resolve(), ignore_cleanup_errors=True
    ) as scratch:
        source, pdf = Path(scratch, "report.html"), Path(scratch, "report.pdf")
        write_text(source, html.replace('src="figures/', 'src="../figures/'))
        places = [f"--user-data-dir={scratch}/profile", f"--print-to-pdf={pdf}"]
        command = [browser, *_FLAGS, *as_root, *places, source.as_uri()]
        done = subprocess.run(command, capture_output=True, text=True, timeout=600, check=False)
        if done.returncode or not pdf.is_file():
            raise CatchupError(f"the browser did not print the report: {done.stderr[-500:]}")
        return pdf.read_bytes()


def print_report(source: Path, files: list[Path], pdf: Path, browser: str | None) -> None:
    """Twice, since a browser cannot put page numbers into the contents by itself."""
    html, program = source.read_text(encoding="utf-8"), _find(browser)
    for anchor, page in pages_of_anchors(_print(html, source.parent, program)).items():
        html = html.replace(_page_number(anchor), _page_number(anchor, page))
    pdf.write_bytes(_print(html, source.parent, program))
