"""Methods on the cross-section of units, such as β, σ and the log t test."""
