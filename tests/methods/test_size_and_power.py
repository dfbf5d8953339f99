"""Every test at the edges of what it accepts, against the rates in docs/methods/size.md.

The page's table is what `python tests/methods/test_size_and_power.py` prints. The tests draw fewer
samples from another seed, and must agree with it within sampling error.
"""

import re
import sys
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np
import pytest
from scipy import stats
from scipy.signal import lfilter

import catchup
from catchup.methods.common.seeds import stream

PAGE = Path(__file__).parents[2] / "docs/methods/size.md"
FAMILIES = ("unit_roots", "stability", "components")
# A test may exceed this size at 5% only if its result carries a caution.
LARGEST_SIZE = 0.10


@dataclass(frozen=True)
class Data:
    """Gaussian series of `nobs` periods, each an autoregression with its root; 1 is a walk."""

    nobs: int
    roots: tuple[float, ...]
    label: str
    change: Callable = lambda values: values

    def __call__(self, rng):
        noise = rng.standard_normal((len(self.roots), self.nobs))
        roots = np.array(self.roots)
        noise[roots < 1, 0] /= np.sqrt(1 - roots[roots < 1] ** 2)
        columns = [lfilter([1], [1, -root], e) for root, e in zip(roots, noise, strict=True)]
        return self.change(np.column_stack(columns))


def ar(nobs, series, root):
    return Data(nobs, (root,) * series, "random walks" if root == 1 else f"root {root}")


def mixed(nobs, series):
    return Data(nobs, tuple(np.linspace(0.9, 0, series)), "roots 0 to 0.9")


def some_walks(nobs, series, walks):
    label = f"{walks} of them walks, the rest root 0.5"
    return Data(nobs, (1,) * walks + (0.5,) * (series - walks), label)


def smooth_walks(nobs, series):
    return Data(
        nobs, (0.4,) * series, "walks whose steps have root 0.4", partial(np.cumsum, axis=0)
    )


def moved(data, label, path):
    """With `path(t)` standard deviations added, for t from 0 to 1."""
    shift = np.outer(path(np.linspace(0, 1, data.nobs)), 1 / np.sqrt(1 - np.square(data.roots)))
    return Data(data.nobs, data.roots, label, lambda values: values + shift)


def shifted(data, deviations):
    return moved(data, f"mean of {deviations} s.d.", lambda t: 0 * t + deviations)


def falling(data):
    return moved(data, "falls by 6 s.d.", lambda t: 6 * (1 - t))


def closing(nobs, series):
    path = 40 * 0.95 ** np.arange(nobs)[:, None]
    return Data(nobs, (0.95,) * series, "root 0.95, from 40 shocks away", lambda gaps: gaps + path)


@dataclass(frozen=True)
class Case:
    """`cost` divides the number of samples, for a test that fits models or simulates much."""

    function: str
    null: Data
    alternative: Data
    options: dict
    cost: int = 1

    @property
    def row(self):
        shown = (
            f"{k}={v!r}" for k, v in self.options.items() if k not in ("replications", "clusters")
        )
        call = f"`{self.function}({', '.join(shown)})`".replace("'", '"')
        shape = f"{self.null.nobs} | {len(self.null.roots)}"
        return f"| {call} | {shape} | {self.null.label} | {self.alternative.label} |"

    def outcomes(self, data, draws, seed):
        """For each sample, whether the test rejects at 5% and whether it cautions."""
        rng, test = (
            stream(seed, self.row, data.label),
            partial(getattr(catchup, self.function), **self.options),
        )
        samples = [data(rng) for _ in range(draws)]
        if self.function == "direct_test_each":
            return np.column_stack(
                [test(np.hstack(samples)).table["pvalue"] < 0.05, [False] * draws]
            )
        if self.function.endswith(("stability_test", "identical_trend_test")):
            samples = [np.pad(gaps, [(0, 0), (1, 0)]) for gaps in samples]
        found = []
        for number, sample in enumerate(samples):
            # With one seed for all, the error of so few replications would not average out.
            own = {"seed": number} if "replications" in self.options else {}
            try:
                result = test(sample, **own)
            except catchup.InfeasibleTestError:
                # A fitted model with no short-run part is refused; that is no rejection.
                assert self.function in ("direct_test", "temporal_contrast_test")
                found.append((False, True))
                continue
            if result.pvalue is None:
                found.append((result.stat < result.critical_values["5%"], bool(result.cautions)))
            else:
                found.append((result.pvalue <= 0.05, bool(result.cautions)))
        return np.array(found)


