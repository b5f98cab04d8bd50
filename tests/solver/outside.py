"""The outside tools of the reference folder, as modules."""

import importlib
import sys


def tool(name, shared, monkeypatch):
    monkeypatch.syspath_prepend(shared / "tools")
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    return importlib.import_module(name)
