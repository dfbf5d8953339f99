"""Harvey's (2001) tests of stable gaps and of common trends."""
