"""The former place of `UserPanel.find`."""

from catchup.reading.step6_pick_units.lookup import Directory
from catchup.reading.step6_pick_units.places import Aliases, identify


def find_unit(name: str, aliases: Aliases, flag: str) -> str:
    return Directory(aliases, identify(aliases, "").countries).find(name, flag)
