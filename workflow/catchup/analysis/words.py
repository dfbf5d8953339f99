"""The words that every section's answer shares."""

YES, PARTLY, NO, CANT_TELL = "yes", "for some", "no", "can't tell"
# The stated alternative against which the tests' power is measured.
HALF_LIFE_YEARS = 10
SLOW_GAPS = "stable gaps with a half-life of ten years"
# A test that would miss the alternative more often than not says nothing by finding nothing.
LEAST_POWER = 0.5


def slow_root(per_year: float) -> float:
    """The autoregressive root of `SLOW_GAPS`."""
    return 0.5 ** (1 / (HALF_LIFE_YEARS * per_year))


def if_powerful(answer: str, power: float) -> str:
    """The answer of a test that found nothing."""
    return answer if power >= LEAST_POWER else CANT_TELL


def percent(share: float) -> str:
    """Of simulated draws, whose error does not warrant a decimal."""
    return "under 1%" if 0 < share < 0.005 else "over 99%" if 0.995 < share < 1 else f"{share:.0%}"


def p_value(value: float) -> str:
    return "p < 0.001" if value < 0.001 else "p > 0.999" if value > 0.999 else f"p = {value:.3f}"


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
