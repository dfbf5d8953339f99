"""How the sections that use the log t test run it."""

from dataclasses import dataclass

import pandas as pd

from catchup.analysis.section import Study
from catchup.methods.clubs.chance import random_walks_like
from catchup.methods.common.arrays import Floats
from catchup.methods.common.seeds import stream
from catchup.methods.cross_section.log_t import checked_paths, hp_trend
from catchup.methods.cross_section.log_t_clubs import LogTClubs, log_t_clubs

# Hodrick and Prescott's λ, by the number of periods in a year.
_SMOOTHING: dict[float, float] = {1: 400, 4: 1600, 12: 14_400}


@dataclass(frozen=True)
class LogTDesign:
    """The units that can be tested, and the settings with their defaults filled in."""

    logs: pd.DataFrame
    trim: float
    smoothing: float | None
    sieve: float
    level: float
    seed: int

    @classmethod
    def of(cls, study: Study) -> "LogTDesign":
        sample, settings = study.sample, study.settings
        sample.require_levels()
        usual = _SMOOTHING.get(round(sample.per_year, 2), 400 * sample.per_year**2)
        return cls(
            logs=sample.sound_logs().reset_index(drop=True),
            trim=settings.trim or 1 / 3,
            smoothing=usual if settings.smoothing is None else settings.smoothing or None,
            sieve=settings.sieve or 0.0,
            level=study.level,
            seed=settings.seed,
        )

    def in_levels(self, values: Floats) -> bool:
        """The test takes ratios, which logs of either sign do not have."""
        return bool((hp_trend(values, self.smoothing or 0) <= 0).any())

    def paths(self, values: Floats | None = None) -> Floats:
        """What the test compares, for the sample or for other logs."""
        values = self.logs.to_numpy() if values is None else values
        return checked_paths(values, self.trim, self.smoothing, self.in_levels(values))

    def clubs(self, merge: bool) -> LogTClubs:
        paths = pd.DataFrame(self.paths(), columns=self.logs.columns)
        return log_t_clubs(paths, self.trim, None, self.level, self.sieve, merge)

    def walks(self, draw: int) -> Floats:
        """Random walks from the sample's first values, with its shocks and its mean's path."""
        values = self.logs.to_numpy()
        mean = values.mean(axis=1, keepdims=True)
        return random_walks_like(values, stream(self.seed, "log t", draw)) + mean - mean[0]

    def in_words(self) -> str:
        smoothing = (
            f"the trends of Hodrick and Prescott (1997) at λ = {self.smoothing:,g}"
            if self.smoothing
            else ""
        )
        return (
            f"{smoothing or 'no smoothing'}, a trim of {self.trim:.3g} and a sieve of "
            f"{self.sieve:g}"
        )
