"""A module for each question: its computation, answer, tables, figures and references."""
