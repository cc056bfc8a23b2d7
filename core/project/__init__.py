"""The saved .mishear file."""
