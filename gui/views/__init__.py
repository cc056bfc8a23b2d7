"""One module a screen or tab."""
