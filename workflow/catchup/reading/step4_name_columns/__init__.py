"""What each column is for, and which cells hold the measure that is wanted."""
