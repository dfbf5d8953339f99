"""The releases of a source on which a chapter repeats its results."""

from collections.abc import Mapping, Sequence

from catchup.data.provenance import Provenance

# Short enough to head a column.
PINNED_LABELS = {
    "maddison2001": "Maddison 1995/2001, rebuilt",
    "maddison2003": "Maddison 2003, rebuilt",
    "maddison2007": "Maddison 2007",
    "maddison2010": "Maddison 2010",
    "mpd2023": "Maddison 2023",
}


def _label(used: Provenance) -> str:
    return used.given_title or PINNED_LABELS.get(used.source, used.short_title)


def distinct_releases(provenance: Mapping[str, Provenance], names: Sequence[str]) -> dict[str, str]:
    """A label for the first data set, and for each other that does not merely repeat one.

    A stand-in repeats a later release, and a reconstruction that was not made is one of them.
    """
    main, *others = (provenance[name] for name in names)
    labels = {main.dataset: _label(main)}
    for used in others:
        if not used.is_stand_in and used.source != main.source:
            taken = _label(used) in labels.values()
            labels[used.dataset] = f"{_label(used)} ({used.dataset})" if taken else _label(used)
    return labels
