"""explore.html and cells.html in a real browser, on a small report whose contents are made up.

So every expected value is one that this file hands to the pages' jobs.
"""

import re
import shutil
from pathlib import Path

import pandas as pd
import pytest

from catchup.data.provenance import Provenance
from catchup.exhibits import Cell, Exhibits, Table
from catchup.report.cells_page import write_cells_page
from catchup.report.chapter_page import write_chapter
from catchup.report.explorable import PairSample, PairTest, write_pair_samples
from catchup.report.explore_page import write_explore_page
from catchup.verdicts.judge import judge_tables
from catchup.verdicts.judged_chapter import ReviewedChapter

playwright = pytest.importorskip("playwright.sync_api")
expect = playwright.expect
pytestmark = pytest.mark.skipif(not shutil.which("chromium"), reason="needs chromium")

TEMPLATES = list((Path(__file__).parents[2] / "reports/templates").iterdir())
MARKUP = '</script><b id="injected">A & B'
USED = {"pwt110": Provenance("pwt110", "pwt110", "authors", None, None, {}, MARKUP)}
NAVIGATION = [("explore.html", "Pairs"), ("cells.html", "Results")]
PHONE = {"width": 360, "height": 700}


def chapter(folder, name, *tables):
    """Each table is a list of (computed, printed)."""
    built, printed = [], {}
    for n, pairs in enumerate(tables, 1):
        names = [f"{name}/table-{n}/row{i}" for i in range(len(pairs))]
        cells = [Cell(f"Row {i}", MARKUP, pair[0], names[i]) for i, pair in enumerate(pairs)]
        built.append(
            Table(name=f"{name}-table-{n}", label=f"Table {n}", title="", code="", cells=cells)
        )
        printed |= {cell: text for cell, (_, text) in zip(names, pairs, strict=True)}
    reviewed, template = folder / f"{name}.json", folder / f"templates/{name}.html"
    judged = judge_tables(built, printed, USED)
    ReviewedChapter(name, name.title(), "", "", Exhibits(built), judged, [], USED).write(reviewed)
    body = "".join(f'{{{{ exhibit(place("table-{n + 1}")) }}}}' for n in range(len(tables)))
    template.parent.mkdir(exist_ok=True)
    template.write_text(
        '{% extends "chapter.html" %}{% from "parts.html" import exhibit %}'
        f"{{% block body %}}{body}{{% endblock %}}"
    )
    files = [folder / f"{table.name}.{kind}" for table in built for kind in ("csv", "tex")]
    write_chapter(reviewed, [template, *TEMPLATES], folder / f"{name}.html", files, NAVIGATION)
    return reviewed


def sample(key, logs, *rows):
    tests = [
        PairTest(paper="Paper", name=f"Test {n}", rule="A rule.", columns=["Statistic"], rows=pairs)
        for n, pairs in enumerate(rows, 1)
    ]
    frame = pd.DataFrame(logs, index=[2000, 2001, 2002])
    return PairSample(key=key, title=f"Sample {key}", dataset="pwt110", logs=frame, tests=tests)


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    folder = tmp_path_factory.mktemp("a report #1")
    reviewed = [
        chapter(folder, "one", [(1.0, "1.00")] * 80 + [(2.5, "2.00")], [(3.5, "3.00")]),
        chapter(folder, "two", [(4.5, "4.00"), (5.0, "5.00")]),
    ]
    write_cells_page(reviewed, TEMPLATES, folder / "cells.html", NAVIGATION)
    samples = [
        sample(
            "old",
            {"FRA": [8, 8.5, 9], "JPN": [7, 7, 8], "USA": [9, 9.25, 10]},
            [("FRA", "USA", True, -4.321), ("JPN", "USA", False, -1.5), ("FRA", "JPN", None, None)],
            [("FRA", "USA", False, 0.25)],
        ),
        sample(
            "new",
            {"France": [8, 8, 8], "USA": [9, 9, 9], MARKUP: [1, None, 3]},
            [("USA", "France", False, 7.125), (MARKUP, "USA", True, MARKUP)],
        ),
    ]
    pairs = folder / "pairs.json"
    write_pair_samples(pairs, samples)
    write_explore_page([pairs], reviewed[:1], TEMPLATES, folder / "explore.html", NAVIGATION)
    return folder


@pytest.fixture(scope="module")
def browser():
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=shutil.which("chromium"))


@pytest.fixture
def visit(browser, report):
    """Opens a page from the folder. A script's error, or a request to a network, fails the test."""
    faults, pages = [], []

    def open_page(address, **options):
        page = browser.new_page(offline=True, **options)
        page.on("pageerror", faults.append)
        page.on("request", lambda sent: sent.url.startswith("file:") or faults.append(sent.url))
        page.goto(f"{report.as_uri()}/{address}")
        pages.append(page)
        return page

    yield open_page
    for page in pages:
        page.close()
    assert not faults


def listed(page):
    return page.locator("tbody tr:visible small").all_inner_texts()


