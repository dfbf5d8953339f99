"""Which units are places of one level, and which are totals of others."""
