"""Formatted text that the program puts together. Whatever goes into it is escaped."""

from html import escape

from PySide6.QtCore import Qt, QUrl, Signal
from PySide6.QtWidgets import QTextBrowser

from catalog_helper.gui import theme


def span(text: str, colour: str = "", bold: bool = False, fixed: bool = False) -> str:
    style = f"color:{colour if colour.startswith('#') else theme.colour(colour)};" if colour else ""
    style += "font-weight:600;" * bold
    if fixed:
        families = ",".join(f"'{family}'" for family in theme.fixed_font().families())
        style += f"font-family:{families};white-space:pre-wrap;"
    return f'<span style="{style}">{escape(text)}</span>'


def anchor(target: str, text: str, colour: str = "accent", bold: bool = False) -> str:
    style = "text-decoration:none"
    return f'<a href="do:{escape(target)}" style="{style}">{span(text, colour, bold)}</a>'


def paragraph(*parts: str, above: int = 6) -> str:
    return f'<p style="margin:{above}px 0 0 0">{"".join(parts)}</p>'


class RichText(QTextBrowser):
    requested = Signal(str)

    def __init__(self, name: str) -> None:
        super().__init__()
        self.html = ""
        self.setAccessibleName(name)
        self.setOpenLinks(False)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.document().setDocumentMargin(8)
        self.anchorClicked.connect(self._clicked)

    def _clicked(self, url: QUrl) -> None:
        self.requested.emit(url.path())

    def show_html(self, html: str, keep_place: bool = False) -> None:
        if html != self.html:
            self.html, place = html, self.verticalScrollBar().value()
            self.setHtml(html)
            self.verticalScrollBar().setValue(place if keep_place else 0)
