"""Tables as LaTeX fragments that need only the booktabs, longtable and array packages."""

import re
import unicodedata

from catchup.exhibits import Table
from catchup.report.grid import MARKS, Entry, Grid

_TEXT = {
    **{char: f"\\{char}" for char in "&%$#_{}"},
    **{char: f"{{{char}}}" for char in "[]*"},  # not options of the \\ before them
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "–": "--",
    "—": "---",
    "‘": "`",
    "’": "'",
    "“": "``",
    "”": "''",
    "†": r"\dag{}",
    "‡": r"\ddag{}",
    "…": r"\ldots{}",
    "€": r"\texteuro{}",
    **dict(zip("œŒłŁı", (r"\oe{}", r"\OE{}", r"\l{}", r"\L{}", r"\i{}"), strict=True)),
    **dict(zip("ħĦŧŦəƏʻʼ‐‑", "hHtTeE`'--", strict=True)),  # the nearest that the fonts have
}
_MATH = {
    "−": "-",
    "<": "<",
    ">": ">",
    "|": "|",
    "≤": r"\le",
    "≥": r"\ge",
    "≠": r"\ne",
    "≈": r"\approx",
    "×": r"\times",
    "·": r"\cdot",
    "±": r"\pm",
    "√": r"\surd",
    "⌊": r"\lfloor",
    "⌋": r"\rfloor",
    "∞": r"\infty",
    "→": r"\to",
    "←": r"\leftarrow",
    "↑": r"\uparrow",
    "↓": r"\downarrow",
    "∈": r"\in",
    "½": r"\frac12",
    "′": "{}'",
    "ℓ": r"\ell",
    "✓": r"\surd",
    "✗": r"\times",
}
_GREEK_CAPITALS = "ΓΔΘΛΞΠΣΥΦΨΩ"
# The default font encoding lacks these, so each is taken from T1, which needs no package.
_FROM_T1 = {
    "þ": "th",
    "Þ": "TH",
    "ð": "dh",
    "Ð": "DH",
    "đ": "dj",
    "Đ": "DJ",
    "ŋ": "ng",
    "Ŋ": "NG",
    "«": "guillemotleft",
    "»": "guillemotright",
    "‹": "guilsinglleft",
    "›": "guilsinglright",
    "„": "quotedblbase",
    "‚": "quotesinglbase",
    '"': "textquotedbl",
}
_ABOVE = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c",
        "`'^~=u.\"rHv",
        strict=True,
    )
)
_BELOW = {"\u0323": "d", "\u0326": "textcommabelow", "\u0327": "c", "\u0328": "k", "\u0331": "b"}
# Text fonts cover the rest of Latin-1; anything beyond it without a command would stop pdflatex.
_LAST_SAFE = 0xFF
_UNKNOWN = "{[}U+"
# Characters that fit across an A4 page in \small.
_LINE = 95


def _in_t1(text: str) -> str:
    return rf"{{\fontencoding{{T1}}\selectfont{text}}}"


def _accented(letter: str, marks: str) -> str:
    """TeX sets one accent above a letter and one below. Vietnamese loses any others."""
    for mark in [mark for mark in marks if mark in _ABOVE][:1]:
        dotless = f"\\{letter}" if letter in "ij" else letter
        letter = f"\\{_ABOVE[mark]}{{{dotless}}}"
    for mark in [mark for mark in marks if mark in _BELOW][:1]:
        letter = f"\\{_BELOW[mark]}{{{letter}}}"
    return _in_t1(letter) if letter.startswith(r"\k") else letter


def _escape_char(char: str) -> str:
    if char in _TEXT:
        return _TEXT[char]
    if char in _MATH:
        return f"${_MATH[char]}$"
    if char in _FROM_T1:
        return _in_t1(f"\\{_FROM_T1[char]}")
    if unicodedata.category(char) in ("Cc", "Cf", "Mn"):
        return " " if char.isspace() else ""
    if ord(char) <= _LAST_SAFE:
        return char
    if char in _GREEK_CAPITALS or ("α" <= char <= "ω" and char not in "ος"):
        name = unicodedata.name(char).split()[-1].lower().replace("lamda", "lambda")
        return f"$\\{name.capitalize() if char.isupper() else name}$"
    parts = unicodedata.normalize("NFD", char)
    letter, marks = parts[0], parts[1:]
    if marks and letter.isascii() and letter.isalpha():
        return _accented(letter, marks)
    base = "".join(c for c in unicodedata.normalize("NFKD", char) if not unicodedata.combining(c))
    # Hangul falls into letters that compose again.
    if unicodedata.normalize("NFC", base) == char:
        return f"{_UNKNOWN}{ord(char):04X}{{]}}"
    position = unicodedata.decomposition(char).partition(">")[0]
    command = {"<sub": r"\textsubscript", "<super": r"\textsuperscript"}.get(position, "")
    return f"{command}{{{escape(base)}}}"


