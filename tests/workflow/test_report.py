import importlib
import json
import os
import re
import shutil
import subprocess
from collections import Counter
from html import unescape
from pathlib import Path

import pytest

from catchup.report.codebook import CLEAN, CODEBOOK
from catchup.report.pdf import pages_of_anchors
from catchup.verify.snapshot import read_rows

# The tables and figures of the five papers.
EXHIBITS = {
    "pesaran": (["1a", "1b", *range(2, 14), "A"], range(1, 11)),
    "hobijn-franses": (["I", "II", "III", "IV", "V", "AI", "BI", "BII", "BIII", "BIV"], []),
    "beyaert": (range(1, 6), [1, 2]),
    "harvey": ([], [1]),
    "hualde-olmo": (range(1, 5), range(1, 6)),
}


@pytest.fixture(params=["offline_build", "full_build"])
def build(request):
    return request.getfixturevalue(request.param)


def test_all_52_exhibits_are_built_and_shown(build):
    count = 0
    for paper, (tables, figures) in EXHIBITS.items():
        for kind, numbers, formats in (
            ("table", tables, "csv tex"),
            ("figure", figures, "pdf png"),
        ):
            for name in (f"{paper}-{kind}-{number}" for number in numbers):
                count += 1
                assert f'id="{name}"' in build.page(paper)
                assert name in build.page("package")
                assert all(
                    (build.build / f"{kind}s/{name}.{f}").stat().st_size for f in formats.split()
                )
    assert count == 52


def test_all_3644_cells_are_computed_and_every_difference_is_explained(build):
    cells = build.cells()
    assert len(cells) == 3644
    assert (
        ",".join(next(iter(cells.values())))
        == "cell,printed,computed,corrected,verdict,data,note,vintage_spread"
    )
    assert not [
        name for name, cell in cells.items() if not cell["computed"] or cell["verdict"] == "missing"
    ]
    for path in build.root.glob("results/*/review.json"):
        for judged in json.loads(path.read_text(encoding="utf-8"))["judgements"]:
            # On other data than the authors', the note says what the other releases give.
            explained = judged["explanation"] or "release" in judged["size"]
            assert judged["verdict"] not in ("erratum", "differs") or explained, judged
            assert judged["verdict"] != "vintage" or judged["size"], judged


def test_with_the_originals_every_vintage_verdict_has_its_evidence(full_build):
    vintages = [cell for cell in full_build.cells().values() if cell["verdict"] == "vintage"]
    assert vintages
    assert not [name for name, cell in full_build.cells().items() if "not run on" in cell["note"]]
    for cell in vintages:
        is_text = cell["printed"][0].isalpha()
        gap = 1 if is_text else abs(float(cell["computed"]) - float(cell["printed"]))
        assert gap <= float(cell["vintage_spread"]) + 1e-9, cell


def test_the_pages_count_the_specifications_that_robustness_csv_lists(build):
    rows = list(read_rows(build.build / "robustness.csv"))
    assert {row["paper"] for row in rows} == EXHIBITS.keys()
    for paper in EXHIBITS:
        holds = [row["holds"] == "True" for row in rows if row["paper"] == paper]
        sentence = f"holds in {sum(holds):,} of {len(holds):,} specifications"
        assert sentence in build.page(paper) and sentence in build.page("index")


def test_the_first_screen_draws_every_result_and_cells_html_lists_it(build):
    picture = build.page("index").split('<figure class="mosaics">')[1].split("</figure>")[0]
    drawn = Counter()
    for verdict, squares in re.findall(r'<path class="(\w+)" d="([^"]*)"', picture):
        drawn[verdict] += squares.count("M")
    listed = Counter(re.findall(r'<tr class="(\w+)">', build.page("cells")))
    assert drawn == listed == Counter(cell["verdict"] for cell in build.cells().values())


def test_the_codebook_describes_the_columns_that_the_files_have(build):
    described = set()
    for file in CODEBOOK:
        paths = list(build.root.glob(file.pattern))
        headers = (path.read_text(encoding="utf-8").partition("\n")[0] for path in paths)
        columns = {name for header in headers for name in header.split(",")}
        assert columns and columns <= file.columns.keys(), file.pattern
        # Some variables are found only in the originals.
        assert columns == file.columns.keys() or (file is CLEAN and not build.mirror), file.pattern
        described.update(paths)
    assert set(build.build.rglob("*.csv")) <= described


def test_every_page_has_the_same_navigation_and_its_own_contents(offline_build):
    pages = {path.name: path.read_text("utf-8") for path in offline_build.build.glob("*.html")}
    pages.pop("report.html", None)  # the source of the PDF
    for name, text in pages.items():
        navigation = text.split('<nav class="masthead"')[1].split("</nav>")[0]
        assert set(re.findall(r'href="([\w-]+\.html)"', navigation)) == pages.keys(), name
        assert f'href="{name}" aria-current' in navigation
        assert 'aria-label="Contents"' in text or "<h2" not in text, name
        assert name == "package.html" or "workflow/catchup" not in text, name


def test_every_link_leads_somewhere_and_nothing_loads_from_the_network(build):
    texts = {page: page.read_text(encoding="utf-8") for page in build.build.rglob("*.html")}
    anchors = {page: Counter(re.findall(r' id="([^"]*)"', text)) for page, text in texts.items()}
    for page, text in texts.items():
        assert not [name for name, count in anchors[page].items() if count > 1], page.name
        for attribute, link in re.findall(r'\b(href|src)="([^"]*)"', text):
            if link.startswith("data:") or (attribute == "href" and link.startswith("https://")):
                continue
            name, _, anchor = unescape(link).partition("#")
            target = Path(os.path.normpath(page.parent / name)) if name else page
            assert target.is_file(), (page.name, link)
            # An address with "=" holds a page's filters.
            assert not anchor or "=" in anchor or anchor in anchors[target], (page.name, link)


def test_the_code_that_an_exhibit_names_exists(offline_build):
    references = re.findall(r"<code>([\w/]+)\.py: (\w+)</code>", offline_build.page("package"))
    assert len(references) >= 52
    for module, function in references:
        assert callable(
            getattr(importlib.import_module(f"catchup.{module.replace('/', '.')}"), function)
        )


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_every_latex_table_compiles(build, tmp_path):
    tables = "".join(
        path.read_text(encoding="utf-8") for path in sorted(build.build.glob("tables/*.tex"))
    )
    assert "{[}U+" not in tables  # a character that has no LaTeX spelling
    preamble = r"\documentclass{article}\usepackage{array,booktabs,longtable}\begin{document}"
    (tmp_path / "all.tex").write_text(f"{preamble}\n{tables}\\end{{document}}", encoding="utf-8")
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "all.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout[-2000:]


@pytest.mark.skipif(not shutil.which("chromium"), reason="needs chromium")
def test_the_report_comes_as_one_pdf(offline_build, tmp_path):
    project = offline_build.copy(tmp_path / "copy")
    project.run("pdf")
    pdf = (project.build / "report.pdf").read_bytes()
    assert len(re.findall(rb"/Type /Page\b", pdf)) > 40
    assert pdf.count(b"/Subtype /Image") >= len(list(project.build.glob("figures/*.png")))
    assert str(tmp_path).encode() not in pdf
    # Each line of the contents leads to a page, and they run in order.
    source = (project.build / "report.html").read_text(encoding="utf-8")
    pages = pages_of_anchors(pdf)
    listed = [pages[anchor] for anchor in re.findall(r'data-page-of="([^"]+)"', source)]
    assert len(listed) > 52 and listed == sorted(listed) and listed[0] == 1