def test_filters_narrow_the_results_and_survive_in_the_address(visit):
    page = visit("cells.html")
    assert len(listed(page)) == 84
    page.get_by_label("Verdict").select_option("differs")
    assert listed(page) == ["one/table-1/row80", "one/table-2/row0", "two/table-1/row0"]
    page.locator("[name=paper]").select_option("one")
    assert page.locator("[name=table] option").count() == 3
    page.locator("[name=table]").select_option("one-table-2")
    assert page.url.endswith("#paper=one&table=one-table-2&verdict=differs")
    page.reload()
    assert listed(page) == ["one/table-2/row0"]
    assert page.inner_text("#shown") == "1"
    page.locator("[name=paper]").select_option("two")
    assert listed(page) == ["two/table-1/row0"]
    expect(page.locator("#unknown")).to_be_hidden()


def test_a_result_is_found_by_keyboard_and_leads_to_its_place_in_its_table(visit):
    page = visit("cells.html#verdict=differs")
    page.locator("[name=verdict]").focus()
    page.keyboard.press("Tab")
    page.keyboard.type("row 80")
    page.keyboard.press("Enter")
    assert listed(page) == ["one/table-1/row80"]
    page.keyboard.press("Tab")  # the contents
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    place = page.locator("td:has(:target)")
    expect(place).to_contain_text("printed 2.00")
    expect(place).to_be_in_viewport()
    page.go_back()
    expect(page.locator("#shown")).to_have_text("1")


def test_an_address_shows_the_pair_with_the_builds_statistics_in_every_sample(visit):
    page = visit("explore.html#sample=old&a=USA&b=FRA")
    assert page.inner_text("#pair") == "United States and France"
    first, second = page.locator("#tests tr").all_inner_texts()
    assert "✓ converges" in first and "−4.321" in first and "France against United States" in first
    assert "✗" in second and "0.250" in second
    page.get_by_role("link", name="The same pair in the other samples").click()
    expect(page.locator("#other-tests")).to_be_in_viewport()
    assert "7.125" in page.inner_text("#other-tests") and page.url.endswith("a=USA&b=FRA")
    # The gap is 1, 0.75 and 1, and a picture's heights run downwards.
    heights = [float(y) for y in re.findall(r" ([\d.]+)", page.get_attribute("#gap .line", "d"))]
    zero = float(re.search(r" ([\d.]+)", page.get_attribute("#gap .zero", "d"))[1])
    assert [(zero - y) / (zero - heights[0]) for y in heights] == pytest.approx([1, 0.75, 1])


def test_the_heat_map_leads_to_a_pair_by_mouse_and_by_keyboard(visit):
    page = visit("explore.html")
    # From richest to poorest the units are USA, FRA, JPN: the last square of the top row.
    box = page.locator("#heat").bounding_box()
    page.click("#heat", position={"x": 0.9 * box["width"], "y": 0.25 * box["height"]})
    assert page.url.endswith("#sample=old&a=USA&b=JPN&test=1")
    assert "−1.500" in page.inner_text("#tests")
    page.keyboard.press("ArrowDown")
    assert page.inner_text("#pointed") == "France and Japan: ? cannot tell"
    page.keyboard.press("ArrowRight")  # off the map
    page.keyboard.press("ArrowLeft")
    assert page.inner_text("#tests") == "Choose two different economies."
    assert page.get_attribute("#heat .yes", "d").count("M") == 2
    page.locator("[name=test]").select_option("2")
    assert page.get_attribute("#heat .yes", "d") == ""


def test_a_new_sample_keeps_what_it_can_of_the_pair(visit):
    page = visit("explore.html#sample=old&a=JPN&b=USA&test=2")
    page.locator("[name=sample]").select_option("new")
    assert page.url.endswith("#sample=new&a=FRA&b=USA&test=1")
    expect(page.locator("#unknown")).to_be_hidden()


@pytest.mark.parametrize("address", ["explore.html#a=", "cells.html#paper="])
def test_an_address_that_cannot_be_met_says_so(visit, address):
    assert "“<i>Atlantis”" in visit(f"{address}<i>Atlantis").inner_text("#unknown")


def test_text_from_a_users_file_stays_text(visit):
    page = visit("explore.html#sample=new&b=USA")
    page.locator("[name=a]").select_option(label=MARKUP)
    page.reload()
    assert page.inner_text("#pair") == f"{MARKUP} and United States"
    assert page.inner_text("#tests").count(MARKUP) == 2
    for shown in (page, visit("cells.html"), visit("one.html")):
        assert MARKUP in shown.inner_text("main")
        assert shown.locator("#injected").count() == 0


@pytest.mark.parametrize("address", ["explore.html", "cells.html", "one.html"])
def test_pages_fit_a_phone(visit, address):
    page = visit(address, viewport=PHONE)
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]


def test_without_javascript_the_results_and_the_totals_remain(visit):
    page = visit("cells.html", java_script_enabled=False)
    assert len(listed(page)) == 84
    expect(page.locator("form")).to_be_hidden()
    totals = visit("explore.html", java_script_enabled=False).inner_text("table.grid")
    assert "Paper: Test 1\t3\t1" in totals
