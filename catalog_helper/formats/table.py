"""Rows for a spreadsheet, written so that no cell can become a formula."""

import csv
from collections.abc import Iterable
from typing import TextIO


def inert(cell: object) -> str:
    text = "" if cell is None else str(cell)
    is_risky = text.lstrip()[:1] in tuple("=+-@＝＋－＠") or text[:1] in tuple("\t\r\n")
    return "'" + text if is_risky else text


class CsvWriter:
    """Every cell is quoted, so that a spreadsheet that splits at semicolons finds no new cell."""

    def __init__(self, target: TextIO, columns: Iterable[str]) -> None:
        self._writer = csv.writer(target, quoting=csv.QUOTE_ALL, lineterminator="\n")
        target.write(",".join(columns) + "\n")

    def write(self, row: Iterable[object]) -> None:
        self._writer.writerow(map(inert, row))
