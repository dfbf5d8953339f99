"""From the cells of a measure to numbers by period and unit."""
