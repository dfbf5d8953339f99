"""Which of a panel's units are neighbours, from a GAL file or a table of pairs."""

from pathlib import Path

from catchup.errors import DataError
from catchup.reading.names import listing
from catchup.reading.panel import UserPanel
from catchup.reading.step1_unpack import unpack
from catchup.reading.step2_decode.delimited import split
from catchup.reading.step2_decode.encodings import decode_text
from catchup.reading.step2_decode.grid import NoPanelError
from catchup.reading.step6_pick_units.lookup import Directory

Links = dict[str, list[str]]


def _gal(text: str) -> Links:
    """A header with the count of units; then each unit, its number of neighbours, and those."""
    header, _, body = text.strip().partition("\n")
    words, links, at = body.split(), {}, 0
    while at < len(words):
        unit, size = [*words[at : at + 2], ""][:2]
        if not size.isdecimal() or at + 2 + int(size) > len(words) or unit in links:
            raise DataError(
                f"The entry of {unit!r} is not as GAL has it: a unit that is named once, the "
                "number of its neighbours, and then so many names."
            )
        links[unit] = words[at + 2 : at + 2 + int(size)]
        at += 2 + int(size)
    declared = header.split()[:2]
    if declared[-1] != str(len(links)):
        raise DataError(f"Its first line declares {declared[-1]} units, but it has {len(links):,}.")
    return links


def _pairs(text: str, directory: Directory) -> Links:
    """Each pair counts both ways. A unit that stands alone in a row has no neighbour."""
    rows = [
        (line, [cell.strip() for cell in row]) for line, row in split(text, None)[1] if any(row)
    ]
    if rows and not any(cell.isdecimal() or directory.matches(cell) for cell in rows[0][1]):
        del rows[0]  # the header
    links: Links = {}
    for line, row in rows:
        if any(cell not in ("", "1", "1.0") for cell in row[2:]):
            raise DataError(f"Line {line} has more than two units. Give one pair in each row.")
        pair = [cell for cell in row[:2] if cell]
        for unit in pair:
            links.setdefault(unit, []).extend(pair)
    return links


def _by_position(names: list[str], panel: UserPanel, notes: list[str]) -> dict[str, str] | None:
    """Numbers that count from 0 or 1 through all units are their places in the panel's file."""
    if not all(name.isdecimal() for name in names):
        return None
    first, *_ = numbers = sorted(map(int, names))
    everything = list(panel.names)
    for units in (everything, [unit for unit in everything if unit not in panel.totals]):
        if first <= 1 and numbers == list(range(first, first + len(units))):
            notes.append(
                f"The neighbours' numbers were read as places in the panel's file: {first} is "
                f"{panel.names[units[0]]}, and {numbers[-1]} is {panel.names[units[-1]]}."
            )
            return {name: units[int(name) - first] for name in names}
    return None


def _read(path: Path, panel: UserPanel, notes: list[str]) -> Links:
    files = unpack(path)
    try:
        if len(files) != 1:
            raise NoPanelError
        text = "\n".join(decode_text(files.popitem()[1], None, notes).splitlines())
    except NoPanelError:
        raise DataError("It must be one text file: GAL, or a CSV of pairs.") from None
    # The file may also name units that the sample leaves out.
    aliases = {unit: [name] for unit, name in panel.names.items()} | panel.aliases
    directory = Directory(aliases, panel.countries)
    first_line = text.strip().partition("\n")[0].split()
    counted = len(first_line) == 1 or (len(first_line) == 4 and first_line[0] == "0")
    is_gal = ".gal" in map(str.lower, path.suffixes) or (counted and first_line[0].isdecimal())
    links = _gal(text) if is_gal and first_line else _pairs(text, directory)
    names = list(dict.fromkeys([*links, *(name for near in links.values() for name in near)]))
    if not names:
        raise DataError("It names no unit.")
    matches = {name: directory.matches(name) for name in names}
    unit_of = {name: units[0] for name, units in matches.items() if len(units) == 1}
    if len(unit_of) < len(names) and not (unit_of := _by_position(names, panel, notes) or {}):
        if unknown := [name for name, units in matches.items() if not units]:
            raise DataError(f"The panel has no unit {listing(map(repr, unknown), 5)}.")
        name = next(name for name, units in matches.items() if len(units) > 1)
        raise DataError(f"{name!r} may mean {listing(matches[name])}. Give one of these.")
    found: dict[str, set[str]] = {}
    for name, near in links.items():
        found.setdefault(unit_of[name], set()).update(unit_of[other] for other in near)
    if absent := [panel.names[unit] for unit in panel.logs if unit not in found]:
        raise DataError(
            f"It has no entry for {listing(absent, 5)}. List a unit that has no neighbour by "
            "itself, or leave it out with --exclude."
        )
    used = set(panel.logs)
    return {unit: sorted(found[unit] & used - {unit}) for unit in panel.logs}


def read_neighbours(source: str | Path, panel: UserPanel, notes: list[str] | None = None) -> Links:
    """Each unit of `panel.logs` with its neighbours among them, as `moran` takes them.

    The file names units by any of their names or codes, or numbers them all from 0 or 1 in the
    order of the panel's file. What had to be guessed is added to `notes`.
    """
    try:
        return _read(Path(source).expanduser(), panel, [] if notes is None else notes)
    except DataError as error:
        raise DataError(f"--neighbours {source}: {error}") from error
