"""The result objects that the window, the commands and Python all read."""
