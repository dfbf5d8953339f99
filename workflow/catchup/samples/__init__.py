"""Jobs on a balanced panel of logs, which the papers and a user's analysis share."""