def case(function, null, alternative, cost=1, **options):
    return Case(function, null, alternative, options, cost)


simulated = partial(case, cost=2, replications=199)


def unit_root_cases():
    for nobs in (12, 24, 51):
        for name in ("adf", "adf_gls", "adf_ws"):
            yield case(name, ar(nobs, 1, 1), ar(nobs, 1, 0.5))
    yield case("adf", ar(24, 1, 1), ar(24, 1, 0.5), calibrate=False)
    yield case("adf", ar(24, 1, 1), ar(24, 1, 0.5), trend="ct")
    yield case("adf", ar(8, 1, 1), ar(8, 1, 0.5), lags=2)
    for nobs in (12, 50):
        for name in ("phillips_perron", "point_optimal", "ng_perron", "adf_rho"):
            yield case(name, ar(nobs, 1, 1), ar(nobs, 1, 0.5))
    for nobs in (30, 100):
        yield case("zivot_andrews", ar(nobs, 1, 1), ar(nobs, 1, 0.5), cost=2)
    for nobs, root in [(12, 0), (50, 0.5), (50, 0.9)]:
        yield case("kpss", ar(nobs, 1, root), ar(nobs, 1, 1))
    for nobs, root in [(24, 0.5), (50, 0.9), (51, 0.5)]:
        yield case("cotrending", ar(nobs, 1, root), falling(ar(nobs, 1, root)), cost=2)


def stability_cases():
    for nobs, series, root in [
        (40, 1, 0.9),
        (50, 8, 0.5),
        (50, 8, 0.9),
        (50, 12, 0.5),
        (100, 2, 0.9),
    ]:
        yield simulated("stability_test", ar(nobs, series, root), ar(nobs, series, 1))
    yield simulated("stability_test", mixed(50, 5), some_walks(50, 5, 1))
    yield simulated("stability_test", ar(50, 8, 0.5), ar(50, 8, 1), finite_sample=True)
    yield simulated("stability_test", ar(50, 8, 0.5), ar(50, 8, 1), calibrate=False)
    yield simulated("stability_test", ar(50, 24, 0.5), ar(50, 24, 1), lags=0, cost=5)
    yield simulated("stability_test", ar(50, 5, 0.5), shifted(ar(50, 5, 0.5), 1), trend="n")
    yield simulated(
        "cluster_stability_test", ar(50, 4, 0.5), ar(50, 4, 1), clusters=[[0, 1, 2], [3, 4]]
    )
    yield simulated("eta_test", ar(100, 2, 0.9), ar(100, 2, 1), trend="ct")
    yield simulated("eta_test", some_walks(100, 3, 1), ar(100, 3, 1), common_trends=1)
    for root in (0.5, 0.9):
        yield case("eta_test", ar(40, 2, root), ar(40, 2, 1), correction="leybourne-mccabe")
    yield case("eta_test", ar(40, 1, 0.5), ar(40, 1, 1), correction="components", cost=10)
    for data in (ar(8, 1, 0.5), ar(50, 5, 0.5), ar(50, 5, 0.9), ar(50, 12, 0.5), mixed(50, 12)):
        yield simulated("identical_trend_test", data, shifted(data, 1))
    for options in ({"correction": "autoregressive"}, {"calibrate": False}):
        yield simulated(
            "identical_trend_test", ar(50, 5, 0.5), shifted(ar(50, 5, 0.5), 1), **options
        )


