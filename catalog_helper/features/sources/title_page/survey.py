"""What a PDF's front matter says, and where."""

from typing import NamedTuple

from catalog_helper.features.sources import pdf
from catalog_helper.features.sources.facts import Facts
from catalog_helper.features.sources.pdf_file.document import Pdf


class Survey(NamedTuple):
    facts: Facts
    title_page: int
    imprint: int | None


def survey(document: Pdf) -> Survey:
    texts = document.texts(range(min(document.outline().pages, 8)))
    with document.path.open("rb") as raw:
        facts = pdf.read(raw)
    return Survey(facts, 0, next((n for n, text in enumerate(texts) if "ISBN" in text), None))
