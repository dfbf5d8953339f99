"""One column, and the clues that its header and its entries give to its purpose."""

import re
from collections import Counter
from collections.abc import Collection
from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from catchup.reading import vocabulary
from catchup.reading.gazetteer import EUROPE, code_and_name, country_named, regions_named
from catchup.reading.names import folded
from catchup.reading.step2_decode.grid import Positions
from catchup.reading.step3_find_table.table import Table

Labels = NDArray[np.object_]
_SAMPLE = 100
_SCALE_WORD = re.compile(
    "|".join(
        word if word >= "一" else rf"\b{word}\b\.?"  # East Asian scripts have no spaces.
        for word in sorted(vocabulary.SCALE_WORDS, key=len, reverse=True)
    )
)
_ENDING = re.compile(r"(?:[(\[（]|, )([^()\[\],]+)[)\]）]?$")
_EUROPEAN_CODE = re.compile(rf"({EUROPE.pattern})([A-Z]?\d\w{{0,2}})?")


class Column:
    """`keys` numbers each row's entry, and `entries` are the distinct ones, in that order."""

    def __init__(self, table: Table, position: int) -> None:
        self.position, self.name = position, table.names[position]
        self._grid, self._cells = table.grid, table.body[:, position]
        self.keys, self._codes = pd.factorize(self._cells)
        self.count = len(self._codes)
        numbers = int(self._grid.is_number[self._cells].sum())
        words = int(self._grid.is_word[self._cells].sum())
        self.is_text, self.has_values = words > numbers, numbers >= max(words, 1)

    @cached_property
    def entries(self) -> Labels:
        return self._grid.labels(self._codes)

    @property
    def labels(self) -> Labels:
        return self.entries[self.keys]

    def is_named(self, pattern: re.Pattern[str]) -> bool:
        return bool(pattern.search(folded(self.name)))

    def is_called(self, pattern: re.Pattern[str]) -> bool:
        return bool(pattern.fullmatch(folded(self.name)))

    @cached_property
    def is_whole(self) -> bool:
        """Whether the entries are whole numbers, as codes are."""
        few = self._grid.labels(self._codes[:_SAMPLE])
        return all(label.isdigit() or not label for label in few)

    @property
    def may_be_label(self) -> bool:
        """Words or codes, which have no decimal mark."""
        few = self._grid.labels(self._codes[:_SAMPLE])
        return self.is_text or all(label.lstrip("-").isalnum() or not label for label in few)

    @property
    def counts_rows(self) -> bool:
        """Whether this is the nameless 0, 1, 2, ... that R and pandas write."""
        nameless = folded(self.name) in ("", "index", "unnamed: 0", "rownames", "obs")
        return nameless and self.is_whole and self.count == len(self.keys)

    @property
    def is_flag(self) -> bool:
        return self.is_named(vocabulary.FLAG_NAMES)

    @cached_property
    def holds_places(self) -> bool:
        return self.is_text and are_places(self.entries)

    @cached_property
    def holds_measures(self) -> bool:
        return self.is_text and are_measures(self.entries)

    @cached_property
    def mixes_scales(self) -> bool:
        """Whether two entries differ by a multiple alone, as "руб." and "тыс. руб." do."""
        if not self.is_text or self.count > 12:
            return False
        entries = {folded(entry) for entry in self.entries if entry}
        return len({_SCALE_WORD.sub("", entry).strip() for entry in entries}) < len(entries)

    @property
    def is_about_measure(self) -> bool:
        named = self.is_named(vocabulary.MEASURE_NAMES) or self.is_flag
        return self.holds_measures or self.mixes_scales or (named and not self.holds_places)

    @property
    def is_breakdown(self) -> bool:
        """Whether it tells measures apart, or parts of one, such as industries."""
        named = self.is_named(vocabulary.BREAKDOWN_NAMES)
        return self.is_about_measure or (named and not self.holds_places)

    @property
    def is_place(self) -> bool:
        named = self.is_named(vocabulary.PLACE_NAMES) and self.may_be_label
        return not self.is_about_measure and (named or self.holds_places)


def combined(*keys: Positions) -> Positions:
    """One number for each combination of the keys."""
    joint = np.zeros(len(keys[0]), dtype=np.int64)
    for key in keys:
        joint = pd.factorize(joint * (int(key.max()) + 1) + key)[0]
    return joint


def count_of(*keys: Positions) -> int:
    return int(combined(*keys).max()) + 1


def _sample(labels: Collection[str]) -> list[str]:
    filled = [label for label in labels if label]
    return filled[:: len(filled) // _SAMPLE + 1]


def are_places(labels: Collection[str]) -> bool:
    """Whether more than half are known as countries or regions."""
    names = {label: [label, *code_and_name(label)] for label in _sample(labels)}
    unknown = {
        label: [name for name in spellings if len(name) > 3 or not name.isascii()]
        for label, spellings in names.items()
        if not any(_EUROPEAN_CODE.fullmatch(n) or country_named(n, False) for n in spellings)
    }
    if len(unknown) < len(names) / 2:
        return True
    regions = regions_named({label: words for label, words in unknown.items() if words})
    still = [label for label in unknown if not regions.get(label)]
    if len(still) >= len(names) / 2:
        still = [label for label in still if not any(map(country_named, unknown[label]))]
    return len(still) < len(names) / 2


def are_measures(labels: Collection[str]) -> bool:
    """Whether half or more speak of prices, output and the like, in words that set them apart.

    So "GDP France" and "GDP Spain" are no measures, but "GDP, real" and "GDP in dollars" may be.
    """
    sample = _sample(labels)
    found = [{m[0] for m in vocabulary.MEASURE_WORDS.finditer(folded(label))} for label in sample]
    counts = Counter(word for words in found for word in words)
    shared = {word for word, count in counts.items() if count > max(0.7 * len(sample), 1)}
    telling = sum(bool(words - shared) for words in found)
    is_worded = telling >= max(len(sample) / 2, 1) or _name_their_yardsticks(sample)
    return is_worded and not are_places(labels)


def _name_their_yardsticks(labels: list[str]) -> bool:
    """Whether most end differently in brackets or after a comma, and some in money or shares."""
    ends = [folded(match[1]) for match in map(_ENDING.search, labels) if match]
    marks = re.compile(rf"[%‰$€£¥]|= ?100|\b1[ ,.]?000 \w|{_SCALE_WORD.pattern}")
    return (
        len(ends) > len(labels) / 2
        and len(set(ends)) > 1
        and sum(bool(marks.search(e)) for e in ends) > 1
    )


def are_phrases(labels: Collection[str]) -> bool:
    """Whether many are written as sentences are, like "Stopa bezrobocia", and not as names.

    A word that recurs, as in "Uppsala län" or "Powiat brodnicki", is a kind of place.
    """
    sample = [re.findall(r"[^\W\d]+", label) for label in _sample(labels)]
    counts = Counter(word.casefold() for words in sample for word in set(words))
    phrases = sum(
        len(words) > 1
        and words[0][0].isupper()
        and words[-1].islower()
        and all(counts[word.casefold()] <= max(len(sample) / 4, 1) for word in words)
        for words in sample
    )
    return phrases >= max(0.4 * len(sample), 2)
