"""The statistics, laid out as tables."""