def escape(text: str) -> str:
    return "".join(map(_escape_char, unicodedata.normalize("NFC", text)))


def can_typeset(name: str) -> bool:
    """Whether the name is legible once escaped. Greek is set as symbols, which make no words."""
    return not re.search("[Ͱ-Ͽ]{2}", name) and _UNKNOWN not in escape(name)


def _entry(entry: Entry) -> str:
    text = escape(entry.text)
    if entry.verdict:
        return rf"{text}\textsuperscript{{{MARKS[entry.verdict]}}}"
    return rf"\textbf{{{text}}}" if entry.changed else text


def _line(cells: list[str]) -> str:
    return " & ".join(cells) + r" \\"


def _head(grid: Grid) -> list[str]:
    lines = []
    for level in grid.header:
        last = level is grid.header[-1]
        stub = [escape(label) if last else "" for label in grid.stub]
        spans = [
            escape(label) if last else rf"\multicolumn{{{span}}}{{c}}{{{escape(label)}}}"
            for label, span in level
        ]
        lines.append(_line(stub + spans))
    return lines


def _body(grid: Grid, width: int) -> list[str]:
    lines = []
    for row in grid.rows:
        if row.panel:
            lines.append(rf"\multicolumn{{{width}}}{{l}}{{\itshape {escape(row.panel)}}} \\*")
        lines.append(_line([*map(escape, row.labels), *map(_entry, row.entries)]))
    return lines


def _characters(grid: Grid) -> int:
    """Roughly how wide the table is, with its prose wrapped."""
    head = [*grid.stub, *(label for label, span in grid.header[-1] for _ in range(span))]
    rows = [head, *([*row.labels, *(entry.text for entry in row.entries)] for row in grid.rows)]
    widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    wraps = [False] * len(grid.stub) + grid.prose
    return sum((_LINE // 3 if wrap else n) + 3 for n, wrap in zip(widths, wraps, strict=True))


def table_as_latex(table: Table, grid: Grid, corrected: Grid, data_note: str) -> str:
    width = len(grid.stub) + len(grid.prose)
    share = 0.6 * sum(grid.prose) / (sum(grid.prose) + 0.2 * grid.prose.count(False))
    paragraph = (
        rf">{{\raggedright\arraybackslash}}p{{{share / max(1, sum(grid.prose)):.2f}\linewidth}}"
    )
    columns = "l" * len(grid.stub) + "".join(paragraph if prose else "r" for prose in grid.prose)
    used = {entry.verdict for row in grid.rows for entry in row.entries}
    key = ", ".join(f"{mark} {verdict}" for verdict, mark in MARKS.items() if verdict in used)
    notes = [table.note, data_note, key and f"Against the printed value: {key}."]
    lines = [
        r"% Needs \usepackage{array,booktabs,longtable}",
        r"\begingroup"
        + (r"\small" if _characters(grid) <= _LINE else r"\scriptsize\tabcolsep=3pt"),
        rf"\begin{{longtable}}{{{columns}}}",
        rf"\caption*{{{escape(table.label)}. {escape(table.title)}}} \\",
        r"\toprule",
        *_head(grid),
        r"\midrule\endhead",
        *_body(grid, width),
    ]
    if corrected.rows:
        title = rf"\multicolumn{{{width}}}{{l}}{{Corrected track: the rows that change}} \\*"
        lines += [r"\midrule", title, *_body(corrected, width)]
    note = escape(" ".join(filter(None, notes)))
    return "\n".join(
        [*lines, r"\bottomrule", r"\end{longtable}", rf"\noindent {note}\par\endgroup", ""]
    )
