"""A piece of work as a whole: transcripts, settings, verdicts and pins, and the file that keeps them."""
