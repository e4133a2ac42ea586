"""An invented book's front matter as a PDF."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QFont, QPageSize, QPainter, QPdfWriter

FRONT_MATTER = (
    (
        (60, 14, "Anna Albers"),
        (130, 26, "Die Häfen der Ostsee"),
        (180, 14, "Handel und Schifffahrt seit 1850"),
        (270, 11, "2., überarbeitete Auflage"),
        (390, 12, "Möwen Verlag"),
    ),
    (
        (380, 9, "© 2024 Möwen Verlag, Kiel"),
        (400, 9, "Alle Rechte vorbehalten"),
        (420, 9, "ISBN 978-3-16-148410-0 (PDF)"),
    ),
)
"""An invented title page and imprint. Each line has its place from the top, and its size."""


def write_book(path: Path) -> Path:
    writer = QPdfWriter(str(path))
    writer.setPageSize(QPageSize(QPageSize.PageSizeId.A5))
    writer.setResolution(72)
    with QPainter(writer) as painter:
        for number, lines in enumerate(FRONT_MATTER):
            if number:
                writer.newPage()
            for top, size, text in lines:
                painter.setFont(QFont("Noto Serif", size))
                painter.drawText(0, top, writer.width(), 50, Qt.AlignmentFlag.AlignHCenter, text)
    return path
