"""The errors that the checks find, each with all the cells that it spoils."""

from collections.abc import Iterator, Mapping

from catchup.papers.beyaert.checks.p_values import PValueCheck
from catchup.papers.beyaert.checks.printed import Printed
from catchup.papers.beyaert.checks.trends import CriticalValueCheck, inconsistent_trends
from catchup.papers.beyaert.design import Results
from catchup.verdicts.review import Erratum


def _erratum(summary: str, cells: Mapping[str, str]) -> Erratum:
    return Erratum(summary, {f"beyaert/{key}": text for key, text in cells.items()})


def _misprinted_d(
    printed: Printed, check: PValueCheck, critical_values: list[CriticalValueCheck]
) -> Erratum:
    key = f"{check.row}/d"
    shown, implied = printed.shown(key), f"{check.implied_d(printed):.2f}"
    cells = {key: f"{check.arithmetic(printed)} The row's conclusion follows the p-value."}
    for value in critical_values:
        if value.follows and value.row == check.row:
            cells[f"{value.pair.trend_key}/critical"] = (
                f"This is equation 12 at d = {shown}, which is a misprint: the p-value and the "
                f"conclusion beside that estimate need d = {implied}."
            )
    return _erratum(f"{check.place} prints d = {shown}, where its p-value needs {implied}.", cells)


def _is_copied(printed: Printed, check: PValueCheck) -> bool:
    source = check.key.replace("table-4", "table-3")
    same = printed.text(source) == printed.text(check.key)
    return source != check.key and same and printed[source] > 0


def errata(
    printed: Printed,
    found: Results,
    p_values: list[PValueCheck],
    critical_values: list[CriticalValueCheck],
) -> Iterator[Erratum]:
    copied: dict[str, dict[str, str]] = {}
    for check in (check for check in p_values if not check.follows):
        evidence = check.arithmetic(printed)
        if check.blames_d(printed):
            yield _misprinted_d(printed, check, critical_values)
        elif _is_copied(printed, check):
            evidence += " Table 3 prints this very figure in the same place."
            copied.setdefault(check.pair.name, {})[check.key] = evidence
        else:
            shown = printed.shown(check.key)
            fault = "has a zero too many or too few" if check.misplaced_zero(printed) else None
            summary = f"{check.place}: the p-value {shown} {fault or 'contradicts the printed d'}."
            yield _erratum(summary, {check.key: evidence})
    for country, cells in copied.items():
        yield _erratum(f"Table 4 repeats p-values for {country} from Table 3.", cells)
    for value in (value for value in critical_values if not value.follows):
        evidence = (
            "Equation 12 gives this value at none of the printed estimates of d. The nearest is "
            f"{value.values['10%']:.4f}, at d = {value.d:g}."
        )
        summary = f"Table 5's critical value for {value.pair.label} follows from no printed d."
        yield _erratum(summary, {f"{value.pair.trend_key}/critical": evidence})
    for pair, cells in inconsistent_trends(printed, found):
        summary = f"Table 5's trend for {pair.label} contradicts two others in that table."
        yield _erratum(summary, cells)
