"""A figure's signature follows what it draws, and not how."""

import numpy as np
import pytest

from catchup.report.drawn import numbers_drawn
from catchup.report.figures import new_figure
from catchup.verify.signature import signatures_agree

X = np.arange(4)
MARKS = {
    "line": lambda axes, y: axes.plot(X, y),
    "rule": lambda axes, y: axes.axhline(y[1]),
    "points": lambda axes, y: axes.scatter(X, y),
    "bars": lambda axes, y: axes.bar(X, y),
    "band": lambda axes, y: axes.fill_between(X, y, 5),
    "intervals": lambda axes, y: axes.vlines(X, 0, y),
    "steps": lambda axes, y: axes.stairs(y),
    "image": lambda axes, y: axes.imshow(y.reshape(2, 2)),
    "mesh": lambda axes, y: axes.pcolormesh(y.reshape(2, 2)),
}


@pytest.mark.parametrize("mark", MARKS)
def test_a_moved_number_shows_and_another_layout_does_not(mark):
    def drawn(y, height=3, title=""):
        figure, axes = new_figure(height=height)
        MARKS[mark](axes, np.array(y))
        axes.set(title=title, xlim=(-height, height))
        return numbers_drawn(figure)

    recorded = drawn([1.0, 2.0, 3.0, 4.0])
    assert signatures_agree(recorded, drawn([1.0, 2.0, 3.0, 4.0], 5, "Restyled"))
    assert not signatures_agree(recorded, drawn([1.0, 2.01, 3.0, 4.0]))
