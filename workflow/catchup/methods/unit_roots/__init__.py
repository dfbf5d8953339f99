"""Tests of a unit root, and of stationarity, in one series."""
