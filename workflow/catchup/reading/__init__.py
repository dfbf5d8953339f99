"""Panels in the files that people have. `read.py` takes a file through the seven steps, once."""
