"""The window. Only this package imports Qt, and it holds no cataloguing knowledge."""

import builtins

import PySide6  # noqa: F401

# For its `__feature__` switch, which is not used here, PySide reads the source of every module that
# is imported after it. That takes a tenth of the time to start.
builtins.__import__ = getattr(builtins, "__orig_import__", builtins.__import__)
