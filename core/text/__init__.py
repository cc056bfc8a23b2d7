"""Tokenising and normalising text."""
