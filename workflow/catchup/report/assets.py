"""Files that jobs read, named here so that a rule can declare them without loading NumPy."""

from pathlib import Path

OUTLINES = Path(__file__).with_name("outlines.csv")
REFERENCES = Path(__file__).with_name("references.yaml")
