"""Invented files to show beside a record."""

import io
import zipfile

from pypdf import PdfWriter
from pypdf.generic import DecodedStreamObject, DictionaryObject, NameObject

from tests.samples import E_ISBN

TITLE = "Die Häfen der Ostsee"
FILLER = [(10, "Der Handel mit dem Salz und die Wege der Schiffe sind das Thema dieser Seite.")] * 3


def book(title=TITLE):
    """A cover without text, the title page, the imprint, and a few pages more."""
    imprint = [
        "© 2021 Möwen Verlag, Kiel",
        f"ISBN {E_ISBN} (PDF)",
        "Eine Unter-",
        "suchung der Küste",
        "HANDEL UND WEGE",
        "Jan von Berg",
    ]
    return [
        [],
        [(14, "Anna Albers"), (28, title), (16, "Eine Geschichte des Handels"), (12, "Möwen Verlag")],
        [(9, line) for line in imprint],
        *[FILLER] * 14,
        [(10, "Am Ende steht ein Leuchtturm."), (10, "Noch ein Leuchtturm.")],
    ]  # fmt: skip


def write_pdf(path, pages=None, password=""):
    """Each page is a list of lines, each with its size."""
    names = {"/Type": "/Font", "/Subtype": "/Type1", "/BaseFont": "/Helvetica", "/Encoding": "/WinAnsiEncoding"}  # fmt: skip
    font = DictionaryObject({NameObject(key): NameObject(name) for key, name in names.items()})
    writer = PdfWriter()
    for lines in book() if pages is None else pages:
        page, content = writer.add_blank_page(420, 600), DecodedStreamObject()
        fonts = DictionaryObject({NameObject("/F"): font})
        page[NameObject("/Resources")] = DictionaryObject({NameObject("/Font"): fonts})
        shown = (f"0 {-2 * size} Td /F {size} Tf <{text.encode('cp1252').hex()}> Tj" for size, text in lines)  # fmt: skip
        content.set_data(f"BT 40 540 Td {' '.join(shown)} ET".encode())
        page.replace_contents(content)
    if password:
        writer.encrypt(password, algorithm="RC4-128")
    path.parent.mkdir(exist_ok=True)
    writer.write(path)
    return path


def write_epub(path, **more):
    parts = {
        "halftitle": "<p>Häfen</p>",
        "a": f'<section epub:type="titlepage"><h1>{TITLE}</h1><script src="x.js"/><p>Anna Albers</p></section>',
        **{f"chapter{n}": f"<p>Kapitel {n}</p>" for n in range(15)},
        "impressum": "<p>© 2021<br/>Möwen Verlag</p>",
    }  # fmt: skip
    items = "".join(f'<item id="{name}" href="text/{name}.xhtml"/>' for name in parts)
    spine = "".join(f'<itemref idref="{name}"/>' for name in parts)
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr("META-INF/container.xml", '<container><rootfiles><rootfile full-path="o/p.opf"/></rootfiles></container>')  # fmt: skip
        archive.writestr("o/p.opf", f'<package xmlns:dc="http://purl.org/dc/elements/1.1/"><metadata><dc:title>{TITLE}</dc:title></metadata><manifest>{items}</manifest><spine>{spine}</spine></package>')  # fmt: skip
        for name, body in parts.items():
            archive.writestr(f"o/text/{name}.xhtml", f'<?xml version="1.0"?><html><head><title/></head><body>{body}</body></html>')  # fmt: skip
        for name, text in more.items():
            archive.writestr(f"META-INF/{name}.xml", text)
    path.write_bytes(data.getvalue())
    return path
