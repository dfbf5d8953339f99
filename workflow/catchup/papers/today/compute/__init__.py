"""The jobs that compute statistics. None reads a printed value."""
