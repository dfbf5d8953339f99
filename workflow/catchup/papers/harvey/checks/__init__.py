"""Tests of what the paper says, beyond its printed numbers."""
