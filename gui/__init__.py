"""The window. It shows what the core computed and computes nothing itself."""
