"""Contents, references and the picture of results. Expected values are worked by hand."""

import re

import pytest

from catchup.report.contents import PLACEHOLDER, with_contents
from catchup.report.mosaic import ROWS, mosaic_of
from catchup.report.references import bibtex, library, references
from catchup.verdicts.cell import Judgement


def test_contents_give_the_title_of_each_section_and_exhibit():
    caption = '<b>Table 1.</b> D<sub>T</sub> &lt; 1 <span class="tag">ours</span>'
    page = (
        f'{PLACEHOLDER}<h2>The <a href="x">same</a></h2>'
        f'<figure class="exhibit" id="t1">\n<figcaption>{caption}</figcaption></figure>'
        '<h2>The same</h2><h2 id="kept">Last</h2>'
    )
    contents, rest = with_contents(page, "p").split("</nav>")
    assert re.findall(r'<a href="#(.*?)">(.*?)</a>', contents) == [
        ("p-the-same", "The same"),
        ("t1", "<b>Table 1.</b> D<sub>T</sub> &lt; 1"),
        ("p-the-same-again", "The same"),
        ("kept", "Last"),
    ]
    assert re.findall(r'<h2 id="(.*?)"', rest) == ["p-the-same", "p-the-same-again", "kept"]


def test_references_come_once_and_in_order():
    works = references(["phillips-2007", "kwiatkowski-1992", "hualde-undated", "phillips-2007"])
    shorts = ["Hualde and Olmo", "Kwiatkowski et al. (1992)", "Phillips and Sul (2007)"]
    assert [work.short for work in works] == shorts
    assert works[2].text == (
        "Peter C. B. Phillips and Donggyu Sul (2007). Transition modeling and econometric "
        "convergence tests. Econometrica 75, 1771–1855."
    )
    with pytest.raises(KeyError, match="no entry for nobody-1900"):
        references(["nobody-1900"])


def test_bibtex_and_links_escape_what_they_must():
    entry = bibtex(["zivot-1992"])
    assert entry.startswith("@article{zivot-1992,\n")
    assert r"Business \& Economic" in entry and "pages = {251--270}" in entry
    assert "%3C59" in library()["hobijn-2000"].url


def test_every_reference_is_whole_and_can_be_told_from_the_others():
    works = library().values()
    assert len({work.short for work in works}) == len(works)
    for work in works:
        assert work.issued or (work.journal and work.volume and work.pages), work.key
        assert not work.doi or re.fullmatch(r"10\.\d{4,}/\S+", work.doi), work.key


def test_the_picture_has_a_square_of_its_own_for_each_result():
    judged = [Judgement("", "", verdict="differs")] * 2
    judged += [Judgement("", "", verdict="match", kind="decision")] * ROWS
    mosaic = mosaic_of(judged)
    places = {verdict: re.findall(r"M\d+ \d+", path) for verdict, path in mosaic.paths.items()}
    assert (mosaic.columns, len(set(places["match"]))) == (2, ROWS)
    assert places["differs"] == ["M10 0", "M10 10"]
