"""Data that ships with Mishear. CREDITS.md gives the source and licence of each part."""

from pathlib import Path

FOLDER = Path(__file__).parent
