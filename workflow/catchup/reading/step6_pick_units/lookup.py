"""Which unit a name means, and which name a unit is shown by."""

from collections import Counter
from collections.abc import Mapping, Sequence
from difflib import get_close_matches

from catchup.data.countries import country_name
from catchup.errors import DataError
from catchup.reading.gazetteer import code_and_name, country_named, unmarked
from catchup.reading.names import folded, listing
from catchup.reading.step6_pick_units.places import Aliases


class Directory:
    """The units, by any of their names or codes, in any letter case."""

    def __init__(self, aliases: Aliases, countries: Mapping[str, str]) -> None:
        self._aliases = aliases
        self._by_country = {code: unit for unit, code in reversed(list(countries.items()))}
        self._exact: dict[str, dict[str, None]] = {}
        self._loose: dict[str, dict[str, None]] = {}
        for unit, others in aliases.items():
            for name in (unit, *others):
                self._exact.setdefault(folded(name), {})[unit] = None
                for part in (unmarked(name), *code_and_name(name)):
                    self._loose.setdefault(folded(part), {})[unit] = None

    def matches(self, name: str) -> list[str]:
        if name in self._aliases:
            return [name]
        if units := self._exact.get(folded(name)) or self._loose.get(folded(unmarked(name))):
            return list(units)
        code = country_named(name) if self._by_country else None
        return [self._by_country[code]] if code in self._by_country else []

    def find(self, name: str, flag: str) -> str:
        units = self.matches(name)
        if len(units) == 1:
            return units[0]
        if units:
            raise DataError(f"{flag}: {name!r} may mean {listing(units)}. Give one of these.")
        close = get_close_matches(folded(name), self._exact, n=1)
        hint = f"There are: {listing(self._aliases)}."
        if close:
            hint = f"Did you mean {next(iter(self._exact[close[0]]))!r}?"
        raise DataError(f"{flag}: there is no unit {name!r}. {hint}")

    def counterparts(self, others: Aliases) -> dict[str, str]:
        """For each unit that another table has too, what it is called there."""
        found = {unit: unit for unit in others if unit in self._aliases}
        for other in [o for o in others if o not in found]:
            hits = (self.matches(name) for name in (other, *others[other], *code_and_name(other)))
            if units := next((units for units in hits if len(units) == 1), None):
                found.setdefault(units[0], other)
        return found

    def find_all(self, names: Sequence[str], flag: str) -> list[str]:
        """A name with commas is a list of names, unless it is a unit's, like "Korea, Rep."."""
        parts = [p for name in names for p in ([name] if self.matches(name) else name.split(","))]
        return [self.find(part.strip(), flag) for part in parts]


def display_names(aliases: Aliases, countries: Mapping[str, str]) -> dict[str, str]:
    """The longest name that is no code. Units that share one are shown with their codes."""
    names = {}
    for unit, others in aliases.items():
        name = max([unit, *others], key=lambda name: (not _is_code(name), len(name)))
        is_code = len(name) <= 3 and name.isupper() and unit in countries
        names[unit] = country_name(countries[unit]) if is_code else name
    counts = Counter(names.values())
    return {u: n if counts[n] == 1 or n == u else f"{n} ({u})" for u, n in names.items()}


def _is_code(name: str) -> bool:
    return " " not in name and any(map(str.isdigit, name))
