"""How names are compared, found and listed."""

from collections.abc import Iterable, Sequence

from catchup.errors import DataError

_AS_TYPED = str.maketrans("‘’“”–—_", "''\"\"-- ")


def folded(name: object) -> str:
    """A name as it is compared: without letter case, typography, underscores or extra spaces."""
    return " ".join(str(name).casefold().translate(_AS_TYPED).split())


def listing(names: Iterable[object], most: int = 12) -> str:
    """Names for a message, cut short."""
    shown = [str(name) for name in names]
    more = f" and {len(shown) - most:,} more" if len(shown) > most else ""
    between = "; " if any(", " in name for name in shown[:most]) else ", "
    return between.join(shown[:most]) + more


def position_of(name: str, names: Sequence[str], what: str, flag: str) -> int:
    """Where the name stands among the names: as it is written, or else in any letter case."""
    if name in names:
        return names.index(name)
    for position, candidate in enumerate(names):
        if folded(candidate) == folded(name):
            return position
    raise DataError(
        f"{flag}: there is no {what} {name!r}. There are: {listing(filter(None, names))}."
    )
