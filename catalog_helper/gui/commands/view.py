"""Language, colours and text size."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QMenu

from catalog_helper import i18n
from catalog_helper.gui import theme
from catalog_helper.gui.actions import action, submenu
from catalog_helper.gui.appearance import LARGEST, SMALLEST
from catalog_helper.i18n import _

if TYPE_CHECKING:
    from catalog_helper.gui.main_window import MainWindow


def _set(window: MainWindow, key: str, value: str | int) -> None:
    if window.editor:
        window.editor.form.commit()
    window.workplace.settings.set(key, value)
    if key == "language":
        i18n.set_language(str(value))
    window.rebuild_soon()


def _options(
    window: MainWindow, menu: QMenu, key: str, options: dict[str, str], current: str
) -> None:
    for value, text in options.items():
        item = menu.addAction(text, partial(_set, window, key, value))
        item.setObjectName(value)
        item.setCheckable(True)
        item.setChecked(value == current)


@submenu("language", "view:8", lambda: "Sprache / &Language")
def language_menu(window: MainWindow, menu: QMenu) -> None:
    _options(window, menu, "language", i18n.LANGUAGES, i18n.language())


@submenu("colours", "view:8", lambda: _("&Colours"))
def colour_menu(window: MainWindow, menu: QMenu) -> None:
    options = {theme.SYSTEM: _("As the system"), theme.LIGHT: _("Light"), theme.DARK: _("Dark")}
    _options(
        window, menu, "colours", options, window.workplace.settings.get("colours", theme.SYSTEM)
    )


def _zoom(window: MainWindow, by: int) -> None:
    _set(
        window, "zoom", min(max(window.workplace.settings.get("zoom", 100) + by, SMALLEST), LARGEST)
    )


@action("larger", "view:7", lambda: _("La&rger text"), "Ctrl++ Ctrl+=")
def larger(window: MainWindow) -> None:
    _zoom(window, 10)


@action("smaller", "view:7", lambda: _("&Smaller text"), "Ctrl+-")
def smaller(window: MainWindow) -> None:
    _zoom(window, -10)


@action("usual-size", "view:7", lambda: _("&Usual text size"), "Ctrl+0")
def usual_size(window: MainWindow) -> None:
    _set(window, "zoom", 100)
