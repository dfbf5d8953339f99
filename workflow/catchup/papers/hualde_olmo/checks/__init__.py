"""Evidence for the review, which sets printed values beside computed ones."""
