"""A PDF as a source."""

import shutil
import tempfile
from pathlib import Path
from typing import IO

from catalog_helper.features.sources.facts import Facts
from catalog_helper.features.sources.pdf_file.document import Pdf


def read(raw: IO[bytes]) -> Facts:
    """PDFium reads from a file, so what comes by a pipe or the network is put into one."""
    from catalog_helper.features.sources.title_page.survey import survey

    name = getattr(raw, "name", None)
    if isinstance(name, str) and name != "<stdin>" and Path(name).is_file():
        return survey(Pdf(Path(name))).facts
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "source.pdf")
        with path.open("wb") as file:
            shutil.copyfileobj(raw, file)
        return survey(Pdf(path)).facts
