"""Read the rows of a spreadsheet as text: XLSX, or CSV with any usual separator and encoding."""

import csv
import datetime
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Literal

from catalog_helper.errors import InputError
from catalog_helper.formats.stream import TextStream
from catalog_helper.i18n import _
from catalog_helper.pica import limits

Rows = Iterator[tuple[int, list[str]]]
"""Each row that is not empty, with its number."""


def refuse_bomb(archive: zipfile.ZipFile, packed_size: int) -> None:
    most = max(limits.UNPACKED_FREELY, packed_size * limits.UNPACKED_RATIO)
    if sum(member.file_size for member in archive.infolist()) > most:
        message = _("The file unpacks to more than {ratio} times its size.")
        raise InputError(message.format(ratio=limits.UNPACKED_RATIO))


def _text(value: object) -> str:
    if isinstance(value, datetime.datetime):
        return value.date().isoformat()
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else str(value).strip()


def _workbook_rows(path: Path) -> Rows:
    from openpyxl import load_workbook

    try:
        with zipfile.ZipFile(path) as archive:
            refuse_bomb(archive, path.stat().st_size)
        with path.open("rb") as raw:
            sheets = load_workbook(raw, read_only=True, data_only=True).worksheets
            for sheet in (sheet for sheet in sheets if sheet.sheet_state == "visible"):
                sheet.reset_dimensions()
                is_filled = False
                for number, values in enumerate(sheet.iter_rows(values_only=True), start=1):
                    if any(cells := list(map(_text, values))):
                        is_filled = True
                        yield number, cells
                if is_filled:
                    return
    except InputError:
        raise
    except Exception as error:  # The library raises whatever its parts raise.
        raise InputError(_("The workbook cannot be read: {cause}").format(cause=error)) from error


def _separator(head: str) -> str:
    """The one that most lines hold equally often. A title above the table has none."""
    lines = [line for line in head.splitlines()[:30] if line.strip()]
    if lines and lines[0].lower().startswith("sep=") and len(lines[0]) == 5:
        return lines[0][4]

    def evidence(separator: str) -> tuple[int, int]:
        try:
            widths = [len(cells) for cells in csv.reader(lines, delimiter=separator)]
        except csv.Error:
            return 0, 0
        return max(((widths.count(width), width) for width in widths if width > 1), default=(0, 0))

    return max("\t;,|", key=evidence)


def text_rows(stream: TextStream, quoted: bool = True) -> Rows:
    """Without `quoted`, a quotation mark is text like any other, as in KBART."""
    number = 0

    def lines() -> Iterator[str]:
        nonlocal number
        for number, line in stream.lines():  # noqa: B007
            if isinstance(line, InputError):
                raise line
            yield line + "\n"

    quoting: Literal[0, 3] = csv.QUOTE_MINIMAL if quoted else csv.QUOTE_NONE
    try:
        for values in csv.reader(
            lines(), delimiter=_separator(stream.head), quoting=quoting, strict=True
        ):
            if any(cells := [cell.strip(" \t\xa0\x00\n") for cell in values]):
                yield number, cells
    except csv.Error as error:
        raise InputError(
            _("The table cannot be read: {cause}").format(cause=error), number
        ) from error


def read_rows(path: Path) -> Rows:
    with path.open("rb") as raw:
        start = raw.read(4)
        if start == b"\xd0\xcf\x11\xe0":
            raise InputError(_("This is an old Excel file. Save it as XLSX or CSV."))
        if start != b"PK\x03\x04":
            raw.seek(0)
            yield from text_rows(TextStream(raw))
            return
    yield from _workbook_rows(path)
