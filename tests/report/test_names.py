"""Names in other alphabets are legible in LaTeX and in figures, or are known not to be."""

import shutil
import subprocess
import warnings

import pytest
from matplotlib.figure import Figure

from catchup.report.fonts import can_draw, lend_fonts, stand_ins
from catchup.report.latex import can_typeset, escape


def test_latin_letters_keep_their_accents():
    assert escape("Łódź") == r"\L{}ód\'{z}"
    assert escape("İzmir, Brașov") == r"\.{I}zmir, Bra\textcommabelow{s}ov"


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_every_latin_letter_compiles_without_a_package(tmp_path):
    letters = "".join(map(chr, [*range(1, 0x250), *range(0x1E00, 0x1F00), *range(0x2010, 0x2040)]))
    text = "\n".join(map(escape, letters))
    (tmp_path / "a.tex").write_text(
        rf"\documentclass{{article}}\begin{{document}}{text}\end{{document}}", encoding="utf-8"
    )
    command = ["pdflatex", "-draftmode", "-halt-on-error", "-interaction=nonstopmode", "a.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert run.returncode == 0, run.stdout[-800:]


def test_a_name_that_latex_cannot_set_gets_its_code_or_its_place():
    names = {"IS": "«Þórshöfn»", "JP13": "東京", "Москва": "Москва", "EL30": "Αττική", "a": "Huế"}
    assert stand_ins(names, can_typeset) == {"JP13": "JP13", "Москва": "#3", "EL30": "EL30"}


def test_a_letter_that_no_font_has_cannot_be_drawn():
    assert can_draw("Łódź Москва")
    assert not can_draw("a\u0378")  # Unicode leaves this code unassigned.


def test_a_letter_that_only_another_font_has_is_drawn():
    name = "\u2316"  # Of the fonts that come with Matplotlib, DejaVu Sans lacks it and STIX has it.
    figure = Figure()
    text = figure.text(0.5, 0.5, name)
    with warnings.catch_warnings(action="error"):
        lend_fonts(figure).draw_without_rendering()
    assert can_draw(name)
    assert len(text.get_fontfamily()) == 2


def test_every_character_can_be_escaped():
    assert escape("".join(map(chr, range(0x100, 0x10000))))
    assert not can_typeset("서울")
