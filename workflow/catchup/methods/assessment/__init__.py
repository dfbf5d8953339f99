"""One conclusion about a panel, with a known rate of error."""
