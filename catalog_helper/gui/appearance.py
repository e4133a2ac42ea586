"""Apply the chosen language, colours and text size to the application."""

from functools import cache

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QTranslator

from catalog_helper import i18n
from catalog_helper.gui import theme
from catalog_helper.gui.workplace import Workplace

SMALLEST, PROJECTED, LARGEST = 70, 135, 250


@cache
def _qt_in_german() -> QTranslator:
    """Qt's own words: standard buttons, context menus and the names of keys."""
    translator = QTranslator()
    translator.load("qtbase_de", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath))
    return translator


def apply(workplace: Workplace) -> None:
    settings = workplace.settings
    zoom = min(max(settings.get("zoom", 100), SMALLEST), LARGEST)
    if workplace.is_presenting:  # A projector washes out dark colours and small print.
        theme.apply(theme.LIGHT, max(zoom, PROJECTED))
    else:
        theme.apply(settings.get("colours", theme.SYSTEM), zoom)
    QCoreApplication.removeTranslator(_qt_in_german())
    if i18n.language() == "de":
        QCoreApplication.installTranslator(_qt_in_german())
