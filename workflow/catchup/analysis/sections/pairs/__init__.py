"""The tests of every pair of units, which run in blocks."""
