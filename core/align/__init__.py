"""Alignments of words, phonemes and several references."""
