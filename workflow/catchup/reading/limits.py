"""The sizes past which a file is refused, before it can exhaust time or memory."""

from catchup.errors import DataError

MAX_BYTES = 1_000_000_000
MAX_CELLS = 100_000_000
MAX_COLUMNS = 40_000
MAX_UNITS = 10_000
MAX_PERIODS = 20_000


def check_limit(count: int, limit: int, what: str, remedy: str = "Use an extract.") -> None:
    if count > limit:
        raise DataError(f"The file has {count:,} {what}, and the limit is {limit:,}. {remedy}")
