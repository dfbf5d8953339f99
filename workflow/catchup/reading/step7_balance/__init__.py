"""From the values of the units to a window in which none is missing."""
