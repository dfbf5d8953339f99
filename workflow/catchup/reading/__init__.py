"""Panels in the files that people have: file → cells → observations → a balanced panel."""
