"""Pesaran's (2004) tests on all pairs of units, and his measures of dispersion."""
