"""The window. It shows what the core computed and computes nothing itself."""

import builtins

import PySide6  # noqa: F401

# For features that are not used here, PySide reads the source of every module imported after it, which doubles the
# time that imports take.
builtins.__import__ = getattr(builtins, "__orig_import__", builtins.__import__)
