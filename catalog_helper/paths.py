"""Where the data lies: inside the installed package, or beside it in a checkout."""

import tomllib
from pathlib import Path
from typing import Any

_PACKAGE = Path(__file__).resolve().parent
_DATA = _PACKAGE / "_data" if (_PACKAGE / "_data").is_dir() else _PACKAGE.parent

RESOURCES = _DATA / "resources"
TRANSLATIONS = _DATA / "translations"
UI = _DATA / "ui"


def resource(name: str) -> dict[str, Any]:
    """The content of one of the shipped TOML files."""
    return tomllib.loads((RESOURCES / name).read_text(encoding="utf-8-sig"))
