"""Reading transcripts: one reader a format, detection, and pairing."""
