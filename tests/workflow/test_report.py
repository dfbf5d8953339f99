import importlib
import json
import re
import shutil
import subprocess
from html import unescape

import pytest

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
            assert judged["verdict"] not in ("erratum", "differs") or judged["explanation"], judged
            assert judged["verdict"] != "vintage" or judged["size"], judged


def test_every_link_leads_somewhere_and_nothing_loads_from_the_network(build):
    for page in build.build.rglob("*.html"):
        for attribute, link in re.findall(
            r'\b(href|src)="([^"]*)"', page.read_text(encoding="utf-8")
        ):
            if link.startswith("data:") or (attribute == "href" and link.startswith("https://")):
                continue
            name, _, anchor = unescape(link).partition("#")
            target = page.parent / name if name else page
            assert target.is_file(), (page.name, link)
            assert not anchor or f'id="{anchor}"' in target.read_text(encoding="utf-8"), (
                page.name,
                link,
            )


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
