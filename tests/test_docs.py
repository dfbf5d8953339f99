"""The manual's examples run, its links lead somewhere, and it covers the library."""

import re

import pytest

import catchup
from catchup.methods.common.result import Summarised
from project import ROOT

PAGES = {
    path: path.read_text(encoding="utf-8")
    for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
}
EXAMPLES = {
    path.stem: "\n".join(blocks)
    for path, text in PAGES.items()
    if (blocks := re.findall(r"```python\n(.*?)```", text, re.DOTALL))
}


@pytest.mark.parametrize("page", EXAMPLES)
def test_the_examples_run_and_their_results_print(page, monkeypatch):
    monkeypatch.chdir(ROOT)
    shown = []
    exec(EXAMPLES[page], {"print": lambda *values: shown.extend(values)})
    assert shown
    for result in (value for value in shown if isinstance(value, Summarised)):
        assert repr(result).startswith(result.title)
        assert result._repr_html_().startswith("<table>")


def test_the_tutorial_prints_what_its_comments_say(monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    exec(EXAMPLES["tutorial"], {})
    lines = capsys.readouterr().out.splitlines()
    assert "False" in lines
    assert f"# {lines[-1]}" in EXAMPLES["tutorial"]


def test_links_lead_to_files():
    for path, text in PAGES.items():
        for link in re.findall(r"\]\(([\w./-]+\.\w+)(?:#[\w-]+)?\)", text):
            assert (path.parent / link).exists(), (path.name, link)


def test_every_public_function_is_in_the_manual():
    manual = "\n".join(PAGES.values())
    functions = [name for name in catchup.__all__ if name.islower()]
    assert all(getattr(catchup, name).__doc__ for name in catchup.__all__)
    assert not [name for name in functions if not re.search(rf"[`.]{name}\b", manual)]
