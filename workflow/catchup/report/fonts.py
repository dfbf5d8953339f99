"""Names in any script: an installed font that has their letters, or else a stand-in."""

from collections.abc import Callable, Mapping
from functools import cache

from matplotlib.figure import Figure
from matplotlib.font_manager import fontManager
from matplotlib.ft2font import FT2Font
from matplotlib.text import Text

_OWN_FAMILY = "DejaVu Sans"
# These claim letters that they draw as boxes, or as other signs.
_PRETENDERS = ("Last Resort", "LastResort", "Adobe Blank", "STIXNonUnicode", "cm")


@cache
def _fonts() -> dict[str, str]:
    """A file of each installed family, its plainest: Matplotlib's own first, then sans serifs."""
    files: dict[str, str] = {}
    for font in sorted(
        fontManager.ttflist,
        key=lambda f: (f.name != _OWN_FAMILY, "Sans" not in f.name, f.name, f.weight != 400),
    ):
        if font.style == "normal" and not font.name.startswith(_PRETENDERS):
            files.setdefault(font.name, font.fname)
    return files


@cache
def _letters(file: str) -> frozenset[int]:
    try:
        return frozenset(FT2Font(file).get_charmap())
    except (OSError, RuntimeError):  # Matplotlib's list of fonts outlives their files.
        return frozenset()


@cache
def _family(letter: str) -> str | None:
    return next((name for name, file in _fonts().items() if ord(letter) in _letters(file)), None)


def can_draw(text: str) -> bool:
    """Whether installed fonts have all the letters."""
    return all(letter.isascii() or _family(letter) for letter in text)


def lend_fonts(figure: Figure) -> Figure:
    """Give each text the installed fonts that have the letters which Matplotlib's own lacks."""
    for text in figure.findobj(Text):
        families = {_family(letter) for letter in text.get_text() if not letter.isascii()}
        if others := sorted(filter(None, families - {_OWN_FAMILY})):
            text.set_fontfamily([*text.get_fontfamily(), *others])
    return figure


def stand_ins(names: Mapping[str, str], is_legible: Callable[[str], bool]) -> dict[str, str]:
    """For each unit whose name is not legible: its code, or else its place in the list, as #3."""
    return {
        unit: unit if is_legible(unit) else f"#{place}"
        for place, (unit, name) in enumerate(names.items(), 1)
        if not is_legible(name)
    }