def zeta_cases():
    for correction in ("nonparametric", "residual", "autoregressive"):
        yield simulated("zeta_test", smooth_walks(50, 6), ar(50, 6, 0.5), correction=correction)
    reverse = partial(simulated, "zeta_test", reverse=True)
    yield reverse(ar(50, 1, 1), closing(50, 1))
    yield reverse(ar(50, 6, 1), closing(50, 6), correction="residual")
    yield reverse(smooth_walks(50, 6), closing(50, 6), correction="autoregressive")
    yield reverse(ar(50, 6, 1), closing(50, 6), correction="autoregressive", calibrate=False)
    yield simulated("zeta_test", ar(8, 1, 1), ar(8, 1, 0.5))
    yield simulated("zeta_test", ar(25, 11, 1), ar(25, 11, 0.5))
    for correction in ("components", "error-correction"):
        yield case(
            "zeta_test", ar(40, 1, 1), closing(40, 1), reverse=True, correction=correction, cost=10
        )
    for trends in (2, 6):
        null, alternative = some_walks(50, 6, trends), some_walks(50, 6, trends - 1)
        yield simulated("zeta_common_trends", null, alternative, common_trends=trends)


def direct_cases():
    for data in (ar(20, 1, 0.9), ar(50, 1, 0.5), ar(50, 1, 0.9), ar(50, 1, 0.95)):
        yield case("direct_test_each", data, shifted(data, 3))
    yield case("direct_test_each", ar(50, 1, 0.9), shifted(ar(50, 1, 0.9), 3), calibrate=False)
    for data in (ar(50, 1, 0.9), ar(20, 3, 0.9)):
        yield case("direct_test", data, shifted(data, 3), cost=20)
    yield case("temporal_contrast_test", ar(20, 1, 0.9), falling(ar(20, 1, 0.9)), start=0, cost=20)


CASES = [*unit_root_cases(), *stability_cases(), *zeta_cases(), *direct_cases()]
# Shown for comparison, or as a case that defeats the test: a root beyond the null's bound.
KNOWN_TO_FAIL = ("calibrate=False", "| root 0.95 |")


def published(case):
    """Size, power, and the share of the null's samples with a caution."""
    (line,) = (line for line in PAGE.read_text("utf-8").splitlines() if line.startswith(case.row))
    return [int(rate) / 100 for rate in re.findall(r"(\d+)%", line.removeprefix(case.row))]


def test_a_test_that_is_far_from_its_level_cautions():
    for case in CASES:
        size, _, cautioned = published(case)
        excused = cautioned > 0.5 or any(mark in case.row for mark in KNOWN_TO_FAIL)
        assert size <= LARGEST_SIZE or excused, case.row


# Those that search a likelihood are too slow for a number of samples that could show anything.
@pytest.mark.parametrize(
    "case",
    [case for case in CASES if case.cost < 10],
    ids=lambda case: re.sub(r"\W+", "-", case.row).strip("-"),
)
def test_the_published_rates_hold(case):
    size, power, _ = published(case)
    for data, rate, draws in [(case.null, size, 40), (case.alternative, power, 20)]:
        rejections = case.outcomes(data, draws // case.cost, seed=1)[:, 0]
        bounds = stats.binomtest(rejections.sum(), len(rejections)).proportion_ci(0.999)
        assert bounds.low - 0.02 <= rate <= bounds.high + 0.02


def test_every_public_test_of_these_families_has_a_case():
    functions = (getattr(catchup, name) for name in catchup.__all__)
    tests = {
        function.__name__
        for function in functions
        if getattr(function, "__module__", "").split(".")[-2:][0] in FAMILIES
        and function.__annotations__.get("return") in (catchup.Result, catchup.DirectTests)
    }
    assert len(tests) > 15 and tests <= {case.function for case in CASES}


if __name__ == "__main__":
    for case in (case for case in CASES if all(word in case.row for word in sys.argv[1:])):
        draws = 1000 if case.cost == 1 else 400 if case.cost < 5 else 100
        null, other = (
            case.outcomes(case.null, draws, 0),
            case.outcomes(case.alternative, draws // 2, 0),
        )
        rates = (null[:, 0].mean(), other[:, 0].mean(), null[:, 1].mean())
        print(case.row, *(f"{rate:.0%} |" for rate in rates), f"{draws} |", flush=True)
