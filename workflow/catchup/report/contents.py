"""A page's list of contents, read from its own headings and captions."""

import re
from dataclasses import dataclass, field

PLACEHOLDER = '<nav class="contents"></nav>'
_LANDMARK = re.compile(
    r'<h2 id="(?P<section>[^"]+)"[^>]*>(?P<heading>.*?)</h2>'
    r'|<figure class="exhibit" id="(?P<exhibit>[^"]+)">\s*'
    r"<figcaption>(?P<caption>.*?)</figcaption>",
    re.DOTALL,
)
_MARKUP = re.compile(r'<span class="tag">.*?</span>|</?(?!su[bp]\b|b\b)\w[^>]*>')


@dataclass(frozen=True)
class Section:
    """`title` and the exhibits' captions are HTML. `exhibits` is keyed by anchor."""

    anchor: str
    title: str
    exhibits: dict[str, str] = field(default_factory=dict)


def _anchor_headings(html: str, prefix: str) -> str:
    taken = set(re.findall(r'<h2 id="([^"]+)"', html))

    def anchored(heading: re.Match[str]) -> str:
        words = re.findall(r"[a-z0-9]+", re.sub(r"<[^>]*>|&#?\w+;|'", "", heading[1]).lower())
        anchor = "-".join([prefix, *words])
        while anchor in taken:
            anchor += "-again"
        taken.add(anchor)
        return f'<h2 id="{anchor}">{heading[1]}</h2>'

    return re.sub(r"(?s)<h2>(.*?)</h2>", anchored, html)


def sections_of(html: str) -> list[Section]:
    """Exhibits that stand before the first heading come as sections of their own."""
    sections: list[Section] = []
    headed = False
    for found in _LANDMARK.finditer(html):
        title = _MARKUP.sub("", found["heading"] or found["caption"]).strip()
        headed |= bool(found["section"])
        if found["exhibit"] and headed:
            sections[-1].exhibits[found["exhibit"]] = title
        else:
            sections.append(Section(found["section"] or found["exhibit"], title))
    return sections


def _item(section: Section) -> str:
    links = (f'<li><a href="#{name}">{title}</a></li>' for name, title in section.exhibits.items())
    inner = f"<ul>{''.join(links)}</ul>" if section.exhibits else ""
    return f'<li><a href="#{section.anchor}">{section.title}</a>{inner}</li>\n'


def with_contents(html: str, prefix: str = "section") -> str:
    """Fill the page's `PLACEHOLDER`. A heading without an anchor gets one, under `prefix`."""
    if PLACEHOLDER not in html:
        return html
    html = _anchor_headings(html, prefix)
    items = "".join(map(_item, sections_of(html)))
    listing = f"<details open><summary>On this page</summary><ol>\n{items}</ol></details>"
    return html.replace(PLACEHOLDER, f'<nav class="contents" aria-label="Contents">{listing}</nav>')
