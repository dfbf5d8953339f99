"""Harvey's (2001) models of converging economies, and his direct test."""
