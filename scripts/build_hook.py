"""Map the data folders into the wheel and compile the message catalogues."""

import tempfile
from pathlib import Path
from typing import Any

from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po
from hatchling.builders.hooks.plugin.interface import BuildHookInterface

DATA = "catalog_helper/_data"


class DataHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self._scratch = tempfile.TemporaryDirectory()
        if version == "editable":
            return  # An editable install reads the checkout, so that edits show at once.
        root, included = Path(self.root), build_data["force_include"]
        for folder in ("resources", "ui"):
            for path in (root / folder).rglob("*"):
                if path.is_file() and path.parent.name != "__pycache__":
                    included[str(path)] = f"{DATA}/{path.relative_to(root).as_posix()}"
        for source in (root / "translations").glob("*.po"):
            compiled = Path(self._scratch.name, source.stem + ".mo")
            with source.open("rb") as po, compiled.open("wb") as mo:
                write_mo(mo, read_po(po))
            included[str(compiled)] = f"{DATA}/translations/{compiled.name}"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._scratch.cleanup()
