"""The Text Decoder: predicts recognition errors from text alone."""
