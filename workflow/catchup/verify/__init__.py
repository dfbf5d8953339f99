"""A build against its record."""
