"""Rows and columns: CSV, TSV, xlsx, JSON and JSON Lines."""
